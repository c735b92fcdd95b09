// The committed hex, cycle by cycle, against the emulator.
import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { program, WIRINGS } from './support/programs.ts';
import { directly, pinOf, Rig } from './support/rig.ts';
import { RELEASED_ADAPTER } from './support/uno.ts';

async function expectAsDirect(source: string) {
  await (await Rig.connected(source)).expectAsDirect(source);
}

test('the catalogue has modules to test', () => {
  expect(WIRINGS).toEqual(expect.arrayContaining([{ module: 'wg128128a', bus: '8080' }, { module: 'lcd2004', bus: 'i2c' }]));
});

for (const { module, bus } of WIRINGS) {
  test(`${module} on ${bus} shows and reads what a direct run does`, () => expectAsDirect(program(module, bus, 'set corner worst')));
}

for (const [module, bus] of [['wh1604a', '6800-4bit'], ['wg12864e', '6800'], ['wg128128a', '8080']] as const) {
  test(`${module}: timed waits suit the slowest oscillator, though the code names none`, async () => {
    const rig = await Rig.connected(program(module, bus, 'set corner worst'));
    await rig.expectAsDirect(program(module, bus, 'pace timed'));
  });
}

for (const [module, bus, setting] of [
  ['lcd1602', '6800', 'vdd 3.3V'],
  ['lcd1602', 'i2c', 'address 3F'],
  ['lcd2004', 'i2c', 'backpack mjkdz'],
  ['lcd1602', 'i2c', 'backpack lcm1602'],
  ['wg12864e', '6800', 'cs low'],
  ['weg012864c', 'i2c', 'address 3D'],
  ['wh1604a', '6800', 'power manual'],
] as const) {
  test(`${module} on ${bus} with ${setting}`, () => expectAsDirect(program(module, bus, `set ${setting}`)));
}

test('a board that the first release flashed drives old modules and new', async () => {
  const rig = await Rig.connected(undefined, undefined, RELEASED_ADAPTER);
  for (const [module, bus, setting] of [
    ['wh1604a', '6800-4bit', ''],
    ['lcd4004', '6800-4bit', ''],
    ['glcd19264', '6800', ''],
    ['ssd1306-72x40', 'spi3', ''],
    ['lcd2004', 'i2c', 'set backpack mjkdz'],
    ['weg012864c', 'spi', 'set power manual'],
  ]) {
    const source = program(module, bus, setting);
    rig.fit(source);
    await rig.expectAsDirect(source);
  }
});

test('the firmware holds both supply switches off from its start', async () => {
  const source = 'module weg012864c\nset power manual';
  const switches = pinOf(source, 'VDD') | pinOf(source, 'VCC');
  expect((await Rig.connected()).board.driven.low & switches).toBe(switches);
});

for (const bus of ['8080', '6800', 'spi']) {
  test(`no pin of an OLED on ${bus} is driven high while its VDD is off`, async () => {
    const source = program('weg012864c', bus, 'set power manual');
    const rig = await Rig.connected(source);
    await rig.expectAsDirect(source);
    await rig.run(`module weg012864c\nbus ${bus}\nset power manual\npin CS 1\ncmd AF\nwait 3600s`, 500e6);
    rig.connection.stop();
    await rig.work();
    const vdd = pinOf(source, 'VDD');
    expect(rig.module.edges.filter(({ high }) => high !== 0 && (high & vdd) === 0)).toEqual([]);
  });
}

test('a second run switches an OLED’s supplies off in order first', async () => {
  const source = program('weg012864c', 'spi', 'set power manual');
  const rig = await Rig.connected(source);
  await rig.expectAsDirect(source);
  await rig.expectAsDirect(source);
});

test('pins by hand, on a module that the code takes to be ready', () =>
  expectAsDirect(`module wh1604a
    set start ready
    pin RS 1
    put 41
    wait 100ns
    pin E 1
    wait 1us
    pin E 0
    wait 100us
    release
    pin RS 0
    pin RW 1
    wait 100ns
    pin E 1
    wait 1us
    sample
    expect 01
    data "B"`));

test('a raw I2C transfer is one transfer, however many batches it takes', () =>
  expectAsDirect('module ssd1306 \n init \n i2c 78 00 20 00 \n i2c 78 40 55*300 0F*300 \n i2c 78 00 \n i2c 79 00 00 \n data FF*200'));

test('one board serves one module after another', async () => {
  const rig = await Rig.connected();
  for (const source of [program('ssd1306', 'spi'), program('lcd1602', 'i2c'), program('wh1604a', '6800-4bit')]) {
    rig.fit(source);
    await rig.expectAsDirect(source);
  }
});

for (const module of ['wh1604a', 'wg12864e', 'weg012864c']) {
  test(`${module}: the example script that drives raw pins, and polls with them, gives its picture on the module and on the twin`, async () => {
    const example = readFileSync(new URL(`../../examples/${module}/raw-driver.rs`, import.meta.url), 'utf8');
    // The time taken depends on how often it had to poll.
    const source = example.replaceAll('.micros()', '.micros().min(0)');
    const rig = await Rig.connected(source);
    expect((await rig.run(source)).outcome?.message).toMatch(/^Finished/);
    const { picture } = directly(source);
    expect({ ...rig.module.look(), twin: rig.twinPicture() }).toEqual({ picture, twin: picture, broken: [] });
  });
}
