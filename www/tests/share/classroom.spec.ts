import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { filesIn, root } from '../../../scripts/lib/shell.mjs';
import { accessibilityFaults, downloaded, expect, openFile, site, test } from './host.ts';

const SOLUTIONS = join(root, 'course/solutions');
const LESSONS = readdirSync(SOLUTIONS).length;

function outcomes(page) {
  return page.getByRole('list', { name: 'Checks' }).getByRole('listitem').evaluateAll((items) => items.map((item) => item.className));
}

function exerciseLink(task: string) {
  const file = `<!-- busyflag exercise 1 -->\n# <i>Title</i>\n${task}\n## Starter\n\`\`\`lcd\nmodule lcd0802\n\`\`\`\n## Checks\n- text\n## Goal\n\`\`\`text\n|<b>|\n\`\`\``;
  return `./#v1.${deflateRawSync(file).toString('base64url')}`;
}

test('a student sees the goal, the differing dots and each check turn green, and keeps the progress', async ({ app, page }) => {
  await app.open();
  await app.paste('module lcd1602\ninit\nprint "Mine"');
  await app.button('Course').click();
  await expect(page.getByText(`0 of ${LESSONS} solved`)).toBeVisible();
  expect(await accessibilityFaults(page)).toEqual([]);
  await app.button('Begin').click();
  await expect(page.getByRole('img', { name: /^Goal: A/ })).toBeVisible();
  await expect.poll(() => outcomes(page)).toEqual(['failed', expect.anything(), 'passed']);
  // The ROM's A has 18 dots.
  await expect(page.getByText('18 dots differ')).toBeVisible();
  await expect.poll(() => page.locator('bf-display').evaluate((display) => display.marked.length)).toBe(18);
  await app.button('Show hint 1 of 3').click();
  await expect(page.getByText('Nothing is latched until')).toBeVisible();
  expect(await accessibilityFaults(page)).toEqual([]);

  await app.paste('module wh1604a\nset start ready\ndata "A"');
  await expect.poll(() => outcomes(page)).toEqual(['passed', 'passed', 'failed']);
  await page.reload();
  await expect.poll(() => outcomes(page)).toEqual(['passed', 'passed', 'failed']);
  await app.paste('module wh1604a\nset start ready\npin RS 1\nput 41\nwait 1us\npin E 1\nwait 1us\npin E 0\nwait 1us');
  await app.button('Go on').click();
  await expect(page.getByText(`Exercise 2 of ${LESSONS}`)).toBeVisible();
  await app.button('Exercise before').click();
  await expect(page.getByText('Solved.')).toBeVisible();

  await app.button('Close the exercise').click();
  await app.shows('Mine');
  await page.reload();
  await app.button('Course').click();
  await expect(page.getByText(`1 of ${LESSONS} solved`)).toBeVisible();
});

test('every solution of the course passes in the page, and none is in the site', async ({ app, page }) => {
  test.slow();
  const shipped = filesIn(site).filter((path) => path.endsWith('.js')).map((path) => readFileSync(path, 'utf8')).join('');
  expect(shipped).not.toContain('course/solutions');
  await app.open();
  for (const name of readdirSync(SOLUTIONS)) {
    await page.goto(`./#course=${name.replace(/\.\w+$/, '')}`);
    await expect(page.getByText(`Exercise ${parseInt(name)} of`)).toBeVisible();
    await app.paste(readFileSync(join(SOLUTIONS, name), 'utf8'));
    await expect(page.getByText('Solved.'), name).toBeVisible();
  }
});

test('an answer that never ends is told so, and the page goes on', async ({ app, page }) => {
  await page.goto('./#course=03-rows');
  await expect(page.getByText('Exercise 3 of')).toBeVisible();
  await app.type('\nloop {\nwait 1s\n}');
  await expect(page.getByText('had not ended after 10')).toBeVisible();
  await app.button('Start again').click();
  await expect.poll(() => outcomes(page)).toContain('failed');
});

test('a teacher makes an exercise whose link holds the goal and not the solution', async ({ app, page }) => {
  await app.open('module lcd1602\nbus 6800-4bit\ninit\ndata 48 69 # the secret');
  const openMaker = async () => {
    await app.button('Course').click();
    await app.button('Make an exercise').click();
  };
  await openMaker();
  await page.getByLabel('Title').fill('Say hi');
  await page.getByLabel('Task').fill('Show **Hi**.');
  await page.getByLabel('Hints').fill('Use `data`.');
  await page.getByLabel('Also passes in the worst corner').check();
  await page.getByLabel('Must end within').fill('1 s');
  await page.getByLabel('May not use').fill('init');
  await app.button('Make the exercise').click();
  await expect(page.getByRole('alert')).toContainText('The solution does not pass');
  expect(await accessibilityFaults(page)).toEqual([]);

  await page.reload();
  await openMaker();
  await page.getByLabel('May not use').fill('print');
  await app.button('Make the exercise').click();
  const link = await page.getByLabel('Link to the exercise').inputValue();
  const { name, bytes } = await downloaded(page, () => app.button('Save the file').click());
  expect([name, bytes]).toEqual(['say-hi.md', inflateRawSync(Buffer.from(link.split('#v1.')[1], 'base64url'))]);
  expect(bytes.toString()).toContain('|Hi   ');
  expect(bytes.toString()).not.toMatch(/secret|48 69/);

  await page.goto('about:blank');
  await page.goto(link);
  await expect(page.getByRole('region', { name: 'Exercise' }).locator('strong')).toHaveText('Hi');
  expect((await app.source()).trim()).toBe('module lcd1602\nbus 6800-4bit');
  await app.type('\ninit\ndata "Hi"');
  await expect.poll(() => outcomes(page)).toEqual(Array(5).fill('passed'));

  await app.button('Close the exercise').click();
  await openFile(app, name, bytes);
  await expect(page.getByText('Solved.')).toBeVisible();
});

test("an exercise's text is never markup or script", async ({ app, page }) => {
  const requests: string[] = [];
  page.on('request', (request) => requests.push(request.url()));
  const task = '<img src=x onerror=alert(1)>\n\n<script>alert(2)</script>\n\n[click](javascript:alert(3)) ![spy](spy.png) <b>bold</b>';
  await page.goto(exerciseLink(task));
  const pane = page.getByRole('region', { name: 'Exercise' });
  for (const text of ['<i>Title</i>', '<img src=x onerror=alert(1)>', '<script>alert(2)</script>', '<b>bold</b>']) await expect(pane).toContainText(text);
  await expect(pane.locator('img, script, a, b, i')).toHaveCount(0);
  expect(requests.filter((url) => url.includes('spy'))).toEqual([]);

  for (const depth of [9_000, 500_000]) {
    await page.goto(exerciseLink(`${'>'.repeat(depth)} deep ${depth}`));
    await expect(pane).toContainText(`deep ${depth}`);
  }
  await expect(app.editor).toBeVisible();
});

test('each page of the site has a strict content security policy', () => {
  for (const path of filesIn(site).filter((file) => file.endsWith('.html'))) {
    const policy = /http-equiv="Content-Security-Policy" content="([^"]*)"/.exec(readFileSync(path, 'utf8'))?.[1].replaceAll('&#39;', "'");
    expect(policy, path).toContain("default-src 'self'");
    expect(policy, path).not.toMatch(/'unsafe-|\*|https?:/);
  }
});
