import { expect, test } from './playground.ts';

const ABC = 'module wh1604a\ninit\ndata "A"\ndata "B"\ncmd C0\ndata "C"';
const LOST = 'init\ndata "A"\npace none\nwait 1ms\ncmd 02\ndata "B"\nwait 2ms\ndata "C"';
const SUM = '//! module: wh1604a\nlcd.init();\nlet mut sum = 0u32;\nfor n in 1..=3 {\n    sum += n;\n}\nprintln!("sum {sum}");\nwrite!(lcd, "{sum}").unwrap();';

const clickGutter = (app, gutter, line) => app.page.locator(`${gutter} .cm-gutterElement:visible`).nth(line - 1).click();
const chosenRow = (app) => app.panel.getByRole('option', { selected: true });
const variable = (app, name) => app.panel.locator(`div:has(> dt:text-is("${name}")) > dd`).first();

test('pause stops the clock, run starts it, and restart goes back to power-on', async ({ app, page }) => {
  await app.open('init\nloop { wait 10ms }');
  await app.button('Pause').click();
  const paused = await app.time();
  await page.waitForTimeout(300);
  expect(await app.time()).toBe(paused);
  await app.button('Run').click();
  await expect.poll(() => app.time()).toBeGreaterThan(paused);
  await page.getByRole('slider', { name: 'Speed' }).press('Home');
  await app.button('Restart').click();
  await expect.poll(() => app.time()).toBeLessThan(paused);
});

test('the speed goes from single edges to flat out', async ({ app, page }) => {
  await app.open('init\nwait 3600s\nprint "Later"');
  const speed = page.getByRole('slider', { name: 'Speed' });
  await speed.press('End');
  await app.shows('Later');

  await app.paste('wait 1s\npin RS 1\nwait 1s\npin RS 0\nwait 1s\npin RS 1\nwait 50s\nloop { wait 1s\npin RS 0\nwait 1s\npin RS 1 }');
  await speed.press('Home');
  await expect(speed).toHaveAttribute('aria-valuetext', '1 edge/s');
  await app.button('Restart').click();
  await expect.poll(() => app.time(), { intervals: [200] }).toBeGreaterThanOrEqual(53e9);
  expect((await app.time()) % 1e9, 'the cursor is only ever on an edge').toBe(0);
});

test('it steps by line, backwards and forwards, stopping before the line has run', async ({ app }) => {
  await app.run(ABC);
  await app.button('Step back').click();
  await expect(app.currentLine).toHaveText(/^data "C"/);
  await app.shows('AB');
  await app.button('Step back').click();
  await app.button('Step back').click();
  await expect(app.currentLine).toHaveText(/^data "B"/);
  await app.shows('A');
  await app.button('Step forward').click();
  await expect(app.currentLine).toHaveText(/^cmd C0/);
  await app.shows('AB');
});

test('it steps by bus cycle and by edge', async ({ app, page }) => {
  await app.run('init\npace timed\ndata "XYZ"\nwait 1ms\npin RS 0\nwait 123ns\npin RS 1\nwait 1ms');
  await app.menu('Step by').selectOption('edge');
  await page.keyboard.press('F7');
  const last = await app.time();
  await page.keyboard.press('F7');
  await expect.poll(() => app.time()).toBe(last - 123);
  await app.menu('Step by').selectOption('cycle');
  for (const text of ['XYZ', 'XY', 'X']) {
    await page.keyboard.press('F7');
    await app.shows(text);
  }
  await page.keyboard.press('F10');
  await app.shows('XY');
});

test('a breakpoint stops the run, and moves with its line', async ({ app, page }) => {
  await app.run(ABC);
  await clickGutter(app, '.cm-breakpoints', 4);
  await app.button('Restart').click();
  await expect(app.currentLine).toHaveText(/^data "B"/);
  await app.shows('A');
  await app.editor.press('ControlOrMeta+Home');
  await page.keyboard.insertText('# moved\n');
  await expect(app.currentLine).toHaveText(/^data "B"/);
  await app.button('Run').click();
  await app.shows('AB C');
});

test('typing far from a breakpoint does not scroll away to it', async ({ app }) => {
  await app.run(`init\ndata "A"${'\n'.repeat(80)}# end`);
  await clickGutter(app, '.cm-breakpoints', 2);
  await app.type('ing');
  await expect(app.clock).toContainText('paused');
  await expect(app.editor.getByText('# ending')).toBeInViewport();
});

test('it can pause on the first error', async ({ app }) => {
  await app.run(LOST);
  await app.shows('C');
  await app.button('Pause on errors').click();
  await app.button('Restart').click();
  await expect(app.currentLine).toHaveText(/^data "B"/);
  await app.shows('A');
});

test("a script's variables follow its steps, both ways, on lines that never touch the bus", async ({ app, page }) => {
  await app.run(SUM, 'rs');
  await app.tab('Output');
  await expect(app.panel).toContainText('sum 6');
  await app.tab('Variables');
  await clickGutter(app, '.cm-breakpoints', 5);
  await app.button('Restart').click();
  for (const [n, sum] of [['1', '0'], ['2', '1'], ['3', '3']]) {
    await expect(variable(app, 'n')).toHaveText(n);
    await expect(variable(app, 'sum')).toHaveText(sum);
    await page.keyboard.press('F8');
  }
  await app.shows('6');
  await page.keyboard.press('F7');
  await expect(app.currentLine).toHaveText(/^write!/);
  await expect(variable(app, 'sum')).toHaveText('6');
});

test('display, registers and memory show the instant of a bus log row', async ({ app }) => {
  await app.run(ABC);
  await app.tab('Bus log');
  await app.panel.getByRole('searchbox').fill('line 3');
  await app.panel.getByRole('option').click();
  await app.shows('A');
  await expect(app.currentLine).toHaveText(/^data "A"/);
  await app.tab('Registers');
  await expect(variable(app, 'AC')).toHaveText('01h');
  await app.tab('Memory');
  await expect(app.panel.getByRole('row').first()).toHaveText(/00\s*412020/);
  await expect(app.panel.locator('[role=gridcell].pointer')).toHaveAttribute('title', '01h');
  await expect(app.panel.getByRole('gridcell', { selected: true })).toHaveText('41');
});

test('the memory panel marks what is on the glass, and follows a display shift', async ({ app }) => {
  await app.run('module lcd1602\ninit\ncmd 18');
  await app.tab('Memory');
  const firstLine = app.panel.locator('[role=gridcell].visible').and(app.panel.getByTitle(/^[012]/));
  await expect(firstLine).toHaveCount(16);
  await expect(firstLine.first()).toHaveAttribute('title', '01h');
});

test('a dot names its address, bit and line, and a click goes to the cycle that wrote it', async ({ app, page }) => {
  await app.run('module wg12864e\ninit\ncmd B9\ncmd 45\ndata 04\ndata FF');
  await app.display.hover({ position: await app.dot(5, 10) });
  await expect(page.getByText(/^Dot 5, 10/)).toHaveText(/page 1, column 5 = 04h, bit 2 · written by line 5/);
  await app.tab('Bus log');
  await app.display.click({ position: await app.dot(5, 10) });
  await expect(app.currentLine).toHaveText(/^data 04/);
  await expect(chosenRow(app)).toContainText('04');
});

test('a memory cell and a line each lead to their dots and their cycle', async ({ app, page }) => {
  const marked = () => page.locator('bf-display').evaluate((display) => display.marked);
  await app.run(ABC);
  await app.tab('Memory');
  await app.panel.getByTitle('01h').click();
  await expect(app.currentLine).toHaveText(/^data "B"/);
  expect(await marked()).toHaveLength(5 * 8);
  expect((await marked())[0]).toEqual({ x: 5, y: 0 });

  await app.tab('Bus log');
  await clickGutter(app, '.cm-lineNumbers', 6);
  await expect(chosenRow(app)).toContainText('43');
  expect((await marked())[0]).toEqual({ x: 0, y: 8 });
});

test('a problem leads to its instant, and a click in the diagram to its line', async ({ app }) => {
  await app.run(LOST);
  await app.problems.getByRole('button', { name: /Line 6/ }).click();
  await expect(app.currentLine).toHaveText(/^data "B"/);
  await app.shows('A');
  const lost = await app.time();
  await app.tab('Bus log');
  await expect(chosenRow(app)).toContainText('lost');
  await app.tab('Timing');
  await expect(app.problems.locator('[aria-current=true]')).toContainText('Line 6');

  const { width, height } = await app.diagram.boundingBox();
  await app.diagram.click({ position: { x: width - 20, y: height / 2 } });
  await expect.poll(() => app.time()).toBeGreaterThan(lost);
});

test('the bus log scrolls and searches a million rows', async ({ app, page }) => {
  await app.open('module weg012864c\ninit\npace timed\ncmd 20 00\nrepeat 1000 { data 55*1000 }\ncmd A7');
  await page.getByRole('slider', { name: 'Speed' }).press('End');
  await expect(app.clock).toContainText('finished', { timeout: 150_000 });
  await app.tab('Bus log');
  await expect(app.panel).toContainText(/1,00\d,\d\d\d rows(?! so far)/);
  await expect(chosenRow(app)).toContainText('A7');
  expect(await app.panel.getByRole('option').count()).toBeLessThan(50);
  await app.panel.getByRole('listbox').evaluate((list) => (list.scrollTop = list.scrollHeight / 2));
  await expect(app.panel.getByRole('option').first()).toHaveAttribute('aria-posinset', /^(49|50)\d{4}$/);
  await app.panel.getByRole('searchbox').fill('inverse');
  await expect(app.panel.getByRole('option').last()).toContainText('A7');
});

test('a first letter is written by hand, and the switches write the lines', async ({ app, page }) => {
  await app.open();
  await app.tab('By hand');
  await app.button('with the module initialised').click();
  for (const pin of ['RS', 'DB6', 'DB3']) await page.getByRole('switch', { name: pin }).click();
  await expect(app.panel).toContainText('48h');
  await app.button('Strobe E').click();
  await app.shows('H');
  expect(await app.source()).toMatch(/pin RS 1\n.*pin E 1\n.*pin E 0\n/s);
  await expect(app.problems).toContainText('No problems');
});
