// Telling a firmware and its sources from other files. This much is needed before any is opened.

/** Whether a file's name says that it is a build of a program. Some of these only get a refusal that says why. */
export function isProgramName(name: string): boolean {
  return /\.(elf|hex|ihex|ihx|uf2)(\.txt)?(?:$|[?#])/i.test(name);
}

export function isSourceName(name: string): boolean {
  return /\.(ino|pde|c|cc|cpp|cxx|h|hh|hpp|s)$/i.test(name);
}

/** Whether a text is a firmware: an ELF, an Intel hex, or one that was saved with its sources. */
export function isFirmware(start: string): boolean {
  return start.startsWith('\x7fELF') || /^\s*(busyflag firmware |:[0-9a-f]{10})/i.test(start);
}
