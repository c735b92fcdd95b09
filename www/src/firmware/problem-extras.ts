// What Problems shows under a message about a sketch or a firmware.
import { css, html, nothing, type TemplateResult } from 'lit';
import type { Call, Problem } from '../../wasm/busyflag.js';
import { hexAddress } from './places.ts';

export const extraStyles = css`
  .extra {
    margin: -2px 12px 8px 36px;
    font-size: var(--bf-small);
    line-height: 1.45;
  }
  .extra summary {
    color: var(--bf-muted);
    cursor: pointer;
  }
  ol.extra,
  .extra ol {
    padding-left: 1.5em;
  }
  .extra ol {
    margin: 2px 0 0;
    overflow-wrap: anywhere;
  }
  .extra li + li {
    border: 0;
  }
`;

const STEPS = html`<ol class="extra" aria-label="How to run a sketch">
  <li>Choose the board <b>Arduino Uno</b> or <b>Nano</b>. In PlatformIO that is <code>board = uno</code>, with <code>build_type = debug</code>.</li>
  <li>In the Arduino IDE, choose <b>Sketch › Export Compiled Binary</b>. In PlatformIO, choose <b>Build</b>.</li>
  <li>Drop the <b>.elf</b> file on this page. It is in the sketch's <code>build</code> folder, or in <code>.pio/build/uno</code>.</li>
</ol>`;

function call({ function: name, file, line, address }: Call): TemplateResult {
  const place = file === undefined || line === undefined ? hexAddress(address) : `${file} line ${line}`;
  return html`<li>${name === undefined ? nothing : html`<code class="mono">${name}</code>`} <span class="muted">${place}</span></li>`;
}

export function extrasOf({ code, stack = [] }: Problem): TemplateResult | typeof nothing {
  if (code === 'sketch') return STEPS;
  if (stack.length < 2) return nothing;
  return html`<details class="extra"><summary>The calls between</summary><ol>${stack.toReversed().map(call)}</ol></details>`;
}
