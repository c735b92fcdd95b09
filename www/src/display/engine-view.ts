import { LitElement, type PropertyValues } from 'lit';
import { property, query } from 'lit/decorators.js';
import type { Engine } from '../../wasm/busyflag.js';

/** An element that shows an engine on a canvas, one canvas pixel to each device pixel, through a wasm painter. */
export abstract class EngineView<Painter extends { free(): void }> extends LitElement {
  @property({ attribute: false }) engine: Engine | undefined;
  @query('canvas', true) protected readonly canvas!: HTMLCanvasElement;

  /** Device pixels in one of the painter's pixels. Those are CSS pixels, unless the page has larger text. */
  protected density = 1;
  /** CSS pixels in one of the painter's. */
  protected scale = 1;
  #painting: { painter: Painter; engine: Engine } | undefined;
  #measured = false;
  #frame = 0;
  readonly #observer = new ResizeObserver(([entry]) => {
    if (entry) this.#resize(entry);
  });

  /** Brings the canvas up to date. Returns true while the picture is still moving. */
  draw(): boolean {
    return this.#measured && (this.use((painter, engine) => this.paint(painter, engine)) ?? false);
  }

  override focus(options?: FocusOptions): void {
    if (this.hasUpdated) this.canvas.focus(options);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    void this.updateComplete.then(() => this.#observe());
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#observer.disconnect();
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    this.#measured = false;
    if (this.#painting?.engine === this.engine) this.#painting?.painter.free();
    this.#painting = undefined;
  }

  protected abstract createPainter(): Painter;
  protected abstract paint(painter: Painter, engine: Engine): boolean;

  /** Called when the canvas has a new size, and is therefore blank. */
  protected abstract resized(): void;

  protected override updated(changed: PropertyValues): void {
    if (changed.has('engine')) this.redraw();
  }

  /** Runs `action` on the painter, if there is anything to paint yet. */
  protected use<Result>(action: (painter: Painter, engine: Engine) => Result): Result | undefined {
    if (this.engine === undefined || !this.hasUpdated || !this.isConnected) return undefined;
    // A new engine may mean that the wasm has been restarted, so the old painter must not be touched.
    if (this.#painting?.engine !== this.engine) this.#painting = { painter: this.createPainter(), engine: this.engine };
    return action(this.#painting.painter, this.engine);
  }

  /** Draws in the next frame, and in those after it until the picture is still. */
  protected redraw(): void {
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      if (this.draw()) this.redraw();
    });
  }

  protected emit(type: string, detail: object): void {
    this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
  }

  /** Where an event happened, in the painter's pixels from the canvas's top left corner. */
  protected locate(event: MouseEvent): { x: number; y: number } {
    const box = this.canvas.getBoundingClientRect();
    return { x: (event.clientX - box.left) / this.scale, y: (event.clientY - box.top) / this.scale };
  }

  #observe(): void {
    if (!this.isConnected) return;
    try {
      this.#observer.observe(this.canvas, { box: 'device-pixel-content-box' });
    } catch {
      this.#observer.observe(this.canvas); // Safari.
    }
  }

  #resize(entry: ResizeObserverEntry): void {
    const exact = (entry.devicePixelContentBoxSize as readonly ResizeObserverSize[] | undefined)?.[0];
    // Emulated screens report CSS pixels as device pixels, so the exact size must agree with the ratio.
    const pixels = (css: number, device = Infinity): number =>
      Math.abs(device - css * devicePixelRatio) <= 1 ? device : Math.round(css * devicePixelRatio);
    const width = pixels(entry.contentRect.width, exact?.inlineSize);
    const height = pixels(entry.contentRect.height, exact?.blockSize);
    this.#measured = width > 0 && height > 0;
    if (!this.#measured) return;
    this.canvas.width = width;
    this.canvas.height = height;
    this.scale = Number(getComputedStyle(this).getPropertyValue('--bf-scale')) || 1;
    this.density = devicePixelRatio * this.scale;
    this.resized();
    if (this.draw()) this.redraw();
  }
}
