import { css, html, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { formatTime, type StepUnit } from '../../wasm/busyflag.js';
import { REAL_TIME, SPEEDS } from '../run/speed.ts';
import { controls } from '../ui/controls.ts';
import { icon, iconButton } from '../ui/icons.ts';
import { Part } from './part.ts';

const UNITS: readonly StepUnit[] = ['line', 'cycle', 'edge'];

/** Run, pause, step, speed and the clock. */
@customElement('bf-transport')
export class Transport extends Part {
  static override styles = [
    controls,
    css`
      :host,
      div {
        display: flex;
        align-items: center;
      }
      :host {
        gap: 0.55em;
      }
      .run {
        width: 5.7em;
        margin-right: 2px;
        padding: 0;
        gap: 4px;
        font-weight: 600;
      }
      .run svg {
        color: var(--bf-accent);
        fill: currentColor;
      }
      select {
        width: 4.9em;
        padding-right: 1.4em;
      }
      .speed {
        flex-direction: column;
        width: 5.6em;
      }
      .speed span {
        font-size: var(--bf-tiny);
        line-height: 1.2;
        white-space: nowrap;
      }
      input {
        width: 100%;
        height: 14px;
        margin: 0;
        background: linear-gradient(var(--bf-line-strong), var(--bf-line-strong)) center / 100% 2px no-repeat;
        appearance: none;
        cursor: pointer;
      }
      input::-webkit-slider-thumb {
        width: 11px;
        height: 11px;
        border-radius: 50%;
        background: var(--bf-accent);
        appearance: none;
      }
      input::-moz-range-thumb {
        width: 11px;
        height: 11px;
        border: 0;
        background: var(--bf-accent);
      }
      .clock {
        flex-direction: column;
        align-items: start;
        width: 9.9em;
        padding: 0 0.6em;
        border-inline: 1px solid var(--bf-line);
        line-height: 1.2;
        white-space: nowrap;
      }
      .clock .mono {
        font-size: var(--bf-small);
        letter-spacing: -0.03em;
      }
      .state {
        color: var(--bf-muted);
        font-size: var(--bf-tiny);
      }
      .state.running {
        color: var(--bf-ok);
      }
      .state.paused {
        color: var(--bf-warning);
      }
      @media (max-width: 900px) {
        :host {
          flex-wrap: wrap;
          justify-content: space-between;
          gap: 2px;
        }
        .speed {
          width: 4.6em;
        }
        /* The module's bar has the time. */
        .clock {
          position: absolute;
          clip-path: inset(50%);
          left: 0;
          pointer-events: none;
        }
      }
    `,
  ];

  @state() private unit: StepUnit = 'line';

  toggle(): void {
    const { player } = this.workbench;
    if (player.state === 'running') player.pause();
    else player.play();
  }

  step(forwards: boolean): void {
    this.workbench.player.step(this.usableUnit(), forwards);
  }

  nextUnit(): void {
    const units = this.units();
    this.unit = units[(units.indexOf(this.usableUnit()) + 1) % units.length] ?? this.unit;
  }

  changeSpeed(by: number): void {
    const { player } = this.workbench;
    player.speed = SPEEDS[SPEEDS.indexOf(player.speed) + by] ?? player.speed;
    this.requestUpdate();
  }

  /** A capture has no lines, and nor has a bare hex. */
  private units(): readonly StepUnit[] {
    return this.workbench.capture === undefined || this.workbench.fileNames.length > 0 ? UNITS : UNITS.slice(1);
  }

  private usableUnit(): StepUnit {
    return this.units().includes(this.unit) ? this.unit : 'cycle';
  }

  protected override render(): TemplateResult {
    const { player, engine, pausesOnError } = this.workbench;
    const running = player.state === 'running';
    const unit = this.usableUnit();
    return html`<div>
        <button class="run" title="Run or pause (F8)" @click=${this.toggle}>${icon(running ? 'pause' : 'play')}${running ? 'Pause' : 'Run'}</button>
        ${iconButton('restart', 'Restart', () => player.restart(), 'Shift+F8')}
        <button
          class="icon"
          aria-label="Pause on errors"
          title="Pause where each error first happens"
          aria-pressed=${pausesOnError}
          @click=${() => (this.workbench.pausesOnError = !pausesOnError)}
        >
          ${icon('stopOnError')}
        </button>
      </div>
      <div>
        ${iconButton('stepBack', 'Step back', () => this.step(false), 'F7')}
        <select class="quiet" aria-label="Step by" title="Step by (F2)" @change=${this.chooseUnit}>
          ${this.units().map((each) => html`<option value=${each} .selected=${live(each === unit)}>${each}</option>`)}
        </select>
        ${iconButton('stepForward', 'Step forward', () => this.step(true), 'F10')}
      </div>
      <div class="speed">
        <input
          type="range"
          aria-label="Speed"
          aria-valuetext=${player.speed.label}
          min="0"
          max=${SPEEDS.length - 1}
          .value=${live(String(SPEEDS.indexOf(player.speed)))}
          @input=${this.chooseSpeed}
        />
        <span class="muted" aria-hidden="true">${player.speed.label}</span>
      </div>
      <div class="clock" role="timer" aria-label="Simulated time">
        <span class="mono">t = ${formatTime(engine.time, player.state === 'paused')}</span>
        <span class="state ${player.state}">${player.state}</span>
      </div>`;
  }

  private chooseUnit(event: Event): void {
    this.unit = (event.target as HTMLSelectElement).value as StepUnit;
  }

  private chooseSpeed(event: Event): void {
    this.workbench.player.speed = SPEEDS[(event.target as HTMLInputElement).valueAsNumber] ?? REAL_TIME;
    this.requestUpdate();
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'bf-transport': Transport;
  }
}
