// The engine beside itself natively, beside real time, beside simavr and beside Rhai.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { root } from '../lib/shell.mjs';
import { figure, inTurns, judged, median, sideBySide, time } from './measure.mjs';
import { buildWithSimavr, native } from './native.mjs';
import { PATTERN, SATURATED, saturating } from './workloads.mjs';

/** @import { Row } from './measure.mjs' */
/** @import { Rig } from './rig.mjs' */
/** @import { Workload } from './workloads.mjs' */

/**
 * @param {{ seconds: number, memory: number[], problems: string[] }} outcome of a saturating sequence
 * @returns {number} its time
 */
export function checked({ seconds, memory, problems }) {
  assert.deepEqual({ memory, problems }, { memory: PATTERN, problems: [] });
  return seconds;
}

/** By this fraction of a saturating run the trace is full, and no new memory is touched. */
const FULL = 0.4;

/**
 * Runs on a new page, so that its memory is as untouched as a new process's.
 * @param {Rig} rig
 * @param {Workload} workload
 * @param {number} lap in nanoseconds
 */
async function runInWasm(rig, workload, lap) {
  const page = await rig.openBench();
  // A short run first has the browser optimise the code.
  await page.evaluate((source) => window.bench.run(source, 0), saturating({ ...workload, repeats: Math.ceil(workload.repeats / 100) }));
  await page.waitForTimeout(500);
  const outcome = await page.evaluate(({ source, lap }) => window.bench.run(source, lap), { source: saturating(workload), lap });
  await page.close();
  return outcome;
}

/**
 * @param {Rig} rig
 * @returns {AsyncGenerator<Row>}
 */
export async function* engineRows(rig) {
  for (const workload of SATURATED) {
    const source = saturating(workload);
    const { simulatedSeconds } = native(['lcd'], source);
    const lap = Math.round(simulatedSeconds * FULL * 1e9);
    const [inWasm = [], natively = []] = await inTurns([() => runInWasm(rig, workload, lap), () => native(['lcd', String(lap)], source)]);
    [...inWasm, ...natively].forEach(checked);
    const work = `\`${workload.module}\` on ${workload.bus}, saturated, in wasm`;
    const parts = /** @type {const} */ ([[work, 'seconds', 1], ['once the trace is full', 'lapSeconds', 1 - FULL]]);
    for (const [title, field, share] of parts) {
      const [ours, theirs] = [median(inWasm.map((run) => run[field])), median(natively.map((run) => run[field]))];
      yield [title, time(ours), `native: ${time(theirs)}`, ...judged(theirs / ours, '≥', 0.8)];
      yield ['', '', `real time: ${time(simulatedSeconds * share)}`, ...judged((simulatedSeconds * share) / ours, '≥', workload.aim)];
    }
  }
}

/** @returns {AsyncGenerator<Row>} */
export async function* simavrRows() {
  const [simavr, rows] = [buildWithSimavr('crate/bench/simavr.c', 'simavr'), 2_000_000];
  const letters = Array.from({ length: 16 }, (_, column) => 0x41 + ((rows - 1 + column) % 16));
  /** @param {import('./native.mjs').Outcome} outcome */
  const seconds = ({ seconds, memory, problems }) => {
    assert.deepEqual({ memory, problems }, { memory: letters, problems: [] });
    return seconds;
  };
  const [ours, theirs] = await sideBySide([
    () => seconds(native(['pins', String(rows)])),
    () => seconds(native([String(rows)], undefined, simavr)),
  ]);
  const rate = (/** @type {number} */ seconds) => `${figure((rows * 17) / seconds / 1e6)} M bytes/s`;
  yield ['HD44780 bytes, a pin at a time, native', rate(ours), `simavr: ${rate(theirs)}`, ...judged(theirs / ours, '≥', 2)];
}

/** @returns {AsyncGenerator<Row>} */
export async function* scriptRows() {
  const knownCrc = `${crc32(Uint8Array.from({ length: 200_000 }, (_, index) => index))}\n`;
  for (const [name, title] of Object.entries({ crc: 'a CRC', lines: 'line drawing', life: 'the Game of Life' })) {
    /** @param {string} language */
    const run = (language) => native([language], readFileSync(join(root, `crate/bench/scripts/${name}.${language}`), 'utf8'));
    // Where no third party knows the answer, the two languages check each other.
    const expected = name === 'crc' ? knownCrc : run('rhai').output;
    /** @param {string} language */
    const seconds = (language) => {
      const { seconds, output } = run(language);
      assert.equal(output, expected);
      return seconds;
    };
    const [ours, theirs] = await sideBySide([() => seconds('rs'), () => seconds('rhai')]);
    yield [`Script: ${title}, native`, time(ours), `Rhai: ${time(theirs)}`, ...judged(theirs / ours, '≥', 15)];
  }
}
