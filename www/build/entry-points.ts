// The files that other people's pages and programs name. Their names never change.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, type Plugin } from 'vite';
import { root } from '../../scripts/lib/shell.mjs';

/** For a script tag. */
const SCRIPTS = { embed: 'www/src/embed/site.ts', fences: 'www/src/embed/site-fences.ts' };

/** For `import`, each with its types in www/src/api/. */
const MODULES = { api: 'www/src/api/index.ts', element: 'www/src/embed/demo.ts' };

export const ENTRY_POINTS = { ...SCRIPTS, ...MODULES };

/** The code of www/src/embed/fallback.ts, as a statement that defines `fallback`. */
async function fallbackCode(): Promise<string> {
  const lib = { entry: join(root, 'www/src/embed/fallback.ts'), name: 'fallback', formats: ['iife' as const] };
  const built = await build({ configFile: false, logLevel: 'warn', publicDir: false, build: { lib, target: 'es2022', write: false } });
  const [result] = [built].flat();
  if (result === undefined || !('output' in result)) throw new Error('The fallback of embed.js was not built.');
  return result.output[0].code;
}

/**
 * It works as a classic script, which has to find its own address, and as a module. Only a classic script can come
 * from a host that sends no CORS header; it is then refused its imports, and falls back to iframes.
 */
async function script(name: string, path: string): Promise<string> {
  return `((script) => import(script ? new URL('${path}', script).href : './${path}').catch((error) => {
if (!script) throw error;
${await fallbackCode()}
fallback.showInFrames(script, ${name === 'fences'});
}))(document.currentScript?.src);
`;
}

export const entryPoints: Plugin = {
  name: 'entry-points',
  async generateBundle(_options, bundle) {
    const emit = (fileName: string, source: string): void => void this.emitFile({ type: 'asset', fileName, source });
    const built = (name: string): string =>
      Object.values(bundle).find((file) => file.type === 'chunk' && file.isEntry && file.name === name)?.fileName ?? this.error(`${name} was not built.`);
    for (const name of Object.keys(SCRIPTS)) emit(`${name}.js`, await script(name, built(name)));
    for (const name of Object.keys(MODULES)) {
      emit(`${name}.js`, `export * from './${built(name)}';\n`);
      emit(`${name}.d.ts`, readFileSync(join(root, `www/src/api/${name}.d.ts`), 'utf8'));
    }
  },
  configureServer(server) {
    for (const [name, path] of Object.entries(SCRIPTS)) {
      server.middlewares.use(`/${name}.js`, (_request, response) => {
        void script(name, path).then((code) => response.setHeader('Content-Type', 'text/javascript').end(code));
      });
    }
  },
};
