/** The store of a real handheld, whose data port is on a serial port. */
import { NO_PARITY } from "../../../core/index.js";
import { DATA_PORT_BAUD } from "../../../handheld/index.js";
import { InputError } from "../../../messages/input-error.js";
import { RemoteStore, type Store } from "../../../transfer/index.js";
import { SerialLine } from "./line.js";
import type { SerialPort } from "./port.js";

/** The port is open only while `work` goes on. */
export async function withRemoteStore<Result>(
  port: SerialPort,
  work: (store: Store) => Promise<Result>,
): Promise<Result> {
  const line = new SerialLine(port, (bytes) => store.push(bytes));
  const store = new RemoteStore((bytes) => line.write(bytes));
  const portError = (): InputError => new InputError(`The serial port failed: ${line.failure}`);
  await line.open(DATA_PORT_BAUD, NO_PARITY);
  if (line.failure) throw portError();
  try {
    return await work(store);
  } catch (error) {
    throw line.failure ? portError() : error;
  } finally {
    await line.close();
  }
}
