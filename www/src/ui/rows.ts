import { css, html, type ReactiveController, type ReactiveControllerHost, type TemplateResult } from 'lit';
import { ref } from 'lit/directives/ref.js';

/** Browsers cap an element's height, so a longer list is scrolled in proportion. */
const TALLEST = 8_000_000;

export const rowStyles = css`
  .rows {
    flex: 1;
    min-height: 0;
    overflow: auto;
    overflow-anchor: none;
    font: var(--bf-small)/var(--bf-row) var(--bf-mono);
    white-space: nowrap;
  }
  .rows > div > div {
    position: sticky;
    top: 0;
  }
`;

/** Scrolls through any number of rows, while only those in sight exist. */
export class Rows implements ReactiveController {
  readonly #host: ReactiveControllerHost;
  readonly #resizes = new ResizeObserver(() => this.#host.requestUpdate());
  #scroller: Element | undefined;
  #count = 0;
  #first = 0;
  /** Where the scroll bar was last seen or put, to tell the user's scrolling from ours. */
  #scrollTop = 0;

  constructor(host: ReactiveControllerHost) {
    this.#host = host;
    host.addController(this);
  }

  /** How many rows fit. */
  get page(): number {
    return Math.max(1, Math.floor((this.#scroller?.clientHeight ?? 0) / this.#rowHeight()));
  }

  /** Scrolls a near row just into sight, and a far one to the middle. */
  reveal(row: number): void {
    const nearest = Math.max(Math.min(this.#first, row), row - this.page + 1);
    this.#first = Math.abs(nearest - this.#first) > 1 ? row - Math.floor(this.page / 2) : nearest;
  }

  /** For the element that has the class `rows`. */
  readonly scroller = ref((element) => {
    this.#resizes.disconnect();
    this.#scroller = element;
    element?.addEventListener('scroll', this.#scrolled);
    if (element) this.#resizes.observe(element);
  });

  /** What goes inside that element. `rows` renders those from `first` up to `end`. */
  render(count: number, rows: (first: number, end: number) => unknown): TemplateResult {
    this.#count = count;
    this.#first = Math.max(0, Math.min(this.#first, this.#lastFirst()));
    return html`<div role="presentation">
      <div role="presentation">${rows(this.#first, Math.min(count, this.#first + this.page + 1))}</div>
    </div>`;
  }

  hostUpdated(): void {
    const scroller = this.#scroller;
    if (!(scroller?.firstElementChild instanceof HTMLElement)) return;
    const travel = this.#travel();
    scroller.firstElementChild.style.height = travel === 0 ? '' : `${scroller.clientHeight + travel}px`;
    if (this.#rowAt(scroller.scrollTop) !== this.#first) scroller.scrollTop = (this.#first / this.#lastFirst()) * travel;
    this.#scrollTop = scroller.scrollTop;
  }

  readonly #scrolled = (): void => {
    const scrollTop = this.#scroller?.scrollTop ?? 0;
    if (scrollTop === this.#scrollTop) return;
    this.#first = this.#rowAt(scrollTop);
    this.#host.requestUpdate();
  };

  #rowHeight(): number {
    return (this.#scroller && parseFloat(getComputedStyle(this.#scroller).lineHeight)) || 1;
  }

  #lastFirst(): number {
    return Math.max(0, this.#count - this.page);
  }

  #travel(): number {
    return Math.min(TALLEST, this.#lastFirst() * this.#rowHeight());
  }

  #rowAt(scrollTop: number): number {
    return Math.round((scrollTop / Math.max(1, this.#travel())) * this.#lastFirst());
  }
}
