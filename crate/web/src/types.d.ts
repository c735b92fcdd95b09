/** Times are nanoseconds from the start of the run. Lines count from 1. Offsets count UTF-16 units. */
export type Language = 'lcd' | 'rs';

/** Why the time cursor stopped. After `working`, the same call goes on from where it was. */
export type Progress = 'working' | 'reached' | 'finished' | 'breakpoint' | 'error';

export type StepUnit = 'line' | 'cycle' | 'edge';

export interface Edit {
  from: number;
  to: number;
  insert: string;
}

export interface Call {
  function?: string;
  file?: string;
  line?: number;
  address: number;
}

/** A compile error, or something that went wrong in a run. */
export interface Problem {
  code: string;
  severity: 'error' | 'warning' | 'hint';
  message: string;
  count: number;
  line?: number;
  /** In a firmware: the file that `line` is in, or else the address that is blamed; and the calls from the pin out to there. */
  file?: string;
  address?: number;
  stack?: Call[];
  time?: number;
  /** An earlier instant that it is measured from or caused by. */
  since?: number;
  /** What to underline, if it is not the whole line. */
  span?: [from: number, to: number];
  fix?: Edit;
  /** The problems that only follow from this one. */
  follows?: Problem[];
}

/** An assumption that makes sense of a run. */
export interface Offer {
  /** Ready to follow a noun: `with the data lines in order`. */
  label: string;
  /** The settings that would make it so. */
  settings: [key: string, value: string][];
  /** The pins that would have to get what another pin gets now. */
  moves: [to: string, from: string][];
  /** What a recording's times would be multiplied by. */
  stretch: number;
}

/** What a line did on the bus. */
export interface LineNote {
  line: number;
  meaning: string;
  time: string;
}

/** A word that the editor can complete. */
export interface Word {
  label: string;
  detail: string;
  doc: string;
}

export interface Vocabulary {
  statements: Word[];
  methods: Word[];
  /** The values that follow a statement or a type's `::`, as `pace` and `Pace`. */
  operands: [string, Word[]][];
  /** What `cmd` can send to this module. */
  instructions: Word[];
}

/** One setting of a source, and what it could be. */
export interface Picker {
  key: string;
  doc: string;
  value: string;
  /** Whether it takes values other than its choices. */
  isFree: boolean;
  choices: { value: string; label: string; group?: string }[];
}

export interface GlassFacts {
  /** What it is sent: codes of characters, columns of eight dots, or a layer of codes and one of rows of dots. */
  kind: 'characters' | 'pages' | 'layers';
  /** In characters on a character module, and in dots on the others. */
  width: number;
  height: number;
  rom?: string;
  /** The rows of dots in a character. */
  cellHeight: number;
  /** Whether its one row is wired as two lines, side by side. */
  isSplit: boolean;
}

/** A bus cycle, as the log shows it. */
export interface LogRow {
  start: number;
  /** The edge that latched it. */
  time: number;
  /** When the module had acted on it. */
  done: number;
  line?: number;
  kind: string;
  byte: string;
  meaning: string;
  lost: boolean;
}

/** The first and last instant of something. */
export type Period = [from: number, to: number];

export interface Dot {
  x: number;
  y: number;
}

export interface MemoryView {
  name: string;
  size: number;
  /** How many bytes make a line, a glyph or a page. */
  rowLength: number;
  /** How far the address moves from one of those to the next. */
  rowStride: number;
  /** The index that the next access goes to. */
  pointer?: number;
}

/** A byte of memory at the time cursor, and how it came to hold its value. */
export interface Cell {
  memory: number;
  index: number;
  /** As `DDRAM 40h = 48h`, with the bit if it was asked for by a dot. */
  description: string;
  writer?: LogRow;
}

export interface Named {
  name: string;
  value: string;
  detail: string;
}

/** A pin that can be set by hand. */
export interface Switch {
  pin: string;
  level: '0' | '1' | 'z' | 'x';
  isData: boolean;
}

/** Where a pin of the module comes from in a capture: a channel's number, `low`, `high` or `none`. */
export interface PinSource {
  pin: string;
  source: string;
  missing: boolean;
}

/** How a capture's channels would be read. */
export interface Plan {
  /** The format, the number of channels and the sample period. */
  summary: string;
  channels: string[];
  connections: PinSource[];
  needsSampleRate: boolean;
  /** Whether the channels' names or their traffic are those of this module. */
  isRecognised: boolean;
}
