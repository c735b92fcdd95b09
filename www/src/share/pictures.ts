// The display as a PNG and as an animated GIF.
import { Camera, Engine } from '../../wasm/busyflag.js';
import type { Code } from '../code.ts';
import { HEAD_START } from '../run/player.ts';
import { nextTask } from '../ui/next-task.ts';
import { Gif } from './gif.ts';

const PNG_WIDTH = 1600;
const GIF_WIDTH = 720;
const FRAME_MS = 40;
const NS_PER_MS = 1e6;

export interface Take {
  readonly seconds: number;
  readonly closeUp: boolean;
  /** Told the share that is done. Returning false abandons the GIF. */
  readonly goesOn: (share: number) => boolean;
}

/** The module at the engine's time cursor. */
export function still(engine: Engine, closeUp: boolean, width = PNG_WIDTH): HTMLCanvasElement {
  const camera = new Camera(engine, width, closeUp);
  const image = new ImageData(new Uint8ClampedArray(camera.shoot(engine, engine.time)), camera.width);
  camera.free();
  const canvas = Object.assign(document.createElement('canvas'), { width: image.width, height: image.height });
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  return canvas;
}

/** Films a run of its own, from where the page takes one up. Throws if the code does not compile. */
export function filmCode({ source, language }: Code, take: Take): Promise<Blob | undefined> {
  return filmRun(take, (engine) => {
    if (engine.load(source, language).length > 0) throw new Error('The code must compile before it can be filmed.');
  });
}

/** Films the run that `start` puts in a fresh engine. */
export async function filmRun(take: Take, start: (engine: Engine) => void): Promise<Blob | undefined> {
  const engine = new Engine();
  try {
    start(engine);
    return await film(engine, HEAD_START, take, (time) => engine.advance(time) !== 'working');
  } finally {
    engine.free();
  }
}

/** Films a capture from its start. */
export function filmCapture(engine: Engine, take: Take): Promise<Blob | undefined> {
  return film(engine, 0, take, () => true);
}

async function film(engine: Engine, start: number, take: Take, reach: (time: number) => boolean): Promise<Blob | undefined> {
  const camera = new Camera(engine, GIF_WIDTH, take.closeUp);
  const gif = new Gif(camera.width);
  const frames = (take.seconds * 1000) / FRAME_MS;
  let frame = 0;
  while (frame < frames && take.goesOn(frame / frames)) {
    const time = start + frame * FRAME_MS * NS_PER_MS;
    if (reach(time)) {
      gif.add(camera.shoot(engine, time), FRAME_MS);
      frame += 1;
    }
    await nextTask();
  }
  camera.free();
  return frame < frames ? undefined : gif.finish();
}
