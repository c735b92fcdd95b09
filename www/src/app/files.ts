// Reading the code or the exercise in a file.
import { evidentLanguage, isLanguage } from '../code.ts';
import type { Brought } from '../firmware/brought.ts';
import { isFirmware, isProgramName, isSourceName } from '../firmware/kinds.ts';
import type { Target } from '../link.ts';

const LARGEST = 1 << 20;

/** Enough of a file to tell code from a table of samples. */
const SNIFFED = 4096;
const EXERCISE = /^\s*<!-- busyflag exercise/;
/** A line that only a sequence would have: a table may have a column called Data, but no bytes beside that word. */
const STATEMENT = /^[ \t]*(init[ \t]*(#.*)?$|(cmd|data|i2c|put)[ \t]+(0x)?[\da-f]{2}\b|(print|data)[ \t]+")/im;

/** Whether a file is for the editor, as against a capture. A `.txt` may be either. */
export async function isDocument(file: File): Promise<boolean> {
  if (/\.(lcd|rs|md)(\.txt)?$/i.test(file.name)) return true;
  if (!/\.txt$/i.test(file.name)) return false;
  const bytes = new Uint8Array(await file.slice(0, SNIFFED).arrayBuffer().catch(() => new ArrayBuffer(0)));
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  return evidentLanguage(text) !== undefined || STATEMENT.test(text) || EXERCISE.test(text);
}

/** Whether some files are a firmware or its sources. A single one may also be known by how it starts. */
export async function areFirmware(files: readonly Brought[]): Promise<boolean> {
  if (files.some(({ path }) => isProgramName(path) || isSourceName(path))) return true;
  return files.length === 1 && isFirmware((await files[0]?.file.slice(0, 32).text().catch(() => '')) ?? '');
}

/** By its byte-order mark or, for UTF-16 without one, by where its first zero is. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second !== 0) ? 'utf-16be' : 'utf-8';
}

export async function textOf(file: File): Promise<string | undefined> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

export async function targetIn(file: File): Promise<Target> {
  if (file.size > LARGEST) return { fault: `${file.name} is over the limit of 1 MB.` };
  const source = await textOf(file).catch(() => null);
  if (source === null) return { fault: `${file.name} could not be read.` };
  if (source === undefined) return { fault: `${file.name} is not in UTF-8 or UTF-16. It may be in an older code page: save it again as UTF-8.` };
  if (source.includes('\0')) return { fault: `${file.name} is a binary file, not text.` };
  const extension = /\.(\w+)(\.txt)?$/i.exec(file.name)?.[1]?.toLowerCase();
  if (extension === 'md' || EXERCISE.test(source)) return { exercise: source };
  return { code: { source, language: isLanguage(extension) ? extension : (evidentLanguage(source) ?? 'lcd') }, moment: {} };
}
