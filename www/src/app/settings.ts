// What a choice in the Module, Bus or Settings menus does to the code.
import { Engine, pickers, toRust, withSetting } from '../../wasm/busyflag.js';
import { type Code, sameCode } from '../code.ts';
import { plainFragment } from '../embed/source.ts';
import { helloFor, helloOf } from '../hello.ts';
import type { Workbench } from './workbench.ts';

export interface SettingChoice {
  readonly key: string;
  readonly value: string;
}

function inLanguageOf({ language }: Code, sequence: Code): Code {
  const script = language === 'rs' ? toRust(sequence.source) : undefined;
  return script === undefined ? sequence : { language, source: script };
}

function compiles({ source, language }: Code): boolean {
  const engine = new Engine();
  const errors = engine.load(source, language);
  engine.free();
  return errors.length === 0;
}

function moduleOf({ source, language }: Code): string {
  return pickers(source, language)[0]?.value ?? '';
}

function show({ documents }: Workbench, example: Code): void {
  const module = moduleOf(example);
  const isUsualHello = example.source === helloOf(module)?.source;
  documents.showExample(example, isUsualHello ? `#example=${module}/hello.lcd` : plainFragment(example));
}

/** An example that has not been edited gives way to one that suits the choice. The user's own code only gets the setting's line. */
export function chooseSetting(workbench: Workbench, { key, value }: SettingChoice): void {
  const { editor, documents, notices, firmware } = workbench;
  if (firmware) return firmware.correct((file) => file.set(key, value));
  const { code } = editor;
  const changed: Code = { ...code, source: withSetting(code.source, code.language, key, value) };
  const hello = (key === 'module' ? helloOf(value) : undefined) ?? helloFor(changed);
  const isHello = documents.exercise === undefined && sameCode(code, inLanguageOf(code, helloFor(code)));
  // A value that is refused stays in the code, where its error can be read.
  const isRefused = !compiles({ language: 'lcd', source: withSetting(`module ${moduleOf(changed)}\n`, 'lcd', key, value) });
  if (isHello && !isRefused) return show(workbench, inLanguageOf(code, hello));
  if (documents.isExample && !isRefused) return show(workbench, key !== 'module' && compiles(changed) ? changed : hello);

  editor.rewrite(changed);
  if (key !== 'module' || documents.exercise !== undefined) return;
  const text = workbench.isStale ? `Your code is kept, but does not compile for the ${value}.` : `Your code is kept, and now runs on the ${value}.`;
  notices.show('opened', { severity: 'hint', text, action: { label: "Switch to this module's hello", run: () => show(workbench, hello) } });
}
