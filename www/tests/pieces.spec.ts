// A piece of the engine that the server does not give.
import { expect, test } from './playground.ts';

for (const [piece, provoke, proof] of [
  ['panels', (app) => app.page.getByRole('tab', { name: 'Bus log' }).click(), (app) => expect(app.panel).toContainText('Function set')],
  ['rust', (app) => app.paste('//! module: lcd1602\nlcd.init();\nlcd.print("Late");'), (app) => app.shows('Late')],
] as const) {
  test(`a 503 for the ${piece} piece is put down to the network, seldom asked again, and mended by a retry`, async ({ app, page, errors }) => {
    let [requests, isDown] = [0, true];
    await page.route(`**/${piece}*.wasm`, (route) => {
      requests++;
      return isDown ? route.fulfill({ status: 503, body: 'Busy' }) : route.continue();
    });
    await app.open('module lcd1602\ninit\nprint "Hi"');
    await provoke(app);
    await expect(page.getByText('because of the network')).toBeVisible();
    await page.waitForTimeout(3000);
    await expect(page.getByText('fault in Busyflag')).toBeHidden();
    expect(requests).toBeLessThan(10);

    const retry = page.getByRole('button', { name: 'Try now' });
    isDown = false;
    // The page's own timer may get there first.
    await retry.click({ timeout: 2000 }).catch(() => undefined);
    await expect(retry).toBeHidden();
    await proof(app);
    expect(errors.splice(0).filter((error) => !/503|could not be loaded/.test(error))).toEqual([]);
    expect(requests).toBeLessThan(12);
  });
}
