// The one way between the two languages. Undo takes it back, and so does choosing the other again.
import { toRust } from '../../wasm/busyflag.js';
import type { Code, Language } from '../code.ts';
import { helloFor } from '../hello.ts';
import type { Workbench } from './workbench.ts';

/** The sequences that scripts have been made from, by those scripts. */
const origins = new Map<string, string>();

function becomeScript({ editor, notices }: Workbench): void {
  const { source } = editor.code;
  const script = toRust(source);
  if (script === undefined) {
    const action = { label: 'It is Rust already', run: () => editor.rewrite({ ...editor.code, language: 'rs' }) };
    notices.show('language', { severity: 'warning', text: 'The sequence cannot be converted until it compiles. Its errors are under Problems.', action });
    return;
  }
  origins.set(script, source);
  editor.rewrite({ language: 'rs', source: script });
}

function becomeSequence({ editor, documents, notices }: Workbench): void {
  const { code } = editor;
  const hello = helloFor(code);
  const isSequence = toRust(code.source) !== undefined;
  const source = isSequence ? code.source : (origins.get(code.source) ?? (toRust(hello.source) === code.source ? hello.source : undefined));
  if (source !== undefined) return editor.rewrite({ language: 'lcd', source });
  const fresh: Code = { language: 'lcd', source: hello.source.replace(/^#.*\n/gm, '').replace(/^init\n.*/ms, 'init\n') };
  const text = 'A script can do more than a sequence, so it cannot be turned into one.';
  notices.show('language', { severity: 'hint', text, action: { label: 'Keep it, and start a new sequence', run: () => documents.create(fresh) } });
}

export function chooseLanguage(workbench: Workbench, language: Language): void {
  workbench.notices.dismiss('language');
  if (language === 'rs') becomeScript(workbench);
  else becomeSequence(workbench);
}
