// Firmware on our processor and on avr8js, with nothing on the pins. Each runs until it has sent a line.
import { avrInstruction, AVRIOPort, AVRTimer, AVRUSART, CPU, portBConfig, timer0Config, usart0Config } from 'avr8js';
import { readHex, SimulatedBoard } from '../wasm/busyflag.js';

const CLOCK_HZ = 16e6;
/** Both run a simulated millisecond at a time. */
const SLICES_A_SECOND = 1000;

function untilLineEnds(runSlice: () => string): { seconds: number; output: string } {
  const began = performance.now();
  let output = '';
  while (!output.endsWith('\n')) output += runSlice();
  return { seconds: (performance.now() - began) / 1000, output };
}

export function runFirmware(hex: string): { seconds: number; output: string } {
  const board = new SimulatedBoard(hex);
  const outcome = untilLineEnds(() => String.fromCharCode(...board.run(1e9 / SLICES_A_SECOND)));
  board.free();
  return outcome;
}

export function runInAvr8js(hex: string): { seconds: number; output: string } {
  const flash = new Uint16Array(0x4000);
  new Uint8Array(flash.buffer).set(readHex(hex));
  const cpu = new CPU(flash, 0x800);
  new AVRIOPort(cpu, portBConfig);
  new AVRTimer(cpu, timer0Config);
  const sent: number[] = [];
  new AVRUSART(cpu, usart0Config, CLOCK_HZ).onByteTransmit = (byte) => sent.push(byte);
  return untilLineEnds(() => {
    const end = cpu.cycles + CLOCK_HZ / SLICES_A_SECOND;
    while (cpu.cycles < end) {
      avrInstruction(cpu);
      cpu.tick();
    }
    return String.fromCharCode(...sent.splice(0));
  });
}
