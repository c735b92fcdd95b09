// npm run bench [-- GROUP…]: measures Busyflag beside its peers, and prints a table.
import { cpus } from 'node:os';
import { engineRows, scriptRows, simavrRows } from './bench/engine.mjs';
import { captureRows, growthRows } from './bench/growth.mjs';
import { within } from './bench/measure.mjs';
import { buildNative } from './bench/native.mjs';
import { memoryRows, pageRows, sizeRows } from './bench/page.mjs';
import { paintingRows, traceRows } from './bench/painting.mjs';
import { processorRows } from './bench/processor.mjs';
import { openRig } from './bench/rig.mjs';
import { fail, output, say } from './lib/shell.mjs';

const GROUPS = {
  engine: engineRows,
  simavr: simavrRows,
  processor: processorRows,
  scripts: scriptRows,
  painting: paintingRows,
  trace: traceRows,
  capture: captureRows,
  growth: growthRows,
  page: pageRows,
  sizes: sizeRows,
  memory: memoryRows,
};

/** The slowest row watches an animation for ten minutes. */
const ROW_LIMIT_SECONDS = 900;

/**
 * Prints a group's rows. If one fails or hangs, it says so, and leaves the rest of that group out.
 * @param {string} name
 * @param {AsyncGenerator<import('./bench/measure.mjs').Row, unknown>} rows
 */
async function printRows(name, rows) {
  say(`Measuring: ${name}`);
  try {
    for (;;) {
      const row = await within(ROW_LIMIT_SECONDS, 'A row', rows.next());
      if (row.done) return;
      console.log(`| ${row.value.join(' | ')} |`);
    }
  } catch (error) {
    console.error(`The group ${name} failed.`, error);
    process.exitCode = 1;
  }
}

const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !Object.hasOwn(GROUPS, name));
if (unknown !== undefined) fail(`There is no group ${unknown}. Choose from ${Object.keys(GROUPS).join(', ')}.`);

buildNative();
const rig = await openRig();
try {
  const machine = `${cpus().length} × ${cpus()[0]?.model ?? 'unknown'}`;
  console.log(`${machine}; ${output('rustc', ['--version']) ?? ''}; Chromium ${rig.browser.version()}\n`);
  console.log('| Work | Busyflag | Beside | Ratio | Aim |\n|---|---|---|---|---|');
  for (const [name, rows] of Object.entries(GROUPS)) {
    if (wanted.length > 0 && !wanted.includes(name)) continue;
    await printRows(name, rows(rig));
    // A page that a failed group has left running would slow the next one.
    await Promise.all(rig.browser.contexts().map((context) => context.close()));
  }
} finally {
  await rig.close();
}
