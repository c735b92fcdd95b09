import { GifReader } from 'omggif';
import { downloaded, expect, openFile, test } from './host.ts';

const GREETING = '# A greeting\nmodule wh1604a\ninit\nprint "Привет"\n';

test('a saved file opens again, as a draft of its name', async ({ app, page }) => {
  await app.open(GREETING);
  const { name, bytes } = await downloaded(page, () => app.choose('Export', 'Source file'));
  expect([name, bytes.toString()]).toEqual(['a-greeting.lcd', GREETING]);

  await app.paste('module lcd1602\ninit\nprint "Other"');
  await openFile(app, 'Lab 3.lcd', bytes);
  await app.shows('Привет');
  await app.button('Drafts').click();
  await expect(page.getByRole('textbox', { name: 'Name' }).first()).toHaveValue('Lab 3');
  await expect(page.getByRole('textbox', { name: 'Name' })).toHaveCount(2);
});

test('UTF-16, marks and CRLF open as clean text, and what cannot be read is named', async ({ app, page }) => {
  await app.open();
  const marked = `\ufeff${GREETING.replaceAll('\n', '\r\n')}`;
  for (const bytes of [Buffer.from(marked), Buffer.from(marked, 'utf16le'), Buffer.from(marked, 'utf16le').swap16()]) {
    await app.paste('init');
    await openFile(app, 'a.lcd', bytes);
    await expect.poll(() => app.source()).toBe(GREETING);
  }
  const refusals = {
    'older code page': ['a.lcd', Buffer.from('print "\xcf\xf0"', 'latin1')],
    'binary file': ['a.rs', 'ELF\0\0\0'],
    'limit of 1 MB': ['a.lcd', ' '.repeat(2e6)],
    'starts with the line': ['notes.md', '# Notes'],
  };
  for (const [words, [name, contents]] of Object.entries(refusals)) {
    await openFile(app, name, contents);
    await expect(page.getByText(words)).toBeVisible();
    expect(await app.source()).toBe(GREETING);
  }
});

test('code in a .txt opens in the editor, and a table in one is a capture', async ({ app, page }) => {
  await app.open();
  await openFile(app, 'sequence.txt', 'init\r\nprint "One"');
  await app.shows('One');
  await openFile(app, 'script.txt', Buffer.from('\ufefflcd.init();\nlcd.print("Two");', 'utf16le'));
  await app.shows('Two');
  await openFile(app, 'samples.txt', 'Time [s],Data 10,E\n0,0,0\n0.001,1,1\n');
  await expect(page.getByRole('dialog')).toBeVisible();
  expect(await app.source()).toContain('Two');
});

/** An OLED that is all lit, and all dark, for half a second each. */
const FLASHING = 'module ssd1306\nbus spi\ninit\nloop {\ncmd A5\nwait 500ms\ncmd A4\nwait 500ms\n}';

async function openPicturePage(app) {
  await app.button('Share').click();
  await app.button('Picture').click();
  await app.page.getByLabel('Glass only').check();
}

function meanLight(rgba) {
  return rgba.reduce((sum, value, at) => (at % 4 === 3 ? sum : sum + value), 0) / (rgba.length * 0.75);
}

test('the PNG is the display at this instant', async ({ app, page }) => {
  const lightAt = async (time: number) => {
    await page.goto('about:blank');
    await page.goto(`./#code=${encodeURIComponent(FLASHING)}&t=${time}`);
    await expect.poll(() => app.time()).toBe(time);
    await openPicturePage(app);
    const { name, bytes } = await downloaded(page, () => app.button('Save PNG').click());
    expect([name, bytes.toString('latin1', 1, 4)]).toEqual(['untitled.png', 'PNG']);
    expect(bytes.readUInt32BE(16)).toBeGreaterThan(1200);
    return meanLight(await page.evaluate(async (base64) => {
      const context = new OffscreenCanvas(64, 32).getContext('2d');
      context.imageSmoothingQuality = 'high';
      context.drawImage(await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))])), 0, 0, 64, 32);
      return [...context.getImageData(0, 0, 64, 32).data];
    }, bytes.toString('base64')));
  };
  expect(await lightAt(400e6)).toBeGreaterThan(2 * (await lightAt(900e6)));
});

test('the GIF plays the run in real time', async ({ app, page }) => {
  await app.open(FLASHING);
  await openPicturePage(app);
  await app.menu('Length of the GIF').selectOption('2');
  const gif = new GifReader((await downloaded(page, () => app.button('Save GIF').click())).bytes);
  const screen = new Uint8Array(gif.width * gif.height * 4);
  const frames = Array.from({ length: gif.numFrames() }, (_, index) => {
    gif.decodeAndBlitFrameRGBA(index, screen);
    return { light: meanLight(screen), milliseconds: gif.frameInfo(index).delay * 10 };
  });
  expect(gif.loopCount()).toBe(0);
  expect(frames.reduce((sum, { milliseconds }) => sum + milliseconds, 0)).toBe(2000);
  expect(frames.map(({ light }) => light > frames[0].light / 2)).toEqual([true, false, true, false, true]);
  for (const { milliseconds } of frames.slice(1, -1)) expect(Math.abs(milliseconds - 500)).toBeLessThan(40);
});
