import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { DiagramPainter, type Engine } from '../../wasm/busyflag.js';
import { EngineView } from '../display/engine-view.ts';
import { controls } from '../ui/controls.ts';
import { type Format, save } from './export.ts';
import { Gestures } from './gestures.ts';
import { timingStyles } from './styles.ts';
import { type Command, renderToolbar, type Status } from './toolbar.ts';

/** A stretch of simulated time, in nanoseconds. */
export interface Span {
  from: number;
  to: number;
}

const ZOOM_STEP = 2;
/** How much of the view an arrow key pans by. */
const PAN_STEP = 0.15;
/** Over the rows' names, which are this wide, the wheel scrolls the rows. */
const NAMES_WIDTH = 62;
const COMMAND_KEYS: Record<string, Command | undefined> = {
  '+': 'in',
  '=': 'in',
  '-': 'out',
  '0': 'fit',
  l: 'live',
  g: 'fold',
  d: 'pins',
  m: 'measure',
  z: 'cycle',
};

/**
 * The timing diagram of the engine's trace. It fills its box; given no height, it takes what its rows need.
 * Emits `bf-seek` `{time}` when the user moves the time cursor.
 */
@customElement('bf-timing')
export class Timing extends EngineView<DiagramPainter> {
  static override styles = [controls, timingStyles];

  /** For another site's page: the wheel zooms only with Ctrl, and otherwise scrolls that page; and it has its own Export. */
  @property({ type: Boolean }) embedded = false;
  /** Leaves out the toolbar. */
  @property({ type: Boolean }) bare = false;

  @state() private status: Status | undefined;
  @state() private refusal: string | undefined;
  /** A view that was set before there was anything to show it on. */
  #pendingView: Span | undefined;
  @query('.scroller', true) private readonly scroller!: HTMLElement;

  readonly #gestures = new Gestures({
    grab: (x, y, shift) => {
      if (this.use((painter, engine) => painter.grab(engine, x, y, shift)) !== true) return undefined;
      return (to) => this.#seek((painter, engine) => painter.drag(engine, to));
    },
    tap: (x, y) => this.#seek((painter, engine) => painter.click(engine, x, y)),
    hover: (x, y) =>
      this.use((painter, engine) => {
        this.canvas.classList.toggle('handle', painter.hasHandleAt(engine, x, y));
        this.canvas.title = painter.describe(engine, x, y) ?? '';
      }),
    pan: (right, down = 0) => {
      if (Math.abs(down) > Math.abs(right)) this.scroller.scrollTop -= down;
      else this.#change((painter, engine) => painter.pan(engine, right));
    },
    zoom: (x, factor) => this.#change((painter, engine) => painter.zoom(engine, factor, x)),
  });

  /** The stretch of time on show. */
  get view(): Span {
    const [from = 0, to = 0] = this.use((painter, engine) => painter.view(engine)) ?? [];
    return this.#pendingView ?? { from, to };
  }

  set view(span: Span) {
    this.#pendingView = span;
    this.redraw();
  }

  /** A new run. A view that the user has chosen stays, unless the module or the bus has changed. */
  reset(): void {
    this.#change((painter) => painter.restart());
  }

  /** Brings a stretch of time into view, zooming only if it could not be read otherwise. */
  reveal(from: number, to: number): void {
    this.#change((painter, engine) => painter.reveal(engine, from, to));
  }

  /** Dimensions the bus cycle at `time`, as a click does. */
  choose(time: number): void {
    this.#change((painter, engine) => painter.choose(engine, time));
  }

  /** Offers the diagram to the user as a file, or returns why there is none. */
  async save(format: Format): Promise<string | undefined> {
    this.refusal = await this.use((painter, engine) => save(format, painter, engine));
    return this.refusal;
  }

  /** Reads the theme's colours again. */
  restyle(): void {
    this.#change((painter) => this.#style(painter));
  }

  /** Where an instant of a row is, in CSS pixels from the diagram's top left corner. */
  pointOf(row: string, time: number): DOMPoint | undefined {
    const place = this.use((painter, engine) => painter.pointOf(engine, row, time));
    return place && new DOMPoint(...place.map((length) => length * this.scale));
  }

  override connectedCallback(): void {
    super.connectedCallback();
    document.fonts.addEventListener('loadingdone', this.#fontsLoaded);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    document.fonts.removeEventListener('loadingdone', this.#fontsLoaded);
  }

  protected override createPainter(): DiagramPainter {
    const painter = new DiagramPainter(this.canvas);
    this.#style(painter);
    painter.resize(this.density);
    return painter;
  }

  protected override paint(painter: DiagramPainter, engine: Engine): boolean {
    if (this.#pendingView) painter.show(engine, this.#pendingView.from, this.#pendingView.to);
    this.#pendingView = undefined;
    painter.scroll(this.scroller.scrollTop / this.scale);
    painter.draw(engine);
    const status = painter.newStatus() as Status | undefined;
    if (status) this.#report(status);
    return false;
  }

  protected override resized(): void {
    this.use((painter) => painter.resize(this.density));
  }

  protected override render(): TemplateResult {
    const { status, refusal } = this;
    const save = this.embedded ? (format: Format): void => void this.save(format) : undefined;
    return html`<div class="frame">
      ${status && !this.bare ? renderToolbar({ status, refusal, run: this.#run, save }) : nothing}
      <div class="paper">
        <div class="strut"></div>
        <div class="scroller" tabindex="-1" @scroll=${() => this.redraw()}>
          <canvas
            role="img"
            aria-label="Timing diagram"
            tabindex="0"
            @pointerdown=${(event: PointerEvent) => this.#gestures.down(event, this.locate(event))}
            @pointermove=${(event: PointerEvent) => this.#gestures.move(event, this.locate(event))}
            @pointerup=${(event: PointerEvent) => this.#gestures.up(event)}
            @pointercancel=${(event: PointerEvent) => this.#gestures.up(event)}
            @dblclick=${() => this.#run('cycle')}
            @wheel=${this.#wheel}
            @keydown=${this.#press}
          ></canvas>
          <div class="hidden-rows"></div>
        </div>
      </div>
    </div>`;
  }

  readonly #fontsLoaded = (): void => this.restyle();

  readonly #wheel = {
    passive: false,
    handleEvent: (event: WheelEvent): void => {
      const at = this.locate(event);
      const scrolls = this.embedded || (at.x < NAMES_WIDTH && this.status?.overflow !== 0);
      if (!scrolls || event.ctrlKey || event.metaKey) this.#gestures.wheel(event, at);
    },
  };

  readonly #run = (command: Command): void =>
    this.#change((painter, engine) => {
      const actions: Record<Command, () => void> = {
        in: () => painter.zoom(engine, ZOOM_STEP),
        out: () => painter.zoom(engine, 1 / ZOOM_STEP),
        fit: () => painter.fit(),
        live: () => painter.toggleLive(engine),
        fold: () => painter.toggleFold(),
        pins: () => painter.toggleEveryPin(),
        measure: () => painter.toggleMeasuring(),
        cycle: () => painter.zoomToCycle(engine),
      };
      actions[command]();
    });

  readonly #press = (event: KeyboardEvent): void => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const command = COMMAND_KEYS[key];
    const forwards = key === 'ArrowRight' || key === 'n';
    if (command) {
      this.#run(command);
    } else if (key === 'ArrowLeft' || key === 'ArrowRight') {
      const right = this.canvas.clientWidth * (forwards ? -PAN_STEP : PAN_STEP);
      if (event.shiftKey) this.#seek((painter, engine) => painter.stepEdge(engine, forwards));
      else this.#change((painter, engine) => painter.pan(engine, right));
    } else if (key === 'n' || key === 'p') {
      this.#seek((painter, engine) => painter.stepCycle(engine, forwards));
    } else if (key === 'a' || key === 'b') {
      this.#change((painter) => painter.mark(key === 'b'));
    } else if (key === 'Escape') {
      this.#change((painter) => painter.clear());
    } else {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  };

  #style(painter: DiagramPainter): void {
    const style = getComputedStyle(this);
    const colours = DiagramPainter.inks().map((ink) => style.getPropertyValue(`--ink-${ink}`).trim());
    painter.restyle(colours, style.getPropertyValue('--bf-mono').trim());
  }

  #report(status: Status): void {
    const { scroller } = this;
    const pixels = (length: number): number => Math.ceil(length * this.scale);
    scroller.parentElement?.style.setProperty('--natural-height', `${pixels(status.naturalHeight)}px`);
    scroller.style.setProperty('--overflow', `${pixels(status.overflow)}px`);
    if (status.scrollToError !== this.status?.scrollToError) scroller.scrollTop = pixels(status.scrollToError);
    this.status = status;
  }

  #change(action: (painter: DiagramPainter, engine: Engine) => void): void {
    this.refusal = undefined;
    this.use(action);
    this.redraw();
  }

  /** Runs an action that may want the time cursor moved. */
  #seek(action: (painter: DiagramPainter, engine: Engine) => number | undefined): void {
    const time = this.use(action);
    if (time !== undefined) this.emit('bf-seek', { time });
    this.refusal = undefined;
    this.redraw();
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'bf-timing': Timing;
  }
}
