// The meaning and time beside each line.
import { countColumn, type EditorState, type Extension, StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, ViewPlugin, WidgetType } from '@codemirror/view';
import type { LineNote, Problem } from '../../wasm/busyflag.js';
import { codeNodes } from '../ui/with-code.ts';
import { notesLook } from './notes-look.ts';

/** In characters: the gap before the notes, the leftmost and the usual place for their column, and the room that it should leave them. */
const GAP = 3;
const FIRST_COLUMN = 12;
const USUAL_COLUMN = 20;
const ROOM = 27;

export interface Note extends LineNote {
  severity?: Problem['severity'];
}

class NoteWidget extends WidgetType {
  constructor(
    readonly note: Note,
    /** Where it starts: in the notes' column, or else just clear of a line that runs into that. */
    readonly left: number,
    readonly isCrowded: boolean,
  ) {
    super();
  }

  override eq({ note, left, isCrowded }: NoteWidget): boolean {
    const { meaning, time, severity } = this.note;
    return left === this.left && isCrowded === this.isCrowded && note.meaning === meaning && note.time === time && note.severity === severity;
  }

  override toDOM(): HTMLElement {
    const { meaning, time, severity } = this.note;
    const element = document.createElement('span');
    element.className = ['cm-note', severity && `cm-note-${severity}`, this.isCrowded && 'cm-note-crowded'].filter(Boolean).join(' ');
    element.ariaHidden = 'true';
    element.style.setProperty('--left', `${this.left}ch`);
    const words = Object.assign(document.createElement('span'), { className: 'cm-note-meaning' });
    words.append(...codeNodes(meaning));
    element.append(words, Object.assign(document.createElement('span'), { textContent: time }));
    element.title = [words.textContent, time].filter(Boolean).join(', ');
    return element;
  }

  /** A click on a note is a click in its line. */
  override ignoreEvent(): boolean {
    return false;
  }
}

/** How many characters fit across the editor. */
const setWidth = StateEffect.define<number>();

const width = StateField.define<number>({
  create: () => Infinity,
  update: (old, { effects }) => effects.findLast((effect) => effect.is(setWidth))?.value ?? old,
});

const watchWidth = ViewPlugin.define((view) => {
  const measure = (): void => {
    const across = Math.floor((view.scrollDOM.clientWidth - view.contentDOM.offsetLeft) / view.defaultCharacterWidth);
    if (across > 0 && across !== view.state.field(width)) view.dispatch({ effects: setWidth.of(across) });
  };
  // The view cannot be changed in the midst of an update.
  return { update: ({ geometryChanged }) => geometryChanged && queueMicrotask(measure) };
});

function decorate(state: EditorState, notes: readonly Note[]): DecorationSet {
  const placed = notes
    .filter((note) => note.line >= 1 && note.line <= state.doc.lines)
    .map((note) => {
      const { text, to } = state.doc.line(note.line);
      return { note, to, clear: countColumn(text, state.tabSize) + GAP };
    });
  const furthest = Math.max(FIRST_COLUMN, state.field(width) - ROOM);
  const column = placed.reduce((most, { clear }) => (clear <= furthest ? Math.max(most, clear) : most), Math.min(USUAL_COLUMN, furthest));
  const widgets = placed.map(({ note, to, clear }) => {
    const widget = new NoteWidget(note, Math.max(column, clear - 1), clear - 1 > column);
    return Decoration.widget({ widget, side: 1 }).range(to);
  });
  return Decoration.set(widgets, true);
}

function notesIn(shown: DecorationSet, state: EditorState): Note[] {
  const found: Note[] = [];
  shown.between(0, state.doc.length, (at, _to, { spec }) => {
    found.push({ ...(spec as { widget: NoteWidget }).widget.note, line: state.doc.lineAt(at).number });
  });
  return found;
}

/** Replaces the notes. With `keepOthers`, as while the code has a typo, other lines keep the meanings that they had. */
export const setNotes = StateEffect.define<{ notes: readonly Note[]; keepOthers: boolean }>();

const shownNotes = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(old, { changes, effects, state, startState }) {
    const untouched = (at: number): boolean => changes.touchesRange(startState.doc.lineAt(at).from, at) === false;
    let shown = changes.empty ? old : old.update({ filter: untouched }).map(changes);
    for (const effect of effects) {
      if (effect.is(setWidth)) shown = decorate(state, notesIn(shown, state));
      if (!effect.is(setNotes)) continue;
      const { notes, keepOthers } = effect.value;
      const replaced = new Set(notes.map((note) => note.line));
      const kept = keepOthers ? notesIn(shown, state).filter(({ severity, line }) => severity === undefined && !replaced.has(line)) : [];
      shown = decorate(state, [...kept, ...notes]);
    }
    return shown;
  },
  provide: (field) => EditorView.decorations.from(field),
});

export const notes: Extension = [width, watchWidth, shownNotes, notesLook];
