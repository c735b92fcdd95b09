// SPI and I2C transfers, as the edges that a host's peripheral would make.
import type * as Api from './api.d.ts';
import { within } from './within.ts';

type Pins = Pick<Api.Display, 'pins' | 'set' | 'wait' | 'level'>;

const FASTEST_CLOCK = 100e6;

function period(clock: number): number {
  return 1e9 / within(clock, 1, FASTEST_CLOCK, 'The clock');
}

function bitsOf(word: number, count: number): boolean[] {
  return Array.from({ length: count }, (_, index) => ((word >> (count - 1 - index)) & 1) === 1);
}

export function sendSpi(display: Pins, words: number[], { clock = 1e6, mode = 0, bits }: Api.SpiOptions): void {
  const count = within(bits ?? (display.pins.includes('DC') ? 8 : 9), 1, 16, 'The number of bits');
  const levels = words.flatMap((word) => bitsOf(within(word, 0, 2 ** count - 1, 'A word'), count));
  const [half, idle, shiftsFirst] = [period(clock) / 2, within(mode, 0, 3, 'The mode') >= 2, mode % 2 === 1];
  display.set({ SCLK: idle });
  if (shiftsFirst) display.wait(half);
  for (const SDIN of levels) {
    display.set({ SCLK: idle !== shiftsFirst, SDIN });
    display.wait(half);
    display.set({ SCLK: idle === shiftsFirst });
    display.wait(half);
  }
  display.set({ SCLK: idle });
}

export class I2cHost implements Api.I2c {
  clock = 100e3;
  readonly #display: Pins;

  constructor(display: Pins) {
    this.#display = display;
  }

  write(address: number, bytes: Iterable<number>): boolean {
    const all = [within(address, 0, 127, 'An address') << 1, ...[...bytes].map((byte) => within(byte, 0, 255, 'A byte'))];
    this.start();
    const acknowledged = all.every((byte) => this.writeByte(byte));
    this.stop();
    return acknowledged;
  }

  read(address: number, count: number): Uint8Array | null {
    const [first, length] = [(within(address, 0, 127, 'An address') << 1) | 1, within(count, 1, 65_536, 'The count')];
    this.start();
    const bytes = this.writeByte(first) ? Uint8Array.from({ length }, (_, index) => this.readByte(index < length - 1)) : null;
    this.stop();
    return bytes;
  }

  start(): void {
    if (this.#display.level('SCL') === 0) this.#clockUp(true);
    else this.#step({}, 0.55);
    this.#step({ SDA: 0 }, 0.45);
    this.#step({ SCL: 0 }, 0.25);
  }

  writeByte(byte: number): boolean {
    for (const bit of bitsOf(within(byte, 0, 255, 'A byte'), 8)) this.#bit(bit);
    return !this.#bit(true);
  }

  readByte(acknowledge: boolean): number {
    const byte = bitsOf(0xff, 8).reduce((byte, released) => (byte << 1) | Number(this.#bit(released)), 0);
    this.#bit(!acknowledge);
    return byte;
  }

  stop(): void {
    this.#clockUp(false);
    this.#step({ SDA: 'z' }, 0.55);
  }

  /** Sends a bit, and gives what was on the wire. */
  #bit(high: boolean): boolean {
    this.#clockUp(high);
    const seen = this.#display.level('SDA') !== 0;
    this.#step({ SCL: 0 }, 0.25);
    return seen;
  }

  /** SCL is low for 55% of a period, since fast mode asks for 1.3 µs of 2.5. */
  #clockUp(high: boolean): void {
    this.#step({ SDA: high ? 'z' : 0 }, 0.3);
    this.#step({ SCL: 'z' }, 0.45);
  }

  #step(pins: Record<string, Api.Drive>, periods: number): void {
    const time = period(this.clock) * periods;
    this.#display.set(pins);
    this.#display.wait(time);
  }
}
