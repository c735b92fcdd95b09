// What a teacher has filled in so far. It is stored at each keystroke, so that a reload loses none of it.
import { fieldsOf, read, write } from '../store/storage.ts';

const KEY = 'exercise-sheet';
const VERSION = 1;

const BLANK = {
  title: '',
  task: '',
  /** Empty for the solution's settings alone. */
  starter: '',
  /** One a line. */
  hints: '',
  picture: true,
  text: false,
  noErrors: true,
  noWarnings: false,
  worstCorner: false,
  firmware: false,
  within: '',
  without: '',
  using: '',
};

export type Sheet = Readonly<typeof BLANK>;

export function storedSheet(): Sheet {
  const stored = fieldsOf(read(KEY), VERSION) ?? {};
  return Object.fromEntries(Object.entries(BLANK).map(([key, blank]) => [key, typeof stored[key] === typeof blank ? stored[key] : blank])) as Sheet;
}

export function storeSheet(sheet: Sheet): void {
  write(KEY, { version: VERSION, ...sheet });
}

export function hintsOf({ hints }: Sheet): string[] {
  return hints.split('\n').filter((hint) => hint.trim() !== '');
}

/** As the lines of an exercise file. */
export function checksOf(sheet: Sheet): string[] {
  const ticks = { picture: sheet.picture, text: sheet.text, 'no errors': sheet.noErrors, 'no warnings': sheet.noWarnings, 'worst corner': sheet.worstCorner };
  const worded = (['within', 'without', 'using'] as const).filter((key) => sheet[key].trim() !== '');
  return [...Object.entries(ticks).flatMap(([check, isTicked]) => (isTicked ? [check] : [])), ...worded.map((key) => `${key} ${sheet[key]}`), ...(sheet.firmware ? ['firmware allowed'] : [])];
}
