/** What a host does with a pin: drives it low or high, or lets go of it. */
export type Drive = 0 | 1 | boolean | 'z';

/** What is on a wire. `z`: nothing drives it. `x`: two outputs fight. */
export type Level = 0 | 1 | 'z' | 'x';

/** The settings of a sequence, by the same keys. */
export interface Settings {
  /** One of `modules()`, or a Winstar part number. */
  module: string;
  bus?: '6800' | '6800-4bit' | '8080' | 'spi' | 'spi3' | 'i2c';
  corner?: 'typical' | 'worst';
  start?: 'cold' | 'powered' | 'ready';
  power?: 'auto' | 'manual';
  /** A number is decimal, so `address: 0x3c` and `address: '3C'` are the same. */
  [key: string]: string | number | undefined;
}

export interface Diagnostic {
  /** The kind, as `busy` or `timing`. */
  code: string;
  severity: 'error' | 'warning' | 'hint';
  /** What happened, what it did, and the fix. */
  message: string;
  /** When it first happened, in nanoseconds. */
  time: number | undefined;
  count: number;
}

/** One byte a dot, row by row, with character cells packed. 0 is off. An OLED's other values are its brightness. */
export interface Dots {
  width: number;
  height: number;
  levels: Uint8Array;
}

/** RGBA pixels, as `new ImageData(data, width, height)` takes them. */
export interface Picture {
  width: number;
  height: number;
  data: Uint8ClampedArray<ArrayBuffer>;
}

/** One byte that crossed the bus. */
export interface Cycle {
  /** Its number, from 0. */
  index: number;
  start: number;
  end: number;
  /** Today one of `command`, `operand`, `data`, `status`, `read`, and on I2C `address`, `control` and `port`. */
  kind: string;
  byte: number;
  /** What it meant to the controller. */
  meaning: string;
  /** Whether the controller ignored it. */
  lost: boolean;
}

export interface SpiOptions {
  /** In hertz. The default is 1 MHz. */
  clock?: number;
  /** The default is 0: the clock idles low, and data is steady as it rises. */
  mode?: 0 | 1 | 2 | 3;
  /** The default is 8, or on a 3-wire bus 9, of which the first is D/C. */
  bits?: number;
}

/** The host's side of an I2C bus. Each call moves SCL and SDA, and lets the time pass that it takes. */
export interface I2c {
  /** In hertz. The default is 100 kHz. */
  clock: number;
  /** A whole write to a 7-bit address. It gives whether every byte was acknowledged, and stops at one that is not. */
  write(address: number, bytes: Iterable<number>): boolean;
  /** A whole read from a 7-bit address, or `null` if nothing answers there. */
  read(address: number, count: number): Uint8Array | null;
  /** START, or a repeated START. This and the next three suit a simulated I2C peripheral, which works byte by byte. */
  start(): void;
  /** Sends a byte, and gives whether it was acknowledged. */
  writeByte(byte: number): boolean;
  readByte(acknowledge: boolean): number;
  stop(): void;
}

/** A display module on a bench. Time is in nanoseconds from 0, and passes only when you say so. */
export interface Display {
  /** The names of the pins that the host drives. */
  readonly pins: readonly string[];
  readonly now: number;
  /** Whether the controller is busy. Looking does not touch the bus. */
  readonly busy: boolean;

  /** Changes pins, all at one instant. */
  set(pins: Readonly<Record<string, Drive>>): void;
  /** The mask of some pins, in which bit n stands for `pins[n]`. */
  mask(...pins: string[]): number;
  /** At one instant, drives the pins of `mask` to their bits of `levels`, and lets go of those of `released`. */
  setMask(mask: number, levels: number, released?: number): void;
  /** Clocks words out on SCLK and SDIN, highest bit first, and lets the time pass. CS and DC stay as they are. */
  spi(words: number | Iterable<number>, options?: SpiOptions): void;
  readonly i2c: I2c;
  /** Drives the parallel data lines. On a 4-bit bus those are the byte's high four bits. */
  put(byte: number): void;
  /** Lets go of the parallel data lines. */
  release(): void;
  /** Reads the data lines as a host does, so a read that comes too early is reported. On a serial bus, the data is bit 1. */
  sample(): number;
  /** What a probe on a pin sees. SCL and SDA are pulled up. */
  level(pin: string): Level;

  wait(nanoseconds: number): void;
  /** Lets time pass until an instant, which may not be in the past. */
  waitUntil(time: number): void;
  /** Lets time pass until the controller is not busy and the panel is lit. */
  settle(): void;

  /** The rows of a character glass or of an RA6963's text layer; otherwise `null`. */
  text(): string[] | null;
  dots(): Dots;
  /** The module as the playground draws it, at most `size` pixels each way (default 800). */
  picture(options?: { size?: number; closeUp?: boolean }): Picture;
  /** The rules that have been broken. `review` adds what can only be judged at the end, such as why nothing is showing. */
  diagnostics(options?: { review?: boolean }): Diagnostic[];
  /** Calls `listener` for each broken rule as it happens, with no repeats folded. It gives a function that stops this. */
  onDiagnostic(listener: (diagnostic: Diagnostic) => void): () => void;
  /** The bus cycles of the last million edges, or those from the index `from` on. */
  log(options?: { from?: number }): Cycle[];

  /** Gives back its memory now, as against when it is collected. It cannot be used afterwards. */
  free(): void;
}

/** A module at time 0. The first call loads the engine. It rejects if a setting is wrong, and says why. */
export declare function createDisplay(settings: Settings): Promise<Display>;

/** The name of every module. */
export declare function modules(): Promise<string[]>;
