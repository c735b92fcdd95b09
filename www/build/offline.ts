import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import type { Plugin } from 'vite';
import { digest, filesIn, root } from '../../scripts/lib/shell.mjs';

/** Writes a built site's sw.js, which lists every other file with its hash. A change to any of them makes a new version. */
export function writeWorker(site: string): void {
  const paths = filesIn(site).filter((path) => path !== join(site, 'sw.js') && !path.endsWith('.d.ts'));
  const hashOf = (path: string): string => createHash('sha256').update(readFileSync(path)).digest('hex');
  const files = Object.fromEntries(paths.map((path) => [relative(site, path).replaceAll(sep, '/'), hashOf(path)]));
  const worker = readFileSync(join(root, 'www/worker/worker.js'), 'utf8');
  writeFileSync(join(site, 'sw.js'), `const VERSION = '${digest(paths)}';\nconst FILES = ${JSON.stringify(files)};\n\n${worker}`);
}

export const offline: Plugin = {
  name: 'offline',
  writeBundle({ dir }) {
    if (dir !== undefined) writeWorker(dir);
  },
};
