import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { type Picker, pickers } from '../../wasm/busyflag.js';
import type { Code } from '../code.ts';
import { controls } from '../ui/controls.ts';
import '../ui/dialog.ts';
import { iconButton } from '../ui/icons.ts';
import { withCode } from '../ui/with-code.ts';
import type { SettingChoice } from './settings.ts';

const LABELS: Record<string, string> = { rom: 'ROM', ram: 'RAM', cs: 'CS', vdd: 'VDD' };

const BUSES: Record<string, string> = {
  '6800': '8-bit 6800',
  '6800-4bit': '4-bit 6800',
  '8080': '8-bit 8080',
  i2c: 'I²C',
  spi: '4-wire SPI',
  spi3: '3-wire SPI',
};

const inNaturalOrder = new Intl.Collator('en', { numeric: true });

function labelOf({ key }: Picker): string {
  return LABELS[key] ?? key.charAt(0).toUpperCase() + key.slice(1);
}

/** Menus for the settings that a source carries. A choice is emitted as `bf-setting`. */
@customElement('bf-pickers')
export class Pickers extends LitElement {
  static override styles = [
    controls,
    css`
      :host {
        display: flex;
        gap: 6px;
        min-width: 0;
      }
      :host > select:first-child {
        flex: 1 1 auto;
        width: 21em;
      }
      #bus {
        flex: none;
        width: 7.9em;
      }
      .settings {
        display: grid;
        grid-template-columns: auto 10em 1fr;
        align-items: center;
        gap: 8px 12px;
      }
      bf-dialog {
        --dialog-width: 620px;
      }
      .settings input {
        min-width: 0;
      }
      @media (max-width: 560px) {
        .settings {
          grid-template-columns: auto 1fr;
          row-gap: 4px;
        }
        .settings span {
          grid-column: 1 / -1;
          margin-bottom: 8px;
        }
      }
    `,
  ];

  @property({ attribute: false }) code: Code = { source: '', language: 'lcd' };
  @state() private isOpen = false;

  protected override render(): TemplateResult {
    const all = pickers(this.code.source, this.code.language);
    const [main, others] = [all.slice(0, 2), all.slice(2)];
    const row = (picker: Picker): TemplateResult =>
      html`<label for=${picker.key}>${labelOf(picker)}</label>${this.field(picker)}<span class="muted">${withCode(picker.doc)}</span>`;
    return html`${main.map((picker) => this.field(picker))}
      ${iconButton('settings', 'Settings', () => (this.isOpen = true))}
      <bf-dialog heading="Settings" .open=${this.isOpen} @close=${() => (this.isOpen = false)}>
        <div class="settings">${this.isOpen ? others.map(row) : nothing}</div>
      </bf-dialog>`;
  }

  private field(picker: Picker): TemplateResult {
    const { key, value, choices, doc, isFree } = picker;
    const choose = (event: Event): void => this.choose(key, (event.target as HTMLInputElement).value);
    if (isFree) {
      return html`<input id=${key} type="text" list="${key}-choices" spellcheck="false" .value=${live(value)} @change=${choose} />
        <datalist id="${key}-choices">${choices.map((choice) => html`<option value=${choice.value}></option>`)}</datalist>`;
    }
    const option = (choice: Picker['choices'][number]): TemplateResult =>
      html`<option value=${choice.value} .selected=${live(choice.value === value)}>${(key === 'bus' ? BUSES[choice.value] : undefined) ?? choice.label}</option>`;
    const group = (heading: string | undefined): unknown => {
      const members = choices.filter((choice) => choice.group === heading);
      if (heading === undefined) return members.map(option);
      return html`<optgroup label=${heading}>${members.sort((a, b) => inNaturalOrder.compare(a.value, b.value)).map(option)}</optgroup>`;
    };
    return html`<select id=${key} aria-label=${labelOf(picker)} title=${doc.replaceAll('`', '')} @change=${choose}>
      ${[...new Set(choices.map((choice) => choice.group))].map(group)}
    </select>`;
  }

  private choose(key: string, value: string): void {
    this.dispatchEvent(new CustomEvent<SettingChoice>('bf-setting', { detail: { key, value: value.trim() } }));
  }
}
