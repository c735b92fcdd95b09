/** What a pointer can do to the diagram. Places are CSS pixels on its canvas. */
export interface GestureTarget {
  /** A press. Returns what dragging from there does, or nothing if the drag should pan. */
  grab(x: number, y: number, shift: boolean): ((x: number) => void) | undefined;
  tap(x: number, y: number): void;
  hover(x: number, y: number): void;
  pan(right: number, down?: number): void;
  zoom(x: number, factor: number): void;
}

interface Place {
  x: number;
  y: number;
}

/** How far a press may wander and still be a tap. */
const TAP_SLOP = 4;
const PIXELS_PER_LINE = 32;

/** Turns pointer and wheel events into taps, drags, pans and pinches. */
export class Gestures {
  readonly #target: GestureTarget;
  readonly #pointers = new Map<number, Place>();
  #press: { at: Place; drag: ((x: number) => void) | undefined; moved: boolean } | undefined;

  constructor(target: GestureTarget) {
    this.#target = target;
  }

  down(event: PointerEvent, at: Place): void {
    if (event.button !== 0) return;
    (event.target as Element).setPointerCapture(event.pointerId);
    this.#pointers.set(event.pointerId, at);
    const alone = this.#pointers.size === 1;
    this.#press = { at, drag: alone ? this.#target.grab(at.x, at.y, event.shiftKey) : undefined, moved: !alone };
  }

  move(event: PointerEvent, at: Place): void {
    const last = this.#pointers.get(event.pointerId);
    const press = this.#press;
    if (!last || !press) {
      this.#target.hover(at.x, at.y);
      return;
    }
    press.moved ||= Math.hypot(at.x - press.at.x, at.y - press.at.y) > TAP_SLOP;
    if (!press.moved) return;
    this.#pointers.set(event.pointerId, at);
    const other = [...this.#pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (other) {
      const spread = (finger: Place): number => Math.max(20, Math.hypot(finger.x - other.x, finger.y - other.y));
      this.#target.pan((at.x - last.x) / 2);
      this.#target.zoom((at.x + other.x) / 2, spread(at) / spread(last));
    } else if (press.drag) {
      press.drag(at.x);
    } else {
      this.#target.pan(at.x - last.x, at.y - last.y);
    }
  }

  /** The end of a press, or its cancellation. */
  up(event: PointerEvent): void {
    const press = this.#press;
    if (!this.#pointers.delete(event.pointerId) || !press) return;
    if (event.type === 'pointerup' && !press.moved) this.#target.tap(press.at.x, press.at.y);
  }

  wheel(event: WheelEvent, at: Place): void {
    event.preventDefault();
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_LINE;
    const [across, down] = [event.deltaX * unit, event.deltaY * unit];
    if (event.shiftKey || Math.abs(across) > Math.abs(down)) {
      this.#target.pan(-(across || down));
      return;
    }
    // A touchpad's pinch arrives as a wheel with Ctrl, in much smaller steps.
    const step = event.ctrlKey ? Math.max(-50, Math.min(50, down)) / 100 : down / 240;
    this.#target.zoom(at.x, Math.exp(-step));
  }
}
