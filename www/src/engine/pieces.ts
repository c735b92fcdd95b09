// The engine is one wasm module cut into pieces (crate/bindgen), so that a picture need not wait for them all.
import init from '../../wasm/busyflag.js';
import core from '../../wasm/core.wasm?url';
import diagram from '../../wasm/diagram.wasm?url';
import panels from '../../wasm/panels.wasm?url';
import rust from '../../wasm/rust.wasm?url';
import tools from '../../wasm/tools.wasm?url';
import { Signal } from '../ui/signal.ts';
import { linkLatePieces, type Piece } from './link.ts';

export type { Piece };

const LATE: Record<Piece, string> = { diagram, panels, rust, tools };

export const PIECES = Object.keys(LATE) as Piece[];

const loading = new Map<Piece, Promise<void>>();
const compiled = new Map<Piece, WebAssembly.Module>();

/** The pause before a missing piece is first asked for again. It doubles each time, up to the longest. */
const [FIRST_PAUSE_MS, LONGEST_PAUSE_MS] = [2000, 60_000];

/** The pieces that the engine called and the network did not give. Only the timer and `retryPieces` ask for them again. */
const missing = new Set<Piece>();

/** The last of the missing pieces has come. */
export const piecesArrived = new Signal();

linkLatePieces(compileNow);

/** Whether that piece is missing; with none named, whether any is. */
export function isMissing(piece?: Piece): boolean {
  return piece === undefined ? missing.size > 0 : missing.has(piece);
}

/** Asks for the missing pieces now, and gives whether they all came. */
export async function retryPieces(): Promise<boolean> {
  await Promise.allSettled([...missing].map(loadPiece));
  return !isMissing();
}

function retryAfter(pause: number): void {
  setTimeout(() => {
    void retryPieces().then((haveCome) => {
      if (!haveCome) retryAfter(Math.min(2 * pause, LONGEST_PAUSE_MS));
    });
  }, pause);
}

export async function loadCore(): Promise<void> {
  await init({ module_or_path: isOnDisk(core) ? readNow(core) : core });
}

/** Fetches a piece ahead of its first call, which would otherwise block the page until it has come. */
export function loadPiece(piece: Piece): Promise<void> {
  const promise = loading.get(piece) ?? compile(piece);
  loading.set(piece, promise);
  promise.catch(() => loading.delete(piece));
  return promise;
}

async function compile(piece: Piece): Promise<void> {
  if (compiled.has(piece)) return;
  const response = await fetch(LATE[piece]);
  if (!response.ok) throw new Error(`${response.url} gave status ${response.status}`);
  const canStream = response.headers.get('Content-Type') === 'application/wasm';
  compiled.set(piece, await (canStream ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer())));
  if (missing.delete(piece) && !isMissing()) piecesArrived.emit();
}

function compileNow(piece: Piece): WebAssembly.Module {
  try {
    if (isMissing(piece)) throw new Error('it has not come yet');
    const module = compiled.get(piece) ?? new WebAssembly.Module(readNow(LATE[piece]));
    compiled.set(piece, module);
    return module;
  } catch (error) {
    if (!isMissing()) retryAfter(FIRST_PAUSE_MS);
    missing.add(piece);
    // This abandons the wasm in mid-call, so it must be dealt with as a trap is.
    throw new WebAssembly.RuntimeError(`A part of the engine could not be loaded (${String(error)}).`);
  }
}

function isOnDisk(url: string): boolean {
  return url.startsWith('file:') && 'process' in globalThis;
}

function readNow(url: string): Uint8Array<ArrayBuffer> {
  if (isOnDisk(url)) return process.getBuiltinModule('node:fs').readFileSync(new URL(url));
  const request = new XMLHttpRequest();
  request.open('GET', url, false);
  // A request that blocks can give only text. In this encoding, each character's low byte is the file's.
  request.overrideMimeType('text/plain; charset=x-user-defined');
  request.send();
  if (request.status >= 400) throw new Error(`${request.responseURL} gave status ${request.status}`);
  return Uint8Array.from(request.responseText, (character) => character.charCodeAt(0));
}
