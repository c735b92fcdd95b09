import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, query, queryAll, state } from 'lit/decorators.js';
import '../capture/dialog.ts';
import type { CaptureDialog } from '../capture/dialog.ts';
import { bringFirmware } from '../firmware/bring.ts';
import { type Brought, fromDrop, fromFiles } from '../firmware/brought.ts';
import { controls } from '../ui/controls.ts';
import '../ui/divider.ts';
import type { Division } from '../ui/divider.ts';
import { icon } from '../ui/icons.ts';
import { watch } from '../ui/signal.ts';
import type { Pane, Split } from './arrangement.ts';
import './code-pane.ts';
import './dock-bar.ts';
import type { DockBar } from './dock-bar.ts';
import './dock.ts';
import { areFirmware, isDocument } from './files.ts';
import { keys } from './keys.ts';
import { layout, tracks } from './layout.ts';
import { paneName } from './pane-buttons.ts';
import './shortcuts.ts';
import type { Shortcuts } from './shortcuts.ts';
import './side-pane.ts';
import './stage.ts';
import './toolbar.ts';
import type { Transport } from './transport.ts';
import { keepAboveKeyboard } from './visible-area.ts';
import { Workbench } from './workbench.ts';

/** The playground. The engine must be loaded before it is made. */
@customElement('bf-app')
export class App extends LitElement {
  static override styles = [controls, layout];

  readonly workbench = new Workbench();

  @query('bf-shortcuts') readonly shortcuts!: Shortcuts;
  @query('main') private readonly main!: HTMLElement;
  @query('bf-dock-bar') private readonly dockBar!: DockBar;
  @query('bf-capture-dialog') private readonly captureDialog!: CaptureDialog;
  @query('input[type=file]') private readonly chooser!: HTMLInputElement;
  @queryAll('.pane:not([hidden])') private readonly panes!: NodeListOf<HTMLElement>;
  @state() private isDropping = false;

  readonly #keys = keys(this);

  constructor() {
    super();
    watch(this, () => this.workbench.arrangement.changed);
    keepAboveKeyboard(this, this.workbench.editor);
    // Captured, or else the editor would take a dropped file as text.
    this.addEventListener('drop', (event) => this.dropped(event), { capture: true });
    this.addEventListener('dragover', (event) => this.draggedOver(event));
    this.addEventListener('dragleave', () => (this.isDropping = false));
  }

  get transport(): Transport {
    return this.dockBar.transport;
  }

  /** Moves the keyboard's focus to the next pane, or the one before. */
  focusPane(by: 1 | -1): void {
    const panes = [...this.panes];
    const at = panes.findLastIndex((pane) => pane.matches(':focus-within'));
    panes.at((Math.max(at, by > 0 ? -1 : 0) + by) % panes.length)?.focus();
  }

  chooseFile(): void {
    this.chooser.click();
  }

  protected override updated(): void {
    for (const [name, sizes] of Object.entries(tracks(this.workbench.arrangement))) this.main.style.setProperty(name, sizes);
  }

  protected override render(): TemplateResult {
    const { workbench } = this;
    const { arrangement } = workbench;
    const isHidden = (pane: Pane): boolean => !arrangement.isShown(pane);
    const isDivided = !isHidden('dock') && arrangement.maximised === undefined && !arrangement.isPhone;
    return html`<bf-toolbar .workbench=${workbench} @bf-open=${this.chooseFile} @bf-keys=${() => this.shortcuts.show()}></bf-toolbar>
      ${workbench.notices}
      <main>
        <bf-code-pane class="pane code" ?hidden=${isHidden('code')} .workbench=${workbench} @bf-open=${this.chooseFile} @bf-channels=${() => this.captureDialog.reopen()}></bf-code-pane>
        ${this.rail('code')} ${this.divider('editor', 'Width of the editor', !isHidden('code') && !isHidden('module'))}
        <bf-stage class="pane module" ?hidden=${isHidden('module')} .workbench=${workbench}></bf-stage>
        ${this.rail('module')} ${this.divider('diagram', 'Height of the timing diagram', isDivided)}
        <bf-dock-bar class="pane ${isDivided || arrangement.maximised === 'dock' ? '' : 'under-a-pane'}" ?hidden=${arrangement.maximised === 'side'} .workbench=${workbench}></bf-dock-bar>
        <bf-dock class="pane" ?hidden=${isHidden('dock')} .workbench=${workbench}></bf-dock>
        ${this.divider('side', 'Width of the side pane', !isHidden('side') && arrangement.maximised === undefined)}
        <bf-side-pane class="pane side" ?hidden=${isHidden('side')} .workbench=${workbench}></bf-side-pane>
        ${this.rail('side')}
      </main>
      <bf-shortcuts .groups=${this.#keys}></bf-shortcuts>
      <bf-capture-dialog .workbench=${workbench}></bf-capture-dialog>
      <input type="file" multiple hidden @change=${this.fileChosen} />
      ${this.isDropping ? html`<div class="drop">Drop an Arduino's firmware (.elf or .hex) and its sources, a capture (VCD, CSV or sigrok), code or an exercise</div>` : nothing}`;
  }

  /** What is left of a folded pane. */
  private rail(pane: Pane): TemplateResult | typeof nothing {
    const { arrangement } = this.workbench;
    if (!arrangement.isFolded(pane)) return nothing;
    const name = paneName(arrangement, pane);
    return html`<button class="rail ${pane}" aria-label="Unfold the ${name}" @click=${() => arrangement.reveal(pane)}>
      ${icon(arrangement.isPhone ? 'down' : pane === 'code' ? 'foldRight' : 'foldLeft')}${name}
    </button>`;
  }

  private divider(split: Split, label: string, isNeeded: boolean): TemplateResult | typeof nothing {
    const { arrangement } = this.workbench;
    if (!isNeeded || arrangement.isPhone) return nothing;
    const division: Division = {
      share: arrangement.share(split),
      choose: (share) => arrangement.setShare(split, share),
      span: () => {
        const [main, bar] = [this.main.getBoundingClientRect(), this.dockBar.getBoundingClientRect()];
        if (split === 'diagram') return [main.top, main.bottom - bar.height];
        return [main.left, split === 'editor' ? bar.right : main.right];
      },
    };
    return html`<bf-divider id=${split} label=${label} ?stacked=${split === 'diagram'} .division=${division}></bf-divider>`;
  }

  private draggedOver(event: DragEvent): void {
    if (event.dataTransfer?.types.includes('Files') !== true) return;
    event.preventDefault();
    this.isDropping = true;
  }

  private dropped(event: DragEvent): void {
    this.isDropping = false;
    const transfer = event.dataTransfer;
    if (transfer?.files[0] === undefined) return;
    event.preventDefault();
    event.stopPropagation();
    void fromDrop(transfer).then((files) => this.openFiles(files));
  }

  private fileChosen(): void {
    const files = fromFiles(this.chooser.files ?? []);
    this.chooser.value = '';
    void this.openFiles(files);
  }

  /** Only a firmware comes as several files. Of any others, the first is opened. */
  private async openFiles(files: readonly Brought[]): Promise<void> {
    if (await areFirmware(files)) return bringFirmware(this.workbench, files);
    const file = files[0]?.file;
    if (file === undefined) return;
    if (await isDocument(file)) await this.workbench.documents.openFile(file);
    else await this.captureDialog.open(file);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'bf-app': App;
  }
}
