// The real StandardFirmata. It takes seconds to start, so these tests share one board.
import { expect, test } from '@playwright/test';
import { seeded } from './support/cable.ts';
import { program } from './support/programs.ts';
import { MS, pinOf, Rig } from './support/rig.ts';
import { FIRMATA, LOADERS } from './support/uno.ts';

const rig = new Rig(FIRMATA, LOADERS.optiboot);

test.beforeAll(async () => {
  expect((await rig.identify()).firmware).toEqual({ name: 'firmata', major: 2, minor: 4 });
});

/** The pins are first brought to rest, as if the module were wired with the board switched off. */
async function rewire(source: string, damage = {}) {
  rig.fit(source);
  await rig.run(source.split('\ninit')[0]);
  rig.fit(source, damage);
}

for (const [module, bus] of [
  ['wh1604a', '6800'],
  ['lcd1602', '6800-4bit'],
  ['lcd2004', 'i2c'],
  ['wg12864e', '6800'],
  ['ssd1306', 'i2c'],
  ['sh1106', 'i2c'],
  ['wg128128a', '8080'],
  ['ssd1306-128x32', 'spi'],
  ['lcd4004', '6800-4bit'],
  ['glcd19264', '6800'],
] as const) {
  test(`${module} on ${bus} shows and reads what a direct run does`, async () => {
    // An RA6963 is not polled through Firmata, which one in the worst corner does not forgive.
    const source = program(module, bus, module === 'wg128128a' ? '' : 'set corner worst');
    await rewire(source);
    await rig.expectAsDirect(source);
  });
}

test('another backpack is written and read', async () => {
  const source = program('lcd2004', 'i2c', 'set backpack mjkdz');
  await rewire(source);
  await rig.expectAsDirect(source);
});

test('a module that is wired from power-on comes to no harm from Firmata’s start', async () => {
  const [fresh, source] = [new Rig(FIRMATA), program('wh1604a', '6800-4bit')];
  fresh.fit(source);
  await fresh.identify();
  await fresh.expectAsDirect(source);
});

test('split and delayed bytes change nothing', async () => {
  const source = program('wh1604a', '6800-4bit');
  await rewire(source);
  Object.assign(rig.cable, { random: seeded(3), noise: { split: 0.2, delay: 0.003 } });
  await rig.expectAsDirect(source);
  rig.cable.noise = {};
});

test('a missing module is reported, on a parallel bus and on I2C', async () => {
  for (const [bus, expected] of [['6800', 'busy flag never cleared'], ['i2c', 'No I2C device answered at address 27']] as const) {
    const source = program('lcd1602', bus);
    await rewire(source, { open: 0xfffff });
    expect((await rig.run(source)).outcome?.message).toContain(expected);
  }
});

test('what Firmata cannot do is refused on its line', async () => {
  await rewire('module ssd1306');
  for (const line of ['i2c 78 40 00*30', 'pin SDA 0']) {
    expect((await rig.run(`module ssd1306\n${line}`)).outcome).toEqual({ isError: true, line: 2, message: expect.stringContaining('Firmata cannot') });
  }
});

test('the wiring check names an open line', async () => {
  const source = 'module wg12864e';
  await rewire(source, { open: pinOf(source, 'DB3') });
  expect((await rig.check(source)).outcome?.message).toMatch(/^DB3 \(on D5\) is open/);
});

for (const rest of ['pin E 1\nwait 3600s', 'loop {\ndata 55*64\n}']) {
  test(`Stop ends ${JSON.stringify(rest)} within 100 ms, and leaves E low`, async () => {
    await rewire('module wg12864e');
    expect((await rig.run(`module wg12864e\n${rest}`, 300 * MS)).activity).toBe('running');
    rig.connection.stop();
    expect((await rig.work(100 * MS)).outcome?.message).toBe('Stopped.');
    expect(rig.board.driven.low & pinOf('module wg12864e', 'E')).not.toBe(0);
  });
}
