// npm run firmware: rebuilds firmware/adapter.hex, and the examples' firmware.
import { writeFileSync } from 'node:fs';
import { buildExampleFirmware } from './lib/example-firmware.mjs';
import { buildFirmware, committedHex } from './lib/firmware.mjs';
import { say } from './lib/shell.mjs';

writeFileSync(committedHex, buildFirmware());
for (const { path, bytes } of buildExampleFirmware()) writeFileSync(path, bytes);
say('Wrote firmware/adapter.hex and examples/firmware/*.elf');
