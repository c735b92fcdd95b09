// Ties the editor to the run. Every part of the page is given the one `Workbench`.
import type { Engine, Problem } from '../../wasm/busyflag.js';
import type { Code } from '../code.ts';
import { Editor } from '../editor/editor.ts';
import type { SourceView } from '../editor/source-view.ts';
import type { OpenFirmware } from '../firmware/open-firmware.ts';
import { bringFirmware } from '../firmware/bring.ts';
import { Causes } from '../run/causes.ts';
import { showMoment } from '../run/moment.ts';
import { isMissing, piecesArrived, retryPieces } from '../engine/pieces.ts';
import { Player } from '../run/player.ts';
import { Timing } from '../timing/timing.ts';
import { Signal } from '../ui/signal.ts';
import { Arrangement } from './arrangement.ts';
import { Documents } from './documents.ts';
import { Notices } from './notices.ts';
import { Selection } from './selection.ts';
import { themeChanged } from './theme.ts';

/** While time runs, lists and tables are brought up to date this often. */
const REFRESH_MS = 120;

export class Workbench {
  readonly editor = new Editor();
  readonly diagram = new Timing();
  readonly arrangement = new Arrangement();
  readonly notices = new Notices();
  readonly player = new Player();
  // Before the constructor's listeners, so that an edit is saved before it is run.
  readonly documents = new Documents(this.editor, this.notices);
  readonly selection = new Selection(this.player, this.editor, () => this.source);

  /** Other code, a capture or a firmware is on the bench. */
  readonly replaced = new Signal();
  /** What panels show has changed. */
  readonly refreshed = new Signal();
  readonly causes: Causes = new Causes(this);

  /** Errors in the code if it does not compile, or else what the run has found so far. */
  problems: readonly Problem[] = [];

  /** The name of the capture or the firmware that is shown in place of the code's run. */
  capture: string | undefined;
  firmware: OpenFirmware | undefined;

  #compileErrors: readonly Problem[] = [];
  #headStart: number | undefined;
  #pausesOnError = false;
  #refreshTimer: ReturnType<typeof setTimeout> | undefined;

  constructor() {
    this.editor.changed.listen(() => this.runCode());
    this.documents.linkOpened.listen((moment) => showMoment(this.player, this.diagram, moment));
    this.documents.changed.listen(() => this.arrangement.setLesson(this.documents.exercise !== undefined));
    this.documents.exerciseOpened.listen(() => this.arrangement.select('Lesson'));
    this.documents.firmwareAsked.listen(({ wanted, moment }) => void bringFirmware(this, wanted, moment));
    this.#connectDiagram();
    this.causes.found.listen(() => this.#refresh());
    this.editor.breakpointsChanged.listen(() => this.#configureEngine());
    this.player.moved.listen(() => {
      if (this.player.state !== 'running') this.#refresh();
      else this.#refreshTimer ??= setTimeout(() => this.#refresh(), REFRESH_MS);
    });
    this.player.crashed.listen((retrying) => {
      this.firmware?.close(false);
      this.capture = this.firmware = undefined;
      this.#configureEngine();
      if (isMissing()) {
        const text = 'A part of Busyflag could not be fetched, because of the network or the server. Your code is safe, and the page keeps trying.';
        this.notices.show('network', { severity: 'error', text, action: { label: 'Try now', run: () => void retryPieces() } });
        return;
      }
      const next = retrying ? 'It has been restarted.' : 'It has been restarted, and will run the code after your next edit.';
      this.notices.show('crash', { severity: 'error', text: `The engine crashed, which is a fault in Busyflag. ${next} Your code is safe.` });
    });
    piecesArrived.listen(() => {
      this.notices.dismiss('network');
      if (this.capture === undefined) this.runCode();
    });
  }

  get engine(): Engine {
    return this.player.engine;
  }

  /** Where the lines of the run are shown. */
  get source(): SourceView {
    return this.firmware?.sources ?? this.editor;
  }

  /** What a link or an answer would hold, unless a capture is shown. */
  get code(): Code | undefined {
    return this.firmware?.code ?? (this.capture === undefined ? this.editor.code : undefined);
  }

  /** The names of the files that the run's lines are in, if it has several. */
  get fileNames(): readonly string[] {
    return this.firmware?.sources.names ?? [];
  }

  /** Whether the picture is from older code, because the editor's does not compile. */
  get isStale(): boolean {
    return this.#compileErrors.length > 0;
  }

  get pausesOnError(): boolean {
    return this.#pausesOnError;
  }

  set pausesOnError(pauses: boolean) {
    this.#pausesOnError = pauses;
    this.#configureEngine();
    this.refreshed.emit();
  }

  /** Runs what is in the editor. A capture or a firmware that was shown is closed. */
  runCode(): void {
    this.#setFirmware(undefined);
    this.capture = undefined;
    this.#compileErrors = [];
    this.#compileErrors = this.player.load(this.editor.code, this.#headStart);
    this.replaced.emit();
    this.#refresh();
  }

  /** Adds lines to the code, and goes straight to their result. */
  append(lines: string): void {
    const { source, language } = this.editor.code;
    this.#headStart = this.engine.end + 1e9;
    this.editor.rewrite({ language, source: source + (source === '' || source.endsWith('\n') ? '' : '\n') + lines });
    this.#headStart = undefined;
    this.editor.revealEnd();
  }

  showCapture(name: string, put: (engine: Engine) => void): void {
    if (this.causes.supposing === undefined) this.#setFirmware(undefined);
    this.capture = name;
    this.#compileErrors = [];
    this.player.loadCapture(put);
    if (this.arrangement.isPhone) this.arrangement.select('Code');
    this.replaced.emit();
    this.#refresh();
  }

  /** Gives a firmware the editor's place. It runs once its wiring is known. */
  showFirmware(firmware: OpenFirmware): void {
    const { sources } = firmware;
    sources.breakpointsChanged.listen(() => this.#configureEngine());
    sources.lineChosen.listen(({ line, firmly }) => this.selection.chooseLine(line, firmly));
    this.#setFirmware(firmware);
    this.arrangement.reveal('code');
    this.runFirmware((engine) => firmware.run(engine));
  }

  /** `start` puts a run of the firmware in the engine. */
  runFirmware(start: (engine: Engine) => void): void {
    this.capture = this.firmware?.name;
    this.#compileErrors = [];
    this.player.loadFirmware(start);
    this.replaced.emit();
    this.#refresh();
  }

  #setFirmware(firmware: OpenFirmware | undefined): void {
    if (firmware === this.firmware) return;
    this.firmware?.close();
    this.firmware = firmware;
    this.#configureEngine();
  }

  #connectDiagram(): void {
    const { diagram, selection } = this;
    this.player.addView(diagram);
    themeChanged.listen(() => diagram.restyle());
    diagram.addEventListener('bf-seek', (event) => selection.chooseTime((event as CustomEvent<{ time: number }>).detail.time));
    selection.focused.listen(({ period, cycle }) => {
      diagram.reveal(...period);
      if (cycle !== undefined) diagram.choose(cycle);
    });
  }

  #configureEngine(): void {
    this.engine.setStops(Uint32Array.from(this.source.breakpoints), this.#pausesOnError);
  }

  #refresh(): void {
    clearTimeout(this.#refreshTimer);
    this.#refreshTimer = undefined;
    // Each panel would call the piece that is not there, and so restart the engine.
    if (isMissing('panels')) return;
    const { source, engine, player, isStale } = this;
    this.problems = isStale ? this.#compileErrors : this.causes.explain(engine.problems());
    if (this.capture === undefined || this.firmware) source.annotate(this.problems, isStale ? undefined : engine.notes());
    const isSlow = player.state === 'running' && (player.speed.unit === 'edges' || player.speed.rate < 1);
    source.currentLine = !isStale && (player.state === 'paused' || isSlow) ? engine.line : undefined;
    this.refreshed.emit();
  }
}
