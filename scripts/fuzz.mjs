// npm run fuzz [TARGET…] [-- LIBFUZZER_FLAG…]: ten minutes of coverage-guided fuzzing on each target.
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { needProgram } from './lib/debian.mjs';
import { attempt, fail, output, root, run, say, which } from './lib/shell.mjs';
import { needCargo } from './lib/toolchain.mjs';

const TARGETS = ['sequence', 'script', 'capture', 'link', 'exercise', 'adapter', 'pins', 'firmware', 'processor'];
const work = join(root, 'target', 'fuzz');

const args = process.argv.slice(2);
const flags = args.filter((arg) => arg.startsWith('-'));
const named = args.filter((arg) => !arg.startsWith('-'));
if (named.some((name) => !TARGETS.includes(name))) fail(`The targets are ${TARGETS.join(', ')}.`);

/** @returns {string} the path of cargo-fuzz */
function needCargoFuzz() {
  const tools = join(root, 'target', 'tools');
  const program = which('cargo-fuzz') ?? join(tools, 'bin', 'cargo-fuzz');
  if (!existsSync(program)) {
    say('Installing cargo-fuzz in target/tools');
    run('cargo', ['install', 'cargo-fuzz', '--locked', '--debug', '--root', tools]);
  }
  return program;
}

/** @returns {string} the path of the fuzzer */
function build() {
  // Sanitizers need nightly Rust, and the crates under test have no unsafe code.
  const checks = ['--sanitizer', 'none', '--release', '--debug-assertions'];
  // Under `cfg(fuzzing)` proc-macro2 gives every token an empty span, which is not the compiler that users run.
  const options = [...checks, '--no-cfg-fuzzing', '--no-trace-compares', '--codegen-units', '16'];
  const env = { RUSTFLAGS: '--cfg libfuzzer', CARGO_PROFILE_RELEASE_LTO: 'off', CARGO_PROFILE_RELEASE_OPT_LEVEL: '1' };
  const program = needCargoFuzz();
  say('Building the fuzzer');
  run(program, ['build', '--fuzz-dir', 'crate/fuzz', '--target-dir', work, ...options], env);
  return join(work, output('rustc', ['--print', 'host-tuple']) ?? '', 'release', 'fuzz');
}

/**
 * @param {string} fuzzer
 * @param {string} target
 * @returns {boolean} whether it found nothing
 */
function fuzz(fuzzer, target) {
  const [corpus, findings] = [join(work, 'corpus', target), join(work, 'findings')];
  for (const folder of [corpus, findings]) mkdirSync(folder, { recursive: true });
  say(`Fuzzing: ${target}`);
  const limits = ['-max_total_time=600', '-timeout=30', '-rss_limit_mb=2048', '-print_final_stats=1'];
  const prefix = `-artifact_prefix=${join(findings, target)}-`;
  return attempt(fuzzer, [...limits, prefix, ...flags, corpus], { FUZZ_TARGET: target, FUZZ_CORPUS: corpus });
}

needCargo();
needProgram('avr-gcc', ['gcc-avr', 'avr-libc'], 'to build the firmware that fuzzing starts from');
const fuzzer = build();
const failed = (named.length > 0 ? named : TARGETS).filter((target) => !fuzz(fuzzer, target));
if (failed.length > 0) {
  fail(`Found a fault in: ${failed.join(', ')}. Run its input again with \`cargo run -p busyflag-fuzz TARGET target/fuzz/findings/FILE\`.`);
}
