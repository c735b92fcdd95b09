import { cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeWorker } from '../../build/offline.ts';
import { expect, showing, site, test } from './host.ts';

test.use({ serviceWorkers: 'allow' });

test.beforeEach(async ({ page, host }) => {
  cpSync(site, join(host.folder, 'lab'), { recursive: true });
  await page.goto(`${host.url}lab/`);
  await page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated', null, { timeout: 120_000 });
});

function publish(host, title: string) {
  host.put('lab/index.html', readFileSync(join(site, 'index.html'), 'utf8').replace(/<title>[^<]*/, `<title>${title}`));
  writeWorker(join(host.folder, 'lab'));
}

function lookForUpdate(page) {
  return page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
}

test('after one visit, all of the site works with no server', async ({ app, page, host }) => {
  host.stop();
  await page.goto('about:blank');
  await page.goto(`${host.url}lab/?from=home#code=${encodeURIComponent('lcd.init(); lcd.print("Offline");')}`);
  await app.shows('Offline');
  await app.button('Course').click();
  await app.button('Begin').click();
  await expect(page.getByText('dots differ')).toBeVisible();
  await page.goto(`${host.url}lab/manual/modules/wg128128a.html`);
  await expect(showing(page, 'Text')).toBeVisible();
});

test('a new version waits to be asked for, keeps the code, and clears out old ones', async ({ app, page, host }) => {
  await app.paste('module lcd1602\ninit\nprint "Mine"');
  for (const [old, title] of [[/^Busyflag/, 'Second'], ['Second', 'Third']]) {
    publish(host, title);
    await page.reload();
    await expect(page).toHaveTitle(old);
    await lookForUpdate(page);
    await app.button('Reload').click();
    await expect(page).toHaveTitle(title);
    await app.shows('Mine');
  }
  await expect.poll(() => page.evaluate(async () => (await caches.keys()).length)).toBe(2);
});

/** Waits for the newest version to be installed, or to be given up. */
function outcomeOfUpdate(page) {
  return page.evaluate(async () => {
    const { installing } = await (await navigator.serviceWorker.ready).update();
    while (installing?.state === 'installing') await new Promise((changed) => installing.addEventListener('statechange', changed));
    return installing?.state ?? 'redundant';
  });
}

const FAULTS = {
  'a missing file': (host) => rmSync(join(host.folder, 'lab/embed.html')),
  'an error page in place of a file': (host) => host.put('lab/embed.js', '<!doctype html><title>Not found</title>'),
  'a stale index.html': (host) => cpSync(join(site, 'index.html'), join(host.folder, 'lab/index.html')),
};

test('a version that cannot be fetched whole and right leaves the old one working', async ({ app, page, host }) => {
  for (const [fault, cause] of Object.entries(FAULTS)) {
    cpSync(site, join(host.folder, 'lab'), { recursive: true });
    publish(host, fault);
    cause(host);
    expect(await outcomeOfUpdate(page), fault).toBe('redundant');
  }
  host.stop();
  const response = await page.reload();
  await expect(page).toHaveTitle(/^Busyflag/);
  await expect(app.editor).toBeVisible();
  expect(response.headers(), "the host's headers are kept").toHaveProperty('date');
});

test('when a third version replaces a second that is waiting, the first is kept for its tabs', async ({ app, page, host }) => {
  const versions = () => page.evaluate(() => caches.keys());
  const [first] = await versions();
  for (const title of ['Second', 'Third']) {
    publish(host, title);
    expect(await outcomeOfUpdate(page)).toBe('installed');
  }
  const third = (await versions()).at(-1);
  await app.button('Reload').click();
  await expect(page).toHaveTitle('Third');
  await expect.poll(versions).toEqual([first, third]);
});
