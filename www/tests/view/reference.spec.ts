import { expect, test } from '../playground.ts';

test('the reference follows the module', async ({ app }) => {
  await app.run('module WH1604A-TMI-CT\ninit');
  await app.tab('Reference');
  const row = (text) => app.reference.getByRole('row').filter({ hasText: text });
  await expect(row('Clear display')).toContainText('1.52 ms');
  await app.button('Timing').click();
  await expect(row('E cycle time')).toContainText('≥ 1.2 µs');
  await app.button('Part number').click();
  await expect(row('Glass')).toContainText('STN negative, blue');
  await app.button('Characters').click();
  const chart = app.reference.getByRole('img', { name: 'Character ROM chart' });
  await expect(chart.locator('g')).toHaveCount(256);
  await expect(chart.locator('title').nth(0xa0)).toHaveText('A0: Б');

  await app.button('Pins').click();
  await app.paste('module wg12864e\ninit');
  await expect(row('CS2')).toContainText('16');
  await expect(app.button('Characters')).toHaveCount(0);
});
