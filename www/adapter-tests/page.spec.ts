// From the Hardware button to the picture, in Chromium.
import { createRequire } from 'node:module';
import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { expect as expectSoon, type Playground, test } from '../tests/playground.ts';
import { directly, Module, pinOf } from './support/rig.ts';
import { plugIn } from './support/serial-stand-in.ts';
import { ADAPTER, BLINK, LOADERS, Uno } from './support/uno.ts';

// The board is simulated cycle by cycle, and the machine may be busy.
const expect = expectSoon.configure({ timeout: 240_000 });

const HELLO = 'module lcd1602\nbus 6800-4bit\ninit\nprint "Real glass"\ncmd 80\nread';
const ENDLESS = 'module lcd1602\nbus 6800-4bit\ninit\nloop {\ncmd 80\nprint "Again"\nwait 30ms\n}';

const dialog = (page: Page) => page.locator('bf-hardware');
const news = (page: Page) => dialog(page).locator('.stack > [role=status]');
const press = (page: Page, name: string) => dialog(page).getByRole('button', { name, exact: true }).click();
const glass = (page: Page, caption: RegExp) => page.getByRole('figure', { name: caption }).getByRole('img');

async function openDialog(app: Playground, source: string) {
  await app.open(source);
  await app.button('Hardware').click();
  await expect(dialog(app.page).getByRole('table', { name: 'Wiring' })).toBeVisible();
}

async function connect(page: Page) {
  await press(page, 'Choose a port…');
  await expect(news(page)).toContainText('Connected.');
}

async function expectPortWellUsed(page: Page) {
  await expect.poll(() => page.evaluate(() => [standIn.state, standIn.misuses])).toEqual(['closed', []]);
}

test('a board with a sketch on it is flashed, after asking, and then shows the code’s picture', async ({ app, page }) => {
  const board = new Uno(BLINK, LOADERS.optiboot);
  const module = new Module(board, HELLO);
  await plugIn(page, board);
  await openDialog(app, HELLO);
  await expect(dialog(page).getByRole('row', { name: /^6 E A1, 10 kΩ to GND / })).toBeVisible();
  expect(await page.evaluate(() => standIn.calls), 'a link and the dialog leave the port alone').toEqual([]);

  await press(page, 'Choose a port…');
  await expect(news(page)).toContainText('Neither the adapter firmware nor StandardFirmata answers');
  const calls = await page.evaluate(() => standIn.calls.length);
  await press(page, 'Flash firmware…');
  await expect(dialog(page).getByRole('alert')).toContainText('replaces the program');
  expect(await page.evaluate(() => standIn.calls.length)).toBe(calls);
  await press(page, 'Replace the program');
  await expect(dialog(page).getByRole('progressbar')).toBeVisible();
  await expect(news(page)).toContainText('written and read back');
  expect(module.changes(pinOf(HELLO, 'E'), 'high')).toEqual([]);

  await press(page, 'Run');
  await expect(news(page)).toContainText('Finished');
  expect(module.look()).toEqual({ picture: directly(HELLO).picture, broken: [] });
  await expect(glass(page, /twin/)).toHaveAccessibleName(/Real glass/);
  await expect(dialog(page)).toContainText('Values read: 52');

  await press(page, 'Check wiring');
  await expect(news(page)).toContainText('The wiring is good');
  await press(page, 'Disconnect');
  await expectPortWellUsed(page);
});

test('line errors, Stop and a pulled cable in mid-run; the code is kept, and reconnecting works', async ({ app, page }) => {
  const board = new Uno(ADAPTER);
  const module = new Module(board, ENDLESS);
  const strobes = () => module.changes(pinOf(ENDLESS, 'E'), 'high').length;
  await plugIn(page, board);
  await openDialog(app, ENDLESS);
  await connect(page);
  await press(page, 'Run');
  await expect(glass(page, /twin/)).toHaveAccessibleName(/Again/);

  for (const name of ['BufferOverrunError', 'BreakError', 'FramingError', 'ParityError', 'UnknownError'] as const) {
    await page.evaluate((name) => standIn.garble(name), name);
  }
  await expect.poll(strobes).toBeGreaterThan(strobes() + 2_000);
  await press(page, 'Stop');
  await expect(news(page)).toHaveText('Stopped.');
  expect(board.driven.low & pinOf(ENDLESS, 'E')).not.toBe(0);

  await press(page, 'Run');
  await expect(news(page)).toContainText('Running');
  await page.evaluate(() => standIn.unplug());
  await expect(news(page)).toContainText('was its cable pulled?');
  await expectPortWellUsed(page);
  expect(await app.source()).toBe(ENDLESS);

  await page.evaluate(() => standIn.plugIn());
  await connect(page);
  await press(page, 'Close');
  const writes = await page.evaluate(() => standIn.calls.length);
  await app.paste(HELLO);
  await app.shows('Real glass');
  expect(await page.evaluate(() => standIn.calls.length), 'an edit sends nothing').toBe(writes);
  await app.button('Hardware').click();
  await press(page, 'Run');
  await expect(news(page)).toContainText('Finished');
  expect(module.look().picture).toBe(directly(HELLO).picture);
});

test('a write that the system fails, and the port that then never closes, each say what to do', async ({ app, page }) => {
  await plugIn(page, new Uno(ADAPTER));
  await openDialog(app, HELLO);
  await connect(page);
  await page.evaluate(() => (standIn.failsWrites = true));
  await press(page, 'Run');
  await expect(news(page)).toContainText('The port failed while sending');
  await press(page, 'Choose a port…');
  await expect(news(page)).toContainText('The port has not closed');
});

test('a policy, a dismissed chooser, a port in use, code that does not compile and a missing module each say what to do', async ({ app, page }) => {
  await plugIn(page, new Uno(ADAPTER));
  await openDialog(app, HELLO);
  await page.evaluate(() => (standIn.isAllowed = false));
  await press(page, 'Choose a port…');
  await expect(news(page)).toContainText('does not let this page use serial ports');
  await page.evaluate(() => Object.assign(standIn, { isAllowed: true, chooses: false }).state);
  await press(page, 'Choose a port…');
  await expect(news(page)).toContainText('No port was chosen');
  await page.evaluate(() => Object.assign(standIn, { chooses: true, isInUse: true }).state);
  await press(page, 'Choose a port…');
  await expect(news(page)).toContainText('Close any other program');
  await page.evaluate(() => (standIn.isInUse = false));
  await connect(page);
  await press(page, 'Run');
  await expect(news(page)).toContainText('Line 3: The busy flag never cleared');

  await press(page, 'Close');
  await app.type('\nprnt');
  await app.button('Hardware').click();
  await press(page, 'Run');
  await expect(news(page)).toContainText('Line 7: The code does not compile');
  await press(page, 'Disconnect');
  await expectPortWellUsed(page);
});

test('with no Web Serial the page says so, and the simulated board runs the code', async ({ app, page }) => {
  await page.addInitScript(() => Reflect.deleteProperty(Navigator.prototype, 'serial'));
  const scripts: Promise<string>[] = [];
  page.on('response', (response) => response.url().endsWith('.js') && scripts.push(response.text()));
  const hasLoaded = async (text: string) => (await Promise.all(scripts)).some((script) => script.includes(text));
  const [hex, avr8js] = [ADAPTER.slice(0, 40), 'pendingInterrupts'];
  await app.open(HELLO);
  expect(await hasLoaded(hex)).toBe(false);
  await app.button('Hardware').click();
  await expect(news(page)).toContainText('This browser has no Web Serial');
  expect(await hasLoaded(hex)).toBe(true);

  await press(page, 'Simulated board');
  await press(page, 'Run');
  await expect(news(page)).toContainText('Finished');
  await expect(glass(page, /simulated board/)).toHaveAccessibleName(/Real glass/);
  await expect(glass(page, /twin/)).toHaveAccessibleName(/Real glass/);
  expect(await hasLoaded(avr8js)).toBe(false);
});

test('an OLED’s wiring warns of 5 V, fits a phone, and has no serious fault of accessibility', async ({ app, page }) => {
  await page.setViewportSize({ width: 375, height: 740 });
  await openDialog(app, 'module weg012864c\nbus spi');
  await expect(dialog(page).getByText('does not survive 5 V')).toBeInViewport();
  await expect(dialog(page).getByRole('row', { name: /^19 VDD 3\.3V/ })).toBeAttached();
  expect(await dialog(page).locator('dialog').evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'));
  const faults = await page.evaluate('axe.run().then(({ violations }) => violations.filter(({ impact }) => ["serious", "critical"].includes(impact)).map(({ id }) => id))');
  expect(faults).toEqual([]);
});
