// The npm package's pin-level API. api.d.ts documents it.
import { PinBench } from '../../wasm/busyflag.js';
import { loadCore } from '../engine/pieces.ts';
import type * as Api from './api.d.ts';
import { I2cHost, sendSpi } from './serial.ts';
import { within } from './within.ts';

const LEVELS: readonly Api.Level[] = [0, 1, 'z', 'x'];
const DRIVES: readonly unknown[] = [0, 1, false, true, 'z'];
const USUAL_SIZE = 800;
const LARGEST_SIZE = 4096;

type Reported = Omit<Api.Diagnostic, 'time'> & { time_ns: number | undefined };

function diagnostic({ code, severity, message, time_ns, count }: Reported): Api.Diagnostic {
  return { code, severity, message, time: time_ns, count };
}

class Display implements Api.Display {
  readonly pins: readonly string[];
  readonly i2c: Api.I2c = new I2cHost(this);
  readonly #bench: PinBench;
  readonly #listeners = new Set<(diagnostic: Api.Diagnostic) => void>();
  readonly #lines = new Map<string, number>();
  /** The line of each of `pins`. */
  readonly #pinLines: readonly number[];
  /** What rounding has left of the waits so far, so that those of a 16 MHz clock's 62.5 ns add up. */
  #fraction = 0;

  constructor(bench: PinBench) {
    this.#bench = bench;
    this.pins = Object.freeze(bench.pins());
    this.#pinLines = this.pins.map((pin) => this.#line(pin));
  }

  get now(): number {
    return this.#bench.now();
  }

  get busy(): boolean {
    return this.#bench.isBusy();
  }

  set(pins: Readonly<Record<string, Api.Drive>>): void {
    let [driven, levels, released] = [0, 0, 0];
    for (const [pin, drive] of Object.entries(pins)) {
      if (!DRIVES.includes(drive)) throw new RangeError(`${pin} can be 0, 1 or 'z', not ${JSON.stringify(drive)}.`);
      const mask = 1 << this.#line(pin);
      if (drive === 'z') released |= mask;
      else [driven, levels] = [driven | mask, drive ? levels | mask : levels];
    }
    this.#bench.drive(driven, levels, released);
    this.#tell();
  }

  mask(...pins: string[]): number {
    return pins.reduce((mask, pin) => mask | (1 << this.#pinLines.indexOf(this.#line(pin))), 0);
  }

  setMask(mask: number, levels: number, released = 0): void {
    const all = 2 ** this.pins.length - 1;
    const lines = (pins: number): number => this.#pinLines.reduce((lines, line, bit) => lines | (((pins >> bit) & 1) << line), 0);
    within(levels, -(2 ** 31), 2 ** 32 - 1, 'The levels');
    this.#bench.drive(lines(within(mask, 0, all, 'A mask')), lines(levels), lines(within(released, 0, all, 'A mask')));
    this.#tell();
  }

  spi(words: number | Iterable<number>, options: Api.SpiOptions = {}): void {
    sendSpi(this, typeof words === 'number' ? [words] : [...words], options);
  }

  put(byte: number): void {
    this.#bench.drive(this.#dataLines(), within(byte, 0, 255, 'A byte'), 0);
    this.#tell();
  }

  release(): void {
    this.#bench.drive(0, 0, this.#dataLines());
    this.#tell();
  }

  sample(): number {
    const byte = this.#bench.sample();
    this.#tell();
    return byte;
  }

  level(pin: string): Api.Level {
    return LEVELS[this.#bench.probe(this.#line(pin)) ?? -1] ?? 'z';
  }

  wait(nanoseconds: number): void {
    const due = within(nanoseconds, 0, Number.MAX_SAFE_INTEGER, 'A wait') + this.#fraction;
    this.#fraction = due % 1;
    this.#bench.advanceTo(this.now + Math.floor(due));
    this.#tell();
  }

  waitUntil(time: number): void {
    this.#bench.advanceTo(within(typeof time === 'number' ? Math.round(time) : time, this.now, Number.MAX_SAFE_INTEGER, 'The time'));
    this.#tell();
  }

  settle(): void {
    this.#bench.settle();
    this.#tell();
  }

  text(): string[] | null {
    return this.#bench.text() ?? null;
  }

  dots(): Api.Dots {
    const [width, levels] = [this.#bench.columns(), this.#bench.dots()];
    return { width, height: levels.length / width, levels };
  }

  picture({ size = USUAL_SIZE, closeUp = false } = {}): Api.Picture {
    const data = new Uint8ClampedArray(this.#bench.picture(within(size, 16, LARGEST_SIZE, 'The size'), closeUp));
    const width = this.#bench.pictureWidth();
    return { width, height: data.length / 4 / width, data };
  }

  diagnostics({ review = false } = {}): Api.Diagnostic[] {
    return (this.#bench.diagnostics(review) as Reported[]).map(diagnostic);
  }

  onDiagnostic(listener: (diagnostic: Api.Diagnostic) => void): () => void {
    if (typeof listener !== 'function') throw new TypeError('A listener must be a function.');
    if (this.#listeners.size === 0) this.#bench.listen(true);
    this.#listeners.add(listener);
    return () => {
      if (this.#listeners.delete(listener) && this.#listeners.size === 0) this.#bench.listen(false);
    };
  }

  log({ from = 0 } = {}): Api.Cycle[] {
    return this.#bench.log(within(from, 0, Number.MAX_SAFE_INTEGER, 'The index')) as Api.Cycle[];
  }

  free(): void {
    this.#listeners.clear();
    this.#bench.free();
  }

  /** Called once the engine has returned, so that a listener may use the display. */
  #tell(): void {
    if (this.#listeners.size === 0) return;
    for (const reported of (this.#bench.heard() as Reported[] | undefined) ?? []) {
      for (const listener of [...this.#listeners]) listener(diagnostic(reported));
    }
  }

  #line(pin: string): number {
    const line = this.#lines.get(pin) ?? this.#bench.line(pin);
    if (line === undefined) throw new RangeError(`This module has no pin ${pin}. It has ${this.pins.join(', ')}.`);
    this.#lines.set(pin, line);
    return line;
  }

  #dataLines(): number {
    const mask = this.#bench.dataLines();
    if (mask === 0) throw new RangeError(`This bus has no parallel data lines. It has ${this.pins.join(', ')}.`);
    return mask;
  }
}

function spelt(key: string, value: string | number): string {
  return typeof value === 'number' && key === 'address' ? value.toString(16) : String(value);
}

export const createDisplay: typeof Api.createDisplay = async (settings) => {
  const given = Object.entries(settings).flatMap(([key, value]) => (value === undefined ? [] : [{ key, value: spelt(key, value) }]));
  await loadCore();
  return new Display(new PinBench(given.map(({ key }) => key), given.map(({ value }) => value)));
};

export const modules: typeof Api.modules = async () => {
  await loadCore();
  return PinBench.modules();
};
