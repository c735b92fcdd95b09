// The run loop. It knows nothing of the editor or the page, so that embedded demos can use it too.
import { Engine, type Problem, type Progress, type StepUnit } from '../../wasm/busyflag.js';
import type { Code } from '../code.ts';
import { restarted } from '../engine/load.ts';
import { nextTask } from '../ui/next-task.ts';
import { Signal } from '../ui/signal.ts';
import { REAL_TIME, type Speed } from './speed.ts';

const NS_PER_MS = 1e6;

/** Simulated time that a fresh run skips, so that start-up does not flash by at each keystroke. */
export const HEAD_START = 300 * NS_PER_MS;

/** How long the old picture stays up while the engine catches up. */
const PATIENCE_MS = 150;

/** A longer gap between frames is a hidden tab or a stall, and is not made up for. */
const LONGEST_FRAME_MS = 250;

/** An element that paints what the engine holds. */
export interface View {
  engine?: Engine | undefined;
  /** Returns whether it is still animating. */
  draw(): boolean;
  /** A new run has begun. */
  reset(): void;
}

export type State = 'running' | 'paused' | 'finished';

/** Work that takes as many frames as it needs. The engine returns after a slice of it. */
interface Job {
  readonly work: () => Progress;
  readonly then?: () => void;
  readonly began: number;
}

/** Runs code in slices on the main thread, and draws its views. While nothing changes, it asks for no frames. */
export class Player {
  /** A new run has begun. */
  readonly started = new Signal();
  /** The time cursor or the state has changed. */
  readonly moved = new Signal();
  /** A step, a breakpoint or an error has put the cursor somewhere worth showing. */
  readonly halted = new Signal<Progress>();
  /** The engine crashed and was replaced. The detail is whether the code is running again. */
  readonly crashed = new Signal<boolean>();

  speed: Speed = REAL_TIME;

  #engine = new Engine();
  #state: State = 'paused';
  readonly #views = new Set<View>();
  readonly #stopListening = restarted.listen(() => this.#replaceEngine());
  /** The code that it was last given, whether or not that compiled. */
  #code: Code | undefined;
  /** Puts a fresh run of the firmware in the engine, while it runs one. */
  #startFirmware: ((engine: Engine) => void) | undefined;
  #hasProgram = false;
  #crashedOn: Code | undefined;
  #job: Job | undefined;
  #viewsAreStale = false;
  #resting = false;
  #lastFrame = 0;
  /** Edges or nanoseconds that were due but too few to move the cursor. */
  #owed = 0;
  #isFrameDue = false;
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** A new object after a crash. `loadEngine` must have resolved before a player is made. */
  get engine(): Engine {
    return this.#engine;
  }

  get state(): State {
    return this.#state;
  }

  /** While resting, as when scrolled out of sight, time stands still and nothing is drawn. */
  set resting(resting: boolean) {
    this.#resting = resting;
    this.#lastFrame = performance.now();
    this.redraw();
  }

  addView(view: View): void {
    this.#views.add(view);
    view.engine = this.#engine;
    view.reset();
    this.redraw();
  }

  removeView(view: View): void {
    this.#views.delete(view);
  }

  /** Compiles and runs. If there are errors it returns them, and the run before goes on. */
  load(code: Code, headStart = HEAD_START): Problem[] {
    [this.#code, this.#startFirmware] = [code, undefined];
    const errors = this.#engine.load(code.source, code.language);
    if (errors.length > 0) {
      // With no run to keep, the engine has put up the bare module.
      this.#viewsAreStale ||= !this.#hasProgram;
      this.redraw();
      return errors;
    }
    this.#hasProgram = true;
    this.#begin(() => this.#engine.advance(headStart));
    return [];
  }

  /** Shows the end of the capture that `put` puts in the engine. */
  loadCapture(put: (engine: Engine) => void): void {
    put(this.#engine);
    this.#code = this.#startFirmware = undefined;
    this.#hasProgram = false;
    this.#begin(() => this.#engine.advance(Infinity));
  }

  /** Runs the firmware that `start` puts in the engine. */
  loadFirmware(start: (engine: Engine) => void): void {
    start(this.#engine);
    [this.#code, this.#startFirmware, this.#hasProgram] = [undefined, start, false];
    this.#begin(() => this.#engine.advance(HEAD_START));
  }

  /** Runs again from power-on, at the chosen speed. */
  restart(): void {
    // The pins of a firmware start where they are held now, not where they once were.
    if (this.#startFirmware) this.#startFirmware(this.#engine);
    else this.#engine.restart();
    this.#begin(undefined);
  }

  play(): void {
    if (this.#state === 'finished') this.restart();
    else this.#enter('running');
  }

  pause(): void {
    if (this.#state === 'running') this.#enter('paused');
  }

  /** Pauses at an instant. */
  seek(time: number): void {
    this.#engine.seek(time);
    this.#enter('paused');
  }

  /** Runs on to an instant, or to the end if that comes first, and pauses. */
  runTo(time: number, then: () => void): void {
    this.#enter('paused');
    this.#do(() => this.#engine.advance(Math.max(time, this.#engine.time)), then);
  }

  step(unit: StepUnit, forwards: boolean): void {
    if (this.#state === 'paused' && this.#job?.then !== undefined) return; // The last step is still under way.
    this.#enter('paused');
    this.#do(() => this.#engine.step(unit, forwards), () => this.halted.emit('reached'));
  }

  /** Asks for a frame. */
  redraw(): void {
    clearTimeout(this.#timer);
    if (this.#resting || this.#isFrameDue) return;
    this.#isFrameDue = true;
    requestAnimationFrame(() => this.#tick());
  }

  dispose(): void {
    this.resting = true;
    this.#stopListening();
    this.#engine.free();
  }

  #begin(catchUp: (() => Progress) | undefined): void {
    this.#viewsAreStale = true;
    this.#enter('running');
    if (catchUp !== undefined) this.#do(catchUp);
    this.started.emit();
  }

  #enter(state: State): void {
    this.#state = state;
    this.#job = undefined;
    this.#owed = 0;
    this.#lastFrame = performance.now();
    this.redraw();
    this.moved.emit();
  }

  /** Most jobs end in their first slice, so that is done at once. */
  #do(work: () => Progress, then?: () => void): void {
    const job = (this.#job = { work, then, began: performance.now() });
    this.#work(job);
    void this.#hurry(job);
  }

  /** While the old picture is held up for a job, the time between frames goes to it too. */
  async #hurry(job: Job): Promise<void> {
    const isAwaited = (): boolean => this.#job === job && !this.#resting && performance.now() - job.began < PATIENCE_MS;
    while (isAwaited()) {
      await nextTask();
      if (isAwaited()) this.#work(job);
    }
  }

  #work(job: Job): void {
    const progress = job.work();
    if (progress === 'working') return;
    this.#job = undefined;
    this.#arrive(progress);
    this.moved.emit();
    job.then?.();
  }

  #arrive(progress: Progress): void {
    if (progress === 'finished') this.#enter('finished');
    if (progress === 'breakpoint' || progress === 'error') {
      this.#enter('paused');
      this.halted.emit(progress);
    }
  }

  #tick(): void {
    this.#isFrameDue = false;
    if (this.#resting) return;
    const now = performance.now();
    const elapsed = now - this.#lastFrame;
    this.#lastFrame = now;

    if (this.#job !== undefined) this.#work(this.#job);
    else if (this.#state === 'running') this.#run(Math.min(elapsed, LONGEST_FRAME_MS));
    else if (this.#state === 'finished') this.#engine.linger(elapsed * NS_PER_MS);

    const catchingUp = this.#job !== undefined && now - this.#job.began < PATIENCE_MS;
    const animating = !catchingUp && this.#draw();
    if (animating || this.#job !== undefined || this.#state === 'running') this.redraw();
    else if (this.#state === 'finished') this.#wakeForNextChange();
  }

  #run(elapsedMs: number): void {
    const { unit, rate } = this.speed;
    if (unit === 'seconds') {
      const until = rate === Infinity ? Infinity : this.#engine.time + Math.ceil(elapsedMs * NS_PER_MS * rate);
      this.#arrive(this.#engine.advance(until));
    } else {
      for (this.#owed += (elapsedMs / 1000) * rate; this.#owed >= 1; this.#owed -= 1) {
        const progress = this.#engine.advanceEdge();
        this.#arrive(progress);
        if (progress !== 'reached') break;
      }
    }
    this.moved.emit();
  }

  #draw(): boolean {
    let animating = false;
    for (const view of this.#views) {
      if (this.#viewsAreStale) view.reset();
      animating = view.draw() || animating;
    }
    this.#viewsAreStale = false;
    return animating;
  }

  /** A finished run may still blink its cursor, or scroll. */
  #wakeForNextChange(): void {
    const wait = this.#engine.untilPictureChanges();
    if (wait !== undefined) this.#timer = setTimeout(() => this.redraw(), wait / NS_PER_MS);
  }

  /** The same code gets one more try; after a second crash it waits to be edited. */
  #replaceEngine(): void {
    const code = this.#code === this.#crashedOn ? undefined : this.#code;
    this.#crashedOn = this.#code;
    this.#engine = new Engine();
    this.#startFirmware = undefined;
    this.#hasProgram = false;
    for (const view of this.#views) view.engine = this.#engine;
    this.#viewsAreStale = true;
    this.#enter('paused');
    this.crashed.emit(code !== undefined);
    // In a task of its own, since an error thrown while handling an error is not reported.
    if (code !== undefined) setTimeout(() => this.#code === code && this.load(code));
  }
}
