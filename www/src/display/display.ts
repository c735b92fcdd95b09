import { css, html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { DisplayPainter, type Dot, type Engine } from '../../wasm/busyflag.js';
import { controls, paneBar } from '../ui/controls.ts';
import '../ui/popover.ts';
import { EngineView } from './engine-view.ts';
import { type Knobs, knobStyles, type Readings, renderAdvice, renderKnobs, USUAL_KNOBS } from './knobs.ts';
import { outline } from './outline.ts';

const NO_DOT: Dot = { x: -1, y: -1 };
const ARROWS: Record<string, Dot | undefined> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/**
 * The module, to scale, as it is at the engine's time cursor. It fills its box; given no height, it takes the
 * module's proportions. Emits `bf-dot` `{x, y, picked}` for the dot under the pointer, with x = -1 for none.
 * The slots `caption` and `buttons` are in its bar.
 */
@customElement('bf-display')
export class Display extends EngineView<DisplayPainter> {
  static override styles = [
    controls,
    paneBar,
    knobStyles,
    css`
      :host {
        display: block;
      }
      .frame {
        display: flex;
        flex-direction: column;
        height: 100%;
      }
      .stage {
        position: relative;
        flex: 1 1 auto;
        width: 100%;
        min-height: 0;
        aspect-ratio: var(--aspect, 2);
      }
      .bar {
        border-color: transparent;
        color: var(--bf-muted);
      }
      .bar + .stage {
        width: auto;
        margin: 0 8px 10px;
      }
      canvas,
      svg {
        position: absolute;
        inset: 0;
        width: 100%;
        height: 100%;
      }
      canvas.pointing {
        cursor: crosshair;
      }
      svg {
        fill: none;
        stroke: #ff3d7f;
        stroke-width: 1;
        stroke-linecap: square;
        pointer-events: none;
      }
    `,
  ];

  /** Leaves out the bar with the knobs, and takes no focus. */
  @property({ type: Boolean }) bare = false;
  /** Shows only the glass. */
  @property({ type: Boolean, attribute: 'close-up' }) closeUp = false;
  /** Dots to outline. */
  @property({ attribute: false }) marked: readonly Dot[] = [];

  @state() private knobs: Knobs = USUAL_KNOBS;
  @state() private readings: Readings | undefined;
  @state() private pointed = NO_DOT;
  /** A click's own position is rounded to whole pixels, which can be another dot. */
  private pressed = NO_DOT;
  @query('.stage') private readonly stage!: HTMLElement;
  @query('path') private readonly marks!: SVGPathElement;

  /** A new run: the next picture appears at once, with no smear from the old one. */
  reset(): void {
    this.use((painter) => painter.settle());
  }

  /** Where a dot is, in CSS pixels from the picture's top left corner. */
  dotBounds({ x, y }: Dot): DOMRect | undefined {
    const bounds = x < 0 || y < 0 ? undefined : this.use((painter) => painter.dotBounds(x, y));
    return bounds && new DOMRect(...Array.from(bounds, (pixels) => (pixels * this.scale) / this.density));
  }

  protected override createPainter(): DisplayPainter {
    const painter = new DisplayPainter(this.canvas);
    this.tell(painter);
    return painter;
  }

  protected override paint(painter: DisplayPainter, engine: Engine): boolean {
    const moving = painter.draw(engine, performance.now());
    const label = painter.newLabel();
    if (label !== undefined) this.canvas.setAttribute('aria-label', label);
    const readings = painter.newReadings() as Readings | undefined;
    if (readings) {
      // A voltage that suits one glass would blank another.
      const range = this.readings?.contrast?.highest;
      if (readings.contrast?.highest !== range && this.knobs.volts !== undefined) this.turn({ volts: undefined });
      this.readings = readings;
    }
    return moving;
  }

  protected override resized(): void {
    this.use((painter) => painter.repaint(this.density));
    this.requestUpdate();
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has('closeUp')) this.turn({ closeUp: this.closeUp || undefined });
  }

  protected override updated(changed: PropertyValues): void {
    super.updated(changed);
    // Setting either, even to what it was, would have the browser lay out and paint again in every frame.
    const aspect = String(this.readings?.aspect ?? '');
    if (aspect !== this.stage.style.getPropertyValue('--aspect')) this.stage.style.setProperty('--aspect', aspect);
    const marks = [this.marked, [this.pointed]].map((dots) => outline(dots, (dot) => this.dotBounds(dot))).join('');
    if (marks !== this.marks.getAttribute('d')) this.marks.setAttribute('d', marks);
  }

  protected override render(): TemplateResult {
    const readings = this.bare ? undefined : this.readings;
    return html`<div class="frame">
      ${this.bare ? nothing : this.bar(readings)}
      <div class="stage">
        <canvas
          role="img"
          aria-label="Display"
          tabindex=${this.bare ? nothing : 0}
          class=${this.pointed.x < 0 ? '' : 'pointing'}
          @pointermove=${(event: PointerEvent) => this.point(this.dotAt(event), false)}
          @pointerdown=${(event: PointerEvent) => (this.pressed = this.dotAt(event))}
          @click=${() => this.point(this.pressed, true)}
          @pointerleave=${() => this.point(NO_DOT, false)}
          @blur=${() => this.point(NO_DOT, false)}
          @keydown=${this.press}
        ></canvas>
        <svg aria-hidden="true"><path></path></svg>
        ${readings ? renderAdvice(readings, this.turn) : nothing}
      </div>
    </div>`;
  }

  private bar(readings: Readings | undefined): TemplateResult {
    return html`<div class="bar">
      <slot name="caption"></slot>
      <bf-popover label="Adjust" icon="knob" hint="Contrast, temperature, backlight and close-up">
        ${readings ? renderKnobs(this.knobs, readings, this.turn) : nothing}
      </bf-popover>
      <slot name="buttons"></slot>
    </div>`;
  }

  private readonly turn = (change: Partial<Knobs>): void => {
    this.knobs = { ...this.knobs, ...change };
    this.use((painter) => this.tell(painter));
    this.redraw();
  };

  private tell(painter: DisplayPainter): void {
    const { volts, celsius, backlight, smear, closeUp } = this.knobs;
    painter.turn(volts, celsius, backlight, smear, closeUp);
  }

  private dotAt(event: MouseEvent): Dot {
    const at = this.locate(event);
    const [x = -1, y = -1] = this.use((painter) => painter.dotAt(at.x * this.density, at.y * this.density)) ?? [];
    return { x, y };
  }

  private point(dot: Dot, picked: boolean): void {
    if (this.bare) return;
    const moved = dot.x !== this.pointed.x || dot.y !== this.pointed.y;
    if (moved) this.pointed = dot;
    if (moved || (picked && dot.x >= 0)) this.emit('bf-dot', { ...dot, picked: picked && dot.x >= 0 });
  }

  /** The arrow keys walk over the dots, and Enter picks one. */
  private press(event: KeyboardEvent): void {
    const step = ARROWS[event.key];
    if (event.altKey || event.ctrlKey || event.metaKey || !(step || event.key === 'Enter')) return;
    event.preventDefault();
    const { x, y } = this.pointed;
    const next = x < 0 ? { x: 0, y: 0 } : { x: x + (step?.x ?? 0), y: y + (step?.y ?? 0) };
    if (this.dotBounds(next)) this.point(next, !step);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'bf-display': Display;
  }
}
