// What is fetched up to the first picture. A kilobyte is 1000 bytes, and gzip is at its usual level.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { dist } from '../../../scripts/lib/site.mjs';
import { expect, site, test } from './host.ts';

/** The site's files that the page had asked for when its display first showed text. */
async function firstFiles(page, url: string, baseURL: string) {
  await page.addInitScript(() => {
    const labelled = (root) => [...root.querySelectorAll('*')].some((element) => /^Display: \s*\S/.test(element.ariaLabel ?? '') || (element.shadowRoot && labelled(element.shadowRoot)));
    window.firstPicture = new Promise(function look(seen) {
      if (labelled(document)) seen(performance.now());
      else requestAnimationFrame(() => look(seen));
    });
  });
  await page.goto(url, { waitUntil: 'networkidle' });
  const urls = await page.evaluate(async () => {
    const time = await window.firstPicture;
    await document.fonts.ready;
    return [location.href, ...performance.getEntriesByType('resource').filter(({ startTime }) => startTime <= time).map(({ name }) => name)];
  });
  return [...new Set(urls)].filter((one) => one.startsWith(baseURL)).map((one) => one.slice(baseURL.length) || 'index.html');
}

function expectWithin(files: string[], pieces: string[], kilobytes: number) {
  expect(files.flatMap((file) => /(\w+)-[\w-]{8}\.wasm$/.exec(file)?.[1] ?? []).sort()).toEqual(pieces);
  test.skip(site !== dist, 'Sizes are those of the published engine, which `npm test` builds.');
  const total = files.reduce((sum, file) => sum + gzipSync(readFileSync(join(site, file))).length, 0);
  console.log(`${test.info().title}: ${Math.round(total / 1000)} KB`);
  expect(total).toBeLessThanOrEqual(kilobytes * 1000);
}

test('the playground loads at most 900 KB', async ({ page, baseURL }) => {
  expectWithin(await firstFiles(page, './', baseURL), ['core', 'diagram'], 900);
});

for (const module of ['wh1604a', 'wg12864e', 'wg128128a', 'weg012864c']) {
  test(`a display-only demo of the ${module} loads at most 570 KB`, async ({ page, host, baseURL }) => {
    const url = host.put('index.html', `<script src="${baseURL}embed.js"></script><busyflag-demo>module ${module}\ninit\nprint "Hi"</busyflag-demo>`);
    expectWithin(await firstFiles(page, url, baseURL), ['core'], 570);
  });
}

test('a piece of the engine that has not come yet is fetched when it is called', async ({ app, page }) => {
  await page.route('**/rust-*.wasm', (route) => (route.request().resourceType() === 'xhr' ? route.continue() : undefined));
  await app.open();
  await app.paste('//! module: lcd1602\nlcd.init();\nlcd.print("Late");');
  await app.shows('Late');
});
