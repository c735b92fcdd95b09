// A firmware's lines are numbered across its files, as `Place` in crate/sim does it.
import type { Problem } from '../../wasm/busyflag.js';

const LINES_A_FILE = 2 ** 24;
/** The file that stands for none: its lines are addresses. */
const ADDRESSES = 255;

export function placeOf(file: number, line: number): number {
  return file * LINES_A_FILE + line;
}

export function fileAndLine(place: number): [file: number, line: number] {
  return [Math.floor(place / LINES_A_FILE), place % LINES_A_FILE];
}

export function hexAddress(address: number): string {
  return `0x${address.toString(16).toUpperCase().padStart(4, '0')}`;
}

/** `line 7`, `sketch.ino line 7` or `address 0x01A4`. A script has no `files`. */
export function placeName(place: number, files: readonly string[]): string {
  const [file, line] = fileAndLine(place);
  return file === ADDRESSES ? `address ${hexAddress(line)}` : `${files[file] ?? ''} line ${line}`.trim();
}

/** For a narrow column: a line of the sketch is only its number. */
export function shortPlaceName(place: number, files: readonly string[]): string {
  const [file, line] = fileAndLine(place);
  return file === ADDRESSES ? hexAddress(line) : file === 0 ? String(line) : `${files[file] ?? ''}:${line}`;
}

/** What a problem's message is headed with. */
export function headingOf({ file, line, address }: Partial<Problem>): string | undefined {
  if (address !== undefined) return `Address ${hexAddress(address)}:`;
  return line === undefined ? undefined : `${file === undefined ? 'Line' : `${file} line`} ${line}:`;
}
