// The page at each size that it is made for, with scrollbars that take room.
import { readFileSync } from 'node:fs';
import { chromiumOptions } from '../../scripts/lib/chromium.mjs';
import { expect, test } from './playground.ts';

test.use({ launchOptions: { ...chromiumOptions(), ignoreDefaultArgs: ['--hide-scrollbars'] } });

const LAPTOPS = [{ width: 1366, height: 657 }, { width: 1024, height: 768 }, { width: 1920, height: 1080 }];
const LESSON = './#course=10-two-chips';

/** The controls of the bars that are cut off, or lie under something else. */
function clippedControls(page) {
  return page.locator('bf-toolbar, bf-dock-bar, bf-code-bar, .bar').locator('button:visible, select:visible').evaluateAll((controls) =>
    controls.flatMap((control) => {
      const { left, right, top, height } = control.getBoundingClientRect();
      const isReached = (x) => control.contains(control.getRootNode().elementFromPoint(x, top + height / 2));
      const isWhole = control.matches('select') || control.scrollWidth <= control.clientWidth;
      return isWhole && isReached(left + 4) && isReached(right - 4) ? [] : [control.ariaLabel ?? control.textContent.trim()];
    }),
  );
}

async function expectTidy(page) {
  await expect.poll(() => clippedControls(page)).toEqual([]);
  const overflow = await page.evaluate(() => {
    const [root, app] = [document.documentElement, document.querySelector('bf-app')];
    return [root.scrollWidth - innerWidth, root.scrollHeight - innerHeight, app.scrollWidth - app.clientWidth, app.scrollHeight - app.clientHeight];
  });
  expect(overflow).toEqual([0, 0, 0, 0]);
}

const boxOf = (page, selector: string) => page.locator(selector).boundingBox();

/** How much of the display's box the picture spans, along the side where it spans most. */
function fill(app) {
  return app.display.evaluate((canvas: HTMLCanvasElement) => {
    const { data, width, height } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    const [columns, rows] = [new Set(), new Set()];
    for (let at = 0; at < width * height; at += 1) {
      if (data[4 * at + 3] === 0) continue;
      columns.add(at % width);
      rows.add(Math.floor(at / width));
    }
    return Math.max(columns.size / width, rows.size / height);
  });
}

async function expectDiagramRowsInSight(app) {
  await expect(app.diagram).toBeInViewport({ ratio: 1 });
  const { height } = await app.diagram.boundingBox();
  const places = await app.page.locator('bf-timing').evaluate((timing) =>
    ['Decoded', 'BUSY', 'BUSY 1', 'BUSY 2', 'BUSY 3'].flatMap((row) => timing.pointOf(row, timing.view.from)?.y ?? []),
  );
  expect(places.length).toBeGreaterThanOrEqual(2);
  for (const y of places) expect(y).toBeLessThan(height - 5);
}

for (const viewport of LAPTOPS) {
  for (const colorScheme of ['light', 'dark'] as const) {
    test.describe(`${viewport.width}x${viewport.height}, ${colorScheme}`, () => {
      test.use({ viewport, colorScheme });

      test('one row of toolbar, nothing clipped or scrolling, and the module, BUSY and the Reference in sight', async ({ app, page }) => {
        await app.open();
        expect((await boxOf(page, 'bf-toolbar')).height).toBeLessThan(50);
        await expectTidy(page);
        for (const module of ['wh1604a', 'wg12864e', 'wg128128a']) {
          await app.menu('Module').selectOption(module);
          await expect(app.clock).toContainText('finished');
          await expect.poll(() => fill(app), module).toBeGreaterThan(0.78);
          await expectDiagramRowsInSight(app);
        }

        await app.tab('Reference');
        for (const module of ['wg128128a', 'ssd1306', 'wh1604a']) {
          await app.menu('Module').selectOption(module);
          await expect(app.reference.locator('tbody tr').nth(7), module).toBeInViewport({ ratio: 1 });
        }
        expect((await app.reference.boundingBox()).height).toBeGreaterThan(viewport.height - 50);
        await expectTidy(page);

        await page.goto(LESSON);
        await expect(page.getByRole('region', { name: 'Exercise' }).getByRole('heading').first()).toBeInViewport();
        await expect(page.getByText(/\d of \d checks pass/)).toBeInViewport();
        await expectDiagramRowsInSight(app);
        await expectTidy(page);
      });
    });
  }
}

test.describe('on a school laptop', () => {
  test.use({ viewport: LAPTOPS[0] });

  test('each pane can be maximised and folded, and comes back as it was', async ({ app, page }) => {
    await page.goto(LESSON);
    await expect(page.getByText('Exercise 10 of')).toBeVisible();
    for (const [name, element] of Object.entries({ code: 'bf-code-pane', module: 'bf-stage', panels: 'bf-dock', lesson: 'bf-side-pane' })) {
      const usual = await boxOf(page, element);
      await app.button(`Maximise the ${name}`).click();
      const { width, height } = await boxOf(page, element);
      expect([width, height > 560], name).toEqual([1366, true]);
      await expectTidy(page);
      await app.button(`Restore the ${name}`).click();
      await app.button(`Fold the ${name}`).click();
      await expect(page.locator(element)).toBeHidden();
      await expect(app.button('Run')).toBeVisible();
      await expectTidy(page);
      await app.button(`Unfold the ${name}`).click();
      expect(await boxOf(page, element)).toEqual(usual);
    }
  });

  test('a problem that opens the list does not hide the line that is being typed', async ({ app }) => {
    await app.run(`init${'\ndata 41'.repeat(40)}`);
    await app.type('\n?');
    await expect(app.problems).toContainText('Line 42');
    await expect(app.editor.locator('.cm-lintRange-error')).toBeInViewport({ ratio: 0.9 });
  });

  test('the opening example needs no scrollbar, and the dividers of the release keep their places', async ({ app, page }) => {
    await app.open();
    await app.shows('① Busyflag Hello, world! Привет, мир! Edit the code.');
    expect(await page.locator('.cm-scroller').evaluate((code) => code.scrollHeight - code.clientHeight)).toBe(0);
    await page.evaluate(() => (localStorage['busyflag.preferences'] = '{"theme":"dark","split.editor":30,"split.diagram":50,"split.module":70,"version":1}'));
    await page.reload();
    await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
    expect((await boxOf(page, 'bf-code-pane')).width).toBeCloseTo(0.3 * 1366, -1);
    expect((await boxOf(page, 'bf-dock')).height).toBeCloseTo((await boxOf(page, 'bf-stage')).height, -1);
  });
});

test('a large screen shows a panel beside the diagram', async ({ app, page }) => {
  await page.setViewportSize(LAPTOPS[2]);
  await app.open();
  await expect(app.panel.getByRole('listbox', { name: 'Bus cycles' })).toBeInViewport();
  await expect(app.diagram).toBeInViewport();
});

test('larger text enlarges the code and the panels, keeps the page tidy and dots clickable, and is remembered', async ({ app, page }) => {
  const sizeOf = (locator) => locator.evaluate((element) => parseFloat(getComputedStyle(element).fontSize));
  await app.open();
  await app.choose('More', 'Larger text');
  await page.reload();
  for (const viewport of LAPTOPS) {
    await page.setViewportSize(viewport);
    await expectTidy(page);
    expect((await boxOf(page, 'bf-toolbar')).height).toBeLessThan(60);
  }
  expect(await sizeOf(app.editor)).toBeGreaterThan(16);
  expect(await sizeOf(page.getByRole('tab', { name: 'Memory' }))).toBeGreaterThan(16);
  await app.display.hover({ position: await app.dot(70, 30) });
  await expect(page.getByText(/^Dot 70, 30/)).toBeVisible();
  await page.setViewportSize(LAPTOPS[1]);
  await page.goto(LESSON);
  await expect(page.getByText('Exercise 10 of')).toBeVisible();
  await expectTidy(page);
});

for (const colorScheme of ['light', 'dark'] as const) {
  test.describe(`on a phone, ${colorScheme}`, () => {
    test.use({ viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true, colorScheme });

    test('the display stays in sight under every tab, while typing, and By hand', async ({ app, page }) => {
      await app.open();
      for (const tab of await page.getByRole('tab').all()) {
        await tab.tap();
        await expect(app.display).toBeInViewport({ ratio: 1 });
        await expectTidy(page);
      }
      await app.tab('Timing');
      await expectDiagramRowsInSight(app);
      await app.tab('By hand');
      await expect(app.button('Strobe E')).toBeInViewport({ ratio: 1 });
      await app.button('Strobe E').tap();
      await expect(app.panel).toContainText('pin E 1');
      await app.tab('Code');
      await expect(app.editor.locator('.cm-line', { hasText: 'pin E 0' })).toBeInViewport();

      // A phone zooms in on any field under 16 px.
      const sizes = await page.locator('select:visible, .cm-content').evaluateAll((fields) => fields.map((field) => parseFloat(getComputedStyle(field).fontSize)));
      expect(Math.min(...sizes)).toBeGreaterThanOrEqual(16);

      // The keyboard takes the lower half.
      await app.editor.focus();
      await page.setViewportSize({ width: 390, height: 420 });
      await app.type('\n'.repeat(20) + 'data "!"');
      await expect(app.display).toBeInViewport({ ratio: 1 });
      await expect(app.editor.getByText('"!"')).toBeInViewport();
    });

    test('solving a lesson from the Code tab says so', async ({ app, page }) => {
      await page.goto('./#course=01-first-letter');
      await expect(page.getByText('Exercise 1 of')).toBeVisible();
      await app.tab('Code');
      await app.paste(readFileSync(new URL('../../course/solutions/01-first-letter.lcd', import.meta.url), 'utf8'));
      await app.button('Show the lesson').tap();
      await expect(app.button('Go on')).toBeInViewport({ ratio: 1 });
    });

    test('a lesson opens at its title', async ({ app, page }) => {
      await app.open();
      await app.button('Course').tap();
      await app.button('Begin').tap();
      for (const title of ['A first letter, by hand', /./]) {
        const lesson = page.getByRole('region', { name: 'Exercise' });
        await expect(lesson.getByRole('heading', { level: 2, name: title })).toBeInViewport({ ratio: 1 });
        await expect(app.display).toBeInViewport({ ratio: 1 });
        await expectTidy(page);
        await app.button('Start again').scrollIntoViewIfNeeded();
        await app.button('Next exercise').tap();
      }
    });
  });
}
