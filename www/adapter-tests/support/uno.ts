// The parts of an Uno that our firmware does not use, but boot loaders and Firmata do.
import { readFileSync } from 'node:fs';
import { adcConfig, AVRADC, AVRClock, AVRTimer, AVRTWI, AVRWatchdog, clockConfig, timer1Config, twiConfig, watchdogConfig } from 'avr8js';
import { avrDir, committedHex } from '../../../scripts/lib/firmware.mjs';
import { Board } from './board.ts';
import { CLOCK_HZ } from './uart.ts';
import '../../tests/engine-in-node.ts';
import { readHex } from '../../wasm/busyflag.js';
import { TwiPins } from './twi.ts';

const hex = (name: string) => readFileSync(`${avrDir}/${name}.hex`, 'utf8');

export const ADAPTER = readFileSync(committedHex, 'utf8');
/** As the first release flashed it. Boards that have it must drive every module. */
export const RELEASED_ADAPTER = readFileSync(new URL('../released/adapter.hex', import.meta.url), 'utf8');
export const FIRMATA = hex('StandardFirmata.cpp');
export const BLINK = hex('Blink.cpp');

export const LOADERS = {
  optiboot: { hex: hex('optiboot'), start: 0x7c00 },
  'old Nano': { hex: hex('old-nano'), start: 0x7800 },
};

export type Loader = (typeof LOADERS)['optiboot'];

const SPM = 0x95e8;
const SPMCSR = 0x57;
const PAGE_WORDS = 64;
const [EXTERNAL_RESET, WATCHDOG_RESET] = [0x02, 0x08];

export class Uno extends Board {
  readonly #start: number;
  readonly #page = new Uint16Array(PAGE_WORDS).fill(0xffff);
  #twi: TwiPins | undefined;

  constructor(program: string, loader?: Loader) {
    super(program);
    this.#start = (loader?.start ?? 0) / 2;
    if (loader) new Uint8Array(this.flash.buffer).set(readHex(loader.hex).subarray(loader.start), loader.start);
  }

  /** The pins that the board drives high, and those that it drives low. */
  get driven() {
    return { high: this.pins('DDR') & this.pins('PORT'), low: this.pins('DDR') & ~this.pins('PORT') };
  }

  override reset(cause = EXTERNAL_RESET) {
    this.#twi = undefined;
    super.reset();
    const { cpu } = this;
    cpu.pc = this.#start;
    cpu.data[watchdogConfig.MCUSR] = cause;
    cpu.reset = () => this.reset(WATCHDOG_RESET);
    new AVRTimer(cpu, timer1Config);
    new AVRADC(cpu, adcConfig);
    new AVRWatchdog(cpu, watchdogConfig, new AVRClock(cpu, CLOCK_HZ, clockConfig));
    const twi = new AVRTWI(cpu, twiConfig, CLOCK_HZ);
    twi.eventHandler = this.#twi = new TwiPins(cpu, twi, () => this.drivePins(), () => this.circuit?.sample(this.now) ?? ~0);
  }

  protected override drivePins() {
    const pulled = this.#twi?.pulledLow ?? 0;
    this.circuit?.drive(this.now, this.pins('DDR') | pulled, this.pins('PORT') & ~pulled);
  }

  /** avr8js leaves out the instruction that writes flash memory. The lock bits protect the boot loader. */
  protected override execute(opcode: number | undefined) {
    if (opcode === SPM) {
      const { data, data16 } = this.cpu;
      const word = (data16[15] & 0x7fff) >> 1;
      const first = word - (word % PAGE_WORDS);
      const page = this.flash.subarray(first, first < this.#start ? first + PAGE_WORDS : first);
      const command = data[SPMCSR] & 0x1f;
      if (command === 0x01) this.#page[word % PAGE_WORDS] = data16[0];
      if (command === 0x03) page.fill(0xffff);
      if (command === 0x05) {
        page.forEach((old, index) => (page[index] = old & this.#page[index]));
        this.#page.fill(0xffff);
      }
      data[SPMCSR] = data[SPMCSR] & ~0x1f;
    }
    super.execute(opcode);
  }
}
