/** In less height than this, a phone's keyboard is up and the bars must make way. */
const CRAMPED = 520;

/** Keeps `page` within the part of the window that an on-screen keyboard leaves, and marks it `typing` while that is little. */
export function keepAboveKeyboard(page: HTMLElement, editor: HTMLElement): void {
  const fit = (): void => {
    // Someone who has pinched to zoom wants the page to stay as it is.
    if (visualViewport === null || visualViewport.scale > 1.01) return;
    page.style.setProperty('--visible-top', `${visualViewport.offsetTop}px`);
    page.style.setProperty('--visible-height', `${visualViewport.height}px`);
    page.toggleAttribute('typing', visualViewport.height < CRAMPED && editor.matches(':focus-within'));
  };
  for (const type of ['resize', 'scroll']) visualViewport?.addEventListener(type, fit);
  for (const type of ['focusin', 'focusout']) editor.addEventListener(type, fit);
}
