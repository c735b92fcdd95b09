// A USB cable to a simulated board, in the board's own time. It can be made to misbehave.
import { NS_PER_MS, type Port } from '../../src/hardware/port.ts';
import type { Board } from './board.ts';

/** The chance of each mishap, for each byte and in both directions. */
export interface Noise {
  drop?: number;
  corrupt?: number;
  /** The byte and those after it are held up, for as much as 400 ms. */
  delay?: number;
  /** The byte is the last of its chunk. */
  split?: number;
}

/** An Uno's bridge passes a short reply on after this long. */
const LATENCY = 4 * NS_PER_MS;

export function seeded(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b9) | 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

type Queue = { due: number; byte: number }[];

export class Cable implements Port {
  noise: Noise = {};
  random = seeded(0);
  /** How many bytes have been dropped or corrupted. */
  damaged = 0;
  hasAutoReset = true;
  #isAsserted = false;
  readonly #toBoard: Queue = [];
  readonly #toHost: Queue = [];

  constructor(readonly board: Board) {}

  now() {
    return this.board.now;
  }

  /** Opening a port asserts DTR, as on Linux and macOS. */
  async open(baud: number) {
    await this.close();
    this.board.baud = baud;
    await this.signal(true);
  }

  async signal(on: boolean) {
    if (on && !this.#isAsserted && this.hasAutoReset) this.board.reset();
    this.#isAsserted = on;
  }

  async write(bytes: Uint8Array) {
    this.#carry(bytes, this.#toBoard, 0);
  }

  /** One USB frame passes. */
  async read() {
    this.board.send(this.#deliver(this.#toBoard));
    this.board.run(NS_PER_MS);
    this.#carry(this.board.received.splice(0), this.#toHost, LATENCY);
    return this.#deliver(this.#toHost);
  }

  async close() {
    this.#toBoard.length = this.#toHost.length = 0;
    this.#isAsserted = false;
  }

  #happens(mishap: keyof Noise) {
    return this.random() < (this.noise[mishap] ?? 0);
  }

  #carry(bytes: Iterable<number>, queue: Queue, latency: number) {
    for (const byte of bytes) {
      const [isDropped, isCorrupted] = [this.#happens('drop'), this.#happens('corrupt')];
      if (isDropped || isCorrupted) this.damaged++;
      const due = this.now() + latency + (this.#happens('delay') ? this.random() * 400 * NS_PER_MS : 0);
      if (!isDropped) queue.push({ due, byte: isCorrupted ? byte ^ Math.ceil(this.random() * 255) : byte });
    }
  }

  #deliver(queue: Queue) {
    const bytes = [];
    while (queue[0] && queue[0].due <= this.now()) {
      bytes.push(queue.shift().byte);
      if (this.#happens('split')) break;
    }
    return Uint8Array.from(bytes);
  }
}
