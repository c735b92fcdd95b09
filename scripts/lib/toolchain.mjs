// Building Rust for another target, on machines that can download it and on machines that cannot.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { isInstalled, needPackages } from './debian.mjs';
import { attempt, fail, output, root, run, say, which } from './shell.mjs';

/** Debian's current Rust, with the source of the standard library. */
const DEBIAN_RUST = ['rustc-web', 'cargo-web', 'rust-web-src'];

/** Where Cargo's output goes, and ours with it. */
export const targetDir = resolve(root, process.env.CARGO_TARGET_DIR ?? 'target');

export function needCargo() {
  if (which('cargo') === undefined) fail('Rust is not installed. Get it from https://rustup.rs, then run this again.');
}

/**
 * @param {string} target
 * @returns {boolean}
 */
function hasTarget(target) {
  const folder = output('rustc', ['--print', 'target-libdir', '--target', target]);
  return folder !== undefined && existsSync(folder);
}

/**
 * Gets ready to build for `target`, and says which toolchain will do it.
 * @param {string} target
 * @returns {'active' | 'debian'}
 */
function chooseToolchain(target) {
  needCargo();
  if (hasTarget(target)) return 'active';
  if (DEBIAN_RUST.every(isInstalled)) return 'debian';
  if (which('rustup') !== undefined) {
    say(`Adding the Rust target ${target}`);
    if (attempt('rustup', ['target', 'add', target])) return 'active';
    say("rustup could not add it, so Debian's Rust will build it from source");
  }
  needPackages(DEBIAN_RUST, `to build for ${target}`);
  return 'debian';
}

/** Installs what the Rust tests need to build firmware for an Uno and a Pico. Without rustup, they say that they are skipped. */
export function needBoardTargets() {
  if (which('rustup') === undefined) return;
  const source = join(output('rustc', ['--print', 'sysroot']) ?? '', 'lib/rustlib/src/rust/library');
  if (!existsSync(source)) attempt('rustup', ['component', 'add', 'rust-src']);
  if (!hasTarget('thumbv6m-none-eabi')) attempt('rustup', ['target', 'add', 'thumbv6m-none-eabi']);
}

/**
 * Debian's Rust has no linker for these targets, but every rustup toolchain carries one.
 * @returns {string}
 */
function linker() {
  const bundled = join(output('rustc', ['--print', 'target-libdir']) ?? '', '..', 'bin', 'rust-lld');
  if (existsSync(bundled)) return bundled;
  needPackages(['lld'], 'to link for other targets');
  return 'lld';
}

/**
 * Runs `cargo build` for another target, with `-Zbuild-std` where that target cannot be installed.
 * @param {string} target
 * @param {string} std the standard crates to build in that case, as `core`
 * @param {string[]} args
 * @param {string} [rustFlags] for that target alone
 * @returns {string} the folder that holds a folder for each profile
 */
export function crossBuild(target, std, args, rustFlags = '') {
  const build = ['build', '--target', target, ...args];
  const setting = `CARGO_TARGET_${target.toUpperCase().replaceAll('-', '_')}`;
  const flags = { [`${setting}_RUSTFLAGS`]: rustFlags };
  if (chooseToolchain(target) === 'active') {
    run('cargo', [...build, '--target-dir', targetDir], flags);
    return join(targetDir, target);
  }
  // By full path, since rustup's programs of the same names come first on PATH.
  const folder = join(targetDir, 'build-std');
  run('/usr/bin/cargo', [...build, `-Zbuild-std=${std}`, '--target-dir', folder], {
    RUSTC: '/usr/bin/rustc',
    RUSTC_BOOTSTRAP: '1',
    [`${setting}_LINKER`]: linker(),
    ...flags,
  });
  return join(folder, target);
}
