import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property, query } from 'lit/decorators.js';
import { controls } from './controls.ts';
import { iconButton } from './icons.ts';

/** A modal dialog with a heading and a close button. It is shown while `open`, and emits `close` when dismissed. */
@customElement('bf-dialog')
export class Dialog extends LitElement {
  static override styles = [
    controls,
    css`
      :host {
        display: contents;
      }
      dialog {
        width: min(var(--dialog-width, 480px), 100vw - 16px);
        max-width: none;
        max-height: calc(100dvh - 32px);
        padding: 0;
        border: 1px solid var(--bf-line-strong);
        border-radius: 8px;
        background: var(--bf-panel);
        color: var(--bf-text);
        box-shadow: 0 12px 40px #0005;
        white-space: normal;
      }
      dialog::backdrop {
        background: #0007;
      }
      .heading {
        display: flex;
        align-items: center;
        justify-content: space-between;
        padding: 8px 8px 8px 16px;
        border-bottom: 1px solid var(--bf-line);
      }
      h2 {
        margin: 0;
        font-size: 1.08em;
        font-weight: 600;
        overflow-wrap: anywhere;
      }
      .body {
        padding: 16px;
      }
    `,
  ];

  @property() heading = '';
  @property({ type: Boolean }) open = false;
  @query('dialog') private readonly dialog!: HTMLDialogElement;

  protected override updated(): void {
    if (this.open === this.dialog.open) return;
    if (this.open) this.dialog.showModal();
    else this.dialog.close();
  }

  protected override render(): TemplateResult {
    return html`<dialog aria-labelledby="heading" @close=${this.closed}>
      <div class="heading">
        <h2 id="heading">${this.heading}</h2>
        ${iconButton('close', 'Close', () => this.dialog.close())}
      </div>
      <div class="body"><slot></slot></div>
    </dialog>`;
  }

  private closed(): void {
    if (!this.open || this.dialog.open) return; // Its owner closed it, or has opened it again since.
    this.open = false;
    this.dispatchEvent(new Event('close'));
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'bf-dialog': Dialog;
  }
}
