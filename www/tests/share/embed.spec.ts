import { cpSync } from 'node:fs';
import { accessibilityFaults, expect, Host, showing, site, test } from './host.ts';

const COUNTER = 'module lcd1602\ninit\nloop {\ncmd 80\nprint "tick"\nwait 50ms\ncmd 80\nprint "tock"\nwait 50ms\n}';

function demo(text: string, attributes = '') {
  return `<busyflag-demo ${attributes}>\n    module lcd1602\n    init\n    print "${text}"\n  </busyflag-demo>`;
}

/** A page with one script tag, under a policy that allows the demos nothing more than the manual asks for. */
function pageWith(baseURL: string, body: string, tag = 'defer') {
  const origin = new URL(baseURL).origin;
  const policy = `default-src 'self'; script-src ${origin} 'wasm-unsafe-eval'; connect-src 'self' ${origin}; require-trusted-types-for 'script'`;
  return `<!doctype html><html lang="en"><title>Host</title><meta http-equiv="Content-Security-Policy" content="${policy}">
    <link rel="stylesheet" href="host.css"><script ${tag} src="${baseURL}embed.js"></script><body>${body}`;
}

function requestsOf(page) {
  const urls: string[] = [];
  page.on('request', (request) => urls.push(request.url().replace(/.*\/|-[\w-]{8}(?=\.\w+$)/g, '')));
  return urls;
}

test.beforeEach(({ host }) => host.put('host.css', '.gap { height: 3000px } .night { background: #111; color: oklch(0.9 0 0) }'));

test('one script tag, classic or module, shows a demo from another origin', async ({ page, host, baseURL }) => {
  host.put('far.rs', '//! module: lcd1602\nlcd.init();\nwrite!(lcd, "Rust {}", 6 * 7).unwrap();');
  for (const tag of ['', 'type="module"']) {
    await page.goto(host.put('index.html', pageWith(baseURL, demo('a&lt;b') + '<busyflag-demo src="far.rs"></busyflag-demo>', tag)));
    await expect(showing(page, 'a<b')).toBeVisible();
    await expect(showing(page, 'Rust 42')).toBeVisible();
  }
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.locator('busyflag-demo').first().evaluate((element) => (element.textContent = 'module lcd0802\ninit\nprint "New"'));
  await expect(showing(page, 'New')).toBeVisible();
});

test('from a host that sends no CORS header, demos and code blocks fall back to iframes', async ({ page, host, errors }) => {
  const plain = new Host();
  await plain.start();
  cpSync(site, plain.folder, { recursive: true });
  host.put('far.lcd', 'init\nprint "Far"');
  const body = `${demo('a&lt;b', 'show="display timing"')}<busyflag-demo src="far.lcd"></busyflag-demo>`;
  await page.goto(host.put('index.html', `<!doctype html><script src="${plain.url}embed.js" defer></script>${body}`));
  const frame = (index: number) => page.locator('iframe').nth(index).contentFrame();
  await expect(showing(frame(0), 'a<b')).toBeVisible();
  await expect(frame(0).getByLabel('Timing diagram', { exact: true })).toBeVisible();
  await expect(showing(frame(1), 'Far')).toBeVisible();

  await page.goto(host.put('docs.html', `<!doctype html><script src="${plain.url}fences.js"></script><pre><code class="language-lcd">init\nprint "Block"</code></pre>`));
  await expect(showing(frame(0), 'Block')).toBeVisible();
  plain.remove();
  expect(errors.splice(0).filter((error) => !/CORS|ERR_FAILED/.test(error))).toEqual([]);
});

test('twenty share one engine, start when they come into sight, and load no editor', async ({ page, host, baseURL }) => {
  const requests = requestsOf(page);
  const demos = Array.from({ length: 20 }, (_, index) => demo(`Demo ${index}.`));
  await page.goto(host.put('index.html', pageWith(baseURL, `<div class="gap"></div>${demos.join('')}`)));
  await expect(page.getByRole('group', { name: 'Busyflag demo' })).toHaveCount(20);
  expect(requests.filter((name) => name.endsWith('.wasm'))).toEqual([]);
  for (let index = 0; index < 20; index += 1) {
    if (index === 10) await expect(page.locator('busyflag-demo').last().locator('canvas')).toHaveCount(0);
    await page.locator('busyflag-demo').nth(index).scrollIntoViewIfNeeded();
    await expect(showing(page, `Demo ${index}\\.`)).toBeVisible();
  }
  expect(requests.filter((name) => /\.wasm$|^editor|^timing/.test(name))).toEqual(['core.wasm']);
});

test('a demo that is out of sight asks for no frames', async ({ page, host, baseURL }) => {
  await page.goto(host.put('index.html', pageWith(baseURL, `<busyflag-demo>${COUNTER}</busyflag-demo><div class="gap"></div>`)));
  const framesAskedFor = () =>
    page.evaluate(async () => {
      const real = requestAnimationFrame;
      let count = 0;
      window.requestAnimationFrame = (callback) => ((count += 1), real(callback));
      for (let frame = 0; frame < 10; frame += 1) await new Promise(real);
      window.requestAnimationFrame = real;
      return count;
    });
  await expect(showing(page, 'tock')).toBeVisible();
  expect(await framesAskedFor()).toBeGreaterThan(0);
  await page.evaluate(() => scrollTo(0, 2000));
  await expect.poll(framesAskedFor).toBe(0);
  await page.evaluate(() => scrollTo(0, 0));
  await expect.poll(framesAskedFor).toBeGreaterThan(0);
});

test("an editable demo runs what is typed, and takes none of the host's focus, scrolling, keys or styles", async ({ page, host, baseURL }) => {
  host.put('host.css', '.gap { height: 950px } body { margin: 0; letter-spacing: 9px; text-transform: uppercase } a, button { display: none }');
  const body = `<input aria-label="Search" autofocus><div class="gap"></div>${demo('Hi', 'show="display timing editor"')}<div class="gap"></div>`;
  await page.goto(host.put('index.html', pageWith(baseURL, body)));
  await expect(showing(page, 'Hi')).toBeAttached();
  await expect(page.getByLabel('Search')).toBeFocused();
  expect(await page.evaluate(() => [scrollY, document.styleSheets.length, document.adoptedStyleSheets.length])).toEqual([0, 1, 0]);
  const link = page.getByRole('link', { name: 'Open in playground' });
  await expect(link).toHaveCSS('letter-spacing', 'normal');

  await page.getByLabel('Timing diagram', { exact: true }).hover();
  const before = await page.evaluate(() => scrollY);
  await page.mouse.wheel(0, 120);
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(before);

  await page.evaluate(() => document.addEventListener('keydown', () => (document.title = 'Heard')));
  await page.getByRole('textbox', { name: 'Code' }).press('ControlOrMeta+End');
  await page.keyboard.type('\ndata 21');
  await expect(showing(page, 'Hi!')).toBeAttached();
  await expect(page).toHaveTitle('Host');

  const [playground] = await Promise.all([page.waitForEvent('popup'), link.click()]);
  await expect(showing(playground, 'Hi!')).toBeVisible();
  expect(playground.url()).toContain(baseURL);
});

test("it follows the host's theme as that changes, unless it is given one", async ({ page, host, baseURL }) => {
  await page.goto(host.put('index.html', pageWith(baseURL, demo('A') + demo('B', 'theme="light"'))));
  const frames = page.getByRole('group', { name: 'Busyflag demo' });
  await expect(showing(page, 'A')).toBeVisible();
  await expect(frames.first()).toHaveCSS('color-scheme', 'light');
  await page.evaluate(() => document.body.classList.add('night'));
  await expect(frames.first()).toHaveCSS('color-scheme', 'dark');
  await expect(frames.last()).toHaveCSS('color-scheme', 'light');
});

test('a mistake, and a file that is missing, are explained in the demo', async ({ page, host, baseURL, errors }) => {
  const hasty = '<busyflag-demo>module lcd1602\ninit\npace none\ncmd 01\ndata "A"</busyflag-demo>';
  await page.goto(host.put('index.html', pageWith(baseURL, `${hasty}<busyflag-demo src="gone.lcd"></busyflag-demo>`)));
  await expect(page.getByText(/Line 5:.*Clear display/)).toBeVisible();
  await expect(page.getByText('gone.lcd could not be fetched (status 404)')).toBeVisible();
  expect(errors.splice(0).filter((error) => !error.includes('404'))).toEqual([]);
});

test("Share's snippets work where they are pasted", async ({ app, page, host }) => {
  await app.open('module lcd1602\n\ninit\nprint "<b>&amp;"\n# </busyflag-demo><script>alert(1)</script>');
  await app.button('Share').click();
  await app.button('Embed').click();
  await page.getByLabel('With the diagram').check();
  const snippet = page.getByRole('textbox', { name: 'Snippet' });
  await expect(snippet).toHaveValue(/show="display timing"/);
  const element = await snippet.inputValue();
  await page.getByLabel('As an iframe').check();
  await expect(snippet).toHaveValue(/^<iframe/);
  const iframe = await snippet.inputValue();

  page.on('dialog', () => expect('an alert').toBeUndefined());
  for (const [html, scope] of [[element, page], [iframe, page.frameLocator('iframe')]]) {
    await page.goto(host.put('index.html', `<!doctype html>${html}`));
    await expect(showing(scope, '<b>&amp;')).toBeVisible();
    await expect(scope.getByLabel('Timing diagram', { exact: true })).toBeVisible();
  }
});

test('embed.html says what is wrong with its link', async ({ page }) => {
  await page.goto('./embed.html#v1.y81PKc1JVSjPMDQzMEnk');
  await expect(page.getByText('cut short')).toBeVisible();
  await page.goto('./embed.html#example=wh1604a/hello.lcd');
  await expect(showing(page, '.*Busyflag')).toBeVisible();
});
