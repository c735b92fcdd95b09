// The way in to firmware, whose code is fetched only when the first is brought.
import type { Workbench } from '../app/workbench.ts';
import { loadPiece } from '../engine/pieces.ts';
import type { Moment } from '../link.ts';
import type { Brought } from './brought.ts';

/** The user's files, or the path of an example. */
export type Wanted = readonly Brought[] | string;

export async function bringFirmware(workbench: Workbench, wanted: Wanted, moment: Moment = {}): Promise<void> {
  const [firmware] = (await Promise.all([import('./index.ts'), loadPiece('tools')]).catch(() => undefined)) ?? [];
  const files = typeof wanted === 'string' ? await firmware?.exampleFiles(wanted).catch(() => undefined) : wanted;
  if (firmware && files) await firmware.bring(workbench, files, moment);
  else workbench.notices.showUnloaded();
}
