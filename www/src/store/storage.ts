// The browser's storage, which may be blocked or full at any moment. Nothing here throws.

type Area = 'localStorage' | 'sessionStorage';

const PREFIX = 'busyflag.';

/** The value stored under `key`, or `undefined` if there is none that can be read. */
export function read(key: string, area: Area = 'localStorage'): unknown {
  try {
    return JSON.parse(window[area].getItem(PREFIX + key) ?? '');
  } catch {
    return undefined;
  }
}

/** Stores a value, or removes it if it is `undefined`. Returns whether that worked. */
export function write(key: string, value: unknown, area: Area = 'localStorage'): boolean {
  try {
    if (value === undefined) window[area].removeItem(PREFIX + key);
    else window[area].setItem(PREFIX + key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

let hasAsked = false;

/** Asks the browser not to clear this site's storage when it is short of room. Some ask the user, so it is done once. */
export function askToKeep(): void {
  if (hasAsked) return;
  hasAsked = true;
  // There is no `navigator.storage` on plain HTTP.
  Promise.resolve().then(() => navigator.storage.persist()).catch(() => undefined);
}

/** What follows `start` in each key that begins with it. */
export function keysUnder(start: string): string[] {
  try {
    const whole = PREFIX + start;
    return Object.keys(localStorage).flatMap((key) => (key.startsWith(whole) ? [key.slice(whole.length)] : []));
  } catch {
    return [];
  }
}

/** The fields of a stored object, if it is one of this version. */
export function fieldsOf(value: unknown, version: number): Record<string, unknown> | undefined {
  const isObject = typeof value === 'object' && value !== null;
  return isObject && 'version' in value && value.version === version ? value : undefined;
}
