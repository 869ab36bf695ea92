/** Puts a simulator behind `@serialport/binding-mock`. */
import type { Simulator } from "../../simulator/index.js";
import { PARITIES } from "../../formats/words.js";
import type { SerialOptions } from "./serial.js";

type Binding = NonNullable<SerialOptions["binding"]>;
type MockPort = Awaited<ReturnType<Binding["open"]>> & { emitData(data: Buffer): void; recording: Buffer };

const TICK = 20;

/**
 * Creates a port on `MockBinding`, and gives the options that open it. While it is open the simulator runs by
 * `setInterval`, so fake timers speed it up, and hears the port's baud rate and parity.
 */
export function mockReceiver(
  mock: Binding & { createPort(path: string, options: { record: boolean }): void },
  simulator: Simulator,
  path = "/dev/gps",
): { path: string; binding: Binding } {
  mock.createPort(path, { record: true });
  async function open(options: Parameters<Binding["open"]>[0]): Promise<MockPort> {
    const port = (await mock.open(options)) as MockPort;
    const update = port.update.bind(port);
    const parity = PARITIES.indexOf((options.parity ?? "none") as "none");
    simulator.setLine(options.baudRate, parity);
    port.update = (changed: { baudRate: number }) =>
      update(changed).then(() => simulator.setLine(changed.baudRate, parity));
    const timer = setInterval(() => {
      if (!port.isOpen) return clearInterval(timer);
      simulator.write(port.recording);
      port.recording = Buffer.alloc(0);
      const bytes = simulator.advance(TICK);
      if (bytes.length > 0) port.emitData(Buffer.from(bytes));
    }, TICK);
    return port;
  }
  return { path, binding: { list: () => mock.list(), open } };
}
