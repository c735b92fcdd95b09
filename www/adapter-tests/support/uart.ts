// The ATmega328P's serial port. avr8js has one, but with no receive buffer or baud rate, and it loses interrupts.
import { type CPU, usart0Config } from 'avr8js';

export const CLOCK_HZ = 16e6;

const { UCSRA, UCSRB, UBRRL, UBRRH, UDR } = usart0Config;
const RXC = 0x80;
const UDRE = 0x20;
const FRAME_ERROR = 0x10;
const DOUBLE_SPEED = 0x02;
const RX_ENABLE = 0x10;
const TX_ENABLE = 0x08;
const BITS_A_BYTE = 10;

/** Two bytes of buffer, and the shift register. */
const RECEIVE_DEPTH = 3;

/** What a receiver makes of a byte that was sent at `ratio` times its own rate. Bit 8 is the stop bit. */
function resample(byte: number, ratio: number): number {
  const frame = (byte << 1) | (~0 << 9);
  let bits = 0;
  for (let bit = 0; bit < 9; bit++) bits |= ((frame >> Math.min(31, Math.floor((bit + 1.5) * ratio))) & 1) << bit;
  return bits;
}

/** The other end of the line. */
export interface Line {
  baud: number;
  /** Bytes from the board. */
  readonly received: number[];
}

export class Uart {
  readonly #cpu: CPU;
  readonly #line: Line;
  readonly #onTheWire: number[] = [];
  readonly #buffer: number[] = [];
  /** Both flags stay up until their cause is gone. */
  readonly #complete = { address: usart0Config.rxCompleteInterrupt, flagRegister: UCSRA, flagMask: RXC, enableRegister: UCSRB, enableMask: RXC, constant: true };
  readonly #empty = { ...this.#complete, address: usart0Config.dataRegisterEmptyInterrupt, flagMask: UDRE, enableMask: UDRE };

  constructor(cpu: CPU, line: Line) {
    this.#cpu = cpu;
    this.#line = line;
    cpu.data[UCSRA] = UDRE;
    cpu.writeHooks[UCSRA] = (value, old) => {
      cpu.data[UCSRA] = (old & ~DOUBLE_SPEED) | (value & DOUBLE_SPEED);
      return true;
    };
    cpu.writeHooks[UCSRB] = (value) => {
      cpu.updateInterruptEnable(this.#complete, value);
      cpu.updateInterruptEnable(this.#empty, value);
    };
    cpu.writeHooks[UDR] = (value) => this.#transmit(value);
    cpu.readHooks[UDR] = () => {
      const bits = this.#buffer.shift() ?? 0;
      this.#showBuffer();
      return bits & 0xff;
    };
  }

  /** Puts bytes on the wire to the board, where each takes its time. */
  send(bytes: Uint8Array): void {
    const wasIdle = this.#onTheWire.length === 0;
    this.#onTheWire.push(...bytes);
    if (wasIdle) this.#carry(this.#cpu.cycles);
  }

  #register(address: number): number {
    return this.#cpu.data[address] ?? 0;
  }

  #baud(): number {
    const divisor = ((this.#register(UBRRH) << 8) | this.#register(UBRRL)) + 1;
    return CLOCK_HZ / divisor / (this.#register(UCSRA) & DOUBLE_SPEED ? 8 : 16);
  }

  #carry(start: number): void {
    const byte = this.#onTheWire[0];
    if (byte === undefined) return;
    const end = start + (BITS_A_BYTE * CLOCK_HZ) / this.#line.baud;
    this.#cpu.addClockEvent(() => {
      this.#onTheWire.shift();
      if (this.#register(UCSRB) & RX_ENABLE && this.#buffer.length < RECEIVE_DEPTH) {
        this.#buffer.push(resample(byte, this.#line.baud / this.#baud()));
        this.#showBuffer();
      }
      this.#carry(end);
    }, Math.ceil(end - this.#cpu.cycles));
  }

  #showBuffer(): void {
    const bits = this.#buffer[0];
    const isBroken = bits !== undefined && bits < 0x100;
    this.#cpu.data[UCSRA] = (this.#register(UCSRA) & ~FRAME_ERROR) | (isBroken ? FRAME_ERROR : 0);
    if (bits === undefined) this.#cpu.clearInterrupt(this.#complete);
    else this.#cpu.setInterruptFlag(this.#complete);
  }

  #transmit(byte: number): void {
    if (!(this.#register(UCSRB) & TX_ENABLE)) return;
    const baud = this.#baud();
    this.#cpu.clearInterrupt(this.#empty);
    this.#cpu.addClockEvent(() => {
      this.#line.received.push(resample(byte, baud / this.#line.baud) & 0xff);
      this.#cpu.setInterruptFlag(this.#empty);
    }, Math.round((BITS_A_BYTE * CLOCK_HZ) / baud));
  }
}
