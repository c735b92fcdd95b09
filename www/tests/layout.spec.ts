import axe from 'axe-core';
import { expect, test } from './playground.ts';

const FAULTY = 'module wh1604a\ninit\npace none\ncmd 01\ndata "Hello"';

async function seriousFaults(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html).join(' ')}`);
}

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe-core finds no serious fault in any panel or dialog, ${colorScheme}`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme });
    await app.run(FAULTY);
    await app.button('Step back').click();
    for (const tab of await page.getByRole('tab').all()) {
      await tab.click();
      expect(await seriousFaults(page)).toEqual([]);
    }
    await app.type('\n');
    for (const dialog of ['Settings', 'Drafts', 'Export', 'Adjust', 'More', 'Keyboard shortcuts']) {
      await (dialog === 'Keyboard shortcuts' ? app.choose('More', dialog) : app.button(dialog).click());
      expect(await seriousFaults(page)).toEqual([]);
      await page.keyboard.press('Escape');
    }
  });
}

test("the theme is the system's until one is chosen, and the diagram follows it", async ({ app, page }) => {
  const picture = () => app.diagram.evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  await page.emulateMedia({ colorScheme: 'dark' });
  await app.run(FAULTY);
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
  const dark = await picture();
  await app.choose('More', 'Light theme');
  await expect.poll(picture).not.toBe(dark);
  await page.reload();
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'light');
});

test('panes are resized by dragging and by keys, and stay so', async ({ app, page }) => {
  await app.run(FAULTY);
  const divider = page.getByRole('separator', { name: 'Width of the editor' });
  const width = async () => (await page.locator('bf-code-pane').boundingBox()).width;
  const { x, y } = await divider.boundingBox();
  await page.mouse.move(x, y + 100);
  await page.mouse.down();
  await page.mouse.move(400, y + 100);
  await page.mouse.up();
  await expect.poll(width).toBeCloseTo(400, -1);
  await divider.press('ArrowRight');
  await expect.poll(width).toBeGreaterThan(410);
  const chosen = await width();
  await page.reload();
  await expect.poll(width).toBeCloseTo(chosen, 0);
});

test('the keyboard reaches every pane, and lists its shortcuts', async ({ app, page }) => {
  await app.run(FAULTY);
  const timing = page.getByRole('tab', { name: 'Timing' });
  for (const focused of [app.editor, app.display, timing, app.diagram, app.editor]) {
    await page.keyboard.press('F6');
    await expect(focused).toBeFocused();
  }
  await page.keyboard.press('Escape');
  await page.keyboard.press('Tab');
  await expect(app.editor).not.toBeFocused();
  await timing.press('ArrowRight');
  await expect(page.getByRole('tab', { name: 'Bus log', selected: true })).toBeFocused();
  await page.keyboard.press('?');
  await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toBeVisible();
  await expect(page.getByText('Step forward')).toBeVisible();
});

test('at phone width nothing overflows, and the display and the editor are both on the first screen', async ({ app, page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await app.run(FAULTY);
  await expect(app.display).toBeInViewport({ ratio: 1 });
  await expect(app.line(3)).toBeInViewport();
  for (const tab of await page.getByRole('tab').all()) {
    await tab.click();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  }
  expect(await seriousFaults(page)).toEqual([]);
});

test('the page forbids inline scripts and eval, and asks no other host for anything', async ({ app, page, baseURL }) => {
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  await app.run(FAULTY);
  const policy = await page.locator('meta[http-equiv=Content-Security-Policy]').getAttribute('content');
  expect(policy).toContain("default-src 'self'");
  expect(policy).not.toMatch(/'unsafe-/);
  expect(requests.filter((url) => !url.startsWith(baseURL))).toEqual([]);
});
