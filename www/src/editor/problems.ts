// Problems as underlines and as notes.
import type { Diagnostic } from '@codemirror/lint';
import type { Text } from '@codemirror/state';
import type { Problem } from '../../wasm/busyflag.js';
import { codeSpan } from '../ui/with-code.ts';
import type { Note } from './notes.ts';

/** What a problem's fix is called. */
export function fixLabel({ fix }: Problem): string {
  const text = fix?.insert.trim() ?? '';
  if (text === '') return fix?.insert === '' ? 'Remove it' : 'Fix it';
  const shown = text.length > 32 || text.includes('\n') ? `${text.replace(/\s+/g, ' ').slice(0, 31)}…` : text;
  return fix?.from === fix?.to ? `Insert ${shown}` : `Change to ${shown}`;
}

/** The text that a problem is about: its own span, or else its line without the space around it. */
export function rangeOf(problem: Problem, doc: Text): { from: number; to: number } | undefined {
  if (problem.span) return { from: Math.min(problem.span[0], doc.length), to: Math.min(problem.span[1], doc.length) };
  if (problem.line === undefined || problem.line > doc.lines) return undefined;
  const { from, text } = doc.line(problem.line);
  const end = from + text.trimEnd().length;
  return { from: end - text.trim().length, to: end };
}

export function diagnosticsOf(problems: readonly Problem[], doc: Text): Diagnostic[] {
  return problems.flatMap((problem): Diagnostic[] => {
    const range = rangeOf(problem, doc);
    if (range === undefined) return [];
    const { severity, message, fix } = problem;
    const diagnostic: Diagnostic = { ...range, severity, message, renderMessage: () => codeSpan(message) };
    if (fix === undefined) return [diagnostic];
    return [{ ...diagnostic, actions: [{ name: fixLabel(problem), apply: (view) => view.dispatch({ changes: fix }) }] }];
  });
}

/** `notes`, with each line's gravest problem in place of its meaning. */
export function withProblems(notes: readonly Note[], problems: readonly Problem[]): Note[] {
  const byLine = new Map(notes.map((note) => [note.line, note]));
  for (const { line, severity, message } of problems) {
    if (line === undefined || severity === 'hint') continue;
    const shown = byLine.get(line)?.severity;
    if (shown !== 'error' && shown !== severity) byLine.set(line, { line, severity, meaning: message, time: '' });
  }
  return [...byLine.values()];
}
