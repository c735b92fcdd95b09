// The published playground, as someone uses it.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { root } from '../lib/shell.mjs';
import { aim, figure, median, megabytes, time, within } from './measure.mjs';
import { mainThreadTime, VIEWPORT } from './rig.mjs';
import { saturating } from './workloads.mjs';

/** @import { Page } from 'playwright-core' */
/** @import { Row } from './measure.mjs' */
/** @import { Rig } from './rig.mjs' */

/** Runs in the page. Chromium's own search of the heap for such an object crashes the tab. */
function exposeWasmMemory() {
  const instantiate = WebAssembly.instantiateStreaming;
  WebAssembly.instantiateStreaming = async (...args) => {
    const made = await instantiate(...args);
    Object.assign(window, { wasmMemory: made.instance.exports['memory'] });
    return made;
  };
}

/**
 * @param {Rig} rig
 * @param {string} source
 * @param {string} language
 * @returns {Promise<Page>}
 */
async function open(rig, source, language = 'lcd') {
  const page = await rig.browser.newPage({ viewport: VIEWPORT });
  await page.addInitScript(exposeWasmMemory);
  await page.goto(`${rig.site}#code=${encodeURIComponent(source)}&lang=${language}`);
  await page.getByRole('img', { name: /^Display: / }).waitFor();
  await page.waitForTimeout(1000);
  return page;
}

/**
 * From a key going down to the end of the frame that first paints the new run.
 * @param {Page} page
 * @returns {Promise<number>} seconds
 */
async function keystroke(page) {
  // The key is pressed only once the listener is in place, which takes a while on a busy page.
  const listening = await page.locator('bf-display').evaluateHandle((element) => {
    const display = /** @type {HTMLElement & { reset(): void }} */ (element);
    /** @type {Promise<number>} */
    const painted = new Promise((resolve) => {
      addEventListener('keydown', ({ timeStamp }) => {
        // The player resets its views in the frame in which it first draws a new run.
        display.reset = () => {
          Reflect.deleteProperty(display, 'reset');
          display.reset();
          setTimeout(() => resolve((performance.now() - timeStamp) / 1000));
        };
      }, { once: true, capture: true });
    });
    return { painted };
  });
  await page.waitForTimeout(300);
  await page.keyboard.press('Space');
  return within(20, 'The picture after a keystroke', listening.evaluate(({ painted }) => painted));
}

/**
 * @param {Rig} rig
 * @returns {AsyncGenerator<Row>}
 */
export async function* pageRows(rig) {
  const examples = join(root, 'examples');
  for (const path of readdirSync(examples, { recursive: true, encoding: 'utf8' }).filter((path) => /\.(lcd|rs)$/.test(path)).sort()) {
    const page = await open(rig, readFileSync(join(examples, path), 'utf8'), path.split('.').at(-1));
    await page.getByRole('textbox', { name: 'Code' }).press('ControlOrMeta+End');
    const delays = [];
    for (let round = 0; round < 5; round++) delays.push(await keystroke(page));
    yield [`Keystroke to picture: \`${path}\``, time(median(delays)), '', '', aim(median(delays) * 1000, '≤', 33, ' ms')];
    await page.close();
  }

  const endless = await open(rig, saturating({ module: 'weg012864c', bus: '8080', repeats: 1 }).replace('repeat 1', 'loop'));
  await endless.getByRole('slider', { name: 'Speed' }).press('End');
  const longest = await endless.evaluate(async () => {
    // A message waits for whatever task is running, so the longest gap is at least the longest task.
    const { port1, port2 } = new MessageChannel();
    let [longest, last] = [0, performance.now()];
    for (const end = last + 10_000; last < end; last = performance.now()) {
      await new Promise((resolve) => {
        port1.onmessage = resolve;
        port2.postMessage(0);
      });
      longest = Math.max(longest, performance.now() - last);
    }
    return longest;
  });
  assert.match(await endless.getByRole('timer').innerText(), /running/);
  yield ['Longest task in 10 s of an endless run, flat out', time(longest / 1000), '', '', aim(longest, '≤', 50, ' ms')];
  await endless.close();

  const still = await open(rig, 'init\nprint "Still"');
  await still.waitForTimeout(2000);
  const busy = await mainThreadTime(still, () => still.waitForTimeout(10_000));
  yield ['Main thread in 10 s while nothing changes', time(busy), '', '', aim(busy * 1000, '≤', 5, ' ms')];
  await still.close();
}

/**
 * @param {Rig} rig
 * @returns {AsyncGenerator<Row>}
 */
export async function* sizeRows(rig) {
  const page = await rig.browser.newPage({ viewport: VIEWPORT, serviceWorkers: 'block' });
  /** @type {Promise<[string, number]>[]} */
  const files = [];
  page.on('response', (response) => files.push(response.body().then((body) => [response.url(), gzipSync(body).length])));
  await page.goto(rig.site);
  await page.getByRole('img', { name: /^Display: \S/ }).waitFor();
  await page.waitForLoadState('networkidle');
  const loaded = await Promise.all(files);
  for (const [kind, pattern] of Object.entries({ wasm: /\.wasm$/, JavaScript: /\.js$/, 'everything': /./ })) {
    const bytes = loaded.filter(([url]) => pattern.test(url)).reduce((sum, [, bytes]) => sum + bytes, 0);
    yield [`The playground once idle, gzipped: ${kind}`, `${figure(bytes / 1000)} KB`, '', '', ''];
  }
  await page.close();
}

/**
 * The wasm's memory and the JavaScript heap, after a collection.
 * @param {Page} page
 * @returns {Promise<number>} bytes
 */
async function memoryOf(page) {
  const session = await page.context().newCDPSession(page);
  await session.send('HeapProfiler.collectGarbage');
  const { result } = await session.send('Runtime.evaluate', { expression: 'wasmMemory.buffer.byteLength' });
  assert(Number(result.value) > 0, 'the wasm was not found');
  const { usedSize } = await session.send('Runtime.getHeapUsage');
  await session.detach();
  return Number(result.value) + usedSize;
}

/**
 * @param {Rig} rig
 * @returns {AsyncGenerator<Row>}
 */
export async function* memoryRows(rig) {
  // Busy enough to fill the trace within the first minute; until it is full, memory grows by design.
  const animation = 'module weg012864c\nbus spi\ninit\ncmd 20 00 21 04 83\nloop {\ndata 55*1024\nwait 30ms\ndata AA*1024\nwait 30ms\n}';
  const page = await open(rig, animation);
  await page.waitForTimeout(60_000);
  const early = await memoryOf(page);
  await page.waitForTimeout(540_000);
  const late = await memoryOf(page);
  assert.match(await page.getByRole('timer').innerText(), /running/);
  yield ['Memory after ten minutes of animation', megabytes(late), `after one: ${megabytes(early)}`, figure(late / early), aim(late / early, '≤', 1.02)];
  await page.close();
}
