import { readFile } from 'node:fs/promises';
import { expect, test } from '../playground.ts';
import { pixel } from './pixels.ts';

// Statements on raw pins are 1 ns apart, so E rises at 1000101 ns and falls 139 ns later: 1 ns short.
const PULSE = 'set start ready\nwait 1ms\npin RS 1\nput 41\nwait 100ns\npin E 1\nwait 139ns\npin E 0\nwait 1ms\npin RS 0';
const [RISE, FALL] = [1_000_101, 1_000_240];
const CLOSE = { from: RISE - 300, to: FALL + 300 };

const timing = (app) => app.page.locator('bf-timing');
const view = (app) => timing(app).evaluate((element) => element.view);
const span = async (app) => view(app).then(({ from, to }) => to - from);
const readout = (app) => timing(app).getByRole('status');
const pointOf = (app, row, time) => timing(app).evaluate((element, at) => element.pointOf(...at)?.toJSON(), [row, time]);
const cursor = (app) => timing(app).evaluate((element) => element.engine.time);

async function show(app, wanted) {
  await timing(app).evaluate((element, next) => {
    element.view = next;
    element.draw();
  }, wanted);
}

async function drag(app, from, to) {
  const box = await app.diagram.boundingBox();
  await app.page.mouse.move(box.x + from.x, box.y + from.y);
  await app.page.mouse.down();
  await app.page.mouse.move(box.x + to.x, box.y + to.y, { steps: 4 });
  await app.page.mouse.up();
}

async function exported(app, format) {
  const download = app.page.waitForEvent('download');
  await app.choose('Export', format);
  return readFile(await (await download).path());
}

test('the BUSY row is set for the 37 µs after a write, in either theme', async ({ app, page }) => {
  await app.run(PULSE);
  await show(app, { from: FALL - 20_000, to: FALL + 60_000 });
  const warmth = async (time) => {
    const [red, , blue] = await pixel(app.diagram, await pointOf(app, 'BUSY', time));
    return red - blue;
  };
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    const paper = async () => (await pixel(app.diagram, await pointOf(app, 'BUSY', FALL - 3_000)))[0];
    await expect.poll(async () => ((await paper()) > 128 ? 'light' : 'dark')).toBe(colorScheme);
    expect(await warmth(FALL - 500)).toBeLessThan(5);
    expect(await warmth(FALL + 500)).toBeGreaterThan(20);
    expect(await warmth(FALL + 36_500)).toBeGreaterThan(20);
    expect(await warmth(FALL + 37_500)).toBeLessThan(5);
  }
});

test('it opens on readable instructions', async ({ app }) => {
  await app.run('init\nprint "Hello"');
  expect(String(await exported(app, 'Selection as SVG'))).toMatch(/Write “H” at 00[^]*Polling ×\d+/);
});

test('the wheel zooms about the pointer; drags, keys and the overview pan', async ({ app, page }) => {
  await app.run(PULSE);
  await show(app, CLOSE);
  const edge = await pointOf(app, 'E', RISE);
  await app.diagram.hover({ position: edge });
  await page.mouse.wheel(0, -300);
  await expect.poll(() => span(app)).toBeLessThan(300);
  expect(Math.abs((await pointOf(app, 'E', RISE)).x - edge.x)).toBeLessThan(4);

  const before = await pointOf(app, 'E', RISE);
  await drag(app, before, { x: before.x + 120, y: before.y });
  expect((await pointOf(app, 'E', RISE)).x).toBeCloseTo(before.x + 120, 0);
  await app.diagram.press('ArrowRight');
  expect((await pointOf(app, 'E', RISE)).x).toBeLessThan(before.x);

  for (let press = 0; press < 8; press++) await app.diagram.press('+');
  expect(await span(app)).toBeCloseTo(8);
  await app.button('Zoom out').click();
  expect(await span(app)).toBeCloseTo(16);

  const { width } = await app.diagram.boundingBox();
  await app.diagram.click({ position: { x: width - 4, y: 4 } });
  expect((await view(app)).from).toBeGreaterThan(1_950_000);
  await app.diagram.press('0');
  expect(await span(app)).toBeGreaterThan(2_000_000);
});

test.describe('on a touch screen', () => {
  test.use({ hasTouch: true, viewport: { width: 390, height: 800 } });

  test('a pinch zooms', async ({ app, page }) => {
    await app.run(PULSE);
    await app.tab('Timing');
    await show(app, CLOSE);
    const box = await app.diagram.boundingBox();
    const screen = await page.context().newCDPSession(page);
    const touch = (type, spread) =>
      screen.send('Input.dispatchTouchEvent', { type, touchPoints: [-1, 1].map((side, id) => ({ id, x: 220 + side * spread, y: box.y + 90 })) });
    await touch('touchStart', 30);
    for (const spread of [50, 70, 90, 120]) await touch('touchMove', spread);
    await expect.poll(() => span(app)).toBeCloseTo((CLOSE.to - CLOSE.from) / 4, -1);
  });
});

test('a click dimensions a cycle and moves the time cursor; keys step through edges', async ({ app }) => {
  await app.run(PULSE);
  await show(app, CLOSE);
  const { x, y } = await pointOf(app, 'E', RISE);
  await app.diagram.click({ position: { x: x + 5, y } });
  expect(await cursor(app)).toBe(RISE);
  await expect(readout(app)).toContainText('Write “A” at 00 · breaks tPW');
  await expect(readout(app)).toContainText('tDSW 239 ns (≥ 40 ns)');
  await app.diagram.press('Shift+ArrowRight');
  expect(await cursor(app)).toBe(FALL);

  await app.button('Fit').click();
  await app.button('Zoom to it').click();
  expect(await span(app)).toBeLessThan(1_000);
  await app.diagram.press('Escape');
  await expect(readout(app)).toContainText('Click a bus cycle');
  await app.diagram.press('Shift+ArrowLeft');
  await app.diagram.press('n');
  await expect(readout(app)).toContainText('breaks tPW');
});

test('two cursors snap to edges and give the time between them', async ({ app, page }) => {
  await app.run(PULSE);
  await show(app, CLOSE);
  const [put, rise, fall] = await Promise.all([RISE - 100, RISE, FALL].map((time) => pointOf(app, 'E', time)));
  await page.keyboard.down('Shift');
  await drag(app, { ...rise, x: rise.x + 4 }, { ...fall, x: fall.x - 5 });
  await page.keyboard.up('Shift');
  await expect(readout(app)).toContainText('A to B: 139 ns');
  await drag(app, rise, { ...put, x: put.x + 4 });
  await expect(readout(app)).toContainText('A to B: 239 ns');
  await app.button('Measure').click();
  await expect(readout(app)).not.toContainText('A to B');
});

test('folding makes a pulse visible in the whole run, and All pins adds rows', async ({ app }) => {
  await app.run(PULSE);
  await app.button('Fit').click();
  const width = async () => (await pointOf(app, 'E', FALL)).x - (await pointOf(app, 'E', RISE)).x;
  expect(await width()).toBeLessThan(1);
  await app.button('Fold').click();
  expect(await width()).toBeGreaterThan(10);
  expect(await pointOf(app, 'DB6', RISE)).toBeUndefined();
  await app.button('All pins').click();
  expect(await pointOf(app, 'DB6', RISE)).toBeDefined();
});

test('with Measure on, dragging measures and does not pan', async ({ app }) => {
  await app.run(PULSE);
  await show(app, CLOSE);
  await app.button('Measure').click();
  await expect(readout(app)).toContainText('Drag from one edge');
  await drag(app, await pointOf(app, 'E', RISE), await pointOf(app, 'E', FALL));
  await expect(readout(app)).toContainText('A to B: 139 ns');
  expect(await view(app)).toEqual(CLOSE);
});

test('it shows current traffic, unasked, until it is panned', async ({ app }) => {
  await app.open('init\nloop { cmd 80\ndata "xy"\nwait 20ms }');
  await expect.poll(async () => (await view(app)).from).toBeGreaterThan(500e6);
  expect(await span(app)).toBeLessThan(1e6);
  await app.diagram.press('ArrowLeft');
  await expect(app.button('Live')).toHaveAttribute('aria-pressed', 'false');
  const held = await view(app);
  await expect.poll(() => cursor(app)).toBeGreaterThan(held.to + 600e6);
  expect(await view(app)).toEqual(held);
  await app.button('Live').click();
  expect((await view(app)).from).toBeGreaterThan(held.to + 500e6);
});

for (const [width, height] of [[1366, 170], [390, 130]]) {
  test(`in ${width} by ${height}, the tools take one row, and Decoded and BUSY stay while the pins scroll`, async ({ app, page }) => {
    await app.run('module wg12864e\ninit\nprint "Hello"');
    await timing(app).evaluate((element, size) => (element.style.cssText = `position: fixed; inset: 0; z-index: 9; min-height: 0; ${size}`), `width: ${width}px; height: ${height}px`);
    await app.button('All pins').click();
    await expect.poll(async () => (await app.diagram.boundingBox()).height).toBeCloseTo(height - 25, -1);
    const { from, to } = await view(app);
    const heightOf = async (row) => (await pointOf(app, row, Math.round((from + to) / 2)))?.y;
    const pinned = () => Promise.all(['Decoded', 'BUSY 1', 'BUSY 2'].map(heightOf));
    const before = await pinned();
    expect(Math.max(...before)).toBeLessThan(height - 40);
    expect(await heightOf('RST')).toBeUndefined();
    await app.diagram.hover({ position: { x: 20, y: 80 } });
    await page.mouse.wheel(0, 1000);
    await expect.poll(() => heightOf('RST')).toBeLessThan(height - 25);
    expect(await pinned()).toEqual(before);
  });
}

test('Registers say what each value means', async ({ app }) => {
  await app.run('init\ncmd 0D');
  await app.tab('Registers');
  await expect(app.panel).toContainText(/Display: on.*Cursor: off.*Blink: on/s);
});

test('embedded, it leaves the wheel to the page unless Ctrl is held', async ({ app }) => {
  await app.run(PULSE);
  const isTaken = (ctrlKey) =>
    app.diagram.evaluate((canvas, held) => !canvas.dispatchEvent(new WheelEvent('wheel', { deltaY: 50, ctrlKey: held, cancelable: true })), ctrlKey);
  expect(await isTaken(false)).toBe(true);
  await timing(app).evaluate((element) => element.setAttribute('embedded', ''));
  expect([await isTaken(false), await isTaken(true)]).toEqual([false, true]);
});

test('it exports SVG, PNG, WaveJSON and VCD, and says why when it cannot', async ({ app, page }) => {
  await app.run(PULSE);
  await show(app, CLOSE);
  const svg = String(await exported(app, 'Selection as SVG'));
  const texts = await page.evaluate((file) => [...new DOMParser().parseFromString(file, 'image/svg+xml').querySelectorAll('text')].map((text) => text.textContent), svg);
  expect(texts).toContain('tPW 139 ns (≥ 140 ns)');

  const png = await exported(app, 'Selection as PNG');
  expect(png.toString('latin1', 1, 4)).toBe('PNG');
  expect(png.readUInt32BE(16)).toBe(2 * Number(/width="(\d+)"/.exec(svg)[1]));

  const { signal } = JSON.parse(String(await exported(app, 'Selection as WaveJSON')));
  expect(signal.find((row) => row.name === 'E').wave.replaceAll('.', '')).toBe('010');
  expect(String(await exported(app, 'Whole run as VCD'))).toContain(`\n#${FALL}`);

  await app.paste('init\nprint "Hello, world"');
  await app.shows('Hello, world');
  await app.button('Fit').click();
  await app.choose('Export', 'Selection as WaveJSON');
  await expect(app.page.locator('bf-notices')).toContainText('512');
});
