// Taking turns, medians, and the table's cells.

/**
 * Work, our figure, the other's, the ratio, and the aim.
 * @typedef {[string, string, string, string, string]} Row
 */

const ROUNDS = 5;

/**
 * @param {number[]} values
 * @returns {number}
 */
export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
}

/**
 * Runs the contenders in turn, round after round, so that a slow spell of the machine hits them alike.
 * @template Result
 * @param {(() => Result | Promise<Result>)[]} contenders
 * @param {number} [rounds]
 * @returns {Promise<Result[][]>} the results of each
 */
export async function inTurns(contenders, rounds = ROUNDS) {
  const results = contenders.map(() => /** @type {Result[]} */ ([]));
  for (let round = 0; round < rounds; round++) {
    for (const [index, contender] of contenders.entries()) results[index]?.push(await contender());
  }
  return results;
}

/**
 * @template {(() => number | Promise<number>)[]} Contenders
 * @param {[...Contenders]} contenders each gives its time, having checked its result
 * @param {number} [rounds]
 * @returns {Promise<{ [Index in keyof Contenders]: number }>} the median of each
 */
export async function sideBySide(contenders, rounds = ROUNDS) {
  const times = await inTurns(contenders, rounds);
  return /** @type {{ [Index in keyof Contenders]: number }} */ (times.map(median));
}

/**
 * @template Result
 * @param {number} seconds
 * @param {string} what completes "… took longer than"
 * @param {Promise<Result>} work
 * @returns {Promise<Result>}
 */
export function within(seconds, what, work) {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`${what} took longer than ${seconds} s`)), seconds * 1000);
    void work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/**
 * @param {number} value
 * @returns {string} three significant digits
 */
export function figure(value) {
  return String(Number(value.toPrecision(3)));
}

/**
 * @param {number} seconds
 * @returns {string}
 */
export function time(seconds) {
  return seconds >= 1 ? `${figure(seconds)} s` : `${figure(seconds * 1000)} ms`;
}

/**
 * @param {number} bytes
 * @returns {string}
 */
export function megabytes(bytes) {
  return `${figure(bytes / 1e6)} MB`;
}

/**
 * @param {number} value
 * @param {'≥' | '≤'} relation
 * @param {number} bound
 * @param {string} [unit]
 * @returns {string} the aim, marked if `value` misses it
 */
export function aim(value, relation, bound, unit = '') {
  const isMet = relation === '≥' ? value >= bound : value <= bound;
  return `${relation} ${bound}${unit}${isMet ? '' : ' **missed**'}`;
}

/**
 * @param {number} ratio
 * @param {'≥' | '≤'} relation
 * @param {number} [bound]
 * @returns {[string, string]} the last two cells of a row
 */
export function judged(ratio, relation, bound) {
  return [figure(ratio), bound === undefined ? '' : aim(ratio, relation, bound)];
}
