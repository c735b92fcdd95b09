// A firmware in a demo, which has none of the playground's means of correcting it.
import { type Engine, FirmwareFile, writeLink } from '../../wasm/busyflag.js';
import { search } from './search.ts';

export interface EmbeddedFirmware {
  run(engine: Engine): void;
  /** That of a link to it, unless it is too large for one. */
  readonly fragment: string | undefined;
  free(): void;
}

function fragmentOf(file: FirmwareFile): string | undefined {
  try {
    return writeLink(file.text(), 'lcd');
  } catch {
    return undefined;
  }
}

/** Throws if it cannot be run. */
export async function embed(name: string, bytes: Uint8Array): Promise<EmbeddedFirmware> {
  const file = new FirmwareFile(name, bytes);
  await search(file);
  return { run: (engine) => file.run(engine), fragment: fragmentOf(file), free: () => file.free() };
}
