// The "simulated board": the real firmware on an emulated processor, with an emulated module on its pins.
import { type Engine, pickers, SimulatedBoard } from '../../../wasm/busyflag.js';
import type { Code } from '../../code.ts';
import { NS_PER_MS, type Port } from '../port.ts';

/** How far the board may be ahead of the page's clock, and how long it may keep the page waiting. */
const SLICE_MS = 8;

export class SimulatedPort implements Port {
  readonly #board: SimulatedBoard;
  /** The settings of the module that is fitted. */
  #settings: string | undefined;
  #isAsserted = false;
  /** The page's clock and the board's, in milliseconds, when the page last had its turn. */
  #slice = { page: 0, board: 0 };

  constructor(hex: string) {
    this.#board = new SimulatedBoard(hex);
  }

  /** Wires up the module that `code` names. One that is there already stays, with all that it shows. */
  fit({ source, language }: Code): void {
    const settings = pickers(source, language).map(({ value }) => value).join();
    if (this.#settings !== settings) this.#board.fit(source, language);
    this.#settings = settings;
  }

  /** Puts the module in `engine`, and says whether one is fitted. */
  show(engine: Engine): boolean {
    return this.#board.show(engine);
  }

  /** The board's own time, so that a slow computer does not make it seem silent. */
  now(): number {
    return this.#board.now;
  }

  open(baud: number): Promise<void> {
    this.#board.setBaud(baud);
    return Promise.resolve();
  }

  signal(on: boolean): Promise<void> {
    if (on && !this.#isAsserted) this.#board.reset();
    this.#isAsserted = on;
    return Promise.resolve();
  }

  write(bytes: Uint8Array): Promise<void> {
    this.#board.send(bytes);
    return Promise.resolve();
  }

  /** One USB frame passes. */
  async read(): Promise<Uint8Array> {
    const received = this.#board.run(NS_PER_MS);
    const spent = performance.now() - this.#slice.page;
    const ahead = this.now() / NS_PER_MS - this.#slice.board - spent;
    if (ahead > SLICE_MS || spent > SLICE_MS) {
      await new Promise((resolve) => setTimeout(resolve, ahead));
      this.#slice = { page: performance.now(), board: this.now() / NS_PER_MS };
    }
    return received;
  }

  /** The board is left to the garbage collector, since a read may still be under way. */
  close(): Promise<void> {
    return Promise.resolve();
  }
}
