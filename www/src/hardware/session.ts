// The page's one connection to a board. Each method here is the direct result of a click.
import firmwareHex from '../../../firmware/adapter.hex?raw';
import { Connection, type Engine, type HardwareOutcome, type HardwareStatus } from '../../wasm/busyflag.js';
import type { Code } from '../code.ts';
import { restarted } from '../engine/load.ts';
import { Signal } from '../ui/signal.ts';
import { type Port, work } from './port.ts';
import { SimulatedPort } from './simulated/port.ts';
import { choosePort, PortError, WebSerialPort } from './web-serial.ts';

const NO_STATUS: HardwareStatus = { activity: 'idle', progress: 0, notes: [], reads: [], output: '' };

interface Link {
  readonly connection: Connection;
  readonly port: Port;
  readonly simulated?: SimulatedPort;
}

export class Session {
  /** A job has begun or ended, or the port has come or gone. */
  readonly changed = new Signal();

  #link: Link | undefined;
  #job: Promise<void> | undefined;
  /** What went wrong outside the protocols, since the last click. */
  #trouble: HardwareOutcome | undefined;

  constructor() {
    restarted.listen(() => this.#drop('The engine crashed, which is a fault in Busyflag. Your code is safe: connect again.'));
  }

  get kind(): 'serial' | 'simulated' | undefined {
    return this.#link && (this.#link.simulated ? 'simulated' : 'serial');
  }

  get status(): HardwareStatus {
    const status = this.#link?.connection.status() ?? NO_STATUS;
    return { ...status, outcome: this.#trouble ?? status.outcome };
  }

  /** Puts the twin of the latest run in `engine`, and says whether there is one. */
  showTwin(engine: Engine): boolean {
    return this.#link?.connection.showTwin(engine) ?? false;
  }

  /** Likewise, for the module on the simulated board. */
  showSimulated(engine: Engine): boolean {
    return this.#link?.simulated?.show(engine) ?? false;
  }

  async connect(): Promise<void> {
    try {
      const port: Port = new WebSerialPort(await choosePort(), (error) => {
        if (this.#link?.port === port) this.#drop(error.message);
      });
      this.#adopt({ connection: new Connection(), port });
    } catch (error) {
      if (!(error instanceof PortError)) throw error;
      this.#report({ isError: true, message: error.message });
    }
  }

  simulate(): void {
    const simulated = new SimulatedPort(firmwareHex);
    this.#adopt({ connection: new Connection(), port: simulated, simulated });
  }

  reconnect(): void {
    this.#start(({ connection }) => connection.identify());
  }

  flash(): void {
    this.#start(({ connection }) => connection.flash(firmwareHex));
  }

  run(code: Code): void {
    this.#start(({ connection, simulated }) => {
      const error = connection.run(code.source, code.language);
      if (error === undefined) simulated?.fit(code);
      else this.#trouble = { isError: true, line: error.line, message: `The code does not compile, so nothing was sent: ${error.message}` };
    });
  }

  check(code: Code): void {
    this.#start(({ connection, simulated }) => {
      simulated?.fit(code);
      connection.check(code.source, code.language);
    });
  }

  stop(): void {
    this.#link?.connection.stop();
    this.changed.emit();
  }

  /** A run is stopped first, so that it leaves the strobes at rest. */
  async disconnect(): Promise<void> {
    this.stop();
    if (this.status.activity === 'stopping') await this.#job;
    this.#drop();
  }

  #adopt(link: Link): void {
    this.#drop();
    this.#link = link;
    this.reconnect();
  }

  #start(begin: (link: Link) => void): void {
    const link = this.#link;
    if (link === undefined || this.status.activity !== 'idle') return;
    this.#trouble = undefined;
    begin(link);
    this.#job = this.#work(link);
    this.changed.emit();
  }

  async #work(link: Link): Promise<void> {
    try {
      await work(link.connection, link.port, () => this.#link === link);
    } catch (error) {
      if (this.#link !== link) return;
      if (!(error instanceof PortError)) throw error;
      this.#drop(error.message);
    }
    this.changed.emit();
  }

  /** The connection is left to the garbage collector, since after a crash it must not be touched. */
  #drop(why?: string): void {
    if (this.#link === undefined) return;
    void this.#link.port.close();
    this.#link = undefined;
    this.#report(why === undefined ? undefined : { isError: true, message: why });
  }

  #report(trouble: HardwareOutcome | undefined): void {
    this.#trouble = trouble;
    this.changed.emit();
  }
}
