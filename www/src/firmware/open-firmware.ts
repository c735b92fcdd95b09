// The firmware that is on the bench, and everything that can be done to it.
import { type Engine, type FirmwareFacts, FirmwareFile, type Offer } from '../../wasm/busyflag.js';
import { textOf } from '../app/files.ts';
import type { Workbench } from '../app/workbench.ts';
import type { Code } from '../code.ts';
import { refusal } from '../engine/load.ts';
import { Signal } from '../ui/signal.ts';
import type { Brought } from './brought.ts';
import { FirmwarePane } from './pane.ts';
import { search } from './search.ts';
import { Sources } from './sources.ts';

/** How often the files are looked at for a new build. */
const WATCH_MS = 1000;

/** The same as the engine's, which would refuse it only after it has been read. */
const LARGEST = 16 << 20;

async function load({ file }: Brought): Promise<FirmwareFile> {
  if (file.size > LARGEST) throw new Error('It is over the limit of 16 MB.');
  return new FirmwareFile(file.name, new Uint8Array(await file.arrayBuffer()));
}

export class OpenFirmware {
  readonly changed = new Signal();
  readonly sources = new Sources();
  readonly pane: FirmwarePane;

  /** None until the wiring has first been worked out. */
  facts: FirmwareFacts | undefined;
  isSearching = false;

  #file: FirmwareFile;
  #program: Brought;
  readonly #sourceFiles = new Map<string, Brought>();
  /** Stands for the search that is under way, so that one that has been overtaken can tell. */
  #turn: symbol | undefined;
  #watch: ReturnType<typeof setInterval> | undefined;
  #isClosed = false;

  private constructor(
    private readonly workbench: Workbench,
    program: Brought,
    file: FirmwareFile,
  ) {
    [this.#program, this.#file] = [program, file];
    this.pane = new FirmwarePane(workbench, this);
  }

  /** Throws if the file is no firmware that can be run. */
  static async open(workbench: Workbench, program: Brought): Promise<OpenFirmware> {
    return new OpenFirmware(workbench, program, await load(program));
  }

  get name(): string {
    return this.facts?.name ?? this.#program.file.name;
  }

  /** Whether it is run again when its file changes. */
  get isWatched(): boolean {
    return this.#program.handle !== undefined;
  }

  /** All of it as a text, which a link or an answer can hold. */
  get code(): Code {
    return { source: this.#file.text(), language: 'lcd' };
  }

  /** Puts a run in the engine. */
  run(engine: Engine): void {
    this.#file.run(engine);
  }

  rerun(): void {
    this.workbench.runFirmware((engine) => this.run(engine));
    this.workbench.causes.attend({ amend: (offer) => this.correct((file) => this.#amend(file, offer)) });
  }

  /** Starts a run of its own in another engine. */
  film(engine: Engine): void {
    this.#file.runApart(engine);
  }

  /** Works out the wiring, and runs. */
  async start(): Promise<void> {
    const turn = (this.#turn = Symbol());
    this.isSearching = true;
    this.changed.emit();
    try {
      if (!(await search(this.#file, () => turn === this.#turn))) return;
    } catch (error) {
      this.#say(refusal(error));
    }
    this.isSearching = false;
    this.#readFacts();
    this.rerun();
    this.#watch ??= setInterval(() => void this.#lookForChanges(), WATCH_MS);
  }

  /** Gives the names of the files that the firmware was not built from. */
  async addSources(files: readonly Brought[]): Promise<string[]> {
    const strangers: string[] = [];
    for (const brought of files) {
      const text = await sourceIn(brought.file);
      if (this.#isClosed) return [];
      if (text !== undefined && this.#file.addSource(brought.path, text)) this.#sourceFiles.set(brought.path, brought);
      else strangers.push(brought.file.name);
    }
    this.#readFacts();
    return strangers;
  }

  /** Takes a new build, and keeps the sources and the corrections. Throws if it cannot be run. */
  async rebuild(program: Brought): Promise<void> {
    const file = await load(program);
    if (this.#isClosed) {
      file.free();
      return;
    }
    file.follow(this.#file);
    this.#turn = undefined;
    this.#file.free();
    [this.#program, this.#file] = [program, file];
    await this.start();
  }

  /** Makes a change that needs a new run. */
  correct(change: (file: FirmwareFile) => void): void {
    try {
      change(this.#file);
    } catch (error) {
      return this.#say(refusal(error));
    }
    this.workbench.notices.dismiss('firmware');
    void this.start();
  }

  /** Holds a free pin while the run goes on, as a finger on a button would. */
  hold(pin: string, value: string): void {
    const { engine } = this.workbench;
    if (engine.hasEnded || this.facts?.wires.length === 0) return this.correct((file) => file.hold(pin, value, engine));
    try {
      this.#file.hold(pin, value, engine);
    } catch (error) {
      this.#say(refusal(error));
    }
    this.#readFacts();
  }

  /** After a crash of the engine there is no file left to free. */
  close(isAlive = true): void {
    [this.#turn, this.#isClosed] = [undefined, true];
    clearInterval(this.#watch);
    if (isAlive) this.#file.free();
  }

  #amend(file: FirmwareFile, { settings, moves }: Offer): void {
    const wires = this.facts?.wires ?? [];
    for (const [to, from] of moves) file.wire(to, wires.find(({ pin }) => pin === from)?.to ?? 'open');
    for (const [key, value] of settings) file.set(key, value);
  }

  #readFacts(): void {
    this.facts = this.#file.facts();
    this.sources.files = this.facts?.files ?? [];
    this.changed.emit();
  }

  #say(text: string): void {
    this.workbench.notices.show('firmware', { severity: 'warning', text });
    this.changed.emit();
  }

  /** The sources are read again only with a new build, since until then their lines are those of the old one. */
  async #lookForChanges(): Promise<void> {
    const again = async (brought: Brought): Promise<Brought> => ({ ...brought, file: (await brought.handle?.getFile()) ?? brought.file });
    try {
      const program = await again(this.#program);
      if (program.file.lastModified === this.#program.file.lastModified || this.#isClosed) return;
      this.#program = program;
      const sources = await Promise.all([...this.#sourceFiles.values()].filter(({ handle }) => handle).map(again));
      await this.rebuild(program);
      await this.addSources(sources);
    } catch (error) {
      // While a build is under way its file is missing or half written, and it will change once more.
      refusal(error);
    }
  }
}

/** A comment in an older code page must not keep a source from being shown. */
async function sourceIn(file: File): Promise<string | undefined> {
  if (file.size > 1 << 20) return undefined;
  return textOf(file).then((text) => text ?? file.text(), () => undefined);
}
