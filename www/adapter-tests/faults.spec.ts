// What is told to the user when the real module is not what its twin is.
import { expect, test } from '@playwright/test';
import { program } from './support/programs.ts';
import { MS, pinOf, Rig } from './support/rig.ts';

const NOTHING_WIRED = { open: 0xfffff };

test('values come from the real module, and a read that differs from the twin’s is pointed out', async () => {
  const source = 'module wh1604a\ninit\ndata 40\ncmd 80\nread\nexpect 40';
  const rig = await Rig.connected(source, { high: pinOf(source, 'DB1') });
  expect(await rig.run(source)).toMatchObject({
    reads: [0x42],
    outcome: { isError: true },
    notes: [
      { code: 'differs', line: 5, message: expect.stringContaining('gave 42 where its twin gave 40') },
      { code: 'expect', line: 6 },
    ],
  });
});

test('a busy flag that never clears is reported on its line, and the next run works', async () => {
  const source = 'module wh1604a\nwait 50ms\n\ncmd 38\ncmd 0C';
  const rig = await Rig.connected(source, NOTHING_WIRED);
  expect((await rig.run(source)).outcome).toEqual({ isError: true, line: 4, message: expect.stringMatching(/busy flag never cleared.*FF.*wiring check/) });
  rig.fit(source);
  await rig.expectAsDirect(program('wh1604a', '6800'));
});

test('an I2C module at another address, or a line held low, is named', async () => {
  const source = program('lcd1602', 'i2c');
  const rig = await Rig.connected(program('lcd1602', 'i2c', 'set address 3F'));
  expect((await rig.run(source)).outcome?.message).toContain('No I2C device answered at address 27');
  for (const line of ['SDA', 'SCL']) {
    rig.fit(source, { low: pinOf(source, line) });
    expect((await rig.run(source)).outcome?.message).toContain(`${line} stays low`);
  }
});

test('a board that restarts in mid-run is noticed', async () => {
  const source = 'module wh1604a\ninit\nloop {\ndata "x"\nwait 10ms\n}';
  const rig = await Rig.connected(source);
  await rig.run(source, 200 * MS);
  rig.board.reset();
  expect((await rig.work(2_000 * MS)).outcome?.message).toContain('restarted in mid-run');
  await rig.expectAsDirect(program('wh1604a', '6800'));
});

test('a board with no auto-reset is found again, in the middle of its numbers', async () => {
  const source = program('wh1604a', '6800');
  const rig = await Rig.connected(source);
  await rig.run(source);
  rig.cable.hasAutoReset = false;
  expect((await rig.identify()).firmware).toEqual({ name: 'adapter' });
  await rig.expectAsDirect(source);
});

for (const [name, source, high, low] of [
  ['a long wait with E high', 'module wh1604a\npin E 1\nwait 3600s', [], ['E']],
  ['a long wait with WR and CE low', 'module wg128128a\npin CE 0\npin WR 0\nwait 3600s', ['WR', 'RD', 'CE'], []],
  ['endless writes', 'module wg12864e\ninit\nloop {\ndata 55*64\n}', [], ['E']],
  ['an SPI transfer', 'module ssd1306\nbus spi\nloop {\ndata 55*256\n}', ['CS'], ['SCLK']],
] as const) {
  test(`Stop ends ${name} within 60 ms, and leaves the strobes inactive`, async () => {
    const rig = await Rig.connected(source);
    expect((await rig.run(source, 305 * MS)).activity).toBe('running');
    rig.connection.stop();
    expect(await rig.work(60 * MS)).toMatchObject({ activity: 'idle', outcome: { isError: false, message: 'Stopped.' } });
    const edges = rig.module.edges.length;
    rig.board.run(100 * MS);
    expect(rig.module.edges).toHaveLength(edges);
    for (const label of high) expect(rig.board.driven.high & pinOf(source, label), label).not.toBe(0);
    for (const label of low) expect(rig.board.driven.low & pinOf(source, label), label).not.toBe(0);
  });
}

test('Stop ends an open I2C transfer properly', async () => {
  const source = 'module ssd1306\nloop {\ni2c 78 40 55*5000\n}';
  const rig = await Rig.connected(source);
  await rig.run(source, 100 * MS);
  rig.connection.stop();
  await rig.work();
  expect(rig.board.driven.low).toBe(0);
  await rig.expectAsDirect(program('ssd1306', 'i2c'));
});

test('a script goes the way that the real module’s values send it, and its output and its panic are shown', async () => {
  const source = `//! module: wh1604a
    lcd.init();
    lcd.data(0x40);
    lcd.command(0x80);
    let byte = lcd.read();
    println!("read {byte:02X}");
    assert!(byte == 0x40, "not the byte");`;
  const rig = await Rig.connected(source, { high: pinOf(source, 'DB1') });
  expect(await rig.run(source)).toMatchObject({
    output: 'read 42\n',
    notes: [{ code: 'differs', line: 5 }, { code: 'panic', line: 7, message: expect.stringContaining('not the byte') }],
  });
});

test('a script that only computes can be stopped, and is refused in the end', async () => {
  const source = '//! module: wh1604a\nlet mut n = 0u8; loop { n ^= 1; }';
  const rig = await Rig.connected(source);
  await rig.run(source, 30 * MS);
  rig.connection.stop();
  expect((await rig.work(20 * MS)).outcome?.message).toBe('Stopped.');
  expect((await rig.run(source)).notes).toContainEqual(expect.objectContaining({ code: 'limit', line: 2 }));
});
