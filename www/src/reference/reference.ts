import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { classMap } from 'lit/directives/class-map.js';
import { keyed } from 'lit/directives/keyed.js';
import { type Engine, reference, vocabulary, type Word } from '../../wasm/busyflag.js';
import { controls } from '../ui/controls.ts';
import { withCode } from '../ui/with-code.ts';
import { renderRomChart, type RomChart, romChartStyles } from './rom-chart.ts';

interface Table {
  title: string;
  note: string;
  columns: string[];
  /** How many of the first columns hold codes, and not prose. */
  codeColumns: number;
  rows: string[][];
}

interface Sheet {
  tables: Table[];
  rom?: RomChart;
}

const CHARACTERS = 'Characters';

/** The pages on the two languages, from the words that the editor completes. */
function languageTables(): Table[] {
  const { statements, methods } = vocabulary('', 'lcd');
  const table = (title: string, note: string, words: readonly Word[], spell: (word: Word) => string): Table => {
    return { title, note, columns: ['Written', 'Effect'], codeColumns: 1, rows: words.map((word) => [spell(word), word.doc]) };
  };
  return [
    table('Statements', 'A sequence has one a line. `B` is a byte in hex, or text in quotes.', statements, ({ label, detail }) => `${label} ${detail}`),
    table('lcd. methods', 'A Rust script calls these on `lcd`, which is already there.', methods, ({ label, detail }) => `lcd.${label}${detail}`),
  ];
}

/** The reference pages of the engine's module, made from the tables that the emulator runs on. */
@customElement('bf-reference')
export class Reference extends LitElement {
  static override styles = [
    controls,
    romChartStyles,
    css`
      :host {
        display: flex;
        flex-direction: column;
        container-type: inline-size;
        height: 100%;
        font-size: var(--bf-small);
      }
      .pages {
        display: flex;
        flex: none;
        flex-wrap: wrap;
        gap: 2px 1px;
        padding: 6px 8px;
        border-bottom: 1px solid var(--bf-line);
      }
      .pages button {
        height: calc(var(--bf-control) - 4px);
        padding: 0 0.55em;
      }
      .pages button[aria-pressed='true'] {
        border-color: transparent;
      }
      .page {
        flex: 1 1 auto;
        min-height: 0;
        padding: 0 14px 10px;
        overflow: auto;
        outline-offset: -2px;
      }
      p {
        margin: 8px 0 4px;
        color: var(--bf-muted);
      }
      table {
        width: 100%;
        border-collapse: collapse;
      }
      th,
      td {
        padding: 4px 14px 4px 0;
        border-bottom: 1px solid var(--bf-line);
        text-align: left;
        vertical-align: baseline;
      }
      th {
        position: sticky;
        top: 0;
        background: var(--bf-panel);
        color: var(--bf-muted);
        font-weight: normal;
        white-space: nowrap;
      }
      td.mono:not(:last-child) {
        width: 1%;
        white-space: nowrap;
      }
      td.mono:first-child {
        color: var(--bf-keyword);
      }
      td:last-child {
        padding-right: 0;
      }
      .name {
        font-weight: 600;
      }
      /* In a column, each row is a line of facts with its prose under it. */
      @container (max-width: 62em) {
        .stacked thead {
          position: absolute;
          clip-path: inset(50%);
          display: block;
          width: 1px;
          overflow: hidden;
        }
        .stacked,
        .stacked tbody {
          display: block;
        }
        .stacked tbody tr {
          display: flex;
          flex-wrap: wrap;
          gap: 0 0.8em;
          padding: 5px 0;
          border-bottom: 1px solid var(--bf-line);
          line-height: 1.35;
        }
        table.stacked tbody tr td:nth-child(n) {
          order: 2;
          width: auto;
          padding: 0;
          border: 0;
          white-space: normal;
        }
        table.stacked tbody tr td:first-child {
          order: 0;
        }
        table.stacked tbody tr td.name {
          flex: 1;
          order: 1;
        }
        table.stacked tbody tr td:last-child {
          flex-basis: 100%;
          color: var(--bf-muted);
        }
        .stacked .operands::before {
          content: '+';
        }
        .stacked .operands.none {
          display: none;
        }
      }
    `,
  ];

  @property({ attribute: false }) engine: Engine | undefined;
  @state() private sheet: Sheet | undefined;
  @state() private page = '';
  readonly #languages = languageTables();

  /** A new run, perhaps of another module. */
  reset(): void {
    this.sheet = this.engine && (reference(this.engine) as Sheet);
  }

  override focus(): void {
    this.renderRoot.querySelector<HTMLElement>('[aria-pressed=true]')?.focus();
  }

  /** Nothing here moves with time. */
  draw(): boolean {
    return false;
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has('engine')) this.reset();
  }

  protected override render(): TemplateResult | typeof nothing {
    if (!this.sheet) return nothing;
    const { rom } = this.sheet;
    const tables = [...this.sheet.tables, ...this.#languages];
    const titles = tables.map((table) => table.title).toSpliced(this.sheet.tables.length, 0, ...(rom ? [CHARACTERS] : []));
    const open = titles.includes(this.page) ? this.page : (titles[0] ?? '');
    const table = tables.find(({ title }) => title === open);
    const note = table?.note ?? rom?.note;
    const tab = (title: string): TemplateResult =>
      html`<button class="quiet" aria-pressed=${title === open} @click=${() => (this.page = title)}>
        ${title}
      </button>`;
    const page = html`<div class="page" role="group" aria-label=${open} tabindex="0">
      ${note ? html`<p>${withCode(note)}</p>` : nothing} ${table ? renderTable(table) : rom && renderRomChart(rom)}
    </div>`;
    // Keyed, so that each page opens at its top.
    return html`<div class="pages" role="group" aria-label="Reference pages">${titles.map(tab)}</div>${keyed(open, page)}`;
  }
}

function renderTable({ title, columns, codeColumns, rows }: Table): TemplateResult {
  const isStacked = columns.at(-1) === 'Effect';
  const cell = (text: string, at: number): TemplateResult => {
    const [heading, isCode] = [columns[at], at < codeColumns];
    const classes = { mono: isCode, name: isStacked && heading === 'Name', operands: heading === 'Operands', none: text === '0' };
    return html`<td class=${classMap(classes)} title=${isStacked && isCode ? heading : nothing}>${withCode(text)}</td>`;
  };
  return html`<table aria-label=${title} class=${isStacked ? 'stacked' : ''}>
    <thead>
      <tr>
        ${columns.map((column) => html`<th scope="col">${column}</th>`)}
      </tr>
    </thead>
    <tbody>
      ${rows.map((row) => html`<tr>${row.map(cell)}</tr>`)}
    </tbody>
  </table>`;
}

declare global {
  interface HTMLElementTagNameMap {
    'bf-reference': Reference;
  }
}
