/** `value`, if it is a number in this range. Callers in plain JavaScript can pass anything. */
export function within(value: number, least: number, most: number, what: string): number {
  if (typeof value === 'number' && value >= least && value <= most) return value;
  throw new RangeError(`${what} must be a number from ${least} to ${most}, not ${value}.`);
}
