import { html, type TemplateResult } from 'lit';

/** Outlines on a 16 by 16 grid. */
const PATHS = {
  play: 'M4.5 3.5v9l7.5-4.5z',
  pause: 'M4.5 3.5h1.5v9H4.5zM10 3.5h1.5v9H10z',
  restart: 'M2.5 2.5v3.5h3.5M2.8 6A5.6 5.6 0 1 1 2.6 9.5',
  stepBack: 'M3.5 3v10M12.5 3.5v9L6 8z',
  stepForward: 'M12.5 3v10M3.5 3.5v9L10 8z',
  stopOnError: 'M5.5 2h5L14 5.5v5L10.5 14h-5L2 10.5v-5zM8 5v3.5M8 11v0',
  settings: 'M2 4.5h7M12 4.5h2M2 11.5h2M7 11.5h7M10.5 2.5v4M5.5 9.5v4',
  theme: 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2v12M8 5h4M8 8h5.5M8 11h4',
  keyboard: 'M1.5 4h13v8h-13zM4.5 6.7v0M8 6.7v0M11.5 6.7v0M5 9.5h6',
  close: 'M4 4l8 8M12 4l-8 8',
  remove: 'M3 4.5h10M6 4.5v-2h4v2M4.5 4.5l.5 9h6l.5-9',
  capture: 'M1.5 11.5h3v-7h4v7h3v-7h3',
  error: 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2M5.9 5.9l4.2 4.2M10.1 5.9l-4.2 4.2',
  warning: 'M8 2.2l6.2 11.3H1.8zM8 6.7v3M8 11.6v0',
  hint: 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2M8 7.5V11M8 5v0',
  open: 'M1.8 12.8V3.2h4l1.5 1.6h5.4v2.4M1.8 12.8l2-5.6h10.7l-2 5.6z',
  save: 'M8 2.5v7.5M4.8 7L8 10.2 11.2 7M2.5 11v2.5h11V11',
  pending: 'M8 3a5 5 0 1 0 0 10A5 5 0 0 0 8 3',
  before: 'M10 3.5L5.5 8l4.5 4.5',
  next: 'M6 3.5L10.5 8 6 12.5',
  manual: 'M8 4v9.5M8 4C6.5 2.8 4 2.6 1.8 3v9.3c2.2-.4 4.7-.2 6.2 1.2 1.5-1.4 4-1.6 6.2-1.2V3C12 2.6 9.5 2.8 8 4',
  more: 'M3 8v0M8 8v0M13 8v0M2.7 8h.6M7.7 8h.6M12.7 8h.6',
  maximise: 'M9.5 2.5h4v4M13.5 2.5L9.3 6.7M6.5 13.5h-4v-4M2.5 13.5l4.2-4.2',
  restore: 'M13.5 6.5h-4v-4M9.5 6.5l4-4M2.5 9.5h4v4M6.5 9.5l-4 4',
  foldLeft: 'M8 4L4 8l4 4M12.5 4l-4 4 4 4',
  foldRight: 'M8 4l4 4-4 4M3.5 4l4 4-4 4',
  down: 'M3.5 6l4.5 4.5L12.5 6',
  up: 'M3.5 10L8 5.5l4.5 4.5',
  knob: 'M8 3a5 5 0 1 0 0 10A5 5 0 0 0 8 3M8 8l2.2-2.4',
  text: 'M1.5 13l4-10 4 10M3 9.5h5M10.5 13l2-5.5 2 5.5M11.2 11.2h2.6',
  ok: 'M3 8.5l3.3 3.3L13 4.5',
} as const;

export type IconName = keyof typeof PATHS;

export function icon(name: IconName): TemplateResult {
  return html`<svg class="glyph" viewBox="0 0 16 16" aria-hidden="true"><path d=${PATHS[name]}></path></svg>`;
}

/** A button that shows only an icon. `keys` is its shortcut, for the tooltip. */
export function iconButton(name: IconName, label: string, action: () => void, keys?: string): TemplateResult {
  const title = keys === undefined ? label : `${label} (${keys})`;
  return html`<button class="icon" aria-label=${label} title=${title} @click=${action}>${icon(name)}</button>`;
}
