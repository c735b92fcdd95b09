import { css, html, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { classMap } from 'lit/directives/class-map.js';
import { live } from 'lit/directives/live.js';
import type { MemoryView } from '../../wasm/busyflag.js';
import { Part } from '../app/part.ts';
import { controls } from '../ui/controls.ts';
import { Rows, rowStyles } from '../ui/rows.ts';
import { watch } from '../ui/signal.ts';
import { panel } from './panel.ts';

/** The most bytes in a row of the table. */
const WIDEST = { phone: 8, other: 16 };

function hex(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, '0');
}

/** A RAM laid out in rows of the table. Each line, glyph or page starts a row, and takes as many as it needs. */
class Table {
  readonly width: number;
  readonly rows: number;
  readonly #rowsEach: number;

  constructor(
    readonly memory: MemoryView,
    widest: number,
  ) {
    this.width = Math.min(widest, memory.rowLength);
    this.#rowsEach = Math.ceil(memory.rowLength / this.width);
    this.rows = Math.ceil(memory.size / memory.rowLength) * this.#rowsEach;
  }

  rowOf(index: number): number {
    const { rowLength } = this.memory;
    return Math.floor(index / rowLength) * this.#rowsEach + Math.floor((index % rowLength) / this.width);
  }

  indexesIn(row: number): number[] {
    const { rowLength, size } = this.memory;
    const column = (row % this.#rowsEach) * this.width;
    const first = Math.floor(row / this.#rowsEach) * rowLength + column;
    return Array.from({ length: Math.min(this.width, rowLength - column, size - first) }, (_, at) => first + at);
  }

  label(index: number): string {
    const { rowLength, rowStride, size } = this.memory;
    const address = (at: number): number => Math.floor(at / rowLength) * rowStride + (at % rowLength);
    return hex(address(index), address(size - 1) > 0xff ? 4 : 2);
  }
}

/** Each RAM at the time cursor, with the part that is on the glass and the address pointer marked. */
@customElement('bf-memory')
export class Memory extends Part {
  static override styles = [
    controls,
    panel,
    rowStyles,
    css`
      .rows {
        padding-left: 12px;
      }
      [role='row'] {
        display: flex;
      }
      [role='rowheader'] {
        flex: none;
        width: 6ch;
        color: var(--bf-muted);
      }
      [role='gridcell'] {
        flex: 0 1 3.6ch;
        min-width: 2.3ch;
        color: var(--bf-muted);
        text-align: center;
        cursor: pointer;
      }
      .rows .characters {
        display: flex;
        flex: none;
        margin-left: 1.5ch;
        padding: 0 1.5ch;
        border-left: 1px solid var(--bf-line);
        color: var(--bf-text);
        cursor: default;
      }
      .characters span {
        width: 1.25ch;
        overflow: hidden;
        text-align: center;
        white-space: pre;
      }
      .filler {
        flex: 0 1 3.6ch;
        min-width: 2.3ch;
      }
      [role='gridcell']:not(.characters):hover {
        text-decoration: underline;
      }
      .rows .visible,
      .tools .visible {
        background: var(--bf-selection);
        color: var(--bf-text);
      }
      .pointer {
        box-shadow: inset 0 0 0 1.5px var(--bf-busy);
      }
      .rows [aria-selected='true'] {
        background: var(--bf-accent);
        color: var(--bf-panel);
      }
      .rows:focus-visible .caret {
        outline: 1px dashed var(--bf-text);
      }
      .tools span {
        padding: 1px 6px;
      }
    `,
  ];

  @state() private memory = 0;
  /** The cell that the arrow keys move. */
  @state() private caret = 0;
  readonly #rows = new Rows(this);
  #followed = '';

  constructor() {
    super();
    watch(this, () => this.workbench.selection.changed, () => this.followSelection());
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.followSelection();
  }

  private followSelection(): void {
    const { cell } = this.workbench.selection;
    if (cell) [this.memory, this.caret] = [cell.memory, cell.index];
    this.requestUpdate();
  }

  private table(memories = this.workbench.engine.memories()): Table | undefined {
    if (this.memory >= memories.length) this.memory = 0;
    const memory = memories[this.memory];
    return memory && new Table(memory, this.workbench.arrangement.isPhone ? WIDEST.phone : WIDEST.other);
  }

  protected override render(): TemplateResult {
    const memories = this.workbench.engine.memories();
    const table = this.table(memories);
    if (table === undefined) return html``;
    const followed = `${this.memory} ${this.caret} ${this.#rows.page}`;
    if (followed !== this.#followed) this.#rows.reveal(table.rowOf(this.caret));
    this.#followed = followed;
    const { pointer } = table.memory;
    return html`<div class="tools">
        <select aria-label="Memory" @change=${this.chooseMemory}>
          ${memories.map(({ name }, at) => html`<option .selected=${live(at === this.memory)}>${name}</option>`)}
        </select>
        <span class="visible">on the glass</span>
        ${pointer === undefined
          ? html`<span class="muted">The pointer is elsewhere.</span>`
          : html`<span class="pointer">
              <button class="link" @click=${() => (this.caret = pointer)}>pointer at ${table.label(pointer)}h</button>
            </span>`}
      </div>
      <div class="rows" role="grid" aria-label=${table.memory.name} aria-rowcount=${table.rows} tabindex="0" @keydown=${this.pressed} ${this.#rows.scroller}>
        ${this.#rows.render(table.rows, (first, end) => this.rows(table, first, end))}
      </div>`;
  }

  private rows(table: Table, first: number, end: number): TemplateResult[] {
    const { engine, selection } = this.workbench;
    const [bytes, visible] = [engine.memoryBytes(this.memory), engine.visibleCells(this.memory)];
    const characters = Array.from(engine.characters());
    const character = (index: number): TemplateResult => html`<span>${characters[bytes[index] ?? 0]}</span>`;
    const chosen = selection.cell?.memory === this.memory ? selection.cell.index : undefined;
    const cell = (index: number): TemplateResult =>
      html`<span
        role="gridcell"
        class=${classMap({ visible: visible[index] === 1, pointer: index === table.memory.pointer, caret: index === this.caret })}
        title="${table.label(index)}h"
        aria-selected=${index === chosen}
        @click=${() => this.choose(index)}
        >${hex(bytes[index] ?? 0, 2)}</span
      >`;
    return Array.from({ length: end - first }, (_, at) => {
      const indexes = table.indexesIn(first + at);
      return html`<div role="row" aria-rowindex=${first + at + 1}>
        <span role="rowheader">${table.label(indexes[0] ?? 0)}</span>${indexes.map(cell)}${Array.from({ length: table.width - indexes.length }, () => html`<span class="filler"></span>`)}
        <span class="characters" role="gridcell">${indexes.map(character)}</span>
      </div>`;
    });
  }

  private chooseMemory(event: Event): void {
    this.memory = (event.target as HTMLSelectElement).selectedIndex;
    this.caret = 0;
  }

  private choose(index: number): void {
    const { engine, selection } = this.workbench;
    const cell = engine.cell(this.memory, index);
    if (cell) selection.chooseCell(cell);
  }

  private pressed(event: KeyboardEvent): void {
    const table = this.table();
    if (table === undefined) return;
    const { width, memory } = table;
    const page = width * this.#rows.page;
    const by = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -width, ArrowDown: width, PageUp: -page, PageDown: page }[event.key];
    if (by !== undefined) this.caret = Math.max(0, Math.min(memory.size - 1, this.caret + by));
    else if (event.key === 'Enter') this.choose(this.caret);
    else return;
    event.preventDefault();
  }
}
