// The files in examples/<module>/. This is loaded after the first picture.
import { type Code, titleOf } from './code.ts';
import { helloOf } from './hello.ts';

export interface Example extends Code {
  /** As `wh1604a/hello.lcd`. */
  readonly path: string;
  readonly module: string;
  readonly title: string;
}

const files = import.meta.glob<string>('../../examples/*/*.{lcd,rs}', { query: '?raw', import: 'default', eager: true });

/** The comment that tells the tests which problems an example is meant to show. */
const TEST_MARKER = /^(#|\/\/) Expect:.*\n/gm;

/** Each module's `hello` comes first, then its other sequences, then its scripts. */
function rank({ path, language }: Example): number {
  return path.endsWith('/hello.lcd') ? 0 : language === 'lcd' ? 1 : 2;
}

export const examples: readonly Example[] = Object.entries(files)
  .map(([file, text]): Example => {
    const path = file.replace('../../examples/', '');
    const source = text.replace(TEST_MARKER, '');
    const language = path.endsWith('.rs') ? 'rs' : 'lcd';
    return { path, source, language, module: path.replace(/\/.*/, ''), title: titleOf(source) ?? path };
  })
  .sort((a, b) => rank(a) - rank(b) || a.path.localeCompare(b.path));

/** Every module has a `hello.lcd`, whether or not there is such a file. */
export function exampleAt(path: string): Code | undefined {
  const module = /^(.+)\/hello\.lcd$/.exec(path)?.[1];
  return examples.find((example) => example.path === path) ?? (module === undefined ? undefined : helloOf(module));
}
