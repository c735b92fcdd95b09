// Line, bus cycle, instant, problem, memory cell and dot are linked: choose one, and the others follow.
import type { Cell, Dot, LogRow, Period, Problem } from '../../wasm/busyflag.js';
import type { Editor } from '../editor/editor.ts';
import type { SourceView } from '../editor/source-view.ts';
import type { Player } from '../run/player.ts';
import { Signal } from '../ui/signal.ts';

/** What the timing diagram should bring into view, and the instant of the bus cycle to dimension. */
export interface Focus {
  readonly period: Period;
  readonly cycle?: number;
}

export class Selection {
  readonly changed = new Signal();
  readonly focused = new Signal<Focus>();

  /** The chosen memory cell. */
  cell: Cell | undefined;
  /** The dots to outline on the glass. */
  dots: Dot[] = [];
  /** The dots that differ from an exercise's goal. They are outlined while no others are. */
  differing: readonly Dot[] = [];

  readonly #player: Player;
  readonly #source: () => SourceView;
  #wasEdited = false;

  constructor(player: Player, editor: Editor, source: () => SourceView) {
    this.#player = player;
    this.#source = source;
    player.started.listen(() => this.#mark(undefined, []));
    player.crashed.listen(() => this.#mark(undefined, []));
    player.moved.listen(() => {
      if (player.state === 'running' && this.dots.length > 0) this.#mark(undefined, []);
    });
    editor.changed.listen(({ switched }) => (this.#wasEdited = !switched));
    player.halted.listen((why) => {
      // A run that typing has started must not scroll the editor away from the caret.
      const isTyping = this.#wasEdited && why !== 'reached' && editor.matches(':focus-within');
      this.#wasEdited = false;
      this.#followCursor(why === 'error');
      if (!isTyping) this.#revealLine();
    });
    editor.lineChosen.listen(({ line, firmly }) => this.chooseLine(line, firmly));
  }

  /** An instant that was chosen in the diagram, which therefore stays as it is. */
  chooseTime(time: number): void {
    this.#player.seek(time);
    const cycle = this.#player.engine.cycleAt(time);
    this.#markWritten(cycle ? [cycle.time, cycle.time] : undefined);
    this.#revealLine();
  }

  chooseCycle({ start, time, done }: LogRow): void {
    this.chooseTime(done);
    this.focused.emit({ period: [start, time], cycle: time });
  }

  /** A mere click in the text may be meant for typing, so it moves the time cursor only while paused. */
  chooseLine(line: number, firmly: boolean): void {
    const { engine, state } = this.#player;
    if (state === 'running' && !firmly) return;
    const period = engine.periodOfLine(line);
    if (period && (firmly || state === 'paused')) this.#player.seek(period[1]);
    this.#markWritten(period);
    if (period) this.focused.emit({ period });
  }

  chooseProblem(problem: Problem): void {
    this.#source().goTo(problem);
    if (problem.time === undefined) return this.#source().focus();
    this.#player.seek(problem.time);
    this.#followCursor(true, problem.since);
  }

  /** Goes to the bus cycle and the line that last wrote a cell. */
  chooseCell(cell: Cell, dot?: Dot): void {
    if (cell.writer) this.chooseCycle(cell.writer);
    this.#mark(cell, dot ? [dot] : this.#player.engine.dotsOfCell(cell.memory, cell.index));
  }

  markDiffering(dots: readonly Dot[]): void {
    this.differing = dots;
    this.changed.emit();
  }

  /** `since` is an earlier instant to keep in view, such as the cause of a problem. */
  #followCursor(dimensioned: boolean, since = Infinity): void {
    const { engine } = this.#player;
    const cycle = engine.cycleAt(engine.time);
    const period: Period = [Math.min(since, cycle?.start ?? engine.time), engine.time];
    this.#markWritten(cycle?.done === engine.time ? [cycle.time, cycle.time] : undefined);
    this.focused.emit(cycle && dimensioned ? { period, cycle: cycle.time } : { period: [engine.time, engine.time] });
  }

  #revealLine(): void {
    const { line } = this.#player.engine;
    if (line !== undefined) this.#source().reveal(line);
  }

  #markWritten(period: Period | undefined): void {
    const { engine } = this.#player;
    if (period === undefined) this.#mark(undefined, []);
    else this.#mark(engine.cellWritten(...period), engine.dotsWritten(...period));
  }

  #mark(cell: Cell | undefined, dots: Dot[]): void {
    this.cell = cell;
    this.dots = dots;
    this.changed.emit();
  }
}
