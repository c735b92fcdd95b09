import { readFileSync } from 'node:fs';
import { expect, test } from './playground.ts';

const example = (name: string) => readFileSync(new URL(`../../examples/firmware/${name}`, import.meta.url));
const SKETCH = '#include <LiquidCrystal.h>\nLiquidCrystal lcd(8, 9, 4, 5, 6, 7);\nvoid setup() {\n  lcd.begin(16, 2);\n}\nvoid loop() {}\n';

/** Each file is an example's name, or a name and its contents. */
async function drop(page, ...files) {
  const contents = files.map((file) => (typeof file === 'string' ? [file, example(file)] : file)).map(([name, bytes]) => [name, [...Buffer.from(bytes)]]);
  const dataTransfer = await page.evaluateHandle((contents) => {
    const transfer = new DataTransfer();
    for (const [name, bytes] of contents) transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
  }, contents);
  await page.locator('bf-app').dispatchEvent('drop', { dataTransfer });
}

const source = (page) => page.getByRole('textbox', { name: 'Source', exact: true });

test.beforeEach(({ app }) => app.run('init\nprint "Code"'));

test('a dropped firmware is wired by itself, and its source shows the line at fault', async ({ app, page }) => {
  await drop(page, 'lost-letters.elf');
  await expect(app.menu('RS is wired to')).toHaveValue('D8');
  await expect(app.menu('Module')).toHaveValue('lcd1602');
  await expect(app.problems).toContainText(/lost-letters.c line 13: This write came .* after Clear display \(line 11\)/);

  await drop(page, 'lost-letters.c', 'lcd.c');
  await expect(source(page).locator('.cm-lintRange-error').first()).toContainText('lcd_print');
  await expect(source(page).locator('.cm-line', { has: page.locator('.cm-lintRange-error') })).toContainText('Ready to brew');
  await source(page).press('x');
  await expect(source(page)).not.toContainText('x//');
  await app.problems.getByText('The calls between').click();
  await expect(app.problems).toContainText('send_nibble');

  await app.button('Close the firmware').click();
  await app.shows('Code');
  expect(await app.source()).toBe('init\nprint "Code"');
});

test('a knob acts at once, a breakpoint stops, and a dot leads to its line', async ({ app, page }) => {
  await app.menu('Examples').selectOption('firmware/voltmeter.elf');
  await app.shows('Voltage at A0: 0.00 V');
  await page.getByRole('group', { name: 'Inputs' }).getByRole('slider').fill('2.5');
  await app.shows('Voltage at A0: 2.50 V');

  await source(page).getByText('The second row').click();
  await page.keyboard.press('F9');
  await expect(app.currentLine).toContainText('lcd_command(0xC0)');
  await app.tab('Variables');
  await expect(app.panel).toContainText(/millivolts.*2500/s);
  await app.display.click({ position: await app.dot(0, 0) });
  await expect(app.currentLine).toContainText('Voltage at A0:');
});

test('a correction is kept for the next build, and in a link', async ({ app, page }) => {
  await drop(page, 'voltmeter.elf');
  await app.shows('Voltage at A0: 0.00 V');
  await app.menu('Module').selectOption('lcd0802');
  await app.shows('Voltage 0.00 V');
  await app.menu('E is wired to').selectOption('D2');
  await app.shows('');
  await app.menu('E is wired to').selectOption('D9');
  await drop(page, 'voltmeter.elf', 'voltmeter.c');
  await expect(source(page)).toContainText('A voltmeter');

  await app.button('Share').click();
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
  await page.goto('about:blank');
  await page.goto(link);
  await app.shows('Voltage 0.00 V');
  await expect(source(page)).toContainText('A voltmeter');
});

test('a file that the browser lets us read again is run again when it changes', async ({ app, page }) => {
  const write = (name) =>
    page.evaluate(async (bytes) => {
      const handle = await (await navigator.storage.getDirectory()).getFileHandle('build.elf', { create: true });
      const stream = await handle.createWritable();
      await stream.write(new Uint8Array(bytes));
      await stream.close();
      // A scripted drop has no handles, so it is given the one that a real drop would have.
      DataTransferItem.prototype.getAsFileSystemHandle = async () => handle;
    }, [...example(name)]);
  await write('voltmeter.elf');
  await drop(page, ['build.elf', '']);
  await app.shows('Voltage at A0: 0.00 V');
  await write('lost-letters.elf');
  await expect(app.problems).toContainText('lost-letters.c line 13');
});

test('a sketch is told how to become a firmware, whether pasted or dropped', async ({ app, page }) => {
  const steps = app.problems.getByRole('list', { name: 'How to run a sketch' }).getByRole('listitem');
  await app.paste(SKETCH);
  await expect(steps).toHaveCount(3);
  await app.paste('init');
  await expect(steps).toHaveCount(0);
  await drop(page, ['hello.ino', SKETCH]);
  await expect(steps).toContainText(['Arduino Uno', 'Export Compiled Binary', '.elf']);
});

test('a damaged firmware says so, and leaves the code running', async ({ app, page }) => {
  await drop(page, ['cut.elf', example('voltmeter.elf').subarray(0, 300)]);
  await expect(page.getByText('cut.elf cannot be run.')).toBeVisible();
  await app.shows('Code');
});

test('a firmware answers an exercise that allows it', async ({ page }) => {
  const exercise = '<!-- busyflag exercise 1 -->\n# Volts\n## Starter\n```lcd\nmodule lcd1602\n```\n## Checks\n- text\n- firmware allowed\n## Goal\n```text\n|Voltage at A0:|\n|0.00 V|\n```\n';
  await drop(page, ['volts.md', exercise]);
  await expect(page.getByText('0 of 1 checks pass')).toBeVisible();
  await drop(page, 'voltmeter.elf');
  await expect(page.getByText('Solved.')).toBeVisible();
});

test('a demo runs the firmware that its src names', async ({ app, page }) => {
  await page.route('**/demo.elf', (route) => route.fulfill({ body: example('lost-letters.elf') }));
  await page.route('**/host.html', (route) => route.fulfill({ contentType: 'text/html', body: '<script src="embed.js" defer></script><busyflag-demo src="demo.elf"></busyflag-demo>' }));
  await page.goto('host.html');
  await expect(page.getByText('lost-letters.c line 13:')).toBeVisible();
  await expect(app.display).toHaveAccessibleName(/brew/);
});
