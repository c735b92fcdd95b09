// The sources that the command line must refuse, given to the wasm, whose stack and addresses are smaller.
import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { Engine } from '../wasm/busyflag.js';
import './engine-in-node.ts';

interface Case {
  name: string;
  language: 'lcd' | 'rs';
  says: string;
  /** Text, or text and how often it is repeated. */
  parts: (string | [string, number])[];
}

const file = (path: string) => readFileSync(new URL(path, import.meta.url));

for (const { name, language, says, parts } of JSON.parse(file('../../crate/cli/tests/limits.json').toString()) as Case[]) {
  test(`the engine refuses ${name}`, () => {
    const engine = new Engine();
    const source = parts.map((part) => (typeof part === 'string' ? part : part[0].repeat(part[1]))).join('');
    const errors = engine.load(source, language);
    while (errors.length === 0 && engine.advance(1e9) === 'working');
    const [first] = errors.length > 0 ? errors : engine.problems();
    expect(first?.code).toBe('limit');
    expect(first?.message).toContain(says);
    engine.free();
  });
}
