import { expect, Playground, test } from './playground.ts';

const MINE = 'init\nprint "Mine"';

async function writeMine(app) {
  await app.open();
  await app.paste(MINE);
  await app.shows('Mine');
}

test('the draft survives a reload, with its language', async ({ app, page }) => {
  await app.open();
  await app.paste('lcd.init();\nlcd.print("Kept");');
  await page.reload();
  await app.shows('Kept');
  await expect(app.menu('Language')).toHaveValue('rs');
});

test('an example chosen by mistake is taken back by the notice, by undo or by Back', async ({ app, page }) => {
  await writeMine(app);
  for (const takeBack of [() => page.goBack(), () => app.button('Go back to it').click(), () => app.editor.press('ControlOrMeta+Z')]) {
    await app.menu('Examples').selectOption('wh1604a/hello.lcd');
    await expect(app.editor).not.toContainText('Mine');
    await takeBack();
    await app.shows('Mine');
  }
});

test('editing a link that was opened leaves the draft alone', async ({ app, page }) => {
  await writeMine(app);
  await app.open('init\nprint "Theirs"');
  await app.shows('Theirs');
  await app.type('\nprint "!"');
  await page.reload();
  await app.shows('Theirs!');
  await app.button('Drafts').click();
  await page.getByRole('listitem').filter({ hasText: 'Mine' }).getByRole('button', { name: /^Open/ }).click();
  await app.shows('Mine');
});

test('two tabs on one draft both keep their text', async ({ app, page, context }) => {
  await writeMine(app);
  const other = new Playground(await context.newPage());
  await other.open();
  await other.shows('Mine');
  await other.type('\nprint "2"');
  await page.bringToFront();
  await expect.poll(() => page.evaluate(() => JSON.stringify(localStorage))).toContain('\\"2\\\\');
  await app.type('\nprint "1"');
  await expect(page.getByText('Another tab has changed this draft')).toBeVisible();
  await page.reload();
  await app.shows('Mine1');
  await other.page.reload();
  await other.page.bringToFront();
  await other.shows('Mine2');
});

test('drafts can be renamed, deleted and brought back', async ({ app, page }) => {
  await writeMine(app);
  await app.button('Drafts').click();
  await page.getByRole('textbox', { name: 'Name' }).fill('Lesson 1');
  await app.button('New draft').click();
  await app.button('Drafts').click();
  await app.button('Delete Lesson 1').click();
  await expect(app.button('Open Lesson 1')).toBeHidden();
  await app.button('Undo').click();
  await app.button('Open Lesson 1').click();
  await expect(page.getByRole('heading', { name: 'Lesson 1' })).toBeVisible();
  await app.shows('Mine');
});

test('a stored version 1 draft opens, and entries that cannot be read are left alone', async ({ app, page }) => {
  await page.addInitScript(() => {
    localStorage['busyflag.draft.a'] = '{"version":1,"language":"lcd","source":"init\\nprint \\"Old\\"","changed":1}';
    localStorage['busyflag.draft.b'] = '{"version":99,"language":"lcd","source":"future","changed":2}';
    localStorage['busyflag.draft.c'] = '{broken';
  });
  await app.open();
  await app.shows('Old');
  await app.type('\n');
  expect(await page.evaluate(() => localStorage['busyflag.draft.b'])).toContain('future');
});

const BROKEN_STORAGE = {
  blocked: () => {
    for (const area of ['localStorage', 'sessionStorage']) {
      Object.defineProperty(window, area, { get: () => { throw new DOMException('denied', 'SecurityError'); } });
    }
  },
  full: () => {
    Storage.prototype.setItem = () => { throw new DOMException('full', 'QuotaExceededError'); };
  },
};

for (const [fault, breakStorage] of Object.entries(BROKEN_STORAGE)) {
  test(`with storage ${fault}, there is a warning and the code still survives a reload`, async ({ app, page }) => {
    await page.addInitScript(breakStorage);
    let prompts = 0;
    page.on('dialog', (dialog) => ((prompts += 1), dialog.accept()));
    await writeMine(app);
    await expect(page.getByText('storage is full or blocked')).toBeVisible();
    await page.reload();
    await app.shows('Mine');
    await expect(page.getByText('storage is full or blocked')).toBeVisible();

    await app.editor.click();
    for (const example of ['wh1604a/hello.lcd', 'wh1604a/marquee.lcd']) {
      await app.menu('Examples').selectOption(example);
      await expect(page).toHaveURL(new RegExp(example));
    }
    await page.reload();
    expect(prompts).toBe(2);
    await app.button('Go back to it').click();
    await app.shows('Mine');
  });
}

test('the browser is asked, once, to keep the storage', async ({ app, page }) => {
  await page.addInitScript(() => (navigator.storage.persist = async () => (window.asked = (window.asked ?? 0) + 1) > 0));
  await writeMine(app);
  await app.type('\n');
  expect(await page.evaluate(() => window.asked)).toBe(1);
});

test('typing while a script waits for its compiler makes no draft', async ({ app, page }) => {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route('**/rust-*.wasm', (route) => held.then(() => route.continue()));
  await app.open('lcd.init();\nlcd.print("Came");', 'rs');
  await expect(app.editor).toHaveText('Loading…');
  await app.type('stray');
  release();
  await app.shows('Came');
  expect(await page.evaluate(() => JSON.stringify(localStorage))).not.toContain('stray');
});

test('an example that cannot be fetched says so, over a page that works', async ({ app, page, errors }) => {
  await page.route('**/examples-*.js', (route) => route.fulfill({ status: 503 }));
  await page.goto('./#example=wh1604a/marquee.lcd');
  await expect(page.getByText('The example could not be loaded')).toBeVisible();
  await expect(app.display).toHaveAccessibleName(/Hello, world/);
  expect(errors.splice(0).filter((error) => !error.includes('503'))).toEqual([]);
});

test.describe('a crash of the engine', () => {
  /** Makes the wasm trap the next `window.traps` times that it is given code. */
  function installTraps() {
    const real = Object.getOwnPropertyDescriptor(WebAssembly.Instance.prototype, 'exports').get;
    Object.defineProperty(WebAssembly.Instance.prototype, 'exports', {
      get() {
        const exports = real.call(this);
        const engine_load = (...args) => {
          if (window.traps-- > 0) throw new WebAssembly.RuntimeError('unreachable');
          return exports.engine_load(...args);
        };
        return { ...exports, engine_load };
      },
    });
  }

  for (const [traps, notice] of [[1, 'It has been restarted.'], [2, 'after your next edit']] as const) {
    test(`${traps} in a row: it restarts by itself, and the code is kept`, async ({ app, page, errors }) => {
      await page.addInitScript(installTraps);
      await writeMine(app);
      await page.evaluate((count) => (window.traps = count), traps);
      await app.paste(`${MINE}\nprint "!"`);
      await expect(page.getByText(notice)).toBeVisible();
      if (traps === 2) await app.type(' ');
      await app.shows('Mine!');
      expect(errors.splice(0)).toEqual(Array(traps).fill(expect.stringContaining('unreachable')));
    });
  }
});
