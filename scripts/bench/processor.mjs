// The processor beside real time, avr8js and simavr.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { compileForAvr } from '../lib/firmware.mjs';
import { run } from '../lib/shell.mjs';
import { judged, sideBySide, time } from './measure.mjs';
import { buildWithSimavr, native, timed } from './native.mjs';

/** @import { Row } from './measure.mjs' */
/** @import { Rig } from './rig.mjs' */

/** @param {number} round of computing.c */
function computedText(round) {
  const numbers = Array.from({ length: 32 }, (_, index) => (round * index * index) % 1009).sort((a, b) => a - b);
  return `${numbers[16] ?? NaN} ${Math.floor(Math.sqrt(round * 1000))};`;
}

/** The programs of crate/bench/firmware/, and what each must send. */
const PROGRAMS = [
  { name: 'computing', title: 'Firmware that computes', result: crc32(Array.from({ length: 1000 }, (_, index) => computedText(index + 1)).join('')) },
  { name: 'shifting', title: 'Firmware that only moves pins', result: 409_600 * 4 },
];

/**
 * @param {Rig} rig
 * @returns {AsyncGenerator<Row>}
 */
export async function* processorRows(rig) {
  const simavr = buildWithSimavr('crate/mcu/tests/simavr.c', 'simavr-core');
  for (const { name, title, result } of PROGRAMS) {
    const path = compileForAvr(name, ['-Os', `crate/bench/firmware/${name}.c`]);
    const [hex, image] = [readFileSync(path, 'utf8'), `${path}.bin`];
    run('avr-objcopy', ['--input-target=ihex', '--output-target=binary', path, image]);
    /** @param {{ seconds: number, output: string }} outcome */
    const checked = ({ seconds, output }) => {
      assert.equal(output, `${result}\n`);
      return seconds;
    };
    const inSimavr = () => {
      const [, , sent = '', seconds] = timed(simavr, ['time', image]).stdout.toString().split('\n');
      return checked({ seconds: Number(seconds), output: Buffer.from(sent, 'hex').toString() });
    };

    const page = await rig.openBench();
    const [inWasm, inAvr8js, natively, theirs] = await sideBySide([
      async () => checked(await page.evaluate((hex) => window.bench.runFirmware(hex), hex)),
      async () => checked(await page.evaluate((hex) => window.bench.runInAvr8js(hex), hex)),
      () => checked(native(['avr'], hex)),
      inSimavr,
    ]);
    await page.close();
    const { simulatedSeconds } = native(['avr'], hex);
    yield [`${title}, in wasm`, time(inWasm), `real time: ${time(simulatedSeconds)}`, ...judged(simulatedSeconds / inWasm, '≥', 4)];
    yield ['', '', `avr8js: ${time(inAvr8js)}`, ...judged(inAvr8js / inWasm, '≥', 3)];
    yield [`${title}, native`, time(natively), `simavr: ${time(theirs)}`, ...judged(theirs / natively, '≥', 2)];
  }
}
