import type { FirmwareFile } from '../../wasm/busyflag.js';
import { nextTask } from '../ui/next-task.ts';

/** Works out a firmware's wiring without holding the page up. It gives `false` if `isWanted` said to stop. */
export async function search(file: FirmwareFile, isWanted: () => boolean = () => true): Promise<boolean> {
  while (isWanted()) {
    if (file.search()) return true;
    await nextTask();
  }
  return false;
}
