import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { cargoProject, toRust } from '../../wasm/busyflag.js';
import kitUrl from '../../wasm/kit.zip?url';
import { refusal } from '../engine/load.ts';
import { type Format, FORMATS } from '../timing/export.ts';
import { controls } from '../ui/controls.ts';
import { download } from '../ui/download.ts';
import { menuItems } from '../ui/popover.ts';
import { watch } from '../ui/signal.ts';
import type { Workbench } from './workbench.ts';

/** Every file that can be made of the code and of its run. */
@customElement('bf-export-menu')
export class ExportMenu extends LitElement {
  static override styles = [
    controls,
    menuItems,
    css`
      :host {
        display: flex;
      }
    `,
  ];

  @property({ attribute: false }) workbench!: Workbench;
  @property({ type: Boolean }) terse = false;

  constructor() {
    super();
    watch(this, () => this.workbench.replaced);
  }

  protected override render(): TemplateResult {
    const { documents, editor, capture } = this.workbench;
    const item = (label: string, file: string, run: () => unknown, isPossible = true): TemplateResult =>
      html`<button class="item" ?disabled=${!isPossible} @click=${run}>${label}<span class="aside mono" aria-hidden="true">${file.replace(/.*\./, '.')}</span></button>`;
    return html`<bf-popover label="Export" hint="Save the code, a Cargo project, firmware or the timing diagram" .icon=${this.terse ? 'save' : undefined} ?terse=${this.terse}>
      <h3>Code</h3>
      ${item('Source file', `.${editor.language}`, () => documents.saveFile(), capture === undefined)}
      ${item('Cargo project', '.zip', () => this.saveProject(), capture === undefined)}
      <h3>Firmware project, with its wiring</h3>
      ${item('For an Arduino Uno', '.zip', () => this.saveProject('uno'), capture === undefined)}
      ${item('For a Raspberry Pi Pico', '.zip', () => this.saveProject('pico'), capture === undefined)}
      <h3>Timing diagram</h3>
      ${FORMATS.map((format) => item(format.label, format.file, () => this.saveDiagram(format)))}
    </bf-popover>`;
  }

  private async saveDiagram(format: Format): Promise<void> {
    this.report(await this.workbench.diagram.save(format));
  }

  /** A script is exported even with errors, since it may only have outgrown what scripts support. */
  private async saveProject(board?: 'uno' | 'pico'): Promise<void> {
    const { source, language } = this.workbench.editor.code;
    const script = language === 'rs' ? source : toRust(source);
    if (script === undefined) {
      this.report('The sequence cannot be exported until it compiles. Its errors are under Problems.');
      return;
    }
    const kit = await fetch(kitUrl).then((response) => response.arrayBuffer(), () => new ArrayBuffer(0));
    try {
      const zip = cargoProject(new Uint8Array(kit), script, board);
      download(`busyflag-${board ?? 'project'}.zip`, new Blob([zip.slice()], { type: 'application/zip' }));
      this.report(undefined);
    } catch (error) {
      this.report(refusal(error));
    }
  }

  private report(text: string | undefined): void {
    const { notices } = this.workbench;
    if (text === undefined) notices.dismiss('export');
    else notices.show('export', { severity: 'warning', text });
  }
}
