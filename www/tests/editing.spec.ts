import { readFileSync } from 'node:fs';
import { expect, test } from './playground.ts';

const HELLO = 'module wh1604a\ninit\nprint "Hi"';

test('it opens on a running example that has no problems', async ({ app }) => {
  await app.open();
  await expect(app.display).toHaveAttribute('aria-label', /^Display:\s+\S/);
  await expect(app.diagram).toBeVisible();
  await expect(app.problems).toContainText('No problems');
});

test('typed code reaches the pixels of the glass', async ({ app }) => {
  await app.run('module wh1604a\ninit\n');
  const colourOf = async (x, y) =>
    app.display.evaluate((canvas: HTMLCanvasElement, at) => [...canvas.getContext('2d').getImageData(at.x, at.y, 1, 1).data], await app.dot(x, y));
  const contrast = async (a, b) => {
    const [first, second] = [await colourOf(...a), await colourOf(...b)];
    return Math.max(...first.map((channel, at) => Math.abs(channel - second[at])));
  };
  await expect.poll(() => contrast([0, 0], [1, 0])).toBeLessThan(15);
  await app.type('data "H"');
  await app.shows('H');
  // The top row of H is #...#, and its fourth is #####.
  await expect.poll(() => contrast([0, 0], [1, 0])).toBeGreaterThan(60);
  await expect.poll(() => contrast([0, 0], [1, 3])).toBeLessThan(15);
});

test('each line has its meaning and its time beside it', async ({ app }) => {
  await app.run('module wh1604a\ninit\ncmd 01\ncmd C0');
  await expect(app.line(3).locator('.cm-note')).toHaveText(/Clear display.*1\.52 ms/);
  await expect(app.line(4).locator('.cm-note')).toHaveText(/40.*37 µs/);
});

test('a write to a busy controller is underlined, explained, and lost', async ({ app }) => {
  await app.run('module wh1604a\ninit\npace none\ncmd 01\ndata "A"\nwait 2ms\ndata "B"');
  await app.shows('B');
  await expect(app.editor.locator('.cm-line:has(.cm-lintRange-error)')).toHaveText([/^data "A"/]);
  await expect(app.problems).toContainText(/Line 5:.*Clear display.*1\.52 ms/s);
});

test('a typo keeps the last good picture, and its quick fix mends it', async ({ app }) => {
  await app.run(HELLO);
  await app.paste(`${HELLO}\nprnt "!"`);
  await expect(app.editor.locator('.cm-lintRange-error')).toHaveText('prnt');
  await app.shows('Hi');
  await app.button('Change to print').click();
  await app.shows('Hi!');
  await expect(app.problems).toContainText('No problems');
});

test('an underline is in the right place after text that is not ASCII', async ({ app }) => {
  await app.open('# 😀 Привет\ninit\ncmd 01 XYZ');
  await expect(app.editor.locator('.cm-lintRange-error')).toHaveText('XYZ');
});

test('statements, settings and instructions are completed', async ({ app, page }) => {
  await app.run('init\n');
  await app.type('rep');
  await page.getByRole('option', { name: /^repeat/ }).click();
  expect(await app.source()).toBe('init\nrepeat');
  await app.paste('set corner ');
  await app.type('w');
  await page.getByRole('listbox').getByRole('option', { name: 'worst' }).click();
  await app.type('\ncmd ');
  await page.keyboard.press('Control+Space');
  await page.getByRole('option', { name: /Clear display/ }).click();
  expect(await app.source()).toBe('set corner worst\ncmd 01');
});

test('Enter after a whole word starts a new line', async ({ app, page }) => {
  await app.run('');
  await page.getByRole('textbox', { name: 'Code' }).pressSequentially('bus 6800\ninit\nprint "A"', { delay: 120 });
  expect(await app.source()).toBe('bus 6800\ninit\nprint "A"');
});

test('an endless loop animates, and the page stays usable', async ({ app }) => {
  await app.open('init\nloop {\n  cmd 80\n  data "A"\n  wait 400ms\n  cmd 80\n  data "B"\n  wait 400ms\n}');
  for (const letter of 'ABA') await app.shows(letter);
  await app.paste('init\nprint "Z"\nloop { status }');
  await app.shows('Z');
  await app.paste(HELLO);
  await app.shows('Hi');
});

test('a loop in which no time passes is stopped by its limit', async ({ app }) => {
  await app.open('init\nloop { }');
  await expect(app.problems).toContainText(/50 million/);
});

test('a finished run asks for no more frames', async ({ app, page }) => {
  await app.run(HELLO);
  const framesAskedFor = () =>
    page.evaluate(async () => {
      const real = requestAnimationFrame;
      let asked = 0;
      window.requestAnimationFrame = (callback) => (asked++, real(callback));
      await new Promise((resolve) => setTimeout(resolve, 1000));
      window.requestAnimationFrame = real;
      return asked;
    });
  await expect.poll(framesAskedFor).toBe(0);
});

test('the cursor goes on blinking after the run has ended', async ({ app }) => {
  await app.run('init\ncmd 0D');
  const pictures = new Set();
  const look = async () => pictures.add(await app.display.evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL())).size;
  await app.page.waitForTimeout(1500);
  await expect.poll(look, { intervals: [130] }).toBeGreaterThan(1);
});

test('the pickers edit the source, and follow it', async ({ app, page }) => {
  await app.run(HELLO);
  await app.menu('Bus').selectOption('6800-4bit');
  await app.menu('Module').selectOption('lcd2004');
  await app.button('Settings').click();
  await app.menu('Corner').selectOption('worst');
  await page.keyboard.press('Escape');
  expect(await app.source()).toBe('module lcd2004\nbus 6800-4bit\nset corner worst\ninit\nprint "Hi"');
  await app.shows('Hi');

  await app.menu('Module').selectOption('wg12864e');
  expect(await app.source(), 'a bus that the module lacks is dropped').toBe('module wg12864e\nset corner worst\ninit\nprint "Hi"');
  await app.paste('module lcd1602\nbus i2c\nnonsense');
  await expect(app.menu('Module')).toHaveValue('lcd1602');
  await expect(app.menu('Bus')).toHaveValue('i2c');
});

test('links made by hand open, and their text stays text', async ({ app, page }) => {
  await page.goto('./#code=init%0Aprint%20"100%+<b>"');
  await app.shows('100%+<b>');
  await page.goto('./#code=%3Cimg%20src%3Dx%3E');
  await expect(app.problems).toContainText('Line 1');
  await expect(page.locator('img[src]')).toHaveCount(0);
});

test.describe('scripts', () => {
  test('Rust is highlighted, completed with docs, and checked as it is typed', async ({ app, page }) => {
    await app.run('//! module: wh1604a\nlet n = 3;\nlcd.init();\n', 'rs');
    await expect(app.line(2).getByText('let', { exact: true })).toHaveCSS('color', 'rgb(10, 90, 150)');
    await app.type('lcd.prin');
    await expect(page.locator('.cm-completionInfo')).toContainText('text at the current address');
    await page.getByRole('option', { name: /^print/ }).click();
    await app.type('n);');
    await expect(app.line(4).locator('.cm-lintRange-error')).toHaveText('n');
    await expect(app.problems).toContainText('&str');
  });

  test('deep nesting runs within its limit and is refused past it, with no crash', async ({ app }) => {
    const nested = (depth) => `lcd.init();\nlcd.data(${'{('.repeat(depth / 2)}65${')}'.repeat(depth / 2)});`;
    await app.run(nested(120), 'rs');
    await app.shows('A');
    await app.paste(nested(5000));
    await expect(app.problems).toContainText('128');
  });

  test('a pasted script switches the language', async ({ app }) => {
    await app.run(HELLO);
    await app.paste('lcd.init();\nwrite!(lcd, "{}", 6 * 7).unwrap();');
    await app.shows('42');
    await expect(app.menu('Language')).toHaveValue('rs');
  });

  test('a sequence converts to a script that shows the same, and undo takes that back', async ({ app }) => {
    await app.run(HELLO);
    await app.menu('Language').selectOption('rs');
    await expect(app.editor).toContainText('lcd.init();');
    await expect(app.problems).toContainText('No problems');
    await app.shows('Hi');
    await app.editor.press('ControlOrMeta+Z');
    await expect(app.menu('Language')).toHaveValue('lcd');
    expect(await app.source()).toBe(HELLO);
  });

  test('Export gives a zip of a Cargo project', async ({ app, page }) => {
    await app.run('//! module: wh1604a\nlcd.init();', 'rs');
    const [download] = await Promise.all([page.waitForEvent('download'), app.choose('Export', 'Cargo project')]);
    const zip = readFileSync(await download.path(), 'latin1');
    expect(zip.slice(0, 4)).toBe('PK\x03\x04');
    expect(zip).toContain('Cargo.toml');
  });

  for (const [item, row] of [['For an Arduino Uno', '| 4 RS | D10 |'], ['For a Raspberry Pi Pico', '| 4 RS | GP10 |']]) {
    test(`Export gives a firmware project ${item}, with its pin table`, async ({ app, page }) => {
      await app.run('module lcd1602\ninit');
      const [download] = await Promise.all([page.waitForEvent('download'), app.choose('Export', item)]);
      const zip = readFileSync(await download.path(), 'latin1');
      expect(zip).toContain('firmware/src/board.rs');
      expect(zip).toContain(row);
    });
  }
});
