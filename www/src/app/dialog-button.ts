import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { loadPiece } from '../engine/pieces.ts';
import { controls } from '../ui/controls.ts';
import type { DialogPart } from './dialog-part.ts';
import type { Workbench } from './workbench.ts';

/** The dialogs that are fetched when they are first opened. */
const DIALOGS = {
  Share: { hint: 'Copy a link, embed a demo, or save a picture', load: () => import('../share/dialog.ts') },
  Course: { hint: 'Do the exercises, or make one of your own', load: () => import('../classroom/dialog.ts') },
  Draw: { hint: 'Draw a glyph, or import an image', load: () => import('../drawing/dialog.ts') },
};

@customElement('bf-dialog-button')
export class DialogButton extends LitElement {
  static override styles = [
    controls,
    css`
      :host {
        display: contents;
      }
      button {
        margin: var(--margin, 0);
      }
    `,
  ];

  @property({ attribute: false }) workbench!: Workbench;
  @property() opens: keyof typeof DIALOGS = 'Share';
  @property({ type: Boolean }) primary = false;
  @state() private dialog: DialogPart | undefined;

  protected override render(): TemplateResult {
    const { opens, primary } = this;
    return html`<button class=${primary ? 'primary' : 'quiet'} title=${DIALOGS[opens].hint} @click=${this.open}>${opens}</button>${this.dialog}`;
  }

  private async open(): Promise<void> {
    const [module] = (await Promise.all([DIALOGS[this.opens].load(), loadPiece('tools')]).catch(() => undefined)) ?? [];
    this.dialog ??= module && new module.default(this.workbench);
    if (this.dialog) this.dialog.show();
    else this.workbench.notices.showUnloaded();
  }
}
