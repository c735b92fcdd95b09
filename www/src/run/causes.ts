// Finds the cause of a run's problems in a pause, and lets the user take the assumption that mends the run.
import { Diagnosis, type Engine, type Offer, type Problem, withSetting } from '../../wasm/busyflag.js';
import type { Workbench } from '../app/workbench.ts';
import { restarted } from '../engine/load.ts';
import { loadPiece } from '../engine/pieces.ts';
import { Signal } from '../ui/signal.ts';

/** A rerun takes longer than a frame, so it waits until the typing has paused for this long. */
const PAUSE_MS = 250;
/** A run that goes on is looked at again after each of these simulated times, as it has more to show. */
const MILESTONES_NS = [2e8, 1e9, 4e9];

/** A recording or a firmware on the bench, which is changed by other means than editing code. */
export interface Subject {
  diagnose?(engine: Engine): Diagnosis;
  /** Runs it again as the offer says. */
  amend?(offer: Offer): void;
}

/** Whether settings, channels or a stretch of time can make it so. */
function isAmendment({ settings, moves, stretch }: Offer): boolean {
  return settings.length > 0 || moves.length > 0 || stretch > 1;
}

export class Causes {
  /** A diagnosis has been made. */
  readonly found = new Signal();

  /** The assumption that makes sense of the run, which goes with its first problem. */
  offer: Offer | undefined;
  /** While the rerun under that assumption is on the bench in place of the run, the assumption. */
  supposing: string | undefined;

  readonly #workbench: Workbench;
  #diagnosis: Diagnosis | undefined;
  #problems: readonly Problem[] = [];
  /** The state of the run that was diagnosed, and the one that is waiting to be. */
  #diagnosed: string | undefined;
  #awaited: string | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #subject: Subject | undefined;
  #displaced: string | undefined;
  #isSwapping = false;

  constructor(workbench: Workbench) {
    this.#workbench = workbench;
    workbench.replaced.listen(() => {
      if (!this.#isSwapping) this.#forget();
    });
    restarted.listen(() => {
      this.#diagnosis = undefined;
      this.#forget();
    });
  }

  /** Says what has just been put on the bench, and diagnoses it at once. */
  attend(subject: Subject): void {
    this.#subject = subject;
    if (this.#awaited !== undefined) this.#diagnose();
  }

  /** `problems` with their cause, if that is known; if not, it is sought in the next pause. */
  explain(problems: readonly Problem[]): readonly Problem[] {
    if (this.supposing !== undefined) return problems;
    const state = this.#stateOf(problems);
    if (state === this.#diagnosed) return this.#isTelling(problems) ? this.#problems : problems;
    // A run that keeps finding new problems must not put the diagnosis off for ever.
    if (this.#awaited === undefined) this.#timer = setTimeout(() => void this.#diagnoseWhenLoaded(), PAUSE_MS);
    this.#awaited = state;
    const isGoingOn = this.#diagnosed !== undefined && this.#workbench.player.state === 'running';
    if (isGoingOn && this.#isTelling(problems)) return this.#problems;
    this.offer = undefined;
    return problems;
  }

  /** The glass under the assumption that is offered. */
  picture(width: number, height: number): ImageData | undefined {
    return this.#diagnosis?.picture(width, height);
  }

  /** Whether taking the offer changes the user's own settings, as against showing what would be. */
  get isLasting(): boolean {
    const { offer } = this;
    if (offer === undefined) return false;
    return this.#workbench.capture === undefined ? offer.settings.length > 0 : this.#subject?.amend !== undefined && isAmendment(offer);
  }

  take(): void {
    const { offer } = this;
    const { editor, capture } = this.#workbench;
    if (offer === undefined) return;
    if (!this.isLasting) {
      this.#displaced = capture;
      this.#swap(capture ?? 'Your code', offer.label);
    } else if (capture === undefined) {
      const { language } = editor.code;
      const source = offer.settings.reduce((changed, [key, value]) => withSetting(changed, language, key, value), editor.code.source);
      editor.rewrite({ language, source });
    } else {
      this.#subject?.amend?.(offer);
    }
  }

  /** Puts the run back in place of the rerun. */
  stopSupposing(): void {
    if (this.#workbench.firmware) this.#workbench.firmware.rerun();
    else if (this.#displaced === undefined) this.#workbench.runCode();
    else this.#swap(this.#displaced, undefined);
  }

  #swap(name: string, supposing: string | undefined): void {
    this.supposing = supposing;
    this.#isSwapping = true;
    this.#workbench.showCapture(name, (engine) => this.#diagnosis?.swap(engine));
    this.#isSwapping = false;
  }

  /** Repeats of a problem change nothing of its cause. */
  #stateOf(problems: readonly Problem[]): string {
    const { hasEnded, end } = this.#workbench.engine;
    const stage = hasEnded ? 'ended' : MILESTONES_NS.filter((time) => time <= end).length;
    return [stage, ...problems.map(({ code, line }) => `${code} ${line}`)].join();
  }

  /** Where the diagnosis adds nothing, the run's own list is better, as its counts are fresh. */
  #isTelling(problems: readonly Problem[]): boolean {
    const known = this.#problems;
    return known.some(({ message }) => !problems.some((own) => own.message === message)) || known.some(({ follows }) => follows !== undefined);
  }

  async #diagnoseWhenLoaded(): Promise<void> {
    const timer = this.#timer;
    const isLoaded = await loadPiece('tools').then(() => true, () => false);
    if (isLoaded && timer === this.#timer && this.#awaited !== undefined) this.#diagnose();
  }

  #diagnose(): void {
    const { engine, isStale } = this.#workbench;
    clearTimeout(this.#timer);
    this.#timer = this.#awaited = undefined;
    if (isStale) return;
    this.#diagnosis?.free();
    this.#diagnosis = undefined;
    this.#diagnosis = this.#subject?.diagnose?.(engine) ?? new Diagnosis(engine);
    this.#diagnosed = this.#stateOf(engine.problems());
    this.#problems = this.#diagnosis.problems;
    this.offer = this.#diagnosis.offer;
    this.found.emit();
  }

  #forget(): void {
    clearTimeout(this.#timer);
    this.#diagnosis?.free();
    this.#problems = [];
    this.#diagnosis = this.#diagnosed = this.#awaited = this.#timer = this.#subject = undefined;
    this.offer = this.supposing = undefined;
  }
}
