import type { LineNote, Problem } from '../../wasm/busyflag.js';
import type { Signal } from '../ui/signal.ts';

/** Where the source of a run is shown: the editor, or a firmware's files. Its lines are numbered as the engine's are. */
export interface SourceView {
  readonly breakpointsChanged: Signal;
  readonly lineChosen: Signal<{ line: number; firmly: boolean }>;
  readonly breakpoints: number[];
  readonly caretLine: number;
  set currentLine(line: number | undefined);
  annotate(problems: readonly Problem[], notes?: readonly LineNote[]): void;
  reveal(line: number): void;
  goTo(problem: Problem): void;
  toggleBreakpoint(): void;
  focus(): void;
}
