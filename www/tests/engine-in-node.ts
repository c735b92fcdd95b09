// Importing this starts the engine in Node: the pieces that the site ships, linked as the page links them.
import { readFileSync } from 'node:fs';
import { linkLatePieces } from '../src/engine/link.ts';
import { initSync } from '../wasm/busyflag.js';

const compile = (piece: string) => new WebAssembly.Module(readFileSync(new URL(`../wasm/${piece}.wasm`, import.meta.url)));

linkLatePieces(compile);
initSync({ module: compile('core') });
