import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { LogRow } from '../../wasm/busyflag.js';
import { Part } from '../app/part.ts';
import { shortPlaceName } from '../firmware/places.ts';
import { controls } from '../ui/controls.ts';
import { Rows, rowStyles } from '../ui/rows.ts';
import { panel } from './panel.ts';

/** Every bus cycle, decoded. The row at the time cursor is kept in sight. */
@customElement('bf-bus-log')
export class BusLog extends Part {
  static override styles = [
    controls,
    panel,
    rowStyles,
    css`
      input[type='search'] {
        flex: 1;
        min-width: 120px;
      }
      .row {
        display: grid;
        grid-template-columns: 13ch 6ch 9ch 4ch minmax(0, 1fr);
        gap: 1.5ch;
        padding: 0 12px;
      }
      .row > :nth-child(-n + 2) {
        overflow: hidden;
        text-align: right;
      }
      .row > :last-child {
        overflow: hidden;
        font-family: var(--bf-sans);
        text-overflow: ellipsis;
      }
      .head {
        border-bottom: 1px solid var(--bf-line);
        font: var(--bf-small)/var(--bf-row) var(--bf-mono);
      }
      .head span {
        font: var(--bf-tiny)/var(--bf-row) var(--bf-sans);
      }
      [role='option'] {
        cursor: pointer;
      }
      [role='option']:hover {
        background: var(--bf-raised);
      }
      [role='option'][aria-selected='true'] {
        background: var(--bf-selection);
        box-shadow: inset 2px 0 var(--bf-accent);
      }
      .lost {
        color: var(--bf-error);
      }
      @media (max-width: 560px) {
        .row {
          grid-template-columns: 11ch 3ch 7ch 3ch minmax(0, 1fr);
          gap: 1ch;
          padding: 0 6px;
        }
      }
    `,
  ];

  @state() private search = '';
  @state() private showsAll = false;
  readonly #rows = new Rows(this);
  /** The last row at or before the time cursor. */
  #current = -1;
  #followed = '';

  protected override render(): TemplateResult {
    const { engine } = this.workbench;
    const isSearching = engine.filterLog(this.search, this.showsAll) === 'working';
    if (isSearching) requestAnimationFrame(() => this.isConnected && this.requestUpdate());
    const count = engine.logLength;
    this.#follow(engine.logRowsUpTo(engine.time) - 1);
    return html`<div class="tools">
        <input type="search" aria-label="Search the bus log" placeholder="Search: clear, 4F, line 7, lost" @input=${this.typed} />
        <label title="Status reads, and the bytes that only carry others over I2C">
          <input type="checkbox" @change=${() => (this.showsAll = !this.showsAll)} /> Polls and framing
        </label>
        <span class="muted">${count.toLocaleString('en')} ${count === 1 ? 'row' : 'rows'}${isSearching ? ' so far' : ''}</span>
      </div>
      <div class="row head muted" aria-hidden="true">
        <span>Time, ms</span><span>Line</span><span>Cycle</span><span>Hex</span><span>Meaning</span>
      </div>
      <div class="rows" role=${count > 0 ? 'listbox' : 'group'} aria-label="Bus cycles" tabindex="0" @keydown=${this.pressed} ${this.#rows.scroller}>
        ${this.#rows.render(count, (first, end) => engine.logRows(first, end).map((row, at) => this.row(row, first + at, count)))}
      </div>`;
  }

  #follow(current: number): void {
    this.#current = current;
    const followed = `${current} ${this.#rows.page}`;
    if (followed !== this.#followed) this.#rows.reveal(current);
    this.#followed = followed;
  }

  private row(row: LogRow, position: number, count: number): TemplateResult {
    return html`<div
      class="row ${row.lost ? 'lost' : ''}"
      role="option"
      aria-selected=${position === this.#current}
      aria-posinset=${position + 1}
      aria-setsize=${count}
      @click=${() => this.workbench.selection.chooseCycle(row)}
    >
      <span>${(row.time / 1e6).toFixed(6)}</span> <span>${row.line === undefined ? nothing : shortPlaceName(row.line, this.workbench.fileNames)}</span> <span>${row.kind}</span>
      <span>${row.byte}</span> <span title=${row.meaning}>${row.meaning}</span>
    </div>`;
  }

  private typed(event: Event): void {
    this.search = (event.target as HTMLInputElement).value;
  }

  private pressed(event: KeyboardEvent): void {
    const { engine, selection } = this.workbench;
    const { page } = this.#rows;
    const by = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -Infinity, End: Infinity }[event.key];
    if (by === undefined) return;
    event.preventDefault();
    const position = Math.max(0, Math.min(engine.logLength - 1, this.#current + by));
    const [row] = engine.logRows(position, position + 1);
    if (row) selection.chooseCycle(row);
  }
}
