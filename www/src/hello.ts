// A first program for any module in the catalogue, made to suit its glass.
import { type GlassFacts, glassOf, pickers, withSetting } from '../wasm/busyflag.js';
import type { Code } from './code.ts';

const HEADING = '# Hello\n# Change anything: it runs again as you type.\n';

/** What one HD44780 can hold. Larger glass has two, and `print` finds the right one. */
const MOST_CELLS = 80;
const SMALL_FLAG = '10 1E 1F 1F 11 10 10 00';
/** Three pages of a flag, 20 dots wide. */
const LARGE_FLAG = ['FF FF FE*6 FC*4 F8*8', 'FF FF 1F*6 3F*4 7F*8', 'FF FF 00*18'] as const;
const FLAG_WIDTH = 20;
const LETTER_WIDTH = 6;
/** Where `init` puts the graphic layer. */
const GRAPHIC_HOME = 0x800;

function hex(byte: number): string {
  return byte.toString(16).toUpperCase().padStart(2, '0');
}

function centred(text: string, columns: number): string {
  return ' '.repeat(Math.max(0, (columns - text.length) >> 1)) + text;
}

function rowsOfText({ width, height, rom, isSplit }: GlassFacts): string[] {
  if (isSplit) return [' Hello,', ' world!'];
  if (height === 1) return [width < 16 ? ' Hello!' : ' Hello, world!'];
  if (width < 16) return [' Hello,', '  world!'];
  const third = rom === 'ct' ? 'Привет, мир!' : `${width}x${height} characters`;
  const first = width < 40 ? ' Busyflag' : ' Busyflag, a playground for displays';
  return [first, 'Hello, world!', third, 'Edit the code.'].slice(0, height);
}

function inCharacters(glass: GlassFacts): string[] {
  const { width, height, cellHeight } = glass;
  const row = (text: string, at: number): string[] => {
    if (at === 0) return ['cmd 80', `data 00 "${text}"`];
    if (width * height > MOST_CELLS) return [`print "\\n${text}"`];
    return [`cmd ${hex(0x80 + (at % 2) * 0x40 + (at >> 1) * width)}`, `data "${text}"`];
  };
  const below = cellHeight > 8 ? ` 00*${cellHeight - 8}` : '';
  return ['cmd 40    # draw a flag', `data ${SMALL_FLAG}${below}`, ...rowsOfText(glass).flatMap(row)];
}

function inPages({ width, height }: GlassFacts): string[] {
  const [columns, pages] = [Math.floor(width / LETTER_WIDTH), height / 8];
  const isWide = width >= 128;
  const beside = isWide ? [' Busyflag', '', ' Hello, world!'] : ['', '', ''];
  const below = isWide ? (pages > 5 ? ['', `${width} x ${height} dots`] : []) : ['Busyflag', 'Hello!'];
  // The flag stays on the first chip, where a module has several.
  const margin = Math.min(40, (width - FLAG_WIDTH - LETTER_WIDTH * (beside[2]?.length ?? 0)) >> 1);
  const above = '\\n'.repeat((pages - LARGE_FLAG.length - below.length) >> 1);
  const page = (bytes: string, at: number): string[] => {
    const isLast = at === LARGE_FLAG.length - 1 && below.length === 0;
    return [`data 00*${margin} ${bytes}`, `print "${beside[at] ?? ''}${isLast ? '' : '\\n'}"`];
  };
  const line = (text: string, at: number): string => `print "${text && centred(text, columns)}${at < below.length - 1 ? '\\n' : ''}"`;
  return [...(above === '' ? [] : [`print "${above}"`]), '# A byte is a column of eight dots.', ...LARGE_FLAG.flatMap(page), ...below.map(line)];
}

function inLayers({ width, height }: GlassFacts): string[] {
  const columns = width / 8;
  const gap = '\\n'.repeat(height > 64 ? 5 : 3);
  const drawAt = (row: number): string[] => {
    const address = GRAPHIC_HOME + row * columns;
    return [`data ${hex(address & 0xff)} ${hex(address >> 8)}`, 'cmd 24 B0'];
  };
  return [
    `print "\\n${centred('BUSYFLAG', columns)}${gap}"`,
    `print "${centred('Hello, world!', columns)}"`,
    '',
    '# A bar and a wave, in the graphic layer.',
    ...drawAt(0),
    `data FF*${columns * 24}`,
    'cmd B2',
    ...drawAt(height > 64 ? height - 40 : height - 16),
    `repeat ${columns / 2} { data FF 80 }`,
    `data 80*${columns * 10}`,
    `repeat ${columns / 2} { data 80 FF }`,
    'cmd B2 81',
  ];
}

/** The lines that give the settings that `code` has. */
function settingsOf({ source, language }: Code): string {
  return pickers(source, language).reduce((lines, { key, value }) => {
    const said = new RegExp(`^\\s*(?://!\\s*)?(?:set\\s+)?${key}\\b`, 'im').test(source);
    return said || key === 'module' ? withSetting(lines, 'lcd', key, value) : lines;
  }, '');
}

/** The hello for the module and the settings that `code` names. */
export function helloFor(code: Code): Code {
  const settings = settingsOf(code);
  const glass = glassOf(settings, 'lcd');
  const body = { characters: inCharacters, pages: inPages, layers: inLayers }[glass.kind](glass);
  return { language: 'lcd', source: `${HEADING}${settings}${['init', ...body].join('\n')}\n` };
}

/** A module's hello on its default bus, if there is such a module. */
export function helloOf(module: string): Code | undefined {
  const isKnown = pickers('', 'lcd')[0]?.choices.some(({ value }) => value === module) === true;
  return isKnown ? helloFor({ language: 'lcd', source: `module ${module}\n` }) : undefined;
}
