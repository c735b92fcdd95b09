// The playground as a user sees it. Every test that uses this also fails on an error in the console.
import { test as base, expect, type Page } from '@playwright/test';

export { expect };

export class Playground {
  readonly display;
  readonly diagram;
  readonly editor;
  readonly clock;
  readonly panel;
  readonly problems;
  readonly reference;
  /** The line that the time cursor is on. */
  readonly currentLine;

  constructor(readonly page: Page) {
    this.display = page.getByRole('img', { name: /^Display/ });
    this.diagram = page.getByLabel('Timing diagram', { exact: true });
    this.editor = page.getByRole('textbox', { name: 'Code' });
    this.clock = page.getByRole('timer');
    this.panel = page.locator('bf-dock').getByRole('tabpanel');
    this.problems = page.getByRole('region', { name: 'Problems' });
    this.reference = page.getByRole('tabpanel', { name: 'Reference' });
    this.currentLine = page.locator('.cm-now');
  }

  /** Opens the page, on a link to `source` if there is one. */
  async open(source?: string, language = 'lcd') {
    await this.page.goto(source === undefined ? './' : `./#code=${encodeURIComponent(source)}&lang=${language}`);
    await expect(this.editor).toBeVisible();
  }

  /** Opens `source`, and waits for its run to end. */
  async run(source: string, language = 'lcd') {
    await this.open(source, language);
    await expect(this.clock).toContainText('finished');
  }

  /** Replaces the code, as a paste does. */
  async paste(source: string) {
    await this.editor.press('ControlOrMeta+A');
    await this.page.keyboard.insertText(source);
  }

  /** Types at the end of the code, key by key. */
  async type(text: string) {
    await this.editor.press('ControlOrMeta+End');
    await this.page.keyboard.type(text);
  }

  /** The code, without the notes beside it. */
  source() {
    return this.editor.evaluate((editor) =>
      Array.from(editor.querySelectorAll('.cm-line'), (line) => {
        const copy = line.cloneNode(true) as Element;
        copy.querySelector('.cm-note')?.remove();
        return copy.textContent;
      }).join('\n'),
    );
  }

  line(number: number) {
    return this.editor.locator('.cm-line').nth(number - 1);
  }

  button(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true });
  }

  menu(name: string) {
    return this.page.getByRole('combobox', { name, exact: true });
  }

  async tab(name: string) {
    await this.page.getByRole('tab', { name }).click();
  }

  /** Chooses an item of one of the toolbar's menus. */
  async choose(menu: 'Export' | 'More', item: string) {
    await this.button(menu).click();
    await this.button(item).click();
  }

  /** Waits until the glass shows exactly this text, give or take spaces. */
  async shows(text: string) {
    const shown = async () => (await this.display.getAttribute('aria-label'))?.replace(/^Display:/, '').replace(/\s+/g, ' ').trim();
    await expect.poll(shown).toBe(text);
  }

  /** The middle of a dot, in CSS pixels from the display's corner. */
  dot(x: number, y: number) {
    return this.page.locator('bf-display').evaluate((display, dot) => {
      const box = (display as Element & { dotBounds: (dot: object) => DOMRect }).dotBounds(dot);
      return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
    }, { x, y });
  }

  /** The simulated time on the clock, in nanoseconds. */
  async time() {
    const [, value, unit] = /t = ([\d.]+) (ns|µs|ms|s)/.exec(await this.clock.innerText()) ?? [];
    return Math.round(Number(value) * 1000 ** ['ns', 'µs', 'ms', 's'].indexOf(unit ?? ''));
  }
}

export const test = base.extend<{ app: Playground; errors: string[] }>({
  errors: async ({ page }, use) => {
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    await use(errors);
  },
  app: async ({ page, errors }, use) => {
    await use(new Playground(page));
    expect(errors).toEqual([]);
  },
});
