import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import type { Language } from '../code.ts';
import { controls, paneBar } from '../ui/controls.ts';
import { watch } from '../ui/signal.ts';
import './dialog-button.ts';
import './drafts-dialog.ts';
import { chooseLanguage } from './languages.ts';
import { paneButtons } from './pane-buttons.ts';
import type { Workbench } from './workbench.ts';

/** The strip above the editor: what the code is called, its language, and the user's other drafts. */
@customElement('bf-code-bar')
export class CodeBar extends LitElement {
  static override styles = [
    controls,
    paneBar,
    css`
      :host {
        display: block;
        container-type: inline-size;
      }
      select {
        flex: none;
        field-sizing: content;
      }
      /* A few letters of the title would say nothing. */
      @container (max-width: 27em) {
        .bar {
          gap: 0;
          padding-left: 4px;
        }
        h2 {
          display: none;
        }
        select {
          flex: 0 1 auto;
          margin-right: auto;
        }
      }
    `,
  ];

  @property({ attribute: false }) workbench!: Workbench;

  constructor() {
    super();
    watch(this, () => this.workbench.documents.changed);
    watch(this, () => this.workbench.arrangement.changed);
  }

  protected override render(): TemplateResult {
    const { editor, documents, arrangement } = this.workbench;
    const option = (value: Language, label: string): TemplateResult =>
      html`<option value=${value} .selected=${live(value === editor.language)}>${label}</option>`;
    return html`<div class="bar">
      <h2>${documents.title}</h2>
      <select class="quiet" aria-label="Language" title="Rust turns a sequence into the same script" @change=${this.chooseLanguage}>
        ${option('lcd', 'Sequence')} ${option('rs', 'Rust')}
      </select>
      <bf-dialog-button opens="Draw" .workbench=${this.workbench}></bf-dialog-button>
      <bf-drafts .workbench=${this.workbench}></bf-drafts>
      ${paneButtons(arrangement, 'code')}
    </div>`;
  }

  private chooseLanguage(event: Event): void {
    const menu = event.target as HTMLSelectElement;
    chooseLanguage(this.workbench, menu.value as Language);
    menu.value = this.workbench.editor.language;
  }
}
