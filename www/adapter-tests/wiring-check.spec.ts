import { expect, test } from '@playwright/test';
import { type Damage, pinOf, Rig } from './support/rig.ts';

const header = (module: string, bus: string) => `module ${module}\nbus ${bus}`;

async function verdict(source: string, damage?: Damage) {
  const { outcome } = await (await Rig.connected(source, damage)).check(source);
  expect(outcome?.isError, outcome?.message).toBe(damage !== undefined);
  return outcome?.message;
}

for (const [module, bus, prefix, first] of [
  ['wh1604a', '6800', 'DB', 0],
  ['lcd1602', '6800-4bit', 'DB', 4],
  ['wg12864e', '6800', 'DB', 0],
  ['wg128128a', '8080', 'DB', 0],
  ['weg012864c', '8080', 'D', 0],
  ['sh1106', '6800', 'D', 0],
] as const) {
  const source = header(module, bus);
  const pin = (bit: number) => pinOf(source, `${prefix}${bit}`);
  const name = (bit: number) => `${prefix}${bit} \\(on D${bit + 2}\\)`;

  test(`${module} on ${bus}: good wiring passes, and each open or stuck data line is named, alone`, async () => {
    expect(await verdict(source)).toContain('The wiring is good');
    for (let bit = first; bit < 8; bit++) {
      for (const fault of ['open', 'high', 'low']) {
        const expected = new RegExp(`^[^(]*${name(bit)} is ${fault === 'low' ? 'stuck low' : 'open or stuck high'}`);
        expect.soft(await verdict(source, { [fault]: pin(bit) }), `${fault} ${bit}`).toMatch(expected);
      }
    }
    expect(await verdict(source, { joined: pin(5) | pin(6) })).toMatch(new RegExp(`${name(5)} and .*${name(6)} are joined`));
    expect(await verdict(source, { open: 0xfffff })).toContain('does not answer at all');
  });
}

test('a KS0108 whose right half is never selected', async () => {
  const source = header('wg12864e', '6800');
  expect(await verdict(source, { low: pinOf(source, 'CS2') })).toContain('Check CS2');
});

for (const [module, damaged, level] of [['lcd4004', 'E2', 'low'], ['glcd19264', 'CS3', 'high']]) {
  test(`${module}: every chip is checked, and a dead ${damaged} is named`, async () => {
    const source = header(module, '6800');
    expect(await verdict(source)).toContain('The wiring is good');
    expect(await verdict(source, { [level]: pinOf(source, damaged) })).toContain(`Check ${damaged}`);
  });
}

test('on serial buses, the check does what can be done and says what that was', async () => {
  expect(await verdict(header('lcd2004', 'i2c'))).toContain('The wiring is good');
  expect(await verdict(header('sh1106', 'i2c'))).toContain('The wiring is good');
  expect(await verdict(header('ssd1306', 'i2c'))).toContain('answers at address 3C');
  expect(await verdict(header('ssd1306', 'i2c'), { open: 0xfffff })).toContain('No I2C device answered');
  expect(await verdict(header('ssd1306', 'spi'))).toContain('cannot be checked');
});
