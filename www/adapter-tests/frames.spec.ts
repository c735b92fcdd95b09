// The firmware alone, spoken to as docs/adapter-protocol.md says.
import { crc32 } from 'node:zlib';
import { expect, test } from '@playwright/test';
import { seeded } from './support/cable.ts';
import { Module, MS } from './support/rig.ts';
import { ADAPTER, Uno } from './support/uno.ts';

const [HELLO, QUERY, STOP, BATCH] = [1, 2, 3, 4];
const [READY, FRESH, MALFORMED] = [0, 1, 5];

/** A 6800 bus with only its register select wired, to D10. */
const CONFIGURE = [0x01, 0, 0, 0, 4, ...Array.from({ length: 16 }, (_, line) => (line === 8 ? 10 : 0))];
const PULSE = [0x09, 0x18, 0x09, 0x08];
const WAIT_A_SECOND = [0x07, 0xbd, 0x84, 0x40];

function frame(type: number, number: number, ops: number[] = []) {
  const body = Buffer.from([type, number & 0xff, number >> 8, ...ops, 0, 0, 0, 0]);
  body.writeUInt32LE(crc32(body.subarray(0, -4)), body.length - 4);
  return [0x7e, ...[...body].flatMap((byte) => (byte === 0x7e || byte === 0x7d ? [0x7d, byte ^ 0x20] : [byte])), 0x7e];
}

class Firmware {
  readonly board = new Uno(ADAPTER);
  readonly module = new Module(this.board, 'module wh1604a');

  constructor() {
    this.board.baud = 115_200;
    this.board.reset();
    this.board.run(MS);
  }

  /** One that expects the batch with this number next. */
  static at(number: number) {
    const firmware = new Firmware();
    firmware.send(frame(STOP, number - 2));
    firmware.send(frame(BATCH, number - 1, CONFIGURE));
    return firmware;
  }

  get pulses() {
    return this.module.changes(1 << 10, 'high').length;
  }

  /** Gives the bodies of the replies, whose CRCs must be right. */
  send(bytes: number[]) {
    this.board.send(Uint8Array.from(bytes));
    this.board.run((bytes.length / 11 + 4) * MS);
    const frames = Buffer.from(this.board.received.splice(0)).toString('latin1').split('~').filter(Boolean);
    return frames.map((escaped) => {
      const reply = Buffer.from(escaped.replace(/\}(.)/gs, (_, next) => String.fromCharCode(next.charCodeAt(0) ^ 0x20)), 'latin1');
      expect(reply.readUInt32LE(reply.length - 4)).toBe(crc32(reply.subarray(0, -4)));
      return reply.subarray(0, -4);
    });
  }

  status() {
    const reply = this.send(frame(QUERY, 0)).at(-1);
    expect(reply[0]).toBe(0x82);
    return { expected: reply.readUInt16LE(1), running: reply.readUInt16LE(3), state: reply[5], offset: reply[6] };
  }
}

test('it greets when it starts and when asked, drives no signal, and runs nothing before a stop', () => {
  const firmware = new Firmware();
  for (const request of [[], frame(HELLO, 0)]) expect(firmware.send(request)).toEqual([Buffer.from('\x81Busyflag\x01', 'latin1')]);
  firmware.send(frame(BATCH, 0, [...CONFIGURE, ...PULSE]));
  expect(firmware.status()).toMatchObject({ expected: 0, state: FRESH });
  // Only D11 and D12, the supply switches, which are held off from the start.
  expect(firmware.board.driven).toEqual({ high: 0, low: 0b11 << 11 });
});

test('a frame with any one bit flipped, or any one byte missing, is not run', () => {
  const firmware = Firmware.at(0x7e7d);
  const good = frame(BATCH, 0x7e7d, PULSE);
  for (let index = 1; index < good.length - 1; index++) {
    firmware.send(good.toSpliced(index, 1));
    for (let bit = 0; bit < 8; bit++) firmware.send(good.with(index, good[index] ^ (1 << bit)));
  }
  expect(firmware.pulses).toBe(0);
  firmware.send(good);
  expect(firmware.pulses).toBe(1);
});

test('a repeated batch runs once, even after a repeated stop, and even as the numbers wrap', () => {
  const firmware = Firmware.at(0xffff);
  const [first, second] = [frame(BATCH, 0xffff, PULSE), frame(BATCH, 0, PULSE)];
  firmware.send([...second, ...first, ...first, ...second, ...frame(STOP, 0xfffd), ...frame(BATCH, 0xfffe, PULSE), ...first, ...second]);
  expect(firmware.pulses).toBe(2);
  expect(firmware.status()).toMatchObject({ expected: 1, running: 1, state: READY });
});

test('it holds four batches, refuses a fifth, answers during a wait, and drops them all at a stop', () => {
  const firmware = Firmware.at(10);
  for (let number = 10; number < 15; number++) firmware.send(frame(BATCH, number, [...WAIT_A_SECOND, ...PULSE]));
  expect(firmware.status()).toMatchObject({ expected: 14, running: 10 });
  firmware.send(frame(STOP, 15));
  expect(firmware.status()).toMatchObject({ expected: 16, running: 16, state: READY });
  firmware.board.run(1_100 * MS);
  expect(firmware.pulses).toBe(0);
});

test('a batch of 120 bytes runs, and one of 121 does not', () => {
  const firmware = Firmware.at(2);
  const ops = Array.from({ length: 30 }, () => PULSE).flat();
  firmware.send([...frame(BATCH, 2, [...ops, 0x08]), ...frame(BATCH, 2, ops)]);
  expect(firmware.pulses).toBe(30);
});

for (const [what, ops] of Object.entries({
  'an unknown op': [0x55],
  'a write that is cut short': [0x02, 1, 200, 0],
  'an I2C op on a parallel bus': [0x0d, 0x78],
  'a pin of the serial port': CONFIGURE.with(5, 1),
  'a prelude that writes': [0x03, 1, 2, 0x05, 3, 1, 0],
})) {
  test(`${what} ends the batch there`, () => {
    const firmware = Firmware.at(2);
    firmware.send([...frame(BATCH, 2, [...PULSE, ...ops, ...PULSE]), ...frame(BATCH, 3, PULSE)]);
    expect(firmware.status()).toMatchObject({ running: 2, state: MALFORMED, offset: PULSE.length });
    expect(firmware.pulses).toBe(1);
  });
}

test('after any batch of random ops, a stop brings it back', () => {
  const [firmware, random] = [Firmware.at(2), seeded(7)];
  const byte = () => Math.floor(random() * (random() < 0.8 ? 17 : 256));
  for (let number = 2; number < 400; number += 2) {
    const configure = [0x01, Math.floor(random() * 6), byte(), byte(), 4, ...Array.from({ length: 16 }, (_, line) => line + 2)];
    firmware.send([...frame(BATCH, number, [...configure, ...Array.from({ length: 20 }, byte)]), ...frame(STOP, number + 1)]);
    // An I2C bus with no pull-ups takes longest to give up on.
    for (let tries = 0; tries < 200 && firmware.status().running !== number + 2; tries++);
    expect(firmware.status()).toMatchObject({ running: number + 2, state: READY });
  }
});
