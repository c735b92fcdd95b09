import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import { pickers, vocabulary, type Word } from '../../wasm/busyflag.js';
import type { Code } from '../code.ts';
import { codeSpan } from '../ui/with-code.ts';

function options(words: readonly Word[] | undefined, apply?: (word: Word) => string): Completion[] {
  return (words ?? []).map((word) => ({
    label: word.label,
    detail: word.detail,
    ...(word.doc === '' ? {} : { info: () => codeSpan(word.doc) }),
    ...(apply && { apply: apply(word) }),
  }));
}

function settingKeys({ source, language }: Code): Completion[] {
  return pickers(source, language).map(({ key, doc }) => ({ label: key, info: () => codeSpan(doc) }));
}

function settingValues({ source, language }: Code, key: string): Completion[] {
  const picker = pickers(source, language).find((candidate) => candidate.key === key.toLowerCase());
  return (picker?.choices ?? []).map(({ value, label }) => ({ label: value, detail: label === value ? '' : label }));
}

/** What can come next in a sequence, after `before` on this line. */
function inSequence(code: Code, before: string, explicit: boolean): Completion[] {
  if (/["'#;]|\/\//.test(before)) return [];
  const [statement, ...operands] = before.replace(/.*[{}]/, '').toLowerCase().split(/\s+/).filter(Boolean);
  const words = vocabulary(code.source, code.language);
  if (statement === undefined) return options(words.statements);
  if (statement === 'cmd') return explicit ? options(words.instructions) : [];
  if (statement === 'set' && operands.length === 1) return settingValues(code, operands.join(''));
  if (operands.length > 0) return [];
  if (statement === 'set') return settingKeys(code).filter(({ label }) => label !== 'module' && label !== 'bus');
  if (statement === 'module' || statement === 'bus') return settingValues(code, statement);
  return options(new Map(words.operands).get(statement));
}

/** The same in a script. */
function inScript(code: Code, before: string): Completion[] {
  const setting = /^\s*\/\/!\s*(?:(\w+)\s*:\s*)?$/.exec(before);
  if (setting) return setting[1] === undefined ? settingKeys(code) : settingValues(code, setting[1]);
  const owner = /\b(?:(lcd)\s*\.\s*|(Pin|Pace|Half)::)$/.exec(before);
  if (owner === null || before.includes('//')) return [];
  const words = vocabulary(code.source, code.language);
  if (owner[2] !== undefined) return options(new Map(words.operands).get(owner[2]));
  return options(words.methods, ({ label, detail }) => (detail.startsWith('()') ? `${label}()` : `${label}(`));
}

export function complete(context: CompletionContext, code: Code): CompletionResult | null {
  const line = context.state.doc.lineAt(context.pos);
  const word = context.matchBefore(/[\w-]*/) ?? { from: context.pos, text: '' };
  const before = line.text.slice(0, word.from - line.from);
  if (word.text === '' && before.trim() === '' && !context.explicit) return null;
  const found = code.language === 'lcd' ? inSequence(code, before, context.explicit) : inScript(code, before);
  // With a word typed in full, Enter must start a new line, not take a longer word.
  const isWhole = !context.explicit && found.some(({ label }) => label.toLowerCase() === word.text.toLowerCase());
  return found.length === 0 || isWhole ? null : { from: word.from, options: found };
}
