// An Arduino Uno in avr8js, so that the adapter is also proven on a processor that is not our own.
import { avrInstruction, AVRTimer, CPU, portBConfig, portCConfig, portDConfig, timer0Config } from 'avr8js';
import { readHex } from '../../wasm/busyflag.js';
import { CLOCK_HZ, type Line, Uart } from './uart.ts';

const FLASH_BYTES = 0x8000;
const RAM_BYTES = 0x800;
const NS_PER_CYCLE = 1e9 / CLOCK_HZ;
const SLEEP = 0x9588;

/** The cycles that pass at a time while the chip sleeps. */
const DOZE = 16;

/** Each I/O port, with the Arduino number of its first pin. */
const PORTS = [
  { ...portDConfig, first: 0, mask: 0xff },
  { ...portBConfig, first: 8, mask: 0x3f },
  { ...portCConfig, first: 14, mask: 0x3f },
];

/** What the pins are wired to. In the masks, bit n is pin n; times are in nanoseconds. */
export interface Circuit {
  /** The pins that it can drive. */
  readonly dataPins: number;
  drive(time: number, outputs: number, levels: number): void;
  sample(time: number): number;
}

export class Board implements Line {
  baud = 9600;
  readonly received: number[] = [];
  readonly flash = new Uint16Array(FLASH_BYTES / 2).fill(0xffff);
  protected cpu = new CPU(this.flash, RAM_BYTES);
  protected circuit: Circuit | undefined;
  #dataPins = 0;
  #uart: Uart | undefined;
  #isAsleep = false;

  /** A board with this Intel HEX file in its memory. It starts at its first `reset`. */
  constructor(hex: string) {
    new Uint8Array(this.flash.buffer).set(readHex(hex));
  }

  /** Nanoseconds since the board was made. */
  get now(): number {
    return this.cpu.cycles * NS_PER_CYCLE;
  }

  attach(circuit: Circuit): void {
    this.circuit = circuit;
    this.#dataPins = circuit.dataPins;
    this.drivePins();
  }

  reset(): void {
    const { cycles } = this.cpu;
    const cpu = (this.cpu = new CPU(this.flash, RAM_BYTES));
    cpu.cycles = cycles;
    this.#isAsleep = false;
    this.#uart = new Uart(cpu, this);
    new AVRTimer(cpu, timer0Config);
    for (const { PIN, DDR, PORT, first, mask } of PORTS) {
      const set = (address: number, value: number): boolean => {
        const changes = cpu.data[address] !== value;
        cpu.data[address] = value;
        if (changes) this.drivePins();
        return true;
      };
      cpu.writeHooks[DDR] = cpu.writeHooks[PORT] = (value, _old, address) => set(address, value);
      // Writing a 1 to the input register toggles the output.
      cpu.writeHooks[PIN] = (value, _old, _address, written) => set(PORT, (cpu.data[PORT] ?? 0) ^ (value & written));
      cpu.readHooks[PIN] = () => (this.#readPins(mask << first) >> first) & mask;
    }
    this.drivePins();
  }

  /** Sends bytes to the board's serial port. */
  send(bytes: Uint8Array): void {
    this.#uart?.send(bytes);
  }

  run(time: number): void {
    const end = this.cpu.cycles + time / NS_PER_CYCLE;
    if (this.#uart === undefined) this.cpu.cycles = Math.ceil(end);
    while (this.cpu.cycles < end) {
      const { cpu } = this;
      if (this.#isAsleep) cpu.cycles += DOZE;
      else this.execute(this.flash[cpu.pc]);
      const { pc } = cpu;
      cpu.tick();
      this.#isAsleep &&= cpu.pc === pc;
    }
  }

  protected execute(opcode: number | undefined): void {
    this.#isAsleep = opcode === SLEEP;
    avrInstruction(this.cpu);
  }

  /** One register of every port, as a mask of pins. */
  protected pins(register: 'DDR' | 'PORT'): number {
    let pins = 0;
    for (const port of PORTS) pins |= ((this.cpu.data[port[register]] ?? 0) & port.mask) << port.first;
    return pins;
  }

  protected drivePins(): void {
    this.circuit?.drive(this.now, this.pins('DDR'), this.pins('PORT'));
  }

  /** A pin with nothing on it reads as its output or its pull-up. */
  #readPins(wanted: number): number {
    const own = this.pins('PORT');
    if (this.circuit === undefined || (wanted & this.#dataPins) === 0) return own;
    return (own & ~this.#dataPins) | this.circuit.sample(this.now);
  }
}
