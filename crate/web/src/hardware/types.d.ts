/** What a connection needs done before it is polled again. */
export type PortRequest =
  | [kind: 'open', baud: number]
  | [kind: 'signal', on: boolean]
  | [kind: 'write', bytes: Uint8Array]
  | [kind: 'wait', until: number]
  | [kind: 'idle', nothing: undefined];

export interface HardwareNote {
  code: string;
  severity: 'error' | 'warning' | 'hint';
  message: string;
  count: number;
  line?: number;
}

/** How a job ended. */
export interface HardwareOutcome {
  isError: boolean;
  message: string;
  line?: number;
}

export interface HardwareStatus {
  firmware?: { name: 'adapter' } | { name: 'firmata'; major: number; minor: number };
  activity: 'idle' | 'identifying' | 'flashing' | 'running' | 'checking' | 'stopping';
  /** Of flashing, in per cent. */
  progress: number;
  outcome?: HardwareOutcome;
  notes: HardwareNote[];
  reads: number[];
  output: string;
}

/** One pin of a module's connector, and where it goes. */
export interface Lead {
  label: string;
  net: 'data' | 'control' | 'supply' | 'backlight' | 'ground' | 'wiper' | 'negative' | 'other' | 'open';
  /** A pin of the board, by its label, or else something in words. */
  to: string;
  /** A resistor in the lead, as `via 18 Ω`, or from it to a supply, as `10 kΩ to GND`. */
  resistor?: string;
  note: string;
}

export interface Wiring {
  title: string;
  leads: Lead[];
  /** Whether the signals go through a level shifter. */
  isShifted: boolean;
  danger?: string;
  advice: string[];
}
