// The user's own code. Each draft has a storage key of its own, so that two tabs never rewrite one list.
import { type Code, isLanguage, sameCode } from '../code.ts';
import { askToKeep, fieldsOf, keysUnder, read, write } from './storage.ts';

const VERSION = 1;
const DRAFT = 'draft.';
const OPEN_IN_TAB = 'open-draft';

export interface Draft extends Code {
  readonly id: string;
  /** Given by the user. */
  readonly name?: string | undefined;
  /** The exercise that it answers: its name in the course, or else its file. */
  readonly exercise?: string | undefined;
  /** Milliseconds since 1970. */
  readonly changed: number;
}

/** `forked`: another tab had changed the draft, so this tab's text became a new one. */
export type Saved = 'saved' | 'forked' | 'failed';

function parse(stored: unknown, id: string): Draft | undefined {
  const { source, language, name, exercise, changed } = fieldsOf(stored, VERSION) ?? {};
  if (typeof source !== 'string' || !isLanguage(language) || typeof changed !== 'number') return undefined;
  const text = (field: unknown): string | undefined => (typeof field === 'string' ? field : undefined);
  return { id, source, language, changed, name: text(name), exercise: text(exercise) };
}

function load(id: string): Draft | undefined {
  return parse(read(DRAFT + id), id);
}

export function storeDraft({ id, ...fields }: Draft): boolean {
  return write(DRAFT + id, { version: VERSION, ...fields });
}

export function removeDraft(id: string): void {
  write(DRAFT + id, undefined);
}

/** Newest first. */
export function allDrafts(): Draft[] {
  return keysUnder(DRAFT)
    .flatMap((id) => load(id) ?? [])
    .sort((a, b) => b.changed - a.changed);
}

function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (word) => word.toString(36)).join('');
}

/** Keeps a draft that storage refused in this tab's history entry, where it still survives a reload. */
function keepInHistory(draft: Draft | undefined): void {
  if (draft === undefined && history.state === null) return;
  try {
    history.replaceState(draft === undefined ? null : { version: VERSION, ...draft }, '');
  } catch {
    // Some browsers ration these calls. The user has been warned that the draft is not saved.
  }
}

/** The draft that this tab writes to. An example or a link has none until it is first edited. */
export class OpenDraft {
  /** As this tab last read or wrote it. */
  #draft: Draft | undefined;
  /** The newest text that storage has refused, in this tab or before its reload. */
  unsaved = parse(history.state, newId());

  get id(): string | undefined {
    return this.#draft?.id;
  }

  get name(): string | undefined {
    return this.#draft && load(this.#draft.id)?.name;
  }

  /** Takes up the draft that this tab had before a reload, or else the newest. */
  resume(): Draft | undefined {
    const id = read(OPEN_IN_TAB, 'sessionStorage');
    this.attach(this.unsaved ?? (typeof id === 'string' ? load(id) : undefined) ?? allDrafts()[0]);
    return this.#draft;
  }

  /** With no draft, the next `save` starts a new one. */
  attach(draft: Draft | undefined): void {
    this.#draft = draft;
    if (draft !== undefined) write(OPEN_IN_TAB, draft.id, 'sessionStorage');
  }

  /** `exercise` and `firstName` are for a draft that this starts. */
  save({ source, language }: Code, exercise?: string, firstName?: string): Saved {
    const known = this.#draft;
    const stored = known && load(known.id);
    const forked = known !== undefined && stored !== undefined && !sameCode(known, stored);
    const id = known === undefined || forked ? newId() : known.id;
    const [name, answered] = id === known?.id ? [stored?.name, known.exercise] : [firstName, exercise];
    const draft = { id, source, language, name, exercise: answered, changed: Date.now() };
    this.unsaved = storeDraft(draft) ? undefined : draft;
    keepInHistory(this.unsaved);
    if (this.unsaved) return 'failed';
    askToKeep();
    this.attach(draft);
    return forked ? 'forked' : 'saved';
  }
}
