// The switches and sliders that hold the board's free pins.
import { css, html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { FreePin } from '../../wasm/busyflag.js';
import { valueOf } from '../ui/form.ts';

const LEVELS = { open: 'Open', high: 'High', low: 'Low' };
const SUPPLY = 5;

export const freePinStyles = css`
  .pins {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 4px 16px;
  }
  .pin {
    display: flex;
    align-items: center;
    gap: 6px;
  }
  .pin > span:first-child {
    min-width: 3ch;
    font-family: var(--bf-mono);
  }
  .pin input {
    width: 8em;
  }
  .pin output {
    min-width: 6ch;
    font-family: var(--bf-mono);
  }
`;

function voltsOf(held: string): number {
  return held === 'high' ? SUPPLY : parseFloat(held) || 0;
}

/** A slider for a pin that is measured or could be, and a menu for one that is read as a level. */
export function freePin({ name, use, held }: FreePin, hold: (pin: string, value: string) => void): TemplateResult {
  if (use === 'voltage' || (use === undefined && name.startsWith('A'))) {
    const slide = (event: Event): void => hold(name, `${valueOf(event)}V`);
    return html`<label class="pin">
      <span>${name}</span>
      <input type="range" aria-label="Voltage at ${name}" min="0" max=${SUPPLY} step="0.01" .value=${live(String(voltsOf(held)))} @input=${slide} />
      <output>${held === 'open' ? 'open' : `${voltsOf(held).toFixed(2)} V`}</output>
    </label>`;
  }
  const option = ([value, label]: [string, string]): TemplateResult => html`<option value=${value} .selected=${live(value === held)}>${label}</option>`;
  return html`<label class="pin">
    <span>${name}</span>
    <select aria-label="Level at ${name}" @change=${(event: Event) => hold(name, valueOf(event))}>${Object.entries(LEVELS).map(option)}</select>
  </label>`;
}
