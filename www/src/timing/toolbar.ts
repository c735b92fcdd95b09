import { html, nothing, type TemplateResult } from 'lit';
import { type Format, FORMATS } from './export.ts';

/** What the painter says about the diagram. */
export interface Status {
  /** The height that would suit it. */
  naturalHeight: number;
  /** How far its rows can scroll, and how far they must for a broken limit to be in sight. */
  overflow: number;
  scrollToError: number;
  live: boolean;
  fold: boolean;
  everyPin: boolean;
  /** Whether dragging measures. */
  measuring: boolean;
  /** The time between the two cursors. */
  measure?: string;
  /** The chosen bus cycle. */
  cycle?: { summary: string; broken: boolean; limits: string[] };
}

/** What the toolbar and the keys can ask for. */
export type Command = 'in' | 'out' | 'fit' | 'live' | 'fold' | 'pins' | 'measure' | 'cycle';

interface Toolbar {
  status: Status;
  /** Why the last export failed. */
  refusal: string | undefined;
  run: (command: Command) => void;
  /** Absent where the page has an Export menu of its own. */
  save: ((format: Format) => void) | undefined;
}

export function renderToolbar({ status, refusal, run, save }: Toolbar): TemplateResult {
  const button = (command: Command, text: string, title: string, pressed?: boolean): TemplateResult =>
    html`<button class="quiet ${command}" title=${title} aria-pressed=${pressed ?? nothing} @click=${() => run(command)}>
      ${text}
    </button>`;
  const zoom = (command: Command, name: string, key: string, sign: string): TemplateResult =>
    html`<button class="icon" aria-label=${name} title="${name} (${key})" @click=${() => run(command)}>
      <svg class="glyph" viewBox="0 0 16 16" aria-hidden="true">
        <path d="M7 2a5 5 0 1 0 0 10A5 5 0 0 0 7 2M10.7 10.7L14 14${sign}"></path>
      </svg>
    </button>`;
  return html`<div class="tools" role="group" aria-label="Diagram tools">
      ${zoom('out', 'Zoom out', '−', 'M5 7h4')} ${zoom('in', 'Zoom in', '+', 'M5 7h4M7 5v4')}
      ${button('fit', 'Fit', 'Show the whole run (0)')}
      ${button('live', 'Live', 'Show current traffic, held steady on each burst (L)', status.live)}
      ${button('measure', 'Measure', 'Drag from one edge to another (M, or Shift and drag)', status.measuring)}
      ${button('fold', 'Fold', 'Shorten long idle gaps (G)', status.fold)}
      ${button('pins', 'All pins', 'A row for each data line, and for pins that never move (D)', status.everyPin)}
    </div>
    <div class="readout" role="status">${renderReadout(status, refusal, run)}</div>
    ${save ? renderExport(save) : nothing}`;
}

function renderExport(save: (format: Format) => void): TemplateResult {
  const pick = (event: Event): void => {
    const menu = event.target as HTMLSelectElement;
    const format = FORMATS[menu.selectedIndex - 1];
    if (format) save(format);
    menu.selectedIndex = 0;
  };
  return html`<select aria-label="Export" @change=${pick}>
    <option hidden selected>Export</option>
    ${FORMATS.map((format) => html`<option>${format.label}</option>`)}
  </select>`;
}

function renderReadout({ measuring, measure, cycle }: Status, refusal: string | undefined, run: Toolbar['run']): TemplateResult {
  if (refusal !== undefined) return html`<span class="bad" title=${refusal}>${refusal}</span>`;
  if (measure === undefined && cycle === undefined) {
    return measuring
      ? html`<span class="muted">Drag from one edge to another</span>`
      : html`<span class="muted tip">Click a bus cycle to check its timing</span>`;
  }
  return html`${measure === undefined ? nothing : html`<span class="measure">${measure}</span>`}
  ${cycle === undefined
    ? nothing
    : html`<span class=${cycle.broken ? 'bad' : ''} title=${[cycle.summary, ...cycle.limits].join('\n')}>${cycle.summary}</span>
        <span class="unseen">${cycle.limits.join('. ')}</span>
        <button class="link" title="Zoom to this cycle (Z, or double-click)" @click=${() => run('cycle')}>Zoom to it</button>`}`;
}
