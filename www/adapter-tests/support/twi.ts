// avr8js has the chip's I2C unit only as whole bytes. This gives them their waveforms on A4 and A5.
import type { AVRTWI, CPU, TWIEventHandler } from 'avr8js';
import { CLOCK_HZ } from './uart.ts';

const SDA = 1 << 18;
const SCL = 1 << 19;

/** Each `yield` waits for that many quarters of a clock period. */
type Waveform<Result = void> = Generator<number, Result>;

export class TwiPins implements TWIEventHandler {
  pulledLow = 0;

  constructor(
    private readonly cpu: CPU,
    private readonly twi: AVRTWI,
    private readonly changed: () => void,
    private readonly sample: () => number,
  ) {}

  start(repeated: boolean) {
    this.#play(this.#start(repeated), () => this.twi.completeStart());
  }

  stop() {
    this.#play(this.#stop(), () => this.twi.completeStop());
  }

  connectToSlave(address: number, write: boolean) {
    this.#play(this.#exchange((address << 1) | (write ? 0 : 1), true), (bits) => this.twi.completeConnect((bits & 1) === 0));
  }

  writeByte(byte: number) {
    this.#play(this.#exchange(byte, true), (bits) => this.twi.completeWrite((bits & 1) === 0));
  }

  readByte(acknowledge: boolean) {
    this.#play(this.#exchange(0xff, !acknowledge), (bits) => this.twi.completeRead(bits >> 1));
  }

  #play<Result>(waveform: Waveform<Result>, then: (result: Result) => void) {
    const step = waveform.next();
    if (step.done) then(step.value);
    else this.cpu.addClockEvent(() => this.#play(waveform, then), (step.value * CLOCK_HZ) / this.twi.sclFrequency / 4);
  }

  *#set(line: number, high: boolean, quarters: number): Waveform {
    this.pulledLow = high ? this.pulledLow & ~line : this.pulledLow | line;
    this.changed();
    yield quarters;
  }

  *#clock(bit: boolean): Waveform<number> {
    yield* this.#set(SCL, false, 1);
    yield* this.#set(SDA, bit, 1);
    yield* this.#set(SCL, true, 2);
    return this.sample() & SDA ? 1 : 0;
  }

  *#start(repeated: boolean): Waveform {
    if (repeated) yield* this.#clock(true);
    yield* this.#set(SDA, false, 2);
  }

  *#stop(): Waveform {
    yield* this.#clock(false);
    yield* this.#set(SDA, true, 2);
  }

  /** Nine clocks. Gives the nine bits that were on the wire. */
  *#exchange(byte: number, ninth: boolean): Waveform<number> {
    let bits = 0;
    for (let bit = 7; bit >= -1; bit--) bits = (bits << 1) | (yield* this.#clock(bit < 0 ? ninth : ((byte >> bit) & 1) === 1));
    return bits;
  }
}
