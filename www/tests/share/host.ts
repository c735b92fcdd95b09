// Someone else's site: a folder, served on a local port of its own, and so from another origin.
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { dist } from '../../../scripts/lib/site.mjs';
import { expect, test as base } from '../playground.ts';

export { expect };

/** The folder of the site under test. */
export const site = process.env.BUSYFLAG_SITE ?? dist;

const TYPES = { '.html': 'text/html; charset=utf-8', '.js': 'text/javascript', '.css': 'text/css', '.wasm': 'application/wasm', '.svg': 'image/svg+xml' };

export class Host {
  readonly folder = mkdtempSync(join(tmpdir(), 'busyflag-host-'));
  url = '';
  readonly #server = createServer((request, response) => {
    const path = join(this.folder, new URL(request.url, this.url).pathname.replace(/\/$/, '/index.html'));
    const exists = existsSync(path) && statSync(path).isFile();
    response.writeHead(exists ? 200 : path.endsWith('favicon.ico') ? 204 : 404, { 'Content-Type': TYPES[extname(path)] ?? 'text/plain' });
    response.end(exists ? readFileSync(path) : '');
  });

  async start() {
    await new Promise<void>((listening) => this.#server.listen(0, '127.0.0.1', listening));
    this.url = `http://127.0.0.1:${(this.#server.address() as AddressInfo).port}/`;
  }

  stop() {
    this.#server.close();
    this.#server.closeAllConnections();
  }

  remove() {
    this.stop();
    rmSync(this.folder, { recursive: true });
  }

  /** Writes a file, and gives its address. */
  put(name: string, contents: string) {
    writeFileSync(join(this.folder, name), contents);
    return this.url + name;
  }
}

export const test = base.extend<{ host: Host }>({
  host: async ({ errors }, use) => {
    const host = new Host();
    await host.start();
    await use(host);
    host.remove();
    expect(errors).toEqual([]);
  },
});

/** The display within `scope` whose text starts so. */
export function showing(scope, text: string) {
  return scope.getByRole('img', { name: new RegExp(`^Display: ${text}`) });
}

/** The name and the bytes of the file that `action` downloads. */
export async function downloaded(page, action: () => Promise<unknown>) {
  const [download] = await Promise.all([page.waitForEvent('download', { timeout: 120_000 }), action()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

export async function openFile(app, name: string, contents: string | Buffer) {
  const [chooser] = await Promise.all([app.page.waitForEvent('filechooser'), app.button('Open').click()]);
  await chooser.setFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(contents) });
}

/** What axe-core finds seriously wrong with the page as it is. */
export async function accessibilityFaults(page) {
  await page.evaluate(readFileSync(new URL('../../../node_modules/axe-core/axe.min.js', import.meta.url), 'utf8'));
  const { violations } = await page.evaluate('axe.run()');
  return violations.filter(({ impact }) => ['serious', 'critical'].includes(impact)).map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}
