// npm test: every check, after installing whatever it needs.
import { testAdapter } from './lib/adapter.mjs';
import { lintWeb, testInBrowser, testPackage } from './lib/checks.mjs';
import { needPackages, needProgram } from './lib/debian.mjs';
import { checkExampleFirmware } from './lib/example-firmware.mjs';
import { needNodeModules } from './lib/node-modules.mjs';
import { run, say } from './lib/shell.mjs';
import { buildSite, dist } from './lib/site.mjs';
import { crossBuild, needBoardTargets, needCargo } from './lib/toolchain.mjs';
import { buildWasm } from './lib/wasm.mjs';

needCargo();
needNodeModules();
needProgram('sigrok-cli', ['sigrok-cli'], 'to check exported captures');
needProgram('avr-gcc', ['gcc-avr', 'avr-libc'], 'to build firmware for the tests');
needPackages(['arduino-core-avr'], 'to build sketches for the tests');
needPackages(['gcc', 'libsimavr-dev'], 'to compare the processor with simavr');
needBoardTargets();

say('rustfmt');
run('cargo', ['fmt', '--all', '--check']);
say('Clippy');
run('cargo', ['clippy', '--locked', '--workspace', '--all-targets', '--all-features', '--', '--deny', 'warnings']);
checkExampleFirmware();
say('Rust tests');
run('cargo', ['test', '--locked', '--workspace', '--all-features', '--exclude', 'busyflag-web']);
say('The driver, for a bare-metal target');
crossBuild('thumbv6m-none-eabi', 'core', ['--package', 'busyflag-driver']);

buildWasm('wasm');
lintWeb();
await buildSite(dist);
testInBrowser(dist, []);
testAdapter(dist, []);
testPackage([]);
say('All checks passed');
