import { type Code, evidentLanguage, type Language } from '../code.ts';
import { isFirmware, isProgramName } from '../firmware/kinds.ts';

/** The file of a firmware. */
export interface Program {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** Takes off the blank first line and the indentation that text has from standing in HTML. */
function dedent(text: string): string {
  const lines = text.replace(/^\s*\n/, '').trimEnd().split('\n');
  const indent = lines.reduce((least, line) => (line.trim() === '' ? least : Math.min(least, line.search(/\S/))), Infinity);
  return lines.map((line) => line.slice(indent)).join('\n');
}

function named(name: string | undefined): Language | undefined {
  return ({ lcd: 'lcd', rs: 'rs', rust: 'rs' } as const)[name?.toLowerCase() as 'lcd'];
}

/** The code or the firmware of a `<busyflag-demo>`: its `src`, or else its text. */
export async function codeOf(demo: HTMLElement, src: string | null): Promise<Code | Program> {
  const bytes = src === null ? new TextEncoder().encode(dedent(demo.textContent)) : await fetchBytes(src);
  const source = new TextDecoder().decode(bytes);
  if (isFirmware(source) || isProgramName(src ?? '')) return { name: src?.replace(/[?#].*|.*\//g, '') ?? 'firmware', bytes };
  const extension = /\.(\w+)(?:$|[?#])/.exec(src ?? '')?.[1];
  return { source, language: named(demo.lang) ?? named(extension) ?? evidentLanguage(source) ?? 'lcd' };
}

async function fetchBytes(src: string): Promise<Uint8Array> {
  const response = await fetch(src).catch(() => undefined);
  if (response?.ok !== true) throw new Error(`${src} could not be fetched${response ? ` (status ${response.status})` : ''}.`);
  return new Uint8Array(await response.arrayBuffer());
}

/** The fragment of a link to `code`. It is not compressed, which would need more of the engine. */
export function plainFragment({ source, language }: Code): string {
  return `#code=${encodeURIComponent(source)}&lang=${language}`;
}
