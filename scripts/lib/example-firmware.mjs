// The firmware among the examples. Its ELF files are committed, so that users need no AVR tools.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { compileForAvr, reportStale } from './firmware.mjs';
import { root, say } from './shell.mjs';

const FOLDER = 'examples/firmware';
const NAMES = ['voltmeter', 'lost-letters'];

/** @returns {{ path: string, bytes: Buffer }[]} each committed file's path, and what its source gives now */
export function buildExampleFirmware() {
  // The same bytes wherever the checkout is, and no trace of that place in them.
  const options = ['-std=gnu11', '-Os', '-gdwarf-2', '-gno-record-gcc-switches', `-fdebug-prefix-map=${resolve(root)}=.`, '-Wall', '-Wextra', '-Werror'];
  return NAMES.map((name) => {
    const hex = compileForAvr(name, [...options, `${FOLDER}/${name}.c`, `${FOLDER}/lcd.c`]);
    return { path: join(root, FOLDER, `${name}.elf`), bytes: readFileSync(hex.replace(/hex$/, 'elf')) };
  });
}

/** Ends the script unless the committed files are what their sources give. */
export function checkExampleFirmware() {
  say("The examples' firmware, against its source");
  for (const { path, bytes } of buildExampleFirmware()) if (!bytes.equals(readFileSync(path))) reportStale(path);
}
