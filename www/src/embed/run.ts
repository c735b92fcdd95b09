import type { Problem } from '../../wasm/busyflag.js';
import type { Code } from '../code.ts';
import { Display } from '../display/display.ts';
import type { Editor } from '../editor/editor.ts';
import { loadEngine } from '../engine/load.ts';
import type { Piece } from '../engine/pieces.ts';
import type { EmbeddedFirmware } from '../firmware/embedded.ts';
import type { Moment } from '../link.ts';
import { showMoment } from '../run/moment.ts';
import { Player } from '../run/player.ts';
import type { Timing } from '../timing/timing.ts';
import { plainFragment, type Program } from './source.ts';

/** While time runs, problems and notes are brought up to date this often. */
const REFRESH_MS = 250;

/** A page may have many endless demos, so each keeps a short trace. */
const KEPT_EDGES = 500_000;

export interface Parts {
  readonly display: boolean;
  readonly timing: boolean;
  readonly editor: boolean;
}

/** What a demo is made of once it has started: a player, and the views that were asked for. */
export class DemoRun {
  readonly player = new Player();
  problems: readonly Problem[] = [];

  #compileErrors: readonly Problem[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;

  private constructor(
    private subject: Code | EmbeddedFirmware,
    readonly display: Display | undefined,
    readonly timing: Timing | undefined,
    readonly editor: Editor | undefined,
    private readonly changed: () => void,
  ) {}

  /** Fetches only what these parts and this language need. `changed` is called when there is more to tell. */
  static async load(code: Code | Program, parts: Parts, changed: () => void): Promise<DemoRun> {
    const pieces: Piece[] = [];
    if (parts.timing || parts.editor) pieces.push('diagram');
    if (parts.editor) pieces.push('panels');
    if ('bytes' in code) pieces.push('tools');
    else if (code.language === 'rs') pieces.push('rust');
    const [timing, editor] = await Promise.all([
      parts.timing ? import('../timing/timing.ts') : undefined,
      parts.editor && 'source' in code ? import('../editor/editor.ts') : undefined,
      loadEngine(...pieces),
    ]);
    const display = parts.display ? Object.assign(new Display(), { bare: true }) : undefined;
    const diagram = timing && Object.assign(new timing.Timing(), { embedded: true });
    const subject = 'bytes' in code ? await (await import('../firmware/embedded.ts')).embed(code.name, code.bytes) : code;
    return new DemoRun(subject, display, diagram, editor && new editor.Editor(), changed);
  }

  /** That of a link to what it runs. */
  get fragment(): string | undefined {
    return 'source' in this.subject ? plainFragment(this.subject) : this.subject.fragment;
  }

  start(moment: Moment): void {
    const { display, editor, player, subject, timing } = this;
    for (const view of [display, timing]) if (view) player.addView(view);
    timing?.addEventListener('bf-seek', (event) => player.seek((event as CustomEvent<{ time: number }>).detail.time));
    player.started.listen(() => player.engine.keepEdges(KEPT_EDGES));
    player.moved.listen(() => {
      if (player.state !== 'running') this.#refresh();
      else this.#timer ??= setTimeout(() => this.#refresh(), REFRESH_MS);
    });
    if ('source' in subject) {
      editor?.open(subject);
      editor?.changed.listen(() => this.#run(editor.code));
      this.#run(subject);
    } else {
      player.loadFirmware((engine) => subject.run(engine));
    }
    showMoment(player, timing, moment);
  }

  dispose(): void {
    clearTimeout(this.#timer);
    for (const view of [this.display, this.timing, this.editor]) view?.remove();
    this.player.dispose();
    if ('free' in this.subject) this.subject.free();
  }

  #run(code: Code): void {
    this.subject = code;
    this.#compileErrors = [];
    this.#compileErrors = this.player.load(code);
    this.#refresh();
  }

  #refresh(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const { engine } = this.player;
    const compiles = this.#compileErrors.length === 0;
    this.problems = compiles ? engine.problems() : this.#compileErrors;
    this.editor?.annotate(this.problems, compiles ? engine.notes() : undefined);
    this.changed();
  }
}
