// The browser's half of `npm run bench`, on the published wasm.
import { loadEngine } from '../src/engine/load.ts';
import { PIECES } from '../src/engine/pieces.ts';
import * as painting from './painting.ts';
import * as processor from './processor.ts';
import * as runs from './runs.ts';

declare global {
  interface Window {
    bench: typeof painting & typeof processor & typeof runs;
  }
}

await loadEngine(...PIECES);
window.bench = { ...painting, ...processor, ...runs };
