import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import '../panels/problems.ts';
import { controls, paneBar } from '../ui/controls.ts';
import { icon } from '../ui/icons.ts';
import './code-bar.ts';
import { paneButtons } from './pane-buttons.ts';
import { Part } from './part.ts';
import { badge, badgeStyles } from './problem-count.ts';

/** The editor or, while a capture or a firmware is shown, what that is; and under it, the problems. Emits `bf-channels` to ask for the capture's dialog. */
@customElement('bf-code-pane')
export class CodePane extends Part {
  static override styles = [
    controls,
    paneBar,
    badgeStyles,
    css`
      :host {
        display: flex;
        flex-direction: column;
        min-width: 0;
        min-height: 0;
        overflow: hidden;
        background: var(--bf-panel);
      }
      bf-editor {
        display: block;
        flex: 1;
        min-height: 0;
      }
      .capture {
        padding: 10px 14px;
      }
      .capture p {
        margin: 0 0 8px;
      }
      section {
        display: flex;
        flex: none;
        flex-direction: column;
        max-height: 40%;
        border-top: 1px solid var(--bf-line);
      }
      .capture + section {
        flex: 1;
        min-height: 0;
        max-height: none;
      }
      button.heading {
        justify-content: start;
        padding: 0 10px 0 12px;
        border: 0;
        border-radius: 0;
        background: var(--bf-raised);
        font-size: var(--bf-small);
        font-weight: 600;
        outline-offset: -2px;
      }
      .heading svg {
        margin-left: auto;
        color: var(--bf-muted);
      }
      bf-problems {
        height: auto;
      }
    `,
  ];

  @state() private listsProblems = true;

  override focus(): void {
    const { capture, editor, firmware } = this.workbench;
    if (capture === undefined) editor.focus();
    else if (firmware?.pane.isConnected === true) firmware.pane.focus();
    else this.renderRoot.querySelector<HTMLElement>('.capture button')?.focus();
  }

  protected override render(): TemplateResult {
    const { editor, capture } = this.workbench;
    editor.hidden = capture !== undefined;
    return html`<bf-code-bar .workbench=${this.workbench} ?hidden=${editor.hidden}></bf-code-bar>
      ${editor} ${capture === undefined ? nothing : this.about(capture)} ${this.problems()}`;
  }

  /** One line, until there are some. */
  private problems(): TemplateResult {
    const { problems } = this.workbench;
    const isOpen = this.listsProblems || problems.length === 0;
    return html`<section aria-label="Problems">
      <button class="heading" ?hidden=${problems.length === 0} aria-expanded=${isOpen} @click=${() => (this.listsProblems = !isOpen)}>
        Problems ${badge(problems)} ${icon(isOpen ? 'down' : 'up')}
      </button>
      ${isOpen ? html`<bf-problems .workbench=${this.workbench}></bf-problems>` : nothing}
    </section>`;
  }

  private about(capture: string): TemplateResult {
    const { arrangement, engine, causes, firmware } = this.workbench;
    const bar = html`<div class="bar"><h2>${capture}</h2>${paneButtons(arrangement, 'code')}</div>`;
    if (causes.supposing !== undefined) {
      return html`${bar}
        <div class="capture">
          <p class="muted">This is how the run would have gone ${causes.supposing}. Nothing of yours has been changed.</p>
          <button @click=${() => causes.stopSupposing()}>Back to the run as it is</button>
        </div>`;
    }
    if (firmware) return html`${firmware.pane}`;
    return html`${bar}
      <div class="capture">
        <p class="muted">This recording is driving the module, in place of your code. ${engine.summary()}</p>
        <button @click=${() => this.dispatchEvent(new Event('bf-channels'))}>Module and channels</button>
        <button @click=${() => this.workbench.runCode()}>Close the capture</button>
      </div>`;
  }
}
