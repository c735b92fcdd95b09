import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { live } from 'lit/directives/live.js';
import { CaptureFile, Diagnosis, type Offer, type PinSource, type Plan, withSetting } from '../../wasm/busyflag.js';
import { Part } from '../app/part.ts';
import '../app/pickers.ts';
import type { Code } from '../code.ts';
import { restarted } from '../engine/load.ts';
import { controls } from '../ui/controls.ts';
import '../ui/dialog.ts';
import { watch } from '../ui/signal.ts';
import { stream } from './stream.ts';

/** What a capture's times can be multiplied by, for a test bench with a shortened clock divider. */
const STRETCHES = [10, 100, 1e3, 1e4, 1e5, 1e6];
const UNTIMED = 0;

/** Takes a capture from the file to the bench: its module, its channels, and the progress of reading it. */
@customElement('bf-capture-dialog')
export class CaptureDialog extends Part {
  static override styles = [
    controls,
    css`
      bf-dialog {
        --dialog-width: 560px;
      }
      p {
        margin: 0 0 12px;
        overflow-wrap: anywhere;
      }
      [role='alert'] {
        color: var(--bf-error);
      }
      .pins {
        display: grid;
        grid-template-columns: repeat(auto-fill, minmax(min(45%, 156px), 1fr));
        gap: 6px 16px;
        margin: 12px 0;
      }
      .pins label {
        display: grid;
        grid-template-columns: 5ch minmax(0, 1fr);
        align-items: center;
        gap: 4px;
      }
      [aria-invalid='true'] {
        border-color: var(--bf-error);
      }
      .actions {
        display: flex;
        align-items: center;
        justify-content: end;
        gap: 8px;
      }
      progress {
        flex: 1;
        accent-color: var(--bf-accent);
      }
    `,
  ];

  @state() private isOpen = false;
  @state() private settings: Code = { source: '', language: 'lcd' };
  @state() private error = '';
  /** Set while the file is being read. */
  @state() private reading: AbortController | undefined;
  #stretch = 1;
  #file: File | undefined;
  #capture: CaptureFile | undefined;
  #plan: Plan | undefined;

  constructor() {
    super();
    watch(this, () => restarted, () => {
      this.#capture = this.#plan = undefined;
      this.close();
    });
  }

  async open(file: File): Promise<void> {
    this.close();
    this.#capture?.free();
    this.#capture = this.#plan = undefined;
    this.#file = file;
    this.#stretch = 1;
    this.isOpen = true;
    await this.read(() => (this.#capture = new CaptureFile(file.size)), (capture) => {
      const { source, language } = this.workbench.editor.code;
      this.choose({ language: 'lcd', source: capture.suggestSettings(source, language) });
    });
  }

  /** Shows the last file's channels again. */
  reopen(): void {
    this.isOpen = this.#file !== undefined;
  }

  /** Streams the file through what `begin` returns. A fault in the file is shown, and a cancellation is not. */
  private async read(begin: () => CaptureFile, finish: (capture: CaptureFile) => void): Promise<void> {
    if (this.#file === undefined) return;
    const reading = (this.reading = new AbortController());
    this.error = '';
    try {
      const capture = begin();
      await stream(this.#file, capture, reading.signal, () => this.requestUpdate());
      finish(capture);
    } catch (error) {
      if (error instanceof WebAssembly.RuntimeError || !(error instanceof Error)) throw error;
      if (!reading.signal.aborted) this.error = error.message;
    } finally {
      if (this.reading === reading) this.reading = undefined;
    }
  }

  private async replay(): Promise<void> {
    const [capture, file] = [this.#capture, this.#file];
    if (capture === undefined || file === undefined) return;
    const begin = (): CaptureFile => {
      const rate = this.renderRoot.querySelector<HTMLInputElement>('#rate')?.value;
      if (rate !== undefined) capture.setSampleRate(rate);
      capture.begin();
      return capture;
    };
    await this.read(begin, () => {
      this.workbench.showCapture(file.name, (engine) => engine.loadCapture(capture));
      this.close();
      // Another file may have been opened since, and then not replayed.
      const isCurrent = (): boolean => capture === this.#capture;
      this.workbench.causes.attend({
        diagnose: (engine) => (isCurrent() ? Diagnosis.ofCapture(engine, capture) : new Diagnosis(engine)),
        amend: (offer) => void (isCurrent() && this.amend(offer)),
      });
    });
  }

  /** Replays the file again, as the offer says. */
  private async amend({ settings, moves, stretch }: Offer): Promise<void> {
    const sources = new Map(this.#plan?.connections.map(({ pin, source }) => [pin, source]));
    for (const [to, from] of moves) this.#capture?.connect(to, sources.get(from) ?? 'none');
    // Once stretched, a test bench's first wait may still be too short for a power-on.
    const isCold = stretch > 1 && !/^start /m.test(this.settings.source);
    const changes: Offer['settings'] = isCold ? [['start', 'powered']] : settings;
    const source = changes.reduce((changed, [key, value]) => withSetting(changed, 'lcd', key, value), this.settings.source);
    this.settings = { language: 'lcd', source };
    this.stretchBy(stretch > 1 ? stretch : this.#stretch);
    this.isOpen = true;
    await this.updateComplete;
    await this.replay();
  }

  private stretchBy(factor: number): void {
    this.#stretch = factor;
    this.#capture?.stretch(factor);
    this.choose(this.settings);
  }

  private choose(settings: Code): void {
    this.settings = settings;
    this.error = '';
    try {
      this.#plan = this.#capture?.plan(settings.source);
    } catch (error) {
      if (error instanceof WebAssembly.RuntimeError || !(error instanceof Error)) throw error;
      this.error = error.message;
    }
    this.requestUpdate();
  }

  private connect(pin: string, event: Event): void {
    this.#capture?.connect(pin, (event.target as HTMLSelectElement).value);
    this.choose(this.settings);
  }

  private close(): void {
    this.reading?.abort();
    this.reading = undefined;
    this.#capture?.cancel();
    this.isOpen = false;
  }

  protected override render(): TemplateResult {
    const plan = this.#plan;
    const isReady = plan?.connections.every(({ missing }) => !missing) === true && this.reading === undefined;
    return html`<bf-dialog heading="Replay ${this.#file?.name ?? ''}" .open=${this.isOpen} @close=${this.close}>
      ${plan ? keyed(this.#file, this.form(plan)) : nothing}
      ${this.error === '' ? nothing : html`<p role="alert">${this.error}</p>`}
      <div class="actions">
        ${this.reading ? html`<progress aria-label="Reading the capture" value=${this.#capture?.progress ?? 0}></progress>` : nothing}
        <button @click=${this.close}>Cancel</button>
        <button class="primary" ?disabled=${!isReady} @click=${this.replay}>Replay</button>
      </div>
    </bf-dialog>`;
  }

  private form({ summary, connections, channels, needsSampleRate, isRecognised }: Plan): TemplateResult {
    const missing = connections.filter((connection) => connection.missing).map(({ pin }) => pin);
    const advice = isRecognised
      ? 'The module and its channels were worked out from the recording. Correct whatever is wrong.'
      : 'Which module was recorded, and which channel is which pin?';
    return html`<div ?inert=${this.reading !== undefined}>
      <p class="muted">${summary} ${advice}</p>
      <bf-pickers .code=${this.settings} @bf-code=${(event: CustomEvent<Code>) => this.choose(event.detail)}></bf-pickers>
      <div class="pins">${connections.map((connection) => this.pin(connection, channels))}</div>
      ${this.timing()}
      ${needsSampleRate
        ? html`<p><label>The file has no times. Sample rate: <input id="rate" type="text" placeholder="24 MHz" /></label></p>`
        : nothing}
      ${missing.length > 0 ? html`<p role="alert">Choose a channel for ${missing.join(', ')}, or another module or bus.</p>` : nothing}
    </div>`;
  }

  private timing(): TemplateResult {
    const option = (factor: number, label: string): TemplateResult =>
      html`<option value=${factor} .selected=${live(factor === this.#stretch)}>${label}</option>`;
    return html`<p>
      <label>
        Time
        <select @change=${(event: Event) => this.stretchBy(Number((event.target as HTMLSelectElement).value))}>
          ${option(1, 'as recorded')} ${STRETCHES.map((factor) => option(factor, `stretched ${factor.toLocaleString('en')} times`))}
          ${option(UNTIMED, 'ignored: check no timing')}
        </select>
      </label>
    </p>`;
  }

  private pin({ pin, source, missing }: PinSource, channels: readonly string[]): TemplateResult {
    const option = (value: string, label: string): TemplateResult =>
      html`<option value=${value} .selected=${live(value === source)}>${label}</option>`;
    return html`<label>
      <span class="mono">${pin}</span>
      <select aria-label=${pin} aria-invalid=${missing} @change=${(event: Event) => this.connect(pin, event)}>
        ${option('none', 'not recorded')} ${option('low', 'tied to 0')} ${option('high', 'tied to 1')}
        ${channels.map((name, number) => option(String(number), name))}
      </select>
    </label>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'bf-capture-dialog': CaptureDialog;
  }
}
