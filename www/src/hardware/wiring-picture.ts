// An Uno seen from above, a module's connector, and the wires between them.
import { css, html, nothing, svg, type SVGTemplateResult, type TemplateResult } from 'lit';
import type { Lead, Wiring } from '../../wasm/busyflag.js';

type Point = readonly [x: number, y: number];

/** The height of each lead in the picture. */
type Rows = (lead: number) => number;

const WIDTH = 440;
const PITCH = 15;
const BOARD = { x: 2, y: 14, width: 150, height: 350 };
const MODULE_X = 352;
const LEAD_X = MODULE_X + 10;
const SHIFTER = { x: 262, width: 34 };
const POT_X = 292;

/** The headers from the USB end down. A gap is an empty name. */
const LEFT_HEADER = ['', '', '', '', '', 'IOREF', 'RESET', '3.3V', '5V', 'GND', 'GND', 'VIN', '', 'A0', 'A1', 'A2', 'A3', 'A4', 'A5'];
const RIGHT_HEADER = ['SCL', 'SDA', 'AREF', 'GND', 'D13', 'D12', 'D11', 'D10', 'D9', 'D8', '', 'D7', 'D6', 'D5', 'D4', 'D3', 'D2', 'D1', 'D0'];

const SOCKETS = [LEFT_HEADER, RIGHT_HEADER].flatMap((header, side) =>
  header.flatMap((name, row) => {
    const at: Point = [BOARD.x + (side === 0 ? 12 : BOARD.width - 12), BOARD.y + 64 + row * PITCH];
    return name === '' ? [] : [{ name, at, side }];
  }),
);

export const pictureStyles = css`
  .data {
    --wire: #2f8fd0;
  }
  .control {
    --wire: #2f9e5f;
  }
  .supply,
  .backlight {
    --wire: #e0483f;
  }
  .ground {
    --wire: #7c868c;
  }
  .wiper,
  .negative {
    --wire: #d98a12;
  }
  .other {
    --wire: #a56ad6;
  }
  .picture {
    max-width: 480px;
    font: 9.5px var(--bf-mono);
  }
  .picture text {
    fill: var(--bf-text);
    dominant-baseline: central;
  }
  .picture .faint {
    fill: var(--bf-muted);
  }
  .picture .name {
    font: 600 10.5px var(--bf-sans);
    text-anchor: middle;
  }
  .picture .end {
    text-anchor: end;
  }
  .part {
    fill: var(--bf-raised);
    stroke: var(--bf-line-strong);
  }
  .socket {
    fill: var(--bf-panel);
    stroke: var(--bf-line-strong);
  }
  .wire {
    fill: none;
    stroke: var(--wire);
    stroke-width: 1.75;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .joint {
    fill: var(--wire);
  }
  .shifter {
    fill: var(--bf-panel);
    stroke: var(--bf-warning);
  }
  .picture:has(.pointed) [data-lead]:not(.pointed) :is(.wire, .joint) {
    opacity: 0.2;
  }
  .pointed .wire {
    stroke-width: 3;
  }
`;

function socket(name: string): Point | undefined {
  return SOCKETS.findLast((socket) => socket.name === name)?.at;
}

/** The pin of the board that a lead goes to, or is switched by. */
function boardPin({ net, to }: Lead): string | undefined {
  return net === 'other' ? /switched by (\w+)/.exec(to)?.[1] : socket(to) && to;
}

/** A wire from a socket to `y`, which it reaches at `bendX` and keeps until `endX`. */
function wire([x, fromY]: Point, bendX: number, y: number, endX: number): SVGTemplateResult {
  const edge = BOARD.x + BOARD.width;
  // From the far header it passes between two sockets of the near one, clear of their labels.
  const across = x < edge / 2 ? fromY + PITCH / 2 : fromY;
  const middle = (edge + bendX) / 2;
  const path = `M${x} ${fromY}l${across - fromY} ${across - fromY}H${edge}C${middle} ${across} ${middle} ${y} ${bendX} ${y}H${endX}`;
  return svg`<path class="wire" d=${path}></path><circle class="joint" cx=${x} cy=${fromY} r="3.5"></circle>`;
}

function board(used: ReadonlySet<string | undefined>): SVGTemplateResult {
  const { x, y, width, height } = BOARD;
  return svg`<rect class="part" x=${x} y=${y} width=${width} height=${height} rx="8"></rect>
    <rect class="socket" x=${x + 76} y=${y - 12} width="40" height="44" rx="2"></rect>
    <text class="name faint" x=${x + 96} y=${y + 10}>USB</text>
    <text class="name" x=${x + 52} y=${y + 72}>Arduino Uno</text>
    <text class="name faint" x=${x + 52} y=${y + 87}>or Nano</text>
    ${SOCKETS.map(({ name, at: [left, top], side }) => {
      const look = `${side === 0 ? '' : 'end'} ${used.has(name) ? '' : 'faint'}`;
      return svg`<rect class="socket" x=${left - 4.5} y=${top - 4.5} width="9" height="9"></rect>
        <text class=${look} x=${left + (side === 0 ? 10 : -10)} y=${top}>${name}</text>`;
    })}`;
}

/** Signals get wires. Supplies, whose wires would cross them all, are named at the module instead. */
function connection(lead: Lead, y: number, isShifted: boolean): SVGTemplateResult | typeof nothing {
  const from = socket(boardPin(lead) ?? '');
  const stub = (text: string): SVGTemplateResult =>
    svg`<path class="wire" d="M${MODULE_X - 12} ${y}H${LEAD_X}"></path><text class="end" x=${MODULE_X - 16} y=${y}>${text}</text>`;
  if (lead.net === 'open' || lead.net === 'wiper' || lead.net === 'negative') return nothing;
  if (lead.net === 'backlight') return stub(`${lead.to} ${lead.resistor ?? ''}`);
  if (lead.net === 'supply' || lead.net === 'ground' || from === undefined) return stub(lead.to);
  const gate = lead.net === 'other' ? svg`<rect class="part" x=${MODULE_X - 48} y=${y - 6} width="42" height="12" rx="2"></rect>
    <text class="end" x=${MODULE_X - 10} y=${y}>switch</text>` : nothing;
  return svg`${wire(from, isShifted ? SHIFTER.x : 280, y, LEAD_X)}${gate}${pull(lead, y, isShifted)}`;
}

/** A resistor from a wire to a supply, as a tag on the wire. That of a switch is on the board's side of it. */
function pull({ net, resistor }: Lead, y: number, isShifted: boolean): SVGTemplateResult | typeof nothing {
  if (resistor === undefined) return nothing;
  const right = net === 'other' ? MODULE_X - 51 : MODULE_X - (isShifted ? 1 : 6);
  const text = resistor.replace(' kΩ to ', 'k→');
  return svg`<rect class="part" x=${right - 47} y=${y - 6} width="47" height="12" rx="2"></rect>
    <text class="end" x=${right - 3} y=${y}>${text}</text>`;
}

/** Below the connector, clear of the wires. */
function potentiometer(leads: readonly Lead[], rowOf: Rows): SVGTemplateResult | typeof nothing {
  const wiper = leads.findIndex(({ net }) => net === 'wiper');
  if (wiper < 0) return nothing;
  const negative = leads.find(({ net }) => net === 'negative');
  const [x, y] = [POT_X, rowOf(0) + 34];
  return svg`<g class="wiper" data-lead=${wiper}>
      <path class="wire" d="M${x} ${y - 8}V${rowOf(wiper)}H${LEAD_X}M${x - 3.5} ${y - 13}l3.5 6l3.5 -6"></path>
    </g>
    <g class="supply"><path class="wire" d="M${x - 34} ${y}h14"></path></g>
    <g class=${negative ? 'negative' : 'ground'}><path class="wire" d="M${x + 20} ${y}h14"></path></g>
    <rect class="part" x=${x - 20} y=${y - 6} width="40" height="12" rx="2"></rect>
    <text class="end" x=${x - 38} y=${y}>5V</text>
    <text x=${x + 38} y=${y}>${negative ? `${negative.label}, pin ${leads.indexOf(negative) + 1}` : 'GND'}</text>
    <text class="name" x=${x} y=${y + 17}>Contrast, 10 kΩ</text>`;
}

function shifter(leads: readonly Lead[], rowOf: Rows): SVGTemplateResult {
  const rows = leads.flatMap(({ net }, index) => (net === 'data' || net === 'control' ? [rowOf(index)] : []));
  const [from, to] = [Math.min(...rows) - PITCH / 2, Math.max(...rows) + PITCH / 2];
  const middle = SHIFTER.x + SHIFTER.width / 2;
  return svg`<rect class="shifter" x=${SHIFTER.x} y=${from} width=${SHIFTER.width} height=${to - from} rx="3"></rect>
    <text class="name" x=${middle} y=${(from + to) / 2 - 6}>5 V to</text>
    <text class="name" x=${middle} y=${(from + to) / 2 + 6}>3.3 V</text>
    <text class="name" x=${middle - 8} y=${to + 10}>Level shifter</text>`;
}

/** Whether the data bus counts up along the connector. Such a module is drawn with pin 1 at the bottom, so that its wires run side by side. */
function countsUp(leads: readonly Lead[]): boolean {
  const [first = '', second = ''] = leads.filter(({ net }) => net === 'data').map(({ label }) => label);
  return first < second;
}

/** `pointed` is the lead to pick out. */
export function picture({ leads, title, isShifted }: Wiring, pointed: number | undefined): TemplateResult {
  const length = (leads.length - 1) * PITCH;
  const top = Math.max(36, BOARD.y + BOARD.height - 40 - length);
  const isUpsideDown = countsUp(leads);
  const rowOf: Rows = (index) => top + (isUpsideDown ? length - index * PITCH : index * PITCH);
  const height = Math.max(BOARD.y + BOARD.height, top + length + (isShifted ? 24 : 58)) + 2;
  return html`<svg class="picture" viewBox="0 0 ${WIDTH} ${height}" role="img" aria-label="The wires from an Arduino to the ${title}, as in the table">
    ${board(new Set(leads.map(boardPin)))}
    <rect class="part" x=${MODULE_X} y=${top - 32} width=${WIDTH - MODULE_X - 1} height=${length + 46} rx="4"></rect>
    <text class="name" x=${(MODULE_X + WIDTH) / 2} y=${top - 19}>Module</text>
    ${potentiometer(leads, rowOf)}
    ${leads.map((lead, index) => {
      const y = rowOf(index);
      return svg`<g data-lead=${index} class="${lead.net} ${index === pointed ? 'pointed' : ''}">
        <circle class="socket" cx=${LEAD_X} cy=${y} r="4.5"></circle>
        ${connection(lead, y, isShifted)}
        ${lead.net === 'open' ? nothing : svg`<circle class="joint" cx=${LEAD_X} cy=${y} r="3.5"></circle>`}
        <text class="end faint" x=${LEAD_X + 21} y=${y}>${index + 1}</text>
        <text class=${lead.net === 'open' ? 'faint' : ''} x=${LEAD_X + 27} y=${y}>${lead.label}</text>
      </g>`;
    })}
    ${isShifted ? shifter(leads, rowOf) : nothing}
  </svg>`;
}
