import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import type { FirmwareFacts } from '../../wasm/busyflag.js';
import { forgetLink } from '../app/documents.ts';
import { paneButtons } from '../app/pane-buttons.ts';
import type { Workbench } from '../app/workbench.ts';
import { pictureStyles } from '../hardware/wiring-picture.ts';
import { controls, paneBar } from '../ui/controls.ts';
import { form, segments, valueOf } from '../ui/form.ts';
import { iconButton } from '../ui/icons.ts';
import { watch } from '../ui/signal.ts';
import { boardPage, boardStyles } from './board-page.ts';
import { freePin, freePinStyles } from './free-pins.ts';
import type { OpenFirmware } from './open-firmware.ts';

const PAGES = ['Source', 'Wiring'] as const;

/** What stands in the editor's place while a firmware runs. Emits `bf-open` to ask for files. */
@customElement('bf-firmware')
export class FirmwarePane extends LitElement {
  static override styles = [
    controls,
    paneBar,
    form,
    pictureStyles,
    boardStyles,
    freePinStyles,
    css`
      :host {
        display: flex;
        flex: 1;
        flex-direction: column;
        min-height: 0;
      }
      .bar {
        gap: 4px;
      }
      .bar select {
        flex: 0 1 auto;
        field-sizing: content;
      }
      .segments button {
        height: calc(var(--bf-control) - 2px);
      }
      bf-editor,
      .page {
        display: block;
        flex: 1;
        min-height: 0;
      }
      .page {
        padding: 10px 14px;
        overflow: auto;
      }
      .strip {
        flex: none;
        max-height: 5.4em;
        padding: 3px 14px;
        overflow: auto;
        border-bottom: 1px solid var(--bf-line);
        background: var(--bf-raised);
        font-size: var(--bf-small);
      }
      progress {
        width: 12em;
        accent-color: var(--bf-accent);
      }
    `,
  ];

  /** Until the user chooses, the source is shown if there is any. */
  @state() private chosen: (typeof PAGES)[number] | undefined;

  constructor(
    private readonly workbench: Workbench,
    private readonly firmware: OpenFirmware,
  ) {
    super();
    watch(this, () => firmware.changed);
    watch(this, () => workbench.arrangement.changed);
    watch(this, () => firmware.sources.revealed, () => (this.chosen = this.#hasSource ? 'Source' : this.chosen));
  }

  override focus(): void {
    if (this.#page === 'Source') this.firmware.sources.focus();
    else this.renderRoot.querySelector('button')?.focus();
  }

  get #hasSource(): boolean {
    return this.firmware.facts?.files.some(({ text }) => text !== undefined) ?? false;
  }

  get #page(): (typeof PAGES)[number] {
    return this.#hasSource ? (this.chosen ?? 'Source') : 'Wiring';
  }

  protected override render(): TemplateResult {
    const { firmware, workbench } = this;
    const { facts, name, isSearching, isWatched, sources } = firmware;
    sources.editor.hidden = facts === undefined || this.#page !== 'Source';
    return html`<div class="bar">
        <h2 title=${isWatched ? `${name} runs again whenever it is rebuilt` : name}>${name}</h2>
        ${facts && this.#page === 'Source' ? this.#fileMenu(facts) : nothing}
        ${this.#hasSource ? segments(PAGES, this.#page, (page) => (this.chosen = page)) : nothing}
        ${paneButtons(workbench.arrangement, 'code')} ${iconButton('close', 'Close the firmware', () => this.#close())}
      </div>
      ${isSearching ? html`<p class="strip row" role="status">Working out the module and its wiring <progress></progress></p>` : nothing}
      ${facts && !isSearching ? [this.#missingSource(facts), this.#inputs(facts)] : nothing} ${sources.editor}
      ${facts && this.#page === 'Wiring' ? html`<div class="page" role="region" aria-label="Wiring" tabindex="0">${boardPage(firmware, facts)}</div>` : nothing}`;
  }

  #close(): void {
    forgetLink();
    this.workbench.runCode();
  }

  #fileMenu({ files }: FirmwareFacts): TemplateResult {
    const { sources } = this.firmware;
    const option = ({ name, text }: FirmwareFacts['files'][number], index: number): unknown =>
      text === undefined ? nothing : html`<option value=${index} .selected=${live(index === sources.shown)}>${name}</option>`;
    return html`<select class="quiet" aria-label="Source file" title="Read-only: edit it where you build it" @change=${(event: Event) => sources.show(Number(valueOf(event)))}>
      ${files.map(option)}
    </select>`;
  }

  #missingSource({ files: [sketch] }: FirmwareFacts): TemplateResult | typeof nothing {
    if (sketch === undefined || sketch.text !== undefined) return nothing;
    const ask = (): boolean => this.dispatchEvent(new Event('bf-open', { bubbles: true, composed: true }));
    return html`<p class="strip">Drop <b>${sketch.name}</b> here too, or <button class="link" @click=${ask}>open it</button>, to see each problem on its line.</p>`;
  }

  /** The pins that the firmware reads, and those that are held, are always at hand. */
  #inputs({ freePins }: FirmwareFacts): TemplateResult | typeof nothing {
    const pins = freePins.filter(({ use, held }) => use !== undefined || held !== 'open');
    if (pins.length === 0) return nothing;
    return html`<div class="strip pins" role="group" aria-label="Inputs">
      <span class="muted">Inputs</span>${pins.map((pin) => freePin(pin, (name, value) => this.firmware.hold(name, value)))}
    </div>`;
  }
}
