// The board as it was worked out: a picture, and a menu for each thing that can be corrected.
import { css, html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { FirmwareFacts } from '../../wasm/busyflag.js';
import { picture } from '../hardware/wiring-picture.ts';
import { valueOf } from '../ui/form.ts';
import { freePin } from './free-pins.ts';
import type { OpenFirmware } from './open-firmware.ts';

const numbered = (letter: string, count: number): string[] => Array.from({ length: count }, (_, number) => `${letter}${number}`);

const ENDS = [...numbered('D', 14), ...numbered('A', 6), 'GND', 'VCC', 'open'];
const CLOCKS = ['1MHz', '8MHz', '12MHz', '16MHz', '20MHz'];

export const boardStyles = css`
  .board {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: 10px 20px;
  }
  .board > svg {
    flex: 1 1 290px;
    max-width: 400px;
  }
  .board > .stack {
    flex: 1 1 15em;
  }
  .wires {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(7.4em, 1fr));
    gap: 4px 14px;
  }
  .wires .pin > span {
    min-width: 4ch;
  }
  .wires select {
    flex: 1;
  }
  summary {
    cursor: pointer;
  }
  details .pins {
    margin-top: 8px;
  }
`;

function menu(label: string, choices: readonly string[], chosen: string, choose: (value: string) => void): TemplateResult {
  const option = (value: string): TemplateResult => html`<option value=${value} .selected=${live(value === chosen)}>${value.replace('MHz', ' MHz')}</option>`;
  return html`<select aria-label=${label} @change=${(event: Event) => choose(valueOf(event))}>${[...new Set([...choices, chosen])].map(option)}</select>`;
}

export function boardPage(firmware: OpenFirmware, facts: FirmwareFacts): TemplateResult {
  const { wires, chip, clock, isCorrected, freePins } = facts;
  const wire = ({ pin, to }: FirmwareFacts['wires'][number]): TemplateResult =>
    html`<label class="pin"><span>${pin}</span>${menu(`${pin} is wired to`, ENDS, to, (end) => firmware.correct((file) => file.wire(pin, end)))}</label>`;
  const origin = isCorrected
    ? html`Wired as you have set it. <button class="link" @click=${() => firmware.correct((file) => file.forgetCorrections())}>Work it out again</button>`
    : wires.length === 0
      ? 'No display was found on its pins.'
      : 'Worked out from what the firmware does. Change a wire if yours goes elsewhere.';
  return html`<div class="board">
    ${wires.length === 0 ? nothing : picture(facts.picture, undefined)}
    <div class="stack">
      <p class="muted">${origin}</p>
      ${wires.length === 0 ? nothing : html`<div class="wires">${wires.map(wire)}</div>`}
      <label class="row">${chip} at ${menu("The processor's clock", CLOCKS, clock, (chosen) => firmware.correct((file) => file.setClock(chosen)))}</label>
      <details>
        <summary>Hold a free pin</summary>
        <div class="pins">${freePins.map((pin) => freePin(pin, (name, value) => firmware.hold(name, value)))}</div>
      </details>
    </div>
  </div>`;
}
