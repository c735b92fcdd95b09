import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { formatTime, type Problem } from '../../wasm/busyflag.js';
import { Part } from '../app/part.ts';
import { fixLabel } from '../editor/problems.ts';
import { controls } from '../ui/controls.ts';
import { icon } from '../ui/icons.ts';
import { withCode } from '../ui/with-code.ts';
import { panel } from './panel.ts';

@customElement('bf-problems')
export class Problems extends Part {
  static override styles = [
    controls,
    panel,
    css`
      ul {
        margin: 0;
        padding: 0;
        list-style: none;
      }
      li + li {
        border-top: 1px solid var(--bf-line);
      }
      .problem {
        display: flex;
        align-items: start;
        gap: 8px;
        width: 100%;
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
      .fix {
        height: calc(var(--bf-control) - 4px);
        margin: 0 0 8px 36px;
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
    const { severity, line, message, code, time, count, fix } = problem;
    const facts = [code, time === undefined ? '' : `at ${formatTime(time, false)}`, count > 1 ? `${count} times` : ''];
    return html`<li class=${severity}>
      <button class="problem" aria-current=${this.isAtCursor(problem)} @click=${() => selection.chooseProblem(problem)}>
        ${icon(severity)}<span class="unseen">${severity}</span>
        <span class="message">
          ${line === undefined ? nothing : html`<b>Line ${line}:</b>`} ${withCode(message)}
          <small class="muted mono">${facts.filter(Boolean).join(' · ')}</small>
        </span>
      </button>
      ${fix ? html`<button class="fix" @click=${() => editor.apply(fix)}>${fixLabel(problem)}</button>` : nothing}
    </li>`;
  }
}
