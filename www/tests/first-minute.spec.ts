// What a newcomer does first: the menus, the two languages, and the switches.
import { readFileSync } from 'node:fs';
import { expect, test } from './playground.ts';

const valuesOf = (menu) => menu.locator('option:not([hidden], [disabled])').evaluateAll((options) => options.map(({ value }) => value));
const drafts = (page) => page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes('.draft.')));

/** The share of the glass's dots that differ from the dot before: none on blank glass, and half in RAM's power-on noise. */
function detail(page) {
  return page.locator('bf-display').evaluate((display) => {
    const canvas = display.shadowRoot.querySelector('canvas');
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    const lights = [];
    for (let y = 0; display.dotBounds({ x: 0, y }); y += 1) {
      for (let x = 0, box; (box = display.dotBounds({ x, y })); x += 1) {
        const at = 4 * (Math.floor(box.y + box.height / 2) * canvas.width + Math.floor(box.x + box.width / 2));
        lights.push(data[at] + data[at + 1] + data[at + 2]);
      }
    }
    return lights.slice(1).filter((light, before) => Math.abs(light - lights[before]) > 100).length / lights.length;
  });
}

async function expectGoodPicture(app, what: string) {
  await expect(app.clock, what).toContainText('finished');
  await expect(app.problems, what).toContainText('No problems.');
  await expect.poll(() => detail(app.page), what).toBeGreaterThan(0.01);
  await expect.poll(() => detail(app.page), `${what} shows no noise`).toBeLessThan(0.4);
}

test('every module and bus that the landing page offers ends in a good picture, and leaves no draft', async ({ app, page }) => {
  test.slow();
  await app.open();
  const modules = await valuesOf(app.menu('Module'));
  expect(modules.length).toBeGreaterThanOrEqual(24);
  for (const module of modules) {
    await app.menu('Module').selectOption(module);
    await expect(app.editor).toContainText(`module ${module}`);
    const buses = await valuesOf(app.menu('Bus'));
    await expect(app.menu('Bus'), `${module} starts on its default bus`).toHaveValue(buses[0]);
    for (const bus of buses) {
      await app.menu('Bus').selectOption(bus);
      await expect(app.menu('Bus')).toHaveValue(bus);
      await expectGoodPicture(app, `${module} on ${bus}`);
    }
  }
  expect(await drafts(page)).toEqual([]);
});

test('every choice in Settings leaves the landing page with a good picture', async ({ app, page }) => {
  await app.open();
  await app.button('Settings').click();
  for (const menu of await page.locator('bf-pickers .settings select').all()) {
    for (const value of (await valuesOf(menu)).toReversed()) {
      await menu.selectOption(value);
      await expectGoodPicture(app, await app.source());
    }
  }
});

test('the hello follows the other settings, the language and a reload', async ({ app, page }) => {
  await app.open();
  await app.button('Settings').click();
  await app.menu('ROM').selectOption('a00');
  await page.keyboard.press('Escape');
  await expect(app.display).toHaveAccessibleName(/16x4 characters/);
  await app.menu('Module').selectOption('wh1604a');
  expect(await app.source()).toBe(readFileSync(new URL('../../examples/wh1604a/hello.lcd', import.meta.url), 'utf8'));
  await app.menu('Module').selectOption('lcd0802');
  await page.reload();
  await app.shows('① Hello, world!');
  await app.menu('Language').selectOption('rs');
  await app.menu('Module').selectOption('ssd1306');
  await expect(app.editor).toContainText('//! module: ssd1306');
  await expectGoodPicture(app, 'the script');
});

test('modules are grouped by family, under the names that they are sold by', async ({ app }) => {
  await app.open();
  const groupOf = (name: RegExp) => app.menu('Module').locator('optgroup', { has: app.page.locator('option', { hasText: name }) });
  await expect(groupOf(/^LCD1602, 16x2/)).toHaveAttribute('label', /^Character LCD.*HD44780/);
  await expect(groupOf(/^WG12864E/)).toHaveAttribute('label', /^Graphic LCD.*KS0108/);
  await expect(groupOf(/^SSD1306, 0.96 inch/)).toHaveAttribute('label', /^OLED/);
});

test("an untouched example gives way to the module's hello; edited code is kept, with an offer", async ({ app, page }) => {
  await app.open();
  await app.menu('Examples').selectOption('wg12864e/cube.rs');
  await expect(app.menu('Module')).toHaveValue('wg12864e');
  await app.menu('Module').selectOption('lcd1602');
  await app.shows('① Busyflag Hello, world!');

  await app.paste('module wh1604a\ninit\nprint "Жук"');
  await app.menu('Module').selectOption('lcd1602');
  expect(await app.source()).toBe('module lcd1602\ninit\nprint "Жук"');
  await expect(page.getByText('does not compile for the lcd1602')).toBeVisible();
  await app.button("Switch to this module's hello").click();
  await app.shows('① Busyflag Hello, world!');
  await app.button('Go back to it').click();
  await expect(app.editor).toContainText('Жук');
});

test("no example shows a test's marker, and every one compiles", async ({ app, page }) => {
  await app.open();
  await page.mouse.move(5, 5);
  await expect(app.menu('Examples').locator('option[value$="too-fast.lcd"]')).toBeAttached();
  for (const example of (await valuesOf(app.menu('Examples'))).filter((path) => !path.endsWith('.elf'))) {
    await app.menu('Examples').selectOption(example);
    await expect(app.line(1)).toContainText(readFileSync(new URL(`../../examples/${example}`, import.meta.url), 'utf8').split('\n')[0]);
    expect(await app.source(), example).not.toContain('Expect:');
    await expect(page.getByText('the last code that compiled'), example).toBeHidden();
  }
});

test('Run and Pause have words, and there is one Export', async ({ app, page }) => {
  await app.open('init\nloop { wait 1ms }');
  await expect(app.button('Pause')).toHaveText('Pause');
  await app.button('Pause').click();
  await expect(app.button('Run')).toHaveText('Run');
  await expect(page.getByText('Export', { exact: true })).toHaveCount(1);
});

test('the Language menu goes to Rust and back, and loses neither a typo nor an edited script', async ({ app, page }) => {
  const sequence = '# Mine\ninit\nprint "Hi"';
  await app.run(sequence);
  await app.menu('Language').selectOption('rs');
  await expect(app.editor).toContainText('lcd.init();');
  await app.menu('Language').selectOption('lcd');
  expect(await app.source()).toBe(sequence);

  await app.type('\nprnt');
  await app.menu('Language').selectOption('rs');
  await expect(page.getByText('cannot be converted until it compiles')).toBeVisible();
  await expect(app.menu('Language')).toHaveValue('lcd');

  await app.paste('lcd.init();\nlcd.print("Script");');
  await app.menu('Language').selectOption('lcd');
  await expect(app.menu('Language')).toHaveValue('rs');
  await app.button('Keep it, and start a new sequence').click();
  expect(await app.source()).toBe('module wh1604a\ninit\n');
  expect(await drafts(page)).toHaveLength(2);
});

test('the first strobe by hand arrives on the landing page, and its lines are scrolled to', async ({ app, page }) => {
  await page.setViewportSize({ width: 1366, height: 657 });
  await app.open();
  await app.tab('By hand');
  await app.button('Strobe E').click();
  await expect(app.display).toHaveAccessibleName(/Edit the code\.\./);
  await expect(app.problems).toContainText('No problems');
  await expect(app.editor.locator('.cm-line', { hasText: 'pin E 0' })).toBeInViewport({ ratio: 0.9 });
});

test('a screen reader hears Cyrillic in Cyrillic letters alone', async ({ app }) => {
  await app.open();
  await app.shows('① Busyflag Hello, world! Привет, мир! Edit the code.');
});
