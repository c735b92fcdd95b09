import { expect, test } from './playground.ts';

test('notes stand in one column, have their whole text on hover, and show no backticks', async ({ app }) => {
  await app.run(`init\ncmd 01\ndata "A longer line"\ndata "B" # ${'and a very long remark '.repeat(3)}\ncmd C0`);
  const lefts = await app.editor.locator('.cm-note:not(.cm-note-crowded)').evaluateAll((notes) => notes.map((note) => note.getBoundingClientRect().left));
  expect(lefts).toEqual(Array(4).fill(lefts[0]));
  await expect(app.line(4).locator('.cm-note')).toHaveAttribute('title', /^Write “B” at 0D, 37 µs$/);

  await app.paste('init\nprnt "A"');
  await expect(app.line(2).locator('.cm-note code').first()).toHaveText('prnt');
  await app.editor.locator('.cm-lintRange-error').hover();
  await expect(app.page.locator('.cm-diagnostic code').first()).toHaveText('prnt');
  await expect(app.page.getByText('`')).toHaveCount(0);
});

test("Memory has a column of characters, in the module's ROM", async ({ app }) => {
  await app.run('module wg128128a\ninit\nprint "Text"');
  await app.tab('Memory');
  await expect(app.panel.getByRole('row').first()).toHaveText(/34455854(00)+\s*Text\s*$/);
});

test('Variables fold arrays, and keep each type on one line', async ({ app, page }) => {
  await app.run('let grid = [[7u8; 4]; 40];\nlet names = ["a, b", "c"];\nlcd.init();', 'rs');
  await app.tab('Variables');
  await page.keyboard.press('F7');
  const row = (name: string) => app.panel.locator(`div:has(> dt:text-is("${name}"))`);
  await expect(row('grid')).toContainText('[[u8; 4]; 40]');
  expect((await row('grid').boundingBox()).height).toBe(20);
  await row('grid').getByRole('button').click();
  await expect(row('grid')).toContainText('3: [7, 7, 7, 7]');
  await row('names').getByRole('button').click();
  await expect(row('names')).toContainText(/0: "a, b"\s*1: "c"/);
});

test('the Reference has the statements and the methods', async ({ app }) => {
  await app.open();
  await app.tab('Reference');
  await app.button('Statements').click();
  await expect(app.reference.getByRole('row', { name: /^expect B/ })).toContainText('mask');
  await app.button('lcd. methods').click();
  await expect(app.reference.getByRole('row', { name: /^lcd\.print\(/ })).toContainText('text at the current address');
  await expect(app.reference).not.toContainText('`');
});
