// Opening firmware in the playground. This is fetched when the first is brought.
import type { Workbench } from '../app/workbench.ts';
import { refusal } from '../engine/load.ts';
import type { Moment } from '../link.ts';
import { showMoment } from '../run/moment.ts';
import { type Brought, fromFiles } from './brought.ts';
import { isProgramName, isSourceName } from './kinds.ts';
import { OpenFirmware } from './open-firmware.ts';

const PROGRAMS = import.meta.glob<string>('../../../examples/firmware/*.elf', { query: '?url&no-inline', import: 'default', eager: true });
const SOURCES = import.meta.glob<string>('../../../examples/firmware/*.{c,h}', { query: '?raw', import: 'default', eager: true });

/** Sources that came before their firmware. */
let waiting: readonly Brought[] = [];

/** An export holds several builds of one sketch. The ELF has the lines, and a boot loader is of no use here. */
function rank({ path }: Brought): number {
  return /\.elf$/i.test(path) ? 0 : /bootloader/i.test(path) ? 3 : /\.i?hex$/i.test(path) ? 1 : isProgramName(path) ? 4 : 2;
}

/** Opens the program among some files, if there is one, and shows the sources among them. */
export async function bring(workbench: Workbench, files: readonly Brought[], moment: Moment = {}): Promise<void> {
  const { notices, documents } = workbench;
  const sources = files.filter(({ path }) => isSourceName(path) || (files.length > 1 && path.endsWith('.rs')));
  const programs = files.filter(({ path }) => isProgramName(path) || (files.length === 1 && sources.length === 0));
  const [program] = programs.sort((a, b) => rank(a) - rank(b) || b.file.lastModified - a.file.lastModified);
  notices.dismiss('firmware');
  if (program !== undefined) {
    await run(workbench, program, sources, moment).catch((error: unknown) => {
      notices.show('firmware', { severity: 'error', text: `${program.file.name} cannot be run. ${refusal(error)}` });
    });
  } else if (workbench.firmware !== undefined) {
    const { firmware } = workbench;
    const strangers = await firmware.addSources(sources);
    const text = firmware.facts?.advice ?? `${firmware.name} was not built from ${strangers.slice(0, 3).join(', ')}. Its own files are ${firmware.sources.names.join(', ')}.`;
    if (strangers.length === sources.length) notices.show('firmware', { severity: 'warning', text });
  } else {
    waiting = sources;
    // As code, a sketch gets the steps that lead to its firmware.
    const sketch = sources.find(({ path }) => path.endsWith('.ino')) ?? sources[0];
    if (sketch) await documents.openFile(sketch.file);
  }
}

async function run(workbench: Workbench, program: Brought, sources: readonly Brought[], moment: Moment): Promise<void> {
  const { editor, firmware: earlier } = workbench;
  if (earlier?.name === program.file.name) {
    await earlier.rebuild(program);
    await earlier.addSources(sources);
    return;
  }
  const pasted = workbench.problems.some(({ code }) => code === 'sketch') ? editor.code.source : undefined;
  const firmware = await OpenFirmware.open(workbench, program);
  workbench.showFirmware(firmware);
  await firmware.addSources([...waiting, ...sources]);
  waiting = [];
  await firmware.start();
  if (workbench.firmware !== firmware) return;
  const [sketch] = firmware.facts?.files ?? [];
  if (pasted !== undefined && sketch && sketch.text === undefined) await firmware.addSources(fromFiles([new File([pasted], sketch.name)]));
  showMoment(workbench.player, workbench.diagram, moment);
}

/** The files of one of the examples, by a path such as `firmware/voltmeter.elf`. */
export async function exampleFiles(path: string): Promise<Brought[] | undefined> {
  const name = (file: string): string => file.replace(/.*\//, '');
  const url = PROGRAMS[`../../../examples/${path}`];
  const response = url === undefined ? undefined : await fetch(url);
  if (response?.ok !== true) return undefined;
  const sources = Object.entries(SOURCES).map(([file, text]) => new File([text], name(file)));
  return fromFiles([new File([await response.blob()], name(path)), ...sources]);
}
