import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { formatTime, type Offer, type Problem } from '../../wasm/busyflag.js';
import { Part } from '../app/part.ts';
import { fixLabel } from '../editor/problems.ts';
import { headingOf } from '../firmware/places.ts';
import { extrasOf, extraStyles } from '../firmware/problem-extras.ts';
import type { Causes } from '../run/causes.ts';
import { controls } from '../ui/controls.ts';
import { icon } from '../ui/icons.ts';
import { withCode } from '../ui/with-code.ts';
import { panel } from './panel.ts';

/** The room for the other picture, in CSS pixels. */
const PREVIEW = { width: 200, height: 76 };

function preview(causes: Causes, { label }: Offer): HTMLCanvasElement | typeof nothing {
  // Dots need more pixels than a small picture has on a plain screen.
  const density = Math.max(2, Math.ceil(devicePixelRatio));
  const image = causes.picture(PREVIEW.width * density, PREVIEW.height * density);
  if (image === undefined) return nothing;
  const canvas = Object.assign(document.createElement('canvas'), { width: image.width, height: image.height, role: 'img' });
  canvas.ariaLabel = `The glass ${label}`;
  canvas.style.width = `${image.width / density}px`;
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  return canvas;
}

@customElement('bf-problems')
export class Problems extends Part {
  static override styles = [
    controls,
    panel,
    extraStyles,
    css`
      ul {
        margin: 0;
        padding: 0;
        list-style: none;
      }
      li {
        display: flex;
        flex-wrap: wrap;
      }
      li + li {
        border-top: 1px solid var(--bf-line);
      }
      .problem {
        display: flex;
        align-items: start;
        gap: 8px;
        flex: 1 1 22em;
        height: auto;
        padding: 7px 12px;
        border: 0;
        border-radius: 0;
        outline-offset: -2px;
        line-height: 1.45;
        text-align: left;
        white-space: normal;
        user-select: text;
      }
      .problem[aria-current='true'] {
        background: var(--bf-selection);
        box-shadow: inset 2px 0 var(--bf-accent);
      }
      .problem svg {
        margin-top: 1px;
      }
      .error svg {
        color: var(--bf-error);
      }
      .warning svg {
        color: var(--bf-warning);
      }
      .hint svg {
        color: var(--bf-hint);
      }
      p.empty {
        align-items: center;
        height: var(--bf-control);
        padding: 0 12px;
        font-size: var(--bf-small);
      }
      .empty svg {
        color: var(--bf-ok);
      }
      .message {
        flex: 1;
        overflow-wrap: anywhere;
      }
      b {
        font-weight: 600;
      }
      code {
        font-size: var(--bf-small);
      }
      small {
        margin-left: 4px;
        font-size: var(--bf-tiny);
        white-space: nowrap;
      }
      .offer,
      details {
        flex: 1 1 100%;
        min-width: 0;
      }
      .offer {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        gap: 6px 12px;
        margin: 0 12px 8px 36px;
        font-size: var(--bf-small);
      }
      .offer canvas {
        max-width: 100%;
        border-radius: 3px;
      }
      .offer p {
        margin: 0 0 4px;
      }
      .offer div {
        flex: 1 1 14em;
      }
      details {
        margin: 0 12px 8px 36px;
        color: var(--bf-muted);
        font-size: var(--bf-small);
      }
      summary {
        cursor: pointer;
      }
      details .problem {
        padding: 3px 0;
        background: none;
        font-size: inherit;
      }
      details li + li {
        border: 0;
      }
      .offer button,
      .fix {
        height: calc(var(--bf-control) - 4px);
      }
      .fix {
        align-self: center;
        margin: 4px 12px 4px 36px;
        font-size: var(--bf-small);
      }
    `,
  ];

  protected override render(): TemplateResult {
    const { problems, player } = this.workbench;
    if (problems.length > 0) return html`<ul class="scrolls">${problems.map((problem) => this.item(problem))}</ul>`;
    return html`<p class="empty">${icon('ok')} No problems${player.state === 'finished' ? '' : ' so far'}.</p>`;
  }

  /** Whether it happened in the bus cycle that the paused cursor is at. */
  private isAtCursor({ time }: Problem): boolean {
    const { engine, player } = this.workbench;
    if (time === undefined || player.state !== 'paused') return false;
    const cycle = engine.cycleAt(engine.time);
    return time === engine.time || (cycle !== undefined && cycle.start <= time && time <= cycle.done);
  }

  private item(problem: Problem): TemplateResult {
    const { selection, editor } = this.workbench;
    const heading = headingOf(problem);
    const { severity, message, code, time, count, fix, follows } = problem;
    const facts = [code, time === undefined ? '' : `at ${formatTime(time, false)}`, count > 1 ? `${count} times` : ''];
    return html`<li class=${severity}>
      <button class="problem" aria-current=${this.isAtCursor(problem)} @click=${() => selection.chooseProblem(problem)}>
        ${icon(severity)}<span class="unseen">${severity}</span>
        <span class="message">
          ${heading === undefined ? nothing : html`<b>${heading}</b>`} ${withCode(message)}
          <small class="muted mono">${facts.filter(Boolean).join(' · ')}</small>
        </span>
      </button>
      ${fix ? html`<button class="fix" @click=${() => editor.apply(fix)}>${fixLabel(problem)}</button>` : nothing}
      ${extrasOf(problem)} ${problem === this.workbench.problems[0] ? this.offer() : nothing} ${follows ? this.following(follows) : nothing}
    </li>`;
  }

  /** The picture that the run would give without its first problem. */
  private offer(): TemplateResult | typeof nothing {
    const { causes, isStale } = this.workbench;
    const { offer } = causes;
    if (offer === undefined || causes.supposing !== undefined || isStale) return nothing;
    return html`<div class="offer">
      ${guard([offer], () => preview(causes, offer))}
      <div>
        <p class="muted">The same run, ${offer.label}.</p>
        <button @click=${() => causes.take()}>${causes.isLasting ? 'Use this' : 'Show it on the module'}</button>
      </div>
    </div>`;
  }

  private following(follows: readonly Problem[]): TemplateResult {
    return html`<details>
      <summary>${follows.length === 1 ? '1 problem follows' : `${follows.length} problems follow`} from this</summary>
      <ul>${follows.map((problem) => this.item(problem))}</ul>
    </details>`;
  }
}
