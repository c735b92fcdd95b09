import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';

const KEY_STEP = 2;

/** What a divider does to the share of the pane before it, in percent. */
export interface Division {
  readonly share: number;
  /** The stretch of the window that is shared out. */
  span(): readonly [from: number, to: number];
  /** With no share, it goes back to the usual one. */
  choose(share: number | undefined): void;
}

/** The line between two panes. It is dragged, or moved by the arrow keys; a double click puts it back. */
@customElement('bf-divider')
export class Divider extends LitElement {
  static override styles = css`
    :host {
      display: grid;
    }
    div {
      position: relative;
      z-index: 5;
      background: var(--bf-line-strong);
      cursor: col-resize;
      touch-action: none;
      outline: none;
    }
    :host([stacked]) div {
      cursor: row-resize;
    }
    div::after {
      content: '';
      position: absolute;
      inset: 0 -3px;
    }
    :host([stacked]) div::after {
      inset: -3px 0;
    }
    div:hover,
    div:focus-visible {
      background: var(--bf-accent);
      box-shadow: 0 0 0 1px var(--bf-accent);
    }
  `;

  /** What it is called, for assistive tools. */
  @property() label = '';
  @property({ type: Boolean, reflect: true }) stacked = false;
  @property({ attribute: false }) division!: Division;

  protected override render(): TemplateResult {
    return html`<div
      role="separator"
      tabindex="0"
      aria-label=${this.label}
      aria-orientation=${this.stacked ? 'horizontal' : 'vertical'}
      aria-valuenow=${Math.round(this.division.share)}
      @pointerdown=${this.grab}
      @pointermove=${this.drag}
      @dblclick=${() => this.division.choose(undefined)}
      @keydown=${this.nudge}
    ></div>`;
  }

  private grab(event: PointerEvent): void {
    event.preventDefault();
    (event.target as Element).setPointerCapture(event.pointerId);
  }

  private drag(event: PointerEvent): void {
    if (!(event.target as Element).hasPointerCapture(event.pointerId)) return;
    const [from, to] = this.division.span();
    this.division.choose((((this.stacked ? event.clientY : event.clientX) - from) / (to - from)) * 100);
  }

  private nudge(event: KeyboardEvent): void {
    const direction = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
    if (direction === undefined) return;
    event.preventDefault();
    this.division.choose(this.division.share + direction * KEY_STEP);
  }
}
