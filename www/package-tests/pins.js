// Run in a project that has installed the package. Expected figures are the datasheets'.
import assert from 'node:assert/strict';
import { createDisplay, modules } from 'busyflag';

const codes = (display) => display.diagnostics().map(({ code }) => code);

function strobe(lcd, high = 500) {
  lcd.wait(500);
  lcd.set({ E: 1 });
  lcd.wait(high);
  lcd.set({ E: 0 });
  lcd.wait(500);
}

for (const module of await modules()) (await createDisplay({ module })).free();
await assert.rejects(createDisplay({ module: 'lcd1602', bus: 'spi' }), /spi/);

// Clear display takes 1.52 ms, which a status read shows, and a write meanwhile is lost.
const lcd = await createDisplay({ module: 'wh1604a', start: 'ready' });
lcd.put(0x01);
strobe(lcd);
lcd.release();
lcd.set({ RW: 1 });
lcd.wait(500);
lcd.set({ E: 1 });
lcd.wait(500);
assert.deepEqual([lcd.sample() & 0x80, lcd.level('DB7'), lcd.busy], [0x80, 1, true]);
lcd.set({ E: 0 });
lcd.wait(500);
lcd.set({ RS: true, RW: false });
lcd.put(0x41);
strobe(lcd);
assert.deepEqual(codes(lcd), ['busy']);
lcd.waitUntil(1_600_000);
assert.equal(lcd.busy, false);
strobe(lcd, 139);
lcd.settle();
assert.deepEqual(codes(lcd), ['busy', 'timing']);
assert.equal(lcd.text()[0], 'A'.padEnd(16));

const { width, height, levels } = lcd.dots();
assert.deepEqual([width, height, levels.filter(Boolean).length], [80, 32, 18]);
const picture = lcd.picture({ size: 400 });
assert.ok(picture.width <= 400 && picture.data.length === picture.width * picture.height * 4 && picture.data.some(Boolean));

const before = lcd.now;
for (let cycle = 0; cycle < 16; cycle += 1) lcd.wait(62.5);
assert.equal(lcd.now - before, 1000);
assert.throws(() => lcd.set({ SDA: 1 }), /no pin SDA/);
assert.throws(() => lcd.waitUntil(0), RangeError);
assert.throws(() => lcd.wait(NaN), RangeError);

// An OLED acknowledges its own I2C address, and no other.
async function acknowledges(address) {
  const oled = await createDisplay({ module: 'ssd1306', start: 'powered', address: 0x3d });
  const step = (pins) => (oled.wait(2500), oled.set(pins));
  step({ SDA: 0 });
  for (const bit of [...(address << 1).toString(2).padStart(8, '0'), '1']) {
    step({ SCL: 0 });
    step({ SDA: bit === '1' ? 'z' : 0 });
    step({ SCL: 'z' });
  }
  return oled.level('SDA') === 0;
}
assert.deepEqual([await acknowledges(0x3d), await acknowledges(0x3c)], [true, false]);

// Each fault is heard by itself. Clear display takes 1.52 ms, and writing a character 37 µs.
const noisy = await createDisplay({ module: 'lcd1602', start: 'ready' });
const heard = [];
const stopHearing = noisy.onDiagnostic(({ code, message }) => heard.push([code, /Clear display/.test(message)]));
const bus = ['DB0', 'DB1', 'DB2', 'DB3', 'DB4', 'DB5', 'DB6', 'DB7', 'RS'];
function send(word, wait) {
  noisy.setMask(noisy.mask(...bus), noisy.mask(...bus.filter((_, bit) => (word >> bit) & 1)));
  strobe(noisy);
  noisy.wait(wait);
}
[[0x001, 1e5], [0x141, 2e6], [0x142, 1e3], [0x143, 1e5]].forEach(([word, wait]) => send(word, wait));
assert.deepEqual(heard, [['busy', true], ['busy', false]]);
assert.deepEqual(noisy.log().map(({ kind, byte, lost }) => [kind, byte, lost]), [['command', 1, false], ['data', 0x41, true], ['data', 0x42, false], ['data', 0x43, true]]);
assert.deepEqual(noisy.log({ from: 3 }).map(({ index }) => index), [3]);
stopHearing();
[0x001, 0x141].forEach((word) => send(word, 0));
assert.equal(heard.length, 2);

// A byte of data is a column of dots, whichever serial bus brings it.
const column = (oled) => (oled.settle(), [oled.dots().levels.filter(Boolean).length, codes(oled)]);
for (const mode of [0, 3]) {
  const oled = await createDisplay({ module: 'ssd1306', bus: 'spi', start: 'ready' });
  oled.set({ SCLK: mode === 3 });
  oled.wait(1000);
  oled.set({ CS: 0, DC: 1 });
  oled.spi([0x0f, 0x01], { mode });
  assert.deepEqual(column(oled), [5, []]);
}
const oled = await createDisplay({ module: 'ssd1306', bus: 'i2c', start: 'ready' });
oled.i2c.clock = 400_000;
assert.equal(oled.i2c.write(0x3c, [0x40, 0xff, 0x80]), true);
assert.deepEqual(column(oled), [9, []]);
assert.equal(oled.i2c.write(0x3d, [0x40]), false);
assert.throws(() => oled.spi(0), /no pin SCLK/);
const backpack = await createDisplay({ module: 'lcd1602', bus: 'i2c', start: 'ready' });
backpack.i2c.write(0x27, [0x50]);
assert.deepEqual([backpack.i2c.read(0x27, 1), backpack.i2c.read(0x26, 1)], [Uint8Array.of(0x50), null]);

// The pins that only larger modules have: a 40x4's second strobe, and a third KS0108's select and busy flag.
const wide = await createDisplay({ module: 'lcd4004', start: 'ready' });
wide.set({ RS: 1 });
wide.put(0x42);
for (const E2 of [1, 0]) {
  wide.wait(500);
  wide.set({ E2 });
}
assert.deepEqual([wide.busy, wide.text().map((row) => row.trimEnd()), codes(wide)], [true, ['', '', 'B', ''], []]);

const three = await createDisplay({ module: 'glcd19264', start: 'ready' });
three.set({ CS1: 1, CS3: 0, DI: 1 });
three.put(0x01);
strobe(three);
assert.deepEqual([three.busy, three.level('CS3'), three.dots().levels.findIndex(Boolean), codes(three)], [true, 0, 128, []]);
