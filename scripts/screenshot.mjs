// npm run screenshot: makes the README's picture, from the page as it opens.
import { join } from 'node:path';
import { chromiumOptions } from './lib/chromium.mjs';
import { root, say } from './lib/shell.mjs';
import { buildSite, quickSite, serveSite } from './lib/site.mjs';
import { buildWasm } from './lib/wasm.mjs';

const path = join(root, 'docs/images/playground.png');

buildWasm('wasm-dev');
await buildSite(quickSite);
const { chromium } = await import('playwright-core');
const server = await serveSite(quickSite);
const browser = await chromium.launch(chromiumOptions());
try {
  const page = await browser.newPage({ viewport: { width: 1366, height: 720 }, deviceScaleFactor: 1.5, colorScheme: 'dark' });
  await page.goto(server.url);
  await page.getByRole('img', { name: /^Display: \S/ }).waitFor();
  await page.getByRole('tab', { name: 'Reference' }).click();
  await page.mouse.move(0, 0);
  await page.evaluate(() => document.fonts.ready);
  await page.waitForTimeout(1000); // For the liquid crystal to settle.
  await page.screenshot({ path });
  say(`Wrote ${path}`);
} finally {
  await browser.close();
  await server.close();
}
