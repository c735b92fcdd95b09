/** A firmware, with what has been worked out for it. */
export interface FirmwareFacts {
  name: string;
  chip: string;
  clock: string;
  /** The user's own files, the sketch first. A file has its text once that has been given. */
  files: { name: string; text?: string }[];
  /** How to get lines of source, where it has none. */
  advice?: string;
  /** Each pin of the module, unless no sign of a display was found. */
  wires: { pin: string; to: string }[];
  picture: Wiring;
  /** Whether the user has said anything of the module or its wires. */
  isCorrected: boolean;
  /** The board's pins that do not lead to the module. */
  freePins: FreePin[];
}

export interface FreePin {
  name: string;
  /** How the firmware has been seen to read it. */
  use?: 'level' | 'voltage';
  /** `open`, `high`, `low`, or a voltage such as `2.5V`. */
  held: string;
}
