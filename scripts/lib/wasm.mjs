// From the Rust source to www/wasm/. Each step is skipped when its input has not changed.
import { copyFileSync, cpSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { runTool } from './node-modules.mjs';
import { digest, fail, filesIn, root, run, say, unlessFresh } from './shell.mjs';
import { crossBuild, targetDir } from './toolchain.mjs';

const EXE = process.platform === 'win32' ? '.exe' : '';

/** What the site loads, and the tests too. */
const PIECES = ['core', 'diagram', 'panels', 'rust', 'tools'];

/** What rustc enables by default for wasm32-unknown-unknown, and SIMD for painting the glass. */
const WASM_FEATURES = ['bulk-memory', 'multivalue', 'nontrapping-float-to-int', 'reference-types', 'sign-ext', 'simd'];

/**
 * Builds crate/bindgen, once for each version of wasm-bindgen.
 * @returns {string} the program's path
 */
function bindgenTool() {
  const lock = readFileSync(join(root, 'Cargo.lock'), 'utf8');
  const version = /name = "wasm-bindgen"\s+version = "(.+)"/.exec(lock)?.[1] ?? fail('Cargo.lock lacks wasm-bindgen.');
  const source = digest(filesIn(join(root, 'crate/bindgen/src')));
  const tool = join(targetDir, 'tools', `bindgen-${version}-${source}${EXE}`);
  if (!existsSync(tool)) {
    say('Building the bindings generator (once)');
    run('cargo', ['build', '--package', 'busyflag-bindgen', '--profile', 'wasm-dev', '--target-dir', targetDir]);
    mkdirSync(dirname(tool), { recursive: true });
    copyFileSync(join(targetDir, 'wasm-dev', `busyflag-bindgen${EXE}`), tool);
  }
  return tool;
}

/** @param {string} wasm */
function optimise(wasm) {
  say(`Optimising ${basename(wasm)}`);
  const features = WASM_FEATURES.map((feature) => `--enable-${feature}`);
  runTool('binaryen/bin/wasm-opt', ['-O2', '--strip-debug', '--strip-producers', ...features, wasm, '-o', wasm]);
}

/**
 * Writes the files that every exported Cargo project has.
 * @param {string} folder
 */
function buildKit(folder) {
  run('cargo', ['build', '--quiet', '--package', 'busyflag-export', '--target-dir', targetDir]);
  const tool = join(targetDir, 'debug', `busyflag-kit${EXE}`);
  unlessFresh(join(folder, '.kit-stamp'), digest([tool]), () => run(tool, [join(folder, 'kit.zip')]));
}

/**
 * Fills www/wasm/.
 * @param {'wasm' | 'wasm-dev'} profile the Cargo profile: the published one, or the one that is quick to build
 */
export function buildWasm(profile) {
  say(`Building the engine (profile ${profile})`);
  const args = ['--package', 'busyflag-web', '--profile', profile];
  const built = crossBuild('wasm32-unknown-unknown', 'std,panic_abort', args, '-C target-feature=+simd128');
  const input = join(built, profile, 'busyflag_web.wasm');
  const tool = bindgenTool();
  const key = digest([input, tool]);
  const bindings = join(targetDir, 'bindings', profile);
  unlessFresh(`${bindings}.stamp`, key, () => {
    run(tool, [input, bindings]);
    if (profile === 'wasm') for (const piece of PIECES) optimise(join(bindings, `${piece}.wasm`));
  });
  const served = join(root, 'www/wasm');
  unlessFresh(join(served, '.stamp'), key, () => {
    cpSync(bindings, served, { recursive: true });
  });
  buildKit(served);
}
