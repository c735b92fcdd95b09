import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import type { Workbench } from '../app/workbench.ts';
import { refusal } from '../engine/load.ts';
import { controls } from '../ui/controls.ts';
import { download } from '../ui/download.ts';
import { form, tick, valueOf } from '../ui/form.ts';
import { filmCapture, filmCode, filmRun, still, type Take } from './pictures.ts';

const LENGTHS = [2, 5, 10, 20];
const PREVIEW_WIDTH = 800;

/** Share's page for saving the display. */
@customElement('bf-picture-page')
export class PicturePage extends LitElement {
  static override styles = [
    controls,
    form,
    css`
      .preview {
        padding: 12px;
        border-radius: 4px;
        background: var(--bf-stage);
      }
      canvas {
        display: block;
        width: 100%;
        height: 200px;
        object-fit: contain;
      }
      .tick {
        margin-right: auto;
      }
      progress {
        flex: 1;
        accent-color: var(--bf-accent);
      }
    `,
  ];

  @property({ attribute: false }) workbench!: Workbench;
  @state() private closeUp = false;
  @state() private seconds = 5;
  /** How much of the GIF is done, while one is being made. */
  @state() private progress: number | undefined;
  @state() private fault = '';
  #take: Take | undefined;

  protected override render(): TemplateResult {
    const { closeUp, progress, workbench } = this;
    return html`<div class="stack">
      <div class="preview">${guard([closeUp], () => still(workbench.engine, closeUp, PREVIEW_WIDTH))}</div>
      <div class="row">
        ${tick('Glass only', closeUp, (checked) => (this.closeUp = checked))}
        <button @click=${this.savePng}>Save PNG</button>
        <button ?disabled=${progress !== undefined} @click=${this.saveGif}>Save GIF</button>
        <select aria-label="Length of the GIF" @change=${(event: Event) => (this.seconds = Number(valueOf(event)))}>
          ${LENGTHS.map((seconds) => html`<option value=${seconds} ?selected=${seconds === this.seconds}>${seconds} s</option>`)}
        </select>
      </div>
      ${progress === undefined
        ? html`<p class="muted">The PNG is this instant. The GIF is the start of the run, in real time, and loops.</p>`
        : html`<div class="row"><progress aria-label="Making the GIF" value=${progress}></progress><button @click=${this.cancel}>Cancel</button></div>`}
      ${this.fault === '' ? nothing : html`<p class="fault" role="alert">${this.fault}</p>`}
    </div>`;
  }

  private savePng(): void {
    const { engine, documents } = this.workbench;
    still(engine, this.closeUp).toBlob((png) => {
      if (png) download(`${documents.fileStem}.png`, png);
      else this.fault = 'The browser could not make a PNG.';
    });
  }

  private async saveGif(): Promise<void> {
    const { capture, documents, editor, engine, firmware } = this.workbench;
    const take: Take = {
      seconds: this.seconds,
      closeUp: this.closeUp,
      goesOn: (share) => {
        if (this.#take === take) this.progress = share;
        return this.#take === take && this.isConnected;
      },
    };
    [this.#take, this.fault] = [take, ''];
    try {
      const recorded = (): Promise<Blob | undefined> => (firmware ? filmRun(take, (own) => firmware.film(own)) : filmCapture(engine, take));
      const gif = await (capture === undefined ? filmCode(editor.code, take) : recorded());
      if (gif) download(`${documents.fileStem}.gif`, gif);
    } catch (error) {
      this.fault = refusal(error);
    } finally {
      if (this.#take === take) this.cancel();
    }
  }

  private cancel(): void {
    [this.#take, this.progress] = [undefined, undefined];
  }
}
