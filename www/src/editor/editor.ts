import { acceptCompletion, autocompletion } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap, indentWithTab, invertedEffects, isolateHistory } from '@codemirror/commands';
import { bracketMatching, indentOnInput, indentUnit, StreamLanguage } from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import { searchKeymap } from '@codemirror/search';
import { Compartment, EditorState, type Extension, StateEffect, StateField, Transaction } from '@codemirror/state';
import {
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
  type ViewUpdate,
} from '@codemirror/view';
import type { Edit, LineNote, Problem } from '../../wasm/busyflag.js';
import { type Code, evidentLanguage, type Language } from '../code.ts';
import { Signal } from '../ui/signal.ts';
import { complete } from './completion.ts';
import { breakpointLines, debugging, setBreakpoints, setCurrentLine, toggleBreakpoint } from './debugging.ts';
import { keepCaret } from './keep-caret.ts';
import { look } from './look.ts';
import { notes, setNotes } from './notes.ts';
import { diagnosticsOf, rangeOf, withProblems } from './problems.ts';
import { sequence } from './sequence.ts';
import type { SourceView } from './source-view.ts';

/** A sequence's lines are flat lists, which wrap well. A script's indentation would not survive it. */
const wrappedSequence: Extension = [sequence, EditorView.lineWrapping];

const setLanguage = StateEffect.define<Language>();

/** Marks the change from one document to another, and the undoing of it. */
const switchDocument = StateEffect.define();

const language = StateField.define<Language>({
  create: () => 'lcd',
  update: (old, { effects }) => effects.findLast((effect) => effect.is(setLanguage))?.value ?? old,
});

/** Undo also takes back a change of language or of document. */
const undoable = invertedEffects.of(({ effects, startState }) => [
  ...(effects.some((effect) => effect.is(setLanguage)) ? [setLanguage.of(startState.field(language))] : []),
  ...effects.filter((effect) => effect.is(switchDocument)),
]);

/** Text that can only be in the other language, as when a script is pasted over a sequence, brings it along. */
const followText = EditorState.transactionExtender.of(({ docChanged, effects, startState, newDoc }) => {
  if (!docChanged || effects.some((effect) => effect.is(setLanguage))) return null;
  const evident = evidentLanguage(newDoc.toString());
  return evident === undefined || evident === startState.field(language) ? null : { effects: setLanguage.of(evident) };
});

/** Left to itself, Chromium replaces a selection by way of inline styles, which a strict policy refuses. */
const replaceSelection = EditorView.domEventHandlers({
  beforeinput({ inputType, data, isComposing }, view) {
    if (view.state.readOnly || inputType !== 'insertText' || data === null || isComposing || view.state.selection.main.empty) return false;
    view.dispatch(view.state.replaceSelection(data), { userEvent: 'input.type', scrollIntoView: true });
    return true;
  },
});

/** The smallest edit that turns one text into another, so that the caret and the breakpoints stay put. */
function difference(old: string, text: string): Edit {
  const shorter = Math.min(old.length, text.length);
  let head = 0;
  while (head < shorter && old[head] === text[head]) head += 1;
  let tail = 0;
  while (tail < shorter - head && old.at(-1 - tail) === text.at(-1 - tail)) tail += 1;
  return { from: head, to: old.length - tail, insert: text.slice(head, text.length - tail) };
}

/** The code editor, for both languages. It needs the engine to be loaded, and holds no run of its own. */
export class Editor extends HTMLElement implements SourceView {
  /** The text or its language changed. `switched` is for a whole other document: `open`, or an undo of that. */
  readonly changed = new Signal<{ switched: boolean }>();
  readonly breakpointsChanged = new Signal();
  /** The user clicked in a line, or (`firmly`) on its number. */
  readonly lineChosen = new Signal<{ line: number; firmly: boolean }>();

  readonly #grammar = new Compartment();
  readonly #waiting = new Compartment();
  readonly #view: EditorView;
  readonly #isForeign: boolean;
  #isWaiting = false;
  #shown = '';
  #currentLine: number | undefined;
  #isBlank = true;

  /** `isForeign` is for the C and C++ of a firmware, which can only be read. */
  constructor({ isForeign = false } = {}) {
    super();
    this.#isForeign = isForeign;
    // In a shadow root, CodeMirror's styles are adopted sheets, which a strict content security policy allows.
    const root = this.attachShadow({ mode: 'open' });
    this.#view = new EditorView({ root, parent: root, extensions: this.#extensions() });
    if (isForeign) void this.#loadGrammar();
  }

  get code(): Code {
    return { source: this.#view.state.doc.toString(), language: this.language };
  }

  get language(): Language {
    return this.#view.state.field(language);
  }

  get breakpoints(): number[] {
    return breakpointLines(this.#view.state);
  }

  set breakpoints(lines: readonly number[]) {
    this.#view.dispatch({ effects: setBreakpoints.of(lines.filter((line) => line <= this.#view.state.doc.lines)) });
  }

  get caretLine(): number {
    const { doc, selection } = this.#view.state;
    return doc.lineAt(selection.main.head).number;
  }

  /** Marks the line that the time cursor is on. */
  set currentLine(line: number | undefined) {
    if (line === this.#currentLine) return;
    this.#currentLine = line;
    this.#view.dispatch({ effects: setCurrentLine.of(line) });
  }

  /** While another document is on its way, this one takes no typing. */
  set isWaiting(isWaiting: boolean) {
    if (isWaiting === this.#isWaiting) return;
    this.#isWaiting = isWaiting;
    this.#view.dispatch({ effects: this.#waiting.reconfigure(isWaiting ? [EditorState.readOnly.of(true), placeholder('Loading…')] : []) });
  }

  /** Shows another document. Undo goes back to the one before. */
  open(code: Code): void {
    const { state } = this.#view;
    // This scrolls the page too, which a demo that is starting must not do.
    const scroll = this.#isBlank ? [] : [EditorView.scrollIntoView(0)];
    this.#view.dispatch({
      changes: { from: 0, to: state.doc.length, insert: code.source },
      selection: { anchor: 0 },
      effects: [setLanguage.of(code.language), switchDocument.of(null), setBreakpoints.of([]), ...scroll],
      annotations: [isolateHistory.of('full'), Transaction.addToHistory.of(!this.#isBlank)],
    });
    this.#isBlank = false;
  }

  /** Edits the document so that it reads as `code`. */
  rewrite(code: Code): void {
    const changes = difference(this.code.source, code.source);
    this.#view.dispatch({
      changes,
      effects: [setLanguage.of(code.language), EditorView.scrollIntoView(changes.from + changes.insert.length)],
      annotations: isolateHistory.of('full'),
    });
  }

  apply(edit: Edit): void {
    this.#view.dispatch({ changes: edit, annotations: isolateHistory.of('full') });
  }

  /** Underlines problems and writes notes. With no `lineNotes`, lines keep the meanings that they had. */
  annotate(problems: readonly Problem[], lineNotes?: readonly LineNote[]): void {
    const shown = JSON.stringify([problems.map(({ line, span, message }) => [line, span, message]), lineNotes]);
    if (shown === this.#shown) return;
    this.#shown = shown;
    const { state } = this.#view;
    this.#view.dispatch(setDiagnostics(state, diagnosticsOf(problems, state.doc)), {
      effects: setNotes.of({ notes: withProblems(lineNotes ?? [], problems), keepOthers: lineNotes === undefined }),
    });
  }

  /** Scrolls a line into the editor's view, and leaves the page where it is. */
  reveal(line: number): void {
    const { state, scrollDOM } = this.#view;
    if (line > state.doc.lines) return;
    const { top, bottom } = this.#view.lineBlockAt(state.doc.line(line).from);
    const { scrollTop, clientHeight } = scrollDOM;
    if (top < scrollTop || bottom > scrollTop + clientHeight - 16) scrollDOM.scrollTop = top - clientHeight / 2;
  }

  /** Puts the caret after the last line, and brings that into view, now or when the editor is next shown. */
  revealEnd(): void {
    this.#view.dispatch({ selection: { anchor: this.#view.state.doc.length }, scrollIntoView: true });
  }

  /** Puts the caret at a problem. */
  goTo(problem: Problem): void {
    const range = rangeOf(problem, this.#view.state.doc);
    if (range) this.#view.dispatch({ selection: { anchor: range.from }, scrollIntoView: true });
  }

  toggleBreakpoint(): void {
    toggleBreakpoint(this.#view, this.#view.state.selection.main.head);
  }

  override focus(): void {
    this.#view.focus();
  }

  #extensions(): Extension {
    const choose = (position: number, firmly: boolean): void => {
      this.lineChosen.emit({ line: this.#view.state.doc.lineAt(position).number, firmly });
    };
    return [
      language,
      this.#isForeign ? [EditorState.readOnly.of(true), this.#grammar.of([])] : [undoable, followText, this.#grammar.of(wrappedSequence)],
      this.#waiting.of([]),
      debugging,
      lineNumbers({ domEventHandlers: { click: (_view, line) => (choose(line.from, true), true) } }),
      [highlightActiveLine(), highlightActiveLineGutter(), highlightSpecialChars(), bracketMatching()],
      [history(), indentOnInput(), indentUnit.of('    ')],
      this.#isForeign ? [] : autocompletion({ icons: false, override: [(context) => complete(context, this.code)] }),
      keymap.of([{ key: 'Tab', run: acceptCompletion }, indentWithTab, ...defaultKeymap, ...historyKeymap, ...searchKeymap]),
      [notes, look, keepCaret, replaceSelection],
      // So that a crash of the engine inside a listener reaches whatever restarts it.
      EditorView.exceptionSink.of((error) => reportError(error)),
      EditorView.contentAttributes.of({ 'aria-label': this.#isForeign ? 'Source' : 'Code', tabindex: '0' }),
      EditorView.domEventHandlers({ click: (_event, { state }) => choose(state.selection.main.head, false) }),
      EditorView.updateListener.of((update) => this.#updated(update)),
    ];
  }

  #updated({ docChanged, startState, state, transactions }: ViewUpdate): void {
    const effects = transactions.flatMap((transaction) => transaction.effects);
    const switched = effects.some((effect) => effect.is(switchDocument));
    const translated = startState.field(language) !== state.field(language);
    if (translated) void this.#loadGrammar();
    if (docChanged || effects.some((effect) => effect.is(setBreakpoints))) this.breakpointsChanged.emit();
    if (docChanged || translated || switched) {
      this.#shown = '';
      if (switched) this.annotate([], []);
      this.changed.emit({ switched });
    }
  }

  async #loadGrammar(): Promise<void> {
    if (this.#isForeign) {
      const { cpp } = await import('@codemirror/legacy-modes/mode/clike');
      this.#view.dispatch({ effects: this.#grammar.reconfigure(StreamLanguage.define(cpp)) });
      return;
    }
    const rust = this.language === 'rs' ? (await import('@codemirror/lang-rust')).rust() : undefined;
    this.#view.dispatch({ effects: this.#grammar.reconfigure(this.language === 'lcd' ? wrappedSequence : (rust ?? [])) });
  }
}

customElements.define('bf-editor', Editor);

declare global {
  interface HTMLElementTagNameMap {
    'bf-editor': Editor;
  }
}
