import { css, html, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { type Cell, type Dot, formatTime } from '../../wasm/busyflag.js';
import '../display/display.ts';
import type { Display } from '../display/display.ts';
import { placeName } from '../firmware/places.ts';
import { controls } from '../ui/controls.ts';
import { watch } from '../ui/signal.ts';
import { paneButtons } from './pane-buttons.ts';
import { Part } from './part.ts';

/** Outlines round more dots than this would hide the picture, and a lesson's goal shows them anyway. */
const MOST_OUTLINED = 400;

function story({ description, writer }: Cell, files: readonly string[]): string {
  if (writer === undefined) return `${description} · no write to it is in the trace`;
  const by = writer.line === undefined ? '' : ` by ${placeName(writer.line, files)}`;
  return `${description} · written${by} at ${formatTime(writer.time, false)}`;
}

/** The module, and above it a line on the dot or the memory cell that is pointed at. */
@customElement('bf-stage')
export class Stage extends Part {
  static override styles = [
    controls,
    css`
      :host {
        display: flex;
        flex-direction: column;
        min-width: 0;
        min-height: 0;
        overflow: hidden;
        background: radial-gradient(ellipse at 50% 55%, color-mix(in srgb, var(--bf-panel) 70%, transparent), transparent 72%), var(--bf-stage);
      }
      bf-display {
        flex: 1;
        min-height: 0;
      }
      p {
        display: -webkit-box;
        flex: 1;
        min-width: 0;
        margin: 0;
        overflow: hidden;
        color: var(--bf-text);
        font-size: var(--bf-small);
        line-height: 1.25;
        -webkit-box-orient: vertical;
        -webkit-line-clamp: 2;
      }
      p.muted,
      button.icon {
        color: var(--bf-muted);
      }
      div {
        display: flex;
        gap: 2px;
      }
      .stale {
        color: var(--bf-warning);
      }
    `,
  ];

  @query('bf-display') private readonly display!: Display;
  @state() private pointed: Dot | undefined;

  constructor() {
    super();
    watch(this, () => this.workbench.selection.changed);
  }

  override focus(): void {
    this.display.renderRoot.querySelector('canvas')?.focus();
  }

  protected override firstUpdated(): void {
    this.workbench.player.addView(this.display);
  }

  protected override render(): TemplateResult {
    const { selection, arrangement } = this.workbench;
    const caption = this.caption();
    const [style, idle] = this.idleCaption();
    return html`<bf-display .marked=${selection.dots.length > 0 || selection.differing.length > MOST_OUTLINED ? selection.dots : selection.differing} @bf-dot=${this.point}>
      <p slot="caption" role=${caption === undefined && arrangement.isPhone ? 'none' : 'status'} class=${caption === undefined ? style : ''}>${caption ?? idle}</p>
      <div slot="buttons">${paneButtons(arrangement, 'module')}</div>
    </bf-display>`;
  }

  private idleCaption(): [style: string, text: string] {
    const { isStale, arrangement, engine, player } = this.workbench;
    if (isStale) return ['stale', 'This picture is from the last code that compiled.'];
    if (arrangement.isPhone) return ['muted mono', `t = ${formatTime(engine.time, player.state === 'paused')}, ${player.state}`];
    return ['muted', 'Click a dot to see what wrote it.'];
  }

  private caption(): string | undefined {
    const { engine, selection } = this.workbench;
    if (this.pointed === undefined) return selection.cell && story(selection.cell, this.workbench.fileNames);
    const { x, y } = this.pointed;
    const cell = engine.cellOfDot(x, y);
    return `Dot ${x}, ${y} · ${cell ? story(cell, this.workbench.fileNames) : 'no memory is shown here'}`;
  }

  private point({ detail: { x, y, picked } }: CustomEvent<Dot & { picked: boolean }>): void {
    this.pointed = x < 0 ? undefined : { x, y };
    const cell = picked ? this.workbench.engine.cellOfDot(x, y) : undefined;
    if (cell) this.workbench.selection.chooseCell(cell, { x, y });
  }
}
