// Demos in pages that the real tools have built, set up as docs/embedding.md says, and in our own manual.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { filesIn, root } from '../../../scripts/lib/shell.mjs';
import { accessibilityFaults, expect, showing, site, test } from './host.ts';

const SEQUENCE = 'module lcd1602\ninit\nprint "a<b"';
const SCRIPT = '//! module: lcd1602\nlcd.init();\nlcd.print("Rust");';

/** The manual's own samples in one language, pointed at the site under test. */
function samples(label: string, baseURL: string) {
  const blocks = readFileSync(join(root, 'docs/embedding.md'), 'utf8').matchAll(new RegExp('```' + label + '\n([^]*?)```', 'g'));
  return Array.from(blocks, ([, sample]) => sample.replace('https://example.org/busyflag/', baseURL));
}

async function expectDemos(page) {
  const demos = page.locator('busyflag-demo');
  await expect(demos).toHaveCount(2);
  await expect(showing(demos.first(), 'a<b')).toBeAttached();
  await expect(demos.first().getByLabel('Timing diagram', { exact: true })).toBeAttached();
  await demos.last().scrollIntoViewIfNeeded();
  await expect(showing(demos.last(), 'Rust')).toBeVisible();
}

test("the manual's element and iframe", async ({ page, host, baseURL }) => {
  const [element, iframe] = samples('html', baseURL);
  await page.goto(host.put('element.html', `<!doctype html>${element}`));
  await expect(showing(page, 'Edit me')).toBeVisible();
  await page.goto(host.put('iframe.html', `<!doctype html>${iframe}`));
  await expect(showing(page.frameLocator('iframe'), 'Hi')).toBeVisible();
});

test('MkDocs', async ({ page, host, baseURL }) => {
  mkdirSync(join(host.folder, 'docs'));
  const blocks = [['{ .lcd .timing }', SEQUENCE], ['rust', SCRIPT], ['rust', 'fn other() {}'], ['{ .lcd .no-demo }', SEQUENCE]];
  host.put('docs/index.md', blocks.map(([label, code]) => '```' + `${label}\n${code}\n` + '```').join('\n\n'));
  // Its themes would fetch a highlighter and fonts from elsewhere.
  host.put('mkdocs.yml', `site_name: Test\ntheme: { name: mkdocs, highlightjs: false }\nplugins: []\n${samples('yaml', baseURL)[0]}`);
  execFileSync('mkdocs', ['build', '--quiet'], { cwd: host.folder });
  await page.goto(`${host.url}site/`);
  await expectDemos(page);
});

test('Sphinx', async ({ page, host, baseURL }) => {
  const block = (head: string, code: string) => `.. code-block:: ${head}\n\n${code.replace(/^/gm, '   ')}\n`;
  host.put('index.rst', ['Test\n====\n', block('lcd\n   :class: timing\n   :linenos:', SEQUENCE), block('rust', SCRIPT), block('rust', 'fn other() {}')].join('\n'));
  host.put('conf.py', samples('python', baseURL)[0]);
  execFileSync('sphinx-build', ['-q', '-W', '.', 'built'], { cwd: host.folder });
  await page.goto(`${host.url}built/`);
  await expectDemos(page);
});

test("markup in mdBook's form, with the main that it wraps Rust in", async ({ page, host, baseURL }) => {
  const wrapped = `<span class="boring">#![allow(unused)]\n</span><span class="boring">fn main() {\n</span>${SCRIPT}\n<span class="boring">}</span>`;
  const blocks = `<pre><code class="language-lcd timing">${SEQUENCE.replace('<', '&lt;')}</code></pre><pre><pre class="playground"><code class="language-rust">${wrapped}</code></pre></pre>`;
  await page.goto(host.put('index.html', `<!doctype html>${samples('html', baseURL)[2]}${blocks}`));
  await expectDemos(page);
});

test('the manual is served with the site, and has live demos', async ({ app, page }) => {
  await app.open();
  await page.getByRole('button', { name: 'More' }).click();
  const [manual] = await Promise.all([page.waitForEvent('popup'), page.getByRole('link', { name: 'Manual' }).click()]);
  await page.goto(new URL('modules/wg128128a.html', manual.url()).href);
  await expect(showing(page, 'Text')).toBeVisible();
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.getByRole('link', { name: 'Playground', exact: true }).click();
  await expect(app.editor).toBeVisible();
});

test('every link within the manual leads somewhere', () => {
  const files = filesIn(site);
  const broken = files.filter((path) => /manual.*\.html$/.test(relative(site, path))).flatMap((path) => {
    const addresses = [...readFileSync(path, 'utf8').matchAll(/<\w[^<>]* (?:href|src)="(?!\w+:)([^"#]*)#?([^"]*)"/g)];
    return addresses.flatMap(([, address, anchor]) => {
      const target = address === '' ? path : join(path, '..', address.replace(/\/$/, '/index.html'));
      const exists = files.includes(target) && (anchor === '' || readFileSync(target, 'utf8').includes(`id="${anchor}"`));
      return exists ? [] : [`${relative(site, path)}: ${address}#${anchor}`];
    });
  });
  expect(files).toContain(join(site, 'manual/embedding.html'));
  expect(broken).toEqual([]);
});
