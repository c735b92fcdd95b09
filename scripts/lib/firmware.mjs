// Building firmware/ with Debian's AVR tools.
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { needProgram } from './debian.mjs';
import { fail, output, root, run, say } from './shell.mjs';
import { targetDir } from './toolchain.mjs';

/** The hex that the page flashes. It is committed, so that users need no AVR tools. */
export const committedHex = join(root, 'firmware/adapter.hex');

/** Where AVR programs are built and unpacked. */
export const avrDir = join(targetDir, 'avr');

/** The gcc-avr of Debian 12, which made the committed hex. Another version gives other bytes. */
const COMPILER = '5.4.0';

/**
 * Compiles a program for an ATmega328P at 16 MHz.
 * @param {string} name
 * @param {string[]} args sources and options
 * @returns {string} the path of its hex file
 */
export function compileForAvr(name, args) {
  needProgram('avr-gcc', ['gcc-avr', 'avr-libc'], 'to build the adapter firmware');
  mkdirSync(avrDir, { recursive: true });
  const program = join(avrDir, name);
  run('avr-gcc', ['-mmcu=atmega328p', '-DF_CPU=16000000UL', ...args, '-o', `${program}.elf`]);
  run('avr-objcopy', ['--only-section=.text', '--only-section=.data', '--output-target=ihex', `${program}.elf`, `${program}.hex`]);
  return `${program}.hex`;
}

/** @returns {string} the text of the adapter's hex file, with Unix line ends */
export function buildFirmware() {
  const sources = readdirSync(join(root, 'firmware')).filter((file) => file.endsWith('.c')).sort();
  const options = ['-std=gnu11', '-O2', '-flto', '-Wall', '-Wextra', '-Werror'];
  const hex = compileForAvr('adapter', [...options, ...sources.map((file) => `firmware/${file}`)]);
  return readFileSync(hex, 'utf8').replaceAll('\r', '');
}

/** Ends the script unless the committed hex is what the source gives. */
export function checkFirmware() {
  say('The committed firmware, against its source');
  if (buildFirmware() !== readFileSync(committedHex, 'utf8').replaceAll('\r', '')) reportStale('firmware/adapter.hex');
}

/**
 * Ends the script, unless another compiler explains why a committed file is not what its source gives.
 * @param {string} file
 */
export function reportStale(file) {
  const version = output('avr-gcc', ['-dumpversion']) ?? 'unknown';
  if (version === COMPILER) fail(`${file} is not what its source compiles to. Run \`npm run firmware\`, and commit it.`);
  const message = `${file} can only be compared with a build by avr-gcc ${COMPILER}, and this is ${version}.`;
  if (process.env.CI === undefined) say(`Skipped: ${message}`);
  else fail(message);
}
