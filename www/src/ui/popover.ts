import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { controls } from './controls.ts';
import { icon, type IconName } from './icons.ts';

/** The look of the items in a popover that is a menu. It goes after `controls`. */
export const menuItems = css`
  bf-popover .item {
    display: flex;
    align-items: center;
    justify-content: start;
    gap: 9px;
    width: 100%;
    min-height: calc(var(--bf-control) + 2px);
    padding: 0 10px;
    border: 0;
    border-radius: 5px;
    background: none;
    color: inherit;
    text-decoration: none;
  }
  bf-popover .item:hover:not(:disabled) {
    background: var(--bf-selection);
  }
  bf-popover .item .aside {
    margin-left: auto;
    padding-left: 18px;
    color: var(--bf-muted);
    font-size: var(--bf-small);
  }
  bf-popover h3 {
    margin: 6px 10px 2px;
    color: var(--bf-muted);
    font-size: var(--bf-tiny);
    font-weight: 600;
  }
`;

/** A button, and a small panel that opens under it. A click on anything of the class `item` closes the panel. */
@customElement('bf-popover')
export class Popover extends LitElement {
  static override styles = [
    controls,
    css`
      :host {
        display: flex;
        flex: none;
      }
      button {
        color: inherit;
      }
      button.quiet[aria-expanded='true'] {
        background: var(--bf-selection);
      }
      [popover] {
        position: fixed;
        inset: var(--top) var(--right) auto auto;
        max-width: calc(100vw - 16px);
        max-height: calc(100dvh - var(--top) - 8px);
        margin: 0;
        padding: 5px;
        border: 1px solid var(--bf-line-strong);
        border-radius: 9px;
        background: var(--bf-panel);
        color: var(--bf-text);
        box-shadow: 0 8px 28px #0003;
      }
      @media (max-width: 760px) {
        [popover] {
          inset: auto 8px 8px;
          width: auto;
          max-height: 80dvh;
        }
      }
    `,
  ];

  @property() label = '';
  @property() hint = '';
  @property() icon: IconName | undefined;
  /** Shows the icon without the label. */
  @property({ type: Boolean }) terse = false;
  @state() private isOpen = false;
  @query('button') private readonly button!: HTMLElement;
  @query('[popover]') private readonly panel!: HTMLElement;

  protected override render(): TemplateResult {
    const { label, terse } = this;
    return html`<button class=${terse ? 'quiet icon' : 'quiet'} popovertarget="panel" aria-label=${label} aria-expanded=${this.isOpen} title=${this.hint || label}>
        ${this.icon ? icon(this.icon) : nothing}${terse ? nothing : label}
      </button>
      <div id="panel" popover role="group" aria-label=${label} @beforetoggle=${this.toggled} @click=${this.clicked}><slot></slot></div>`;
  }

  private toggled({ newState }: ToggleEvent): void {
    this.isOpen = newState === 'open';
    const { bottom, right } = this.button.getBoundingClientRect();
    this.panel.style.setProperty('--top', `${bottom + 4}px`);
    this.panel.style.setProperty('--right', `${Math.max(8, innerWidth - right)}px`);
  }

  private clicked(event: Event): void {
    if (event.composedPath().some((target) => target instanceof Element && target.matches('.item'))) this.panel.hidePopover();
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'bf-popover': Popover;
  }
}
