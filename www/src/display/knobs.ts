import { css, html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';

/** What the user has set. */
export interface Knobs {
  /** VDD - VO. Left out, it is the right setting for 25 °C. */
  volts?: number;
  celsius: number;
  backlight: boolean;
  smear: boolean;
  /** Left out, the board is shown unless that would make the dots too small to read. */
  closeUp?: boolean;
}

/** What the painter says about the picture. */
export interface Readings {
  /** The picture's width over its height. */
  aspect: number;
  /** Absent on an OLED. */
  contrast?: { volts: number; right: number; lowest: number; highest: number };
  hasBacklight: boolean;
  closeUp: boolean;
  /** An OLED's estimated panel current. */
  milliamps?: number;
  /** Why the knobs hide the picture. */
  advice?: string;
}

export const USUAL_KNOBS: Knobs = { celsius: 25, backlight: true, smear: true };

export const knobStyles = css`
  .knobs {
    display: flex;
    flex-direction: column;
    gap: 2px;
    min-width: 16em;
    padding: 6px 10px;
  }
  .knobs label,
  .knobs > span {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0 8px;
    min-height: var(--bf-control);
  }
  .knobs input {
    margin: 0;
  }
  .knobs input[type='range'] {
    order: 1;
    width: 100%;
    height: 24px;
    margin-bottom: 4px;
  }
  .reading {
    margin-left: auto;
    font-family: var(--bf-mono);
  }
  .advice {
    position: absolute;
    inset: auto 8px 4px;
    width: fit-content;
    margin: auto;
    padding: 4px 10px;
    border: 1px solid var(--bf-warning);
    border-radius: 4px;
    background: var(--bf-panel);
    color: var(--bf-text);
    font-size: var(--bf-small);
  }
`;

type Turn = (change: Partial<Knobs>) => void;

export function renderKnobs(knobs: Knobs, readings: Readings, turn: Turn): TemplateResult {
  const switches = { ...knobs, closeUp: knobs.closeUp ?? readings.closeUp };
  const toggle = (key: 'backlight' | 'smear' | 'closeUp', name: string, title: string): TemplateResult =>
    html`<label title=${title}>
      <input type="checkbox" .checked=${live(switches[key])} @change=${() => turn({ [key]: !switches[key] })} />${name}
    </label>`;
  const { contrast, milliamps } = readings;
  return html`<div class="knobs" role="group" aria-label="Glass">
    ${contrast
      ? [
          slider('Contrast', `VDD − VO. At ${knobs.celsius} °C the right setting is ${contrast.right.toFixed(2)} V`, {
            value: contrast.volts,
            text: `${contrast.volts.toFixed(2)} V`,
            range: [contrast.lowest, contrast.highest, 0.05],
            set: (volts) => turn({ volts }),
          }),
          slider('Temperature', 'Cold glass needs more contrast voltage, and warm glass less', {
            value: knobs.celsius,
            text: `${knobs.celsius} °C`,
            range: [-20, 70, 5],
            set: (celsius) => turn({ celsius }),
          }),
        ]
      : nothing}
    ${readings.hasBacklight ? toggle('backlight', 'Backlight', 'Power to the backlight') : nothing}
    ${contrast ? toggle('smear', 'Smear', 'Dots rise and fall as slowly as the datasheet says') : nothing}
    ${toggle('closeUp', 'Close-up', 'Show only the glass')}
    ${milliamps === undefined
      ? nothing
      : html`<span title="Estimated from the lit dots and their brightness">
          VCC current <span class="reading">≈ ${milliamps.toFixed(1)} mA</span>
        </span>`}
  </div>`;
}

/** Says why the picture is hard to see, with a button that puts it right. */
export function renderAdvice({ advice, contrast }: Readings, turn: Turn): TemplateResult {
  return html`<div role="status">
    ${advice === undefined
      ? nothing
      : html`<p class="advice">
          ${advice}
          <button class="link" @click=${() => turn({ volts: contrast?.right, backlight: true })}>Put it right</button>
        </p>`}
  </div>`;
}

interface Slider {
  value: number;
  text: string;
  range: [lowest: number, highest: number, step: number];
  set: (value: number) => void;
}

function slider(name: string, title: string, { value, text, range: [min, max, step], set }: Slider): TemplateResult {
  return html`<label class="slider" title=${title}>
    ${name}
    <input
      type="range"
      aria-label=${name}
      aria-valuetext=${text}
      min=${min}
      max=${max}
      step=${step}
      .value=${live(String(value))}
      @input=${(event: Event) => set((event.target as HTMLInputElement).valueAsNumber)}
    />
    <span class="reading" aria-hidden="true">${text}</span>
  </label>`;
}
