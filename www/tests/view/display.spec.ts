import { expect, test } from '../playground.ts';
import { pixel } from './pixels.ts';

const BLOCK = 'init\ndata FF';

const colour = async (app, x, y) => pixel(app.display, await app.dot(x, y));
const light = async (app, x, y) => (await colour(app, x, y)).reduce((sum, channel) => sum + channel) / 3;
/** How much darker the block is than the blank cell after it. */
const contrast = async (app) => (await light(app, 7, 3)) - (await light(app, 2, 3));

async function art(app) {
  const rows = [];
  for (let y = 0; y < 8; y++) {
    const row = await Promise.all([0, 1, 2, 3, 4].map((x) => light(app, x, y)));
    rows.push(row.map((value) => (value < 70 ? '#' : '.')).join(''));
  }
  return rows;
}

for (const deviceScaleFactor of [1, 1.5, 3]) {
  test.describe(`with ${deviceScaleFactor} device pixels to a CSS pixel`, () => {
    test.use({ deviceScaleFactor });

    test('typed code appears dot for dot, on a canvas of device pixels', async ({ app }) => {
      await app.run('init\n');
      await app.type('print "F"');
      await expect.poll(() => art(app)).toEqual(['#####', '#....', '#....', '####.', '#....', '#....', '#....', '.....']);
      const ratio = await app.display.evaluate((canvas) => canvas.width / canvas.getBoundingClientRect().width);
      expect(ratio).toBeCloseTo(deviceScaleFactor, 2);
    });
  });
}

test('it is named by its text, or else by its size', async ({ app }) => {
  await app.run('module lcd0802\ninit\nprint "Hi"\ncmd C0\nprint "there"');
  await expect(app.display).toHaveAttribute('aria-label', 'Display: Hi      \nthere   ');
  await app.paste('module wg12864e\ninit');
  await expect(app.display).toHaveAccessibleName('Display: 128x64 dots');
});

test('the part number picks the colours, and transmissive glass needs its backlight', async ({ app, page }) => {
  await app.run(`module WH1604A-TMI-CT\n${BLOCK}`);
  await expect.poll(() => contrast(app)).toBeLessThan(-80);
  const [red, , blue] = await colour(app, 7, 3);
  expect(blue).toBeGreaterThan(2 * red);
  await app.button('Adjust').click();
  await page.getByRole('checkbox', { name: 'Backlight' }).uncheck();
  await expect(page.getByText('This glass is transmissive')).toBeVisible();
  expect(Math.abs(await contrast(app))).toBeLessThan(15);
});

test('cold glass fades, says why, and can be put right', async ({ app, page }) => {
  await app.run(BLOCK);
  await expect.poll(() => contrast(app)).toBeGreaterThan(75);
  await app.button('Adjust').click();
  await page.getByRole('slider', { name: 'Temperature' }).press('Home');
  await expect(page.getByText('At -20 °C this glass needs 5.20 V')).toBeVisible();
  await expect.poll(() => contrast(app)).toBeLessThan(45);
  await app.button('Put it right').click();
  await app.button('Adjust').click();
  await expect(page.getByRole('slider', { name: 'Contrast' })).toHaveAttribute('aria-valuetext', '5.20 V');
  await expect.poll(() => contrast(app)).toBeGreaterThan(75);
  await page.getByRole('slider', { name: 'Contrast' }).press('End');
  await page.getByRole('slider', { name: 'Temperature' }).press('End');
  await expect(page.getByText('too high')).toBeVisible();

  await app.paste('module wg12864e\ninit');
  await expect(page.getByRole('slider', { name: 'Contrast' }), 'another glass has its own voltage').toHaveAttribute('aria-valuetext', '8.20 V');
});

test('a dot takes time to change, unless smear is off', async ({ app, page }) => {
  await app.run(BLOCK);
  await app.button('Adjust').click();
  // Everything happens within one task, so that no real time passes for the glass.
  const isMovingAfterAKnobTurn = (volts) =>
    page.locator('bf-display').evaluate((display, value) => {
      const slider = display.shadowRoot.querySelector('[aria-label="Contrast"]');
      display.draw();
      slider.value = value;
      slider.dispatchEvent(new Event('input'));
      return display.draw();
    }, volts);
  expect(await isMovingAfterAKnobTurn('3.5')).toBe(true);
  await page.getByRole('checkbox', { name: 'Smear' }).uncheck();
  expect(await isMovingAfterAKnobTurn('4.35')).toBe(false);
});

test('an uninitialised module shows its dark first row', async ({ app }) => {
  await app.run('module lcd1602\nwait 100ms');
  await expect.poll(async () => (await light(app, 2, 11)) - (await light(app, 2, 3))).toBeGreaterThan(40);
});

test('an OLED shows its current, and close-up enlarges its dots', async ({ app, page }) => {
  await app.run('module weg012864c\ninit\ncmd A5');
  await app.button('Adjust').click();
  await expect(page.getByText(/VCC current ≈ [1-9]\d\.\d mA/)).toBeVisible();
  await expect(page.getByRole('slider', { name: 'Contrast' })).toHaveCount(0);
  const width = async () => (await app.dot(127, 0)).x - (await app.dot(0, 0)).x;
  const before = await width();
  await page.getByRole('checkbox', { name: 'Close-up' }).check();
  await expect.poll(width).toBeGreaterThan(before);
});

test('given no height, the bare display and diagram size themselves', async ({ app, page }) => {
  await app.run('module lcd1602\ninit');
  await page.locator('bf-display').evaluate((display) => {
    const box = Object.assign(document.createElement('div'), { id: 'box' });
    box.style.cssText = 'position: fixed; top: 0; width: 400px';
    for (const name of ['bf-display', 'bf-timing']) {
      box.append(Object.assign(document.createElement(name), { bare: true, engine: display.engine }));
    }
    document.body.append(box);
  });
  const height = async (name) => (await page.locator(`#box ${name} canvas`).boundingBox()).height;
  // The board is 80 by 36 mm, with the pins' tags above it.
  await expect.poll(() => height('bf-display')).toBeGreaterThan(195);
  expect(await height('bf-display')).toBeLessThan(260);
  await expect.poll(() => height('bf-timing')).toBeGreaterThan(180);
  await expect(page.locator('#box').locator('input, button')).toHaveCount(0);
});

test('pointer and keys name dots', async ({ app, page }) => {
  await app.run(BLOCK);
  await page.evaluate(() => addEventListener('bf-dot', (event) => (window.dot = event.detail)));
  const last = () => page.evaluate(() => window.dot);
  await app.display.hover({ position: await app.dot(79, 31) });
  expect(await last()).toEqual({ x: 79, y: 31, picked: false });
  await page.mouse.move(0, 0);
  expect((await last()).x).toBe(-1);
  for (const key of ['ArrowRight', 'ArrowRight', 'ArrowDown', 'Enter']) await app.display.press(key);
  expect(await last()).toEqual({ x: 1, y: 1, picked: true });
});
