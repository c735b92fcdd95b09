// Large inputs: a capture beside sigrok-cli, and ten times each kind of input beside its usual size.
import assert from 'node:assert/strict';
import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { needProgram } from '../lib/debian.mjs';
import { checked } from './engine.mjs';
import { aim, judged, megabytes, sideBySide, time } from './measure.mjs';
import { busyflag, native, scratch, timed } from './native.mjs';
import { PATTERN, saturating } from './workloads.mjs';

/** @import { Row } from './measure.mjs' */

/** So many frames over SPI make a VCD of 100 MB. */
const FRAMES_IN_100_MB = 424;

/**
 * Records an SSD1306 being sent frames over SPI.
 * @param {number} frames
 * @returns {{ path: string, replay: () => number }}
 */
function record(frames) {
  const [source, path, picture] = ['lcd', 'vcd', 'pbm'].map((type) => join(scratch, `frames-${frames}.${type}`));
  assert(source && path && picture);
  writeFileSync(source, saturating({ module: 'ssd1306', bus: 'spi', repeats: frames }));
  timed(busyflag, ['run', source, '--vcd', path]);
  const dots = Array.from({ length: 128 * 64 }, (_, dot) => ((PATTERN[dot % 16] ?? 0) >> ((dot >> 7) % 8)) & 1).join('');
  const replay = () => {
    rmSync(picture, { force: true });
    const { seconds } = timed(busyflag, ['replay', path, '--module', 'ssd1306', '--bus', 'spi', '--set', 'start=ready', '--frame', picture]);
    assert.equal(readFileSync(picture, 'utf8').replace(/^P1\s+128 64|\s/g, ''), dots);
    return seconds;
  };
  return { path, replay };
}

/** @returns {AsyncGenerator<Row>} */
export async function* captureRows() {
  needProgram('sigrok-cli', ['sigrok-cli'], 'to measure beside it');
  const { path, replay } = record(FRAMES_IN_100_MB);
  const sent = Buffer.concat([Buffer.from([0x20, 0x00]), Buffer.alloc(FRAMES_IN_100_MB * 1024, Buffer.from(PATTERN))]);
  const decode = () => {
    // With idle time compressed, sigrok makes one sample an edge and not one a nanosecond.
    const decoder = ['--protocol-decoders', 'spi:clk=SCLK:mosi=SDIN:cs=CS', '--protocol-decoder-binary', 'spi=mosi'];
    const { stdout, seconds } = timed('sigrok-cli', ['--input-file', path, '--input-format', 'vcd:compress=1', ...decoder]);
    assert(stdout.equals(sent), 'sigrok-cli decoded other bytes');
    return seconds;
  };
  const [ours, theirs] = await sideBySide([replay, decode], 3);
  yield [`Replaying a VCD of ${megabytes(statSync(path).size)}`, time(ours), `sigrok-cli's Python decoder: ${time(theirs)}`, ...judged(theirs / ours, '≥', 10)];
}

/**
 * @param {string} work
 * @param {(scale: number) => () => number} prepare
 * @returns {Promise<Row>}
 */
async function tenTimes(work, prepare) {
  const [large, usual] = await sideBySide([prepare(10), prepare(1)]);
  return [`Ten times ${work}`, time(large), `once: ${time(usual)}`, ...judged(large / usual, '≤', 12)];
}

/**
 * @param {'lcd' | 'rs'} language
 * @param {(lines: number) => string} write a source that shows its number of lines, modulo 7
 * @returns {(scale: number) => () => number}
 */
function growingSource(language, write) {
  return (scale) => () => {
    const { seconds, memory, problems } = native([language], write(3_000 * scale));
    assert.deepEqual({ first: memory[0], problems }, { first: 0x30 + ((3_000 * scale) % 7), problems: [] });
    return seconds;
  };
}

/** @returns {AsyncGenerator<Row>} */
export async function* growthRows() {
  const run = (/** @type {number} */ scale) => native(['lcd'], saturating({ module: 'wh1604a', bus: '6800', repeats: 4_000 * scale }));
  yield await tenTimes('the run: 46 million edges', (scale) => () => checked(run(scale)));

  const numbered = (/** @type {number} */ lines, /** @type {(digit: number) => string} */ line) =>
    Array.from({ length: lines }, (_, index) => line((index + 1) % 7)).join('');
  const sequence = growingSource('lcd', (lines) => `set start ready\npace timed\n${numbered(lines, (digit) => `cmd 80\ndata '${digit}' # a digit\n`)}`);
  yield await tenTimes('the sequence: 780 KB', sequence);
  const script = growingSource('rs', (lines) => {
    return `//! start: ready\nlet mut n = 0u8;\n${numbered(lines, (digit) => `n = (n + 8 + ${digit} - ${digit}) % 7;\n`)}lcd.data(0x30 + n);`;
  });
  yield await tenTimes('the script: 750 KB', script);
  yield await tenTimes('the capture: 100 MB', (scale) => record(Math.round((FRAMES_IN_100_MB * scale) / 10)).replay);

  // Each edge is a line of its own and every second one a transfer: the most that a trace ever holds.
  const strobes = 'put 21\npin DC 1\npin CS 0\nrepeat 15000000 {\nwait 200ns\npin WR 0\nwait 100ns\npin WR 1\n}';
  const { peakBytes, problems } = native(['lcd'], `module ssd1306\nbus 8080\nset start ready\n${strobes}`);
  assert.deepEqual(problems, []);
  yield ['Memory of a process with the fullest trace', megabytes(peakBytes), '', '', aim(peakBytes / 1e6, '≤', 256, ' MB')];
}
