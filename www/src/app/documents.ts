// Which code is in the editor, and where it is kept. Opening one thing never writes over another.
import opening from '../../../examples/wh1604a/hello.lcd?raw';
import { type Code, sameCode, titleOf } from '../code.ts';
import type { Editor } from '../editor/editor.ts';
import { refusal } from '../engine/load.ts';
import { loadPiece } from '../engine/pieces.ts';
import type { Wanted } from '../firmware/bring.ts';
import { fromFiles } from '../firmware/brought.ts';
import { FIRMWARE_EXAMPLES } from '../firmware/examples.ts';
import { isFirmware } from '../firmware/kinds.ts';
import { type Moment, type Target, targetOf } from '../link.ts';
import { allDrafts, type Draft, OpenDraft } from '../store/drafts.ts';
import { download, fileStem } from '../ui/download.ts';
import { Signal } from '../ui/signal.ts';
import { targetIn } from './files.ts';
import type { Notices } from './notices.ts';
import type { Workbench } from './workbench.ts';

const OPENING: Code = { source: opening, language: 'lcd' };

/** The exercise that the code in the editor answers. */
export interface OpenExercise {
  /** Its name in the course, or else its whole file. */
  readonly id: string;
  readonly title: string;
  readonly starter: Code;
  pane(workbench: Workbench): Element;
}

export class Documents {
  /** Another document is in the editor, or this one has been saved. */
  readonly changed = new Signal();
  /** The code of a link has begun to run. */
  readonly linkOpened = new Signal<Moment>();
  /** An exercise has been opened, perhaps the one that was open already. */
  readonly exerciseOpened = new Signal();
  /** A link or an example is a firmware, which runs in place of the code and leaves it as it is. */
  readonly firmwareAsked = new Signal<{ wanted: Wanted; moment: Moment }>();

  exercise: OpenExercise | undefined;

  readonly #editor: Editor;
  readonly #notices: Notices;
  readonly #draft = new OpenDraft();
  /** Those opened in this tab, for Undo to come back to. */
  readonly #exercises = new Map<string, OpenExercise>();
  /** The same for examples, so that one that has not been edited is known. */
  readonly #examples: Code[] = [OPENING];
  /** Counts what has been asked for, so that something slow to load does not replace what came after it. */
  #turn = 0;
  #isBlank = true;
  #isOpening = false;

  constructor(editor: Editor, notices: Notices) {
    this.#editor = editor;
    this.#notices = notices;
    editor.changed.listen(({ switched }) => {
      if (this.#isOpening) return;
      forgetLink();
      if (switched) this.#recognise();
      else this.#save();
      this.changed.emit();
    });
    addEventListener('hashchange', () => void this.openFromAddress());
    addEventListener('beforeunload', (event) => {
      if (this.#draft.unsaved) event.preventDefault();
    });
    if (this.#draft.unsaved) this.#warnOfStorage();
  }

  /** The draft in the editor; none while it holds an example or a link that has not been edited. */
  get draftId(): string | undefined {
    return this.#draft.id;
  }

  get title(): string {
    return this.#draft.name ?? this.exercise?.title ?? titleOf(this.#editor.code.source) ?? 'Untitled';
  }

  /** Whether the editor holds an example, just as it was opened. */
  get isExample(): boolean {
    const { code } = this.#editor;
    return this.exercise === undefined && this.#examples.some((example) => sameCode(example, code));
  }

  /** What files made from this document are called. */
  get fileStem(): string {
    return fileStem(this.title);
  }

  /** Opens what the address names, or else the user's draft, or else the first example. */
  async openFromAddress(): Promise<void> {
    const target = targetOf(location.hash);
    await (target === undefined ? this.#resume() : this.#open(target));
  }

  /** As a link, so that it can be passed on and the browser's Back button returns from it. */
  async openExample(path: string): Promise<void> {
    history.pushState(history.state, '', `#example=${path}`);
    await this.openFromAddress();
  }

  /** Shows an example that was made to order, in place of what is in the editor. `fragment` is a link to it. */
  showExample(code: Code, fragment: string): void {
    history.pushState(history.state, '', fragment);
    this.#examples.push(code);
    this.#visit(code);
  }

  /** One of the course's exercises, likewise. */
  async openLesson(name: string): Promise<void> {
    history.pushState(history.state, '', `#course=${name}`);
    await this.openFromAddress();
  }

  async openExercise(file: string): Promise<void> {
    forgetLink();
    await this.#open({ exercise: file });
  }

  /** Goes back to the user's newest code that answers no exercise. */
  leaveExercise(): void {
    forgetLink();
    const draft = allDrafts().find(({ exercise }) => exercise === undefined);
    if (draft) this.openDraft(draft);
    else this.#visit(OPENING);
  }

  openDraft(draft: Draft): void {
    forgetLink();
    void this.#takeUp(draft);
  }

  /** Code becomes a new draft, named after its file. */
  async openFile(file: File): Promise<void> {
    const target = await targetIn(file);
    if ('code' in target) this.create(target.code, file.name.replace(/\.\w+(\.txt)?$/i, ''));
    else if ('exercise' in target) await this.openExercise(target.exercise);
    else await this.#open(target);
  }

  saveFile({ source, language }: Code = this.#editor.code): void {
    download(`${this.fileStem}.${language}`, new Blob([source], { type: 'application/octet-stream' }));
  }

  /** Starts a new draft. */
  create(code: Code, name?: string, exercise?: OpenExercise): void {
    forgetLink();
    this.#draft.attach(undefined);
    this.#show(code, exercise);
    this.#save(name);
    this.changed.emit();
  }

  async #open(target: Target): Promise<void> {
    const turn = ++this.#turn;
    this.#editor.isWaiting = false;
    if ('fault' in target) return this.#refuse(target.fault);
    if ('example' in target && FIRMWARE_EXAMPLES.some(({ path }) => path === target.example)) {
      await this.#askForFirmware(target.example, {});
    } else if ('code' in target && isFirmware(target.code.source)) {
      await this.#askForFirmware(fromFiles([new File([target.code.source], 'The link')]), target.moment);
    } else if ('example' in target) {
      const examples = await this.#awaiting(import('../examples.ts').catch(() => undefined));
      if (turn !== this.#turn) return;
      if (examples === undefined) return this.#refuse('The example could not be loaded. Check the connection, and reload.');
      const example = examples.exampleAt(target.example);
      if (example) this.#examples.push(example);
      await this.#open(example ? { code: example, moment: {} } : { fault: `There is no example ${target.example}.` });
    } else if ('code' in target) {
      await this.#awaiting(compilerFor(target.code));
      if (turn !== this.#turn) return;
      this.#visit(target.code);
      this.linkOpened.emit(target.moment);
    } else {
      const exercise = await this.#awaiting(this.#exerciseOf(target.exercise));
      if (turn !== this.#turn) return;
      if (typeof exercise === 'string') return this.#refuse(exercise);
      const answer = allDrafts().find((draft) => draft.exercise === exercise.id);
      if (answer) await this.#takeUp(answer);
      else this.#visit(exercise.starter, exercise);
    }
  }

  /** What was typed meanwhile would be replaced by what is on its way, so the editor takes nothing until it has come. */
  async #awaiting<Result>(loading: Promise<Result>): Promise<Result> {
    const turn = this.#turn;
    this.#editor.isWaiting = true;
    const result = await loading;
    if (turn === this.#turn) this.#editor.isWaiting = false;
    return result;
  }

  async #askForFirmware(wanted: Wanted, moment: Moment): Promise<void> {
    if (this.#isBlank) await this.#resume();
    this.firmwareAsked.emit({ wanted, moment });
  }

  async #refuse(text: string): Promise<void> {
    if (this.#isBlank) await this.#resume();
    this.#notices.show('opened', { severity: 'warning', text });
  }

  async #resume(): Promise<void> {
    const draft = this.#draft.resume();
    if (draft) await this.#takeUp(draft);
    else this.#show(OPENING, undefined);
  }

  async #takeUp(draft: Draft): Promise<void> {
    const turn = ++this.#turn;
    // Until the draft is shown, an edit to what is still in the editor must not be saved over it.
    this.#draft.attach(undefined);
    const [exercise] = await this.#awaiting(Promise.all([draft.exercise === undefined ? undefined : this.#exerciseOf(draft.exercise), compilerFor(draft)]));
    if (turn !== this.#turn) return;
    this.#draft.attach(draft);
    this.#show(draft, typeof exercise === 'string' ? undefined : exercise);
    if (typeof exercise === 'string') await this.#refuse(exercise);
  }

  /** The exercise, or why it cannot be opened. */
  async #exerciseOf(id: string): Promise<OpenExercise | string> {
    const [classroom] = (await Promise.all([import('../classroom/index.ts'), loadPiece('tools')]).catch(() => undefined)) ?? [];
    if (classroom === undefined) return 'The exercise could not be loaded. Check the connection, and reload.';
    try {
      const exercise = classroom.openExercise(id);
      this.#exercises.set(id, exercise);
      return exercise;
    } catch (error) {
      return `This exercise cannot be opened. ${refusal(error)}`;
    }
  }

  /** Shows code that is not the user's own. It becomes a new draft when it is first edited. */
  #visit(code: Code, exercise?: OpenExercise): void {
    const drafts = allDrafts();
    const own = drafts.find(({ id }) => id === this.#draft.id) ?? drafts[0];
    const { unsaved } = this.#draft;
    this.#draft.attach(undefined);
    this.#show(code, exercise);
    // Someone who is going through exercises needs no reminder at each.
    const isWorthSaying = own !== undefined && own.exercise === undefined;
    const run = unsaved ? () => this.openDraft(unsaved) : isWorthSaying && (() => this.openDraft(own));
    if (run) this.#notices.show('opened', { severity: 'hint', text: 'Your own code is kept.', action: { label: 'Go back to it', run } });
  }

  #show(code: Code, exercise: OpenExercise | undefined): void {
    this.#notices.dismiss('opened');
    this.#turn += 1;
    this.#editor.isWaiting = false;
    [this.exercise, this.#isBlank, this.#isOpening] = [exercise, false, true];
    try {
      this.#editor.open(code);
    } finally {
      this.#isOpening = false;
    }
    this.changed.emit();
    if (exercise) this.exerciseOpened.emit();
  }

  /** Undo has brought back an earlier document. If that is a draft, edits go to it again. */
  #recognise(): void {
    const { code } = this.#editor;
    const draft = allDrafts().find((candidate) => sameCode(candidate, code));
    this.#notices.dismiss('opened');
    this.#draft.attach(draft);
    this.exercise = [...this.#exercises.values()].find(({ id, starter }) => (draft ? draft.exercise === id : sameCode(starter, code)));
  }

  #save(firstName = this.exercise?.title): void {
    const wasUnsaved = this.#draft.unsaved !== undefined;
    const saved = this.#draft.save(this.#editor.code, this.exercise?.id, firstName);
    if (saved === 'forked') {
      const text = 'Another tab has changed this draft, so this text was saved as a new one. Both are under Drafts.';
      this.#notices.show('forked', { severity: 'hint', text });
    }
    if (saved !== 'failed') this.#notices.dismiss('storage');
    else if (!wasUnsaved) this.#warnOfStorage();
  }

  #warnOfStorage(): void {
    const text = "The browser's storage is full or blocked, so your code will be lost when this tab is closed.";
    this.#notices.show('storage', { severity: 'warning', text, action: { label: 'Download it', run: () => this.saveFile(this.#draft.unsaved) } });
  }
}

/** If it does not come now, the engine asks for it again. */
async function compilerFor({ language }: Code): Promise<void> {
  if (language === 'rs') await loadPiece('rust').catch(() => undefined);
}

/** Once the code is no longer what the address says, a reload must bring back the draft instead. */
export function forgetLink(): void {
  if (location.hash !== '') history.replaceState(history.state, '', location.pathname + location.search);
}
