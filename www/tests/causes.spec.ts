import { expect, test } from './playground.ts';

const STRAY_NIBBLE = 'module lcd1602\nbus 6800-4bit\npace timed\ninit\nnibble 0\nwait 1ms\ncmd 28 0C 01 06\ndata "Hi"';
const SSD1306_DRIVER = 'module sh1106\nreset\ncmd AE 8D 14 20 00 A1 C8 21 00 7F 22 00 07\ndata 81*1024\ncmd AF';

test('a cause comes first, with what follows folded beneath it, and its picture can be put on the module', async ({ app, page }) => {
  await app.run(STRAY_NIBBLE);
  const cause = app.problems.locator('li').first();
  await expect(cause).toContainText('Line 5: This nibble 0 has no other half');
  await expect(cause.getByText('met a busy controller')).toBeHidden();
  await cause.getByText(/follows? from this/).click();
  await expect(cause.getByText('met a busy controller')).toBeVisible();
  await expect(cause.getByRole('img', { name: 'The glass without that nibble' })).toBeVisible();

  await app.button('Show it on the module').click();
  await app.shows('Hi');
  await app.button('Back to the run as it is').click();
  await expect(page.getByRole('textbox', { name: 'Code' })).toContainText('nibble 0');
  await expect(cause).toContainText('no other half');
});

test('the other controller is taken with a click', async ({ app, page }) => {
  await app.run(SSD1306_DRIVER);
  await expect(app.problems.locator('li').first()).toContainText('looks like an SSD1306 driver');
  await app.button('Use this').click();
  await expect(page.getByRole('textbox', { name: 'Code' })).toContainText('module ssd1306');
  await expect(app.problems.locator('li.warning')).toHaveCount(0);
});
