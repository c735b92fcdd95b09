// Building and running the native contenders.
import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { needPackages } from '../lib/debian.mjs';
import { run, say } from '../lib/shell.mjs';
import { needCargo, targetDir } from '../lib/toolchain.mjs';

/**
 * What a contender prints. Each has only the fields that make sense for it.
 * @typedef {object} Outcome
 * @property {number} seconds
 * @property {number} lapSeconds
 * @property {number} simulatedSeconds
 * @property {number[]} memory the first 16 bytes of display RAM
 * @property {string[]} problems
 * @property {string} output
 * @property {number} peakBytes
 */

const PROGRAM_LIMIT_MS = 300_000;

export const scratch = join(targetDir, 'bench');

/** Built with the published wasm's own profile, so that it is the same code. */
const programs = join(targetDir, 'wasm');
export const busyflag = join(programs, 'busyflag');

export function buildNative() {
  needCargo();
  mkdirSync(scratch, { recursive: true });
  say('Building the native contenders');
  run('cargo', ['build', '--profile', 'wasm', '--package', 'busyflag-bench', '--package', 'busyflag-cli', '--target-dir', targetDir]);
}

/**
 * @param {string} source a C file
 * @param {string} name
 * @returns {string} the program's path
 */
export function buildWithSimavr(source, name) {
  needPackages(['gcc', 'libsimavr-dev', 'libelf-dev'], 'to measure beside simavr');
  const program = join(scratch, name);
  const includes = ['-I/usr/include/simavr', '-I/usr/include/simavr/parts'];
  run('gcc', ['-O2', '-U_FORTIFY_SOURCE', ...includes, source, '-o', program, '-lsimavrparts', '-lsimavr']);
  return program;
}

/**
 * Runs a program that must succeed.
 * @param {string} program
 * @param {string[]} args
 * @param {string} [input]
 * @returns {{ stdout: Buffer, seconds: number }}
 */
export function timed(program, args, input) {
  const began = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, args, { input, maxBuffer: 1 << 28, timeout: PROGRAM_LIMIT_MS });
  if (status !== 0) throw new Error(`\`${[program, ...args].join(' ')}\` failed: ${error?.message ?? stderr.toString()}`);
  return { stdout, seconds: (performance.now() - began) / 1000 };
}

/**
 * @param {string[]} args see crate/bench/src/main.rs
 * @param {string} [source]
 * @param {string} [program]
 * @returns {Outcome}
 */
export function native(args, source, program = join(programs, 'busyflag-bench')) {
  /** @type {unknown} */
  const outcome = JSON.parse(timed(program, args, source).stdout.toString());
  return /** @type {Outcome} */ (outcome);
}
