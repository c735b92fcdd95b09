// A firmware's source files, read-only, one at a time, with all that the editor shows of a script.
import type { FirmwareFacts, LineNote, Problem } from '../../wasm/busyflag.js';
import { Editor } from '../editor/editor.ts';
import type { SourceView } from '../editor/source-view.ts';
import { Signal } from '../ui/signal.ts';
import { fileAndLine, placeOf } from './places.ts';

/** Its lines are places: they carry their file's index. */
export class Sources implements SourceView {
  readonly editor = new Editor({ isForeign: true });
  readonly breakpointsChanged = new Signal();
  readonly lineChosen = new Signal<{ line: number; firmly: boolean }>();
  /** Another file is shown, or something in this one wants to be seen. */
  readonly revealed = new Signal();

  #files: FirmwareFacts['files'] = [];
  #shown = 0;
  /** Those of the files that are not shown. */
  #otherBreakpoints: number[] = [];
  #annotations: [readonly Problem[], readonly LineNote[]] = [[], []];
  #currentLine: number | undefined;
  /** The first error is scrolled to, once. */
  #hasShownError = false;

  constructor() {
    this.editor.breakpointsChanged.listen(() => this.breakpointsChanged.emit());
    this.editor.lineChosen.listen(({ line, firmly }) => this.lineChosen.emit({ line: placeOf(this.#shown, line), firmly }));
  }

  get shown(): number {
    return this.#shown;
  }

  get names(): string[] {
    return this.#files.map(({ name }) => name);
  }

  set files(files: FirmwareFacts['files']) {
    if (JSON.stringify(files) === JSON.stringify(this.#files)) return;
    [this.#files, this.#hasShownError] = [files, false];
    this.#open(files[this.#shown]?.text === undefined ? Math.max(0, files.findIndex(({ text }) => text !== undefined)) : this.#shown);
  }

  get breakpoints(): number[] {
    return [...this.#otherBreakpoints, ...this.editor.breakpoints.map((line) => placeOf(this.#shown, line))];
  }

  get caretLine(): number {
    return placeOf(this.#shown, this.editor.caretLine);
  }

  set currentLine(place: number | undefined) {
    this.#currentLine = place;
    this.editor.currentLine = this.#lineHere(place);
  }

  show(file: number): void {
    if (file !== this.#shown && this.#files[file]?.text !== undefined) this.#open(file);
    if (file === this.#shown) this.revealed.emit();
  }

  annotate(problems: readonly Problem[], notes: readonly LineNote[] = []): void {
    this.#annotations = [problems, notes];
    const here = notes.flatMap((note) => {
      const line = this.#lineHere(note.line);
      // The processor is only glanced at between transfers, so a wait's length is not known exactly.
      return line === undefined || note.meaning === 'Wait' ? [] : [{ ...note, line }];
    });
    const own = problems.filter(({ file }) => file === this.#files[this.#shown]?.name);
    this.editor.annotate(own, here);
    const error = own.find(({ severity }) => severity === 'error');
    if (error === undefined || this.#hasShownError || this.#files[this.#shown]?.text === undefined) return;
    this.#hasShownError = true;
    this.editor.goTo(error);
  }

  reveal(place: number): void {
    const [file, line] = fileAndLine(place);
    this.show(file);
    if (file === this.#shown) this.editor.reveal(line);
  }

  goTo(problem: Problem): void {
    const file = this.names.indexOf(problem.file ?? '');
    this.show(file);
    if (file === this.#shown) this.editor.goTo(problem);
  }

  toggleBreakpoint(): void {
    this.editor.toggleBreakpoint();
  }

  focus(): void {
    this.editor.focus();
  }

  #lineHere(place: number | undefined): number | undefined {
    const [file, line] = fileAndLine(place ?? -1);
    return file === this.#shown ? line : undefined;
  }

  #open(file: number): void {
    const all = this.breakpoints;
    this.#shown = file;
    this.#otherBreakpoints = all.filter((place) => this.#lineHere(place) === undefined);
    this.editor.currentLine = undefined;
    this.editor.open({ source: this.#files[file]?.text ?? '', language: 'lcd' });
    this.editor.breakpoints = all.flatMap((place) => this.#lineHere(place) ?? []);
    this.annotate(...this.#annotations);
    this.currentLine = this.#currentLine;
  }
}
