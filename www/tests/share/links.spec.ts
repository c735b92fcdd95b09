import { deflateRawSync, inflateRawSync } from 'node:zlib';
import jsQR from 'jsqr';
import { accessibilityFaults, expect, test } from './host.ts';

const HELLO = 'module lcd1602\ninit\nprint "Hello"\nwait 2s\nprint "!"\n';

/** Made with zlib, and so with none of our code. */
function fragment(text: string | Buffer) {
  return `#v1.${deflateRawSync(text).toString('base64url')}`;
}

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

async function share(app) {
  await app.button('Share').click();
  return app.page.getByRole('textbox', { name: 'Link' });
}

test('Share copies a link that holds the code', async ({ app, page }) => {
  await app.open(HELLO);
  const link = await (await share(app)).inputValue();
  await expect(app.button('Copied')).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(link);
  expect(inflateRawSync(Buffer.from(link.split('#v1.')[1], 'base64url')).toString()).toBe(HELLO);
  expect(await accessibilityFaults(page)).toEqual([]);

  await page.goto('about:blank');
  await page.goto(link);
  await app.shows('Hello!');
  expect(await app.source()).toBe(HELLO);
});

test("a link restores the instant and the diagram's view", async ({ app, page }) => {
  const view = () => page.locator('bf-timing').evaluate((timing) => timing.view);
  await page.goto(`./${fragment(HELLO)}&t=1500000000&view=1000000000-1600000000`);
  await expect(app.clock).toContainText('1.5');
  await expect.poll(view).toEqual({ from: 1e9, to: 1.6e9 });
  await app.shows('Hello');
  expect(await app.time()).toBe(1.5e9);

  const field = await share(app);
  await page.getByLabel('Pause at this instant').check();
  await page.getByLabel("Keep the diagram's view").check();
  await expect(field).toHaveValue(/&t=1500000000&view=1000000000-1600000000$/);
});

test('an instant within the skipped start-up is reached too', async ({ app, page }) => {
  await page.goto(`./${fragment(HELLO)}&t=1000000`);
  await expect.poll(() => app.time()).toBe(1e6);
  await app.shows('');
});

test('the QR code is the link, and a link that is too long for one says so', async ({ app, page }) => {
  await app.open(HELLO);
  const link = await (await share(app)).inputValue();
  await app.button('Enlarge the QR code').click();
  const png = await page.getByRole('img', { name: 'QR code' }).last().screenshot();
  const { pixels, width, height } = await page.evaluate(async (base64) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]), { resizeWidth: 400 });
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
    context.drawImage(image, 0, 0);
    return { pixels: context.getImageData(0, 0, image.width, image.height).data, width: image.width, height: image.height };
  }, png.toString('base64'));
  expect(jsQR(pixels, width, height)?.data).toBe(link);

  const noise = Array.from({ length: 1500 }, (_, index) => Math.sin(index).toString(36).slice(-6)).join('');
  await page.goto('about:blank');
  await app.open(`${HELLO}# ${noise}`);
  await share(app);
  await expect(page.getByText('a QR code holds at most 2953')).toBeVisible();
});

test('frozen version 1 links open for good', async ({ app, page }) => {
  await page.goto('./#v1.y81PKc1JVSjPMDQzMEnkyszLLOEqKMrMK1FQujD_YsOFHRc2Xdh6sUmJCwA');
  await app.shows('Привет'); // The ROM has no р or е of its own.
  await page.goto('about:blank');
  await page.goto('./#v1.09dXVMjNTynNSbVSyElOMTQzMOIC0nqZeZklGprWYHZBUWZeiYaSR6YSUAAA');
  await app.shows('Hi');
  await expect(app.menu('Language')).toHaveValue('rs');
});

test('a link that a chat program has mangled still opens', async ({ app, page }) => {
  const whole = fragment(HELLO);
  for (const mangled of [`${whole}).`, `${whole}%22,`, whole.replace('.', '%2E'), `#code=${encodeURIComponent(encodeURIComponent(HELLO))}`]) {
    await page.goto('about:blank');
    await page.goto(`./${mangled}`);
    await expect.poll(() => app.source()).toBe(HELLO);
  }
});

test("a link that cannot be read says why, and the visitor's draft stays", async ({ app, page }) => {
  await app.open();
  await app.paste('module lcd1602\ninit\nprint "Mine"');
  const faults = { 'cut short': fragment(HELLO).slice(0, -12), 'limit of 1 MB': fragment(Buffer.alloc(20e6, ' ')), 'newer Busyflag': '#v2.abc' };
  for (const [words, link] of Object.entries(faults)) {
    await page.goto('about:blank');
    await page.goto(`./${link}`);
    await expect(page.getByText(words)).toBeVisible();
    await app.shows('Mine');
  }
  await page.goto(`./${fragment(HELLO)}`);
  await app.shows('Hello!');
  await app.button('Go back to it').click();
  await app.shows('Mine');
});
