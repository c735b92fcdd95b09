import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { ref } from 'lit/directives/ref.js';
import '../reference/reference.ts';
import type { View } from '../run/player.ts';
import { controls, paneBar } from '../ui/controls.ts';
import { iconButton } from '../ui/icons.ts';
import { watch } from '../ui/signal.ts';
import { paneButtons } from './pane-buttons.ts';
import type { Workbench } from './workbench.ts';

/** A lesson or the Reference, at the window's full height. A lesson goes on marking while it is out of sight. */
@customElement('bf-side-pane')
export class SidePane extends LitElement {
  static override styles = [
    controls,
    paneBar,
    css`
      :host {
        display: grid;
        grid-template: minmax(0, 1fr) / minmax(0, 1fr);
        min-height: 0;
        overflow: hidden;
        background: var(--bf-panel);
      }
      :host > div {
        display: flex;
        flex-direction: column;
      }
      bf-reference,
      bf-exercise {
        flex: 1;
        min-height: 0;
      }
      @media (max-width: 900px) {
        .bar {
          display: none;
        }
      }
    `,
  ];

  @property({ attribute: false }) workbench!: Workbench;
  #view: View | undefined;

  constructor() {
    super();
    watch(this, () => this.workbench.arrangement.changed);
    watch(this, () => this.workbench.documents.changed);
  }

  override focus(): void {
    this.renderRoot.querySelector<HTMLElement>(this.workbench.arrangement.side === 'Lesson' ? 'bf-exercise' : 'bf-reference')?.focus();
  }

  protected override render(): TemplateResult {
    const { arrangement, documents } = this.workbench;
    const { exercise } = documents;
    return html`<div ?hidden=${arrangement.side !== 'Lesson'}>${guard([exercise?.id], () => exercise?.pane(this.workbench))}</div>
      ${arrangement.side === 'Reference' ? this.reference() : nothing}`;
  }

  private reference(): TemplateResult {
    const { arrangement } = this.workbench;
    const close = (): void => arrangement.closeReference();
    return html`<div role="tabpanel" aria-label="Reference">
      <div class="bar">
        <h2>Reference</h2>
        ${arrangement.hasLesson ? html`<button class="quiet" @click=${close}>Back to the lesson</button>` : nothing}
        ${paneButtons(arrangement, 'side')} ${arrangement.hasLesson ? nothing : iconButton('close', 'Close the reference', close)}
      </div>
      <bf-reference ${ref(this.#mountView)}></bf-reference>
    </div>`;
  }

  readonly #mountView = (element: Element | undefined): void => {
    const { player } = this.workbench;
    if (this.#view) player.removeView(this.#view);
    this.#view = element as (Element & View) | undefined;
    if (this.#view) player.addView(this.#view);
  };
}
