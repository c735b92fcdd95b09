// The committed hex on the page's own processor, which moves and reads pins at their true cycles.
import { expect, test } from '@playwright/test';
import { work } from '../src/hardware/port.ts';
import { SimulatedPort } from '../src/hardware/simulated/port.ts';
import { Connection, Engine } from '../wasm/busyflag.js';
import { program, WIRINGS } from './support/programs.ts';
import { directly, MS } from './support/rig.ts';
import { ADAPTER } from './support/uno.ts';

/** One of each family, since this board keeps to real time. */
const MODULES = ['wh1604a', 'wg12864e', 'wg128128a', 'weg012864c'];

for (const { module, bus } of WIRINGS.filter(({ module }) => MODULES.includes(module))) {
  test(`${module} on ${bus} shows and reads on the simulated board what a direct run does`, async () => {
    const source = program(module, bus, 'set corner worst');
    const [port, connection, engine] = [new SimulatedPort(ADAPTER), new Connection(), new Engine()];
    connection.identify();
    await work(connection, port);
    port.fit({ source, language: 'lcd' });
    expect(connection.run(source, 'lcd')).toBeUndefined();
    await work(connection, port);
    const { outcome, reads } = connection.status();
    expect(outcome?.message).toMatch(/^Finished/);

    expect(port.show(engine)).toBe(true);
    expect(engine.problems().filter(({ severity, code }) => severity === 'error' || code === 'timing')).toEqual([]);
    engine.linger(101 * MS);
    expect({ picture: Buffer.from(engine.dotLevels()).toString('hex'), reads }).toEqual(directly(source));
  });
}
