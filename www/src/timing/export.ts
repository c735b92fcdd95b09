import type { DiagramPainter, Engine } from '../../wasm/busyflag.js';
import { refusal } from '../engine/load.ts';
import { download } from '../ui/download.ts';

/** Device pixels to each CSS pixel of an exported PNG. */
const PNG_DENSITY = 2;

export interface Format {
  label: string;
  file: string;
  make(painter: DiagramPainter, engine: Engine): Blob | Promise<Blob>;
}

/** The selection is what lies between the two cursors, or else the view. */
export const FORMATS: readonly Format[] = [
  {
    label: 'Selection as SVG',
    file: 'timing.svg',
    make: (painter, engine) => new Blob([painter.svg(engine)], { type: 'image/svg+xml' }),
  },
  {
    label: 'Selection as PNG',
    file: 'timing.png',
    make: (painter, engine) => {
      const canvas = document.createElement('canvas');
      painter.paintFigure(engine, canvas, PNG_DENSITY);
      return new Promise((resolve, reject) => {
        canvas.toBlob((png) => (png ? resolve(png) : reject(new Error('The browser could not make a PNG.'))));
      });
    },
  },
  {
    label: 'Selection as WaveJSON',
    file: 'timing.json',
    make: (painter, engine) => new Blob([painter.waveJson(engine)], { type: 'application/json' }),
  },
  {
    label: 'Whole run as VCD',
    file: 'busyflag.vcd',
    make: (painter, engine) => new Blob(painter.vcd(engine) as BlobPart[], { type: 'text/plain' }),
  },
];

/** Offers the file to the user, or returns why there is none. */
export async function save(format: Format, painter: DiagramPainter, engine: Engine): Promise<string | undefined> {
  try {
    download(format.file, await format.make(painter, engine));
    return undefined;
  } catch (error) {
    return refusal(error);
  }
}
