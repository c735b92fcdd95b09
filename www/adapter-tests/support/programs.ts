// Short programs that start a module, draw on it, and read from it in every way that its bus allows.
import { pickers } from '../../wasm/busyflag.js';
import './uno.ts';

const choices = (source: string, key: string) => pickers(source, 'lcd').find((picker) => picker.key === key)?.choices.map(({ value }) => value) ?? [];

/** Every module of the catalogue, on each of its buses. */
export const WIRINGS = choices('', 'module').flatMap((module) => choices(`module ${module}`, 'bus').map((bus) => ({ module, bus })));

/** The bytes that frames escape are among these. */
const BYTES = '7E 7D 5E 00 FF A5 5A 81';

function body(module: string, bus: string) {
  if (module === 'lcd4004') {
    return `print "Top\\nSecond\\nThird"
      select both
      cmd C8
      data 7E 7D
      select right
      cmd 80
      read 3
      poll
      status`;
  }
  if (module === 'wg12864e' || module === 'glcd19264') {
    return `print "Left"
      select both
      cmd BB 48
      data ${BYTES}
      select right
      cmd BB 48
      read 4
      poll
      status`;
  }
  if (module === 'wg128128a' || module.startsWith('glcd240')) {
    return `print "RA6963"
      data 40 0A
      cmd 24 B0
      data ${BYTES}
      cmd B2
      data 40 0A
      cmd 24 B1
      read 4
      cmd B2`;
  }
  if (/^(weg|ssd|sh)/.test(module)) {
    const reads = bus.startsWith('spi') ? '' : bus === 'i2c' && module !== 'sh1106' ? 'status' : 'cmd 08 11 \n read 4 \n status';
    return `print "OLED"
      cmd B2 08 11
      data ${BYTES} 3C*80
      ${reads}`;
  }
  return `cmd 40
    data 0E 11 0A 04 1F 00 15 1B
    cmd 80
    print "Hi"
    data 00 7E 7D
    cmd 80
    read 3
    poll
    status`;
}

export function program(module: string, bus: string, settings = '') {
  const [before, after] = settings.startsWith('pace') ? ['', settings] : [settings, ''];
  return `module ${module}\nbus ${bus}\n${before}\ninit\n${after}\n${body(module, bus)}`;
}

/** Fills both halves of a KS0108 with bytes that have no pattern. */
export function fullFrame(random: () => number) {
  const bytes = () => Array.from({ length: 64 }, () => `0x${Math.floor(random() * 256).toString(16)}`);
  const pages = ['left', 'right'].map((half) =>
    Array.from({ length: 8 }, (_, page) => `select ${half}\ncmd B${(8 + page).toString(16)} 40\ndata ${bytes().join(' ')}`).join('\n'),
  );
  return `module wg12864e\nselect both\ncmd C0 3F\n${pages.join('\n')}`;
}
