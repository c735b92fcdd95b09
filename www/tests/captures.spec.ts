import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from './playground.ts';

const RECORDINGS = fileURLToPath(new URL('../../../shared/captures/', import.meta.url));

/** A VCD of an 8-bit bus that writes `text` to a display that is ready, one byte every `gap` microseconds. */
function vcd(text: string, { strobe = 'E', gap = 100 } = {}) {
  const header = `$timescale 1us $end\n$var wire 1 r RS $end\n$var wire 1 e ${strobe} $end\n$var wire 8 d DB [7:0] $end\n$enddefinitions $end\n#0\n0r\n0e\nb0 d\n`;
  const write = (at, rs, byte) => `#${at}\n${rs}r\nb${byte.toString(2)} d\n#${at + 2}\n1e\n#${at + 4}\n0e\n`;
  const start = write(100_000, 0, 0x38) + write(101_000, 0, 0x0c);
  return header + start + Array.from(text, (letter, at) => write(102_000 + at * gap, 1, letter.charCodeAt(0))).join('');
}

async function drop(page, name: string, contents: string) {
  const dataTransfer = await page.evaluateHandle(([name, contents]) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([contents], name));
    return transfer;
  }, [name, contents]);
  await page.getByRole('textbox', { name: 'Code' }).dispatchEvent('drop', { dataTransfer });
}

test.beforeEach(({ app }) => app.run('init\nprint "Code"'));

test('a dropped capture is replayed and can be stepped, and closing it brings the code back', async ({ app, page }) => {
  await drop(page, 'bench.vcd', vcd('Real'));
  await app.button('Replay').click();
  await app.shows('Real');
  await expect(page.getByRole('heading', { name: 'bench.vcd', exact: true })).toBeVisible();
  await app.tab('Bus log');
  await app.panel.getByRole('listbox').press('ArrowUp');
  await app.shows('Rea');
  await app.button('Step back').click();
  await app.shows('Re');
  await app.button('Close the capture').click();
  await app.shows('Code');
});

test('the rules that a capture breaks are listed', async ({ app, page }) => {
  await drop(page, 'hasty.vcd', vcd('AB', { gap: 10 }));
  await app.button('Replay').click();
  await app.shows('A');
  await expect(app.problems.locator('li.error')).toContainText('busy');
});

test('a channel with an unknown name is found by its traffic, and can be corrected in the dialog', async ({ app, page }) => {
  await drop(page, 'probe.vcd', vcd('Hello', { strobe: 'yellow' }));
  await expect(app.menu('E').locator('option:checked')).toHaveText('yellow');
  await app.menu('E').selectOption({ label: 'not recorded' });
  await expect(page.getByRole('alert')).toContainText('Choose a channel for E');
  await expect(app.button('Replay')).toBeDisabled();
  await app.menu('E').selectOption({ label: 'yellow' });
  await app.button('Replay').click();
  await app.shows('Hello');
});

test('reversed data lines are named, and one click replays the capture with them in order', async ({ app, page }) => {
  await drop(page, 'reversed.vcd', vcd('Hello there').replace('[7:0]', '[0:7]'));
  await app.button('Replay').click();
  await expect(app.problems.locator('li').first()).toContainText('reversed');
  await app.button('Use this').click();
  await app.shows('Hello there');
  await expect(app.problems.locator('li.error')).toHaveCount(0);
});

test('a test bench is recognised, and one click stretches its time', async ({ app, page }) => {
  await drop(page, 'bench.vcd', vcd('Hello there').replace('1us', '1ns'));
  await app.button('Replay').click();
  await expect(app.problems.locator('li').first()).toContainText('far faster than any display');
  await app.button('Use this').click();
  await app.shows('Hello there');
});

for (const [address, module] of [[0x3d, 'ssd1306'], [0x3f, 'wh1604a']] as const) {
  test(`an I2C capture that addresses ${address.toString(16)} is taken for ${module}`, async ({ app, page }) => {
    // START, the address byte, an acknowledge and STOP, as [SCL, SDA].
    const bits = [...(address << 1).toString(2).padStart(8, '0'), '0'];
    const levels = ['1,1', '1,0', '0,0', ...bits.flatMap((bit) => [`0,${bit}`, `1,${bit}`, `0,${bit}`]), '1,0', '1,1'];
    await drop(page, 'two-wire.csv', `Time [s],SCL,SDA\n${levels.map((pair, at) => `${(0.2 + at * 1e-5).toFixed(5)},${pair}\n`).join('')}`);
    await app.button('Replay').click();
    await expect(page.getByRole('dialog')).toBeHidden();
    await expect(page.locator('header select').first()).toHaveValue(module);
    await app.tab('Bus log');
    await app.panel.getByRole('checkbox').check();
    await expect(app.panel.getByRole('option')).toHaveText(/Address 3[DF], write\s*$/);
  });
}

test('a truncated file shows what it has, with a warning', async ({ app, page }) => {
  await drop(page, 'cut.vcd', `${vcd('Cut')}#103000\nb0101`);
  await app.button('Replay').click();
  await app.shows('Cut');
  await expect(app.problems.locator('li.warning')).toContainText('truncated');
});

test('a malformed file names its line, and the run before stays up', async ({ app, page }) => {
  const good = vcd('Bad');
  await drop(page, 'bad.vcd', `${good}#what\n1e\n#200000\n0e\n`);
  await app.button('Replay').click();
  await expect(page.getByRole('alert')).toContainText(new RegExp(`line ${good.split('\n').length}\\b`, 'i'));
  await app.button('Cancel').click();
  await app.shows('Code');
});

test('a large file is read in parts, with progress, and can be cancelled', async ({ app, page }) => {
  await drop(page, 'long.vcd', vcd('x'.repeat(100_000)));
  await expect(app.button('Replay')).toBeEnabled();
  await page.evaluate(() => {
    // The disk stalls after the first part.
    const read = Blob.prototype.arrayBuffer;
    let parts = 0;
    Blob.prototype.arrayBuffer = function () {
      return parts++ === 0 ? read.call(this) : new Promise(() => undefined);
    };
  });
  await app.button('Replay').click();
  await expect(page.getByRole('progressbar')).toHaveAttribute('value', /^0\.\d/);
  await app.button('Cancel').click();
  await expect(page.getByRole('progressbar')).toBeHidden();
  await app.shows('Code');
});

test('a dropped sequence opens as a new draft', async ({ app, page }) => {
  await drop(page, 'mine.lcd', 'init\nprint "File"');
  await app.shows('File');
});

for (const file of ['capture.sr', 'capture.csv', 'capture.vcd']) {
  test(`a logic analyser's own ${file} shows the text that its driver meant`, async ({ app, page }) => {
    const folder = `${RECORDINGS}hd44780-sigrok-6800-4bit-shiftcursor/`;
    test.skip(!existsSync(folder) && process.env.CI === undefined, 'the recordings are not beside this checkout');
    const { module, bus, settings } = JSON.parse(readFileSync(`${folder}case.json`, 'utf8'));
    await app.paste([`module ${module}`, `bus ${bus}`, ...Object.entries(settings ?? {}).map((pair) => `set ${pair.join(' ')}`)].join('\n'));
    await page.locator('input[type=file]').first().setInputFiles(folder + file);
    await app.button('Replay').click();
    await app.shows(readFileSync(`${folder}expected.txt`, 'utf8').replace(/\s+/g, ' ').trim());
  });
}
