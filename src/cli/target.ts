/** The receiver that a command talks to. */
import { SEARCHING, SILENT, TSIP_V1 } from "../core/index.js";
import { connect, type Connection, type ConnectOptions } from "../platform/node/connection.js";
import type { LinkSource } from "../platform/node/link.js";
import type { SerialOptions } from "../platform/node/serial.js";
import { isTcp } from "../platform/node/source.js";
import { Simulator, type SimulatorOptions } from "../simulator/index.js";
import { UsageError } from "./arguments.js";
import { say } from "./terminal.js";

export interface TargetFlags {
  port?: string;
  simulator?: SimulatorOptions["receiver"];
  baud?: number;
  parity?: SerialOptions["parity"];
  /** In seconds. */
  timeout?: number;
}

/** A silent line has been asked at every factory setting several times by then. */
const SILENCE = 15000;
const WHOLE_HUNT = 240000;
/** A command that does not show time passing need not wait for a simulator. */
const QUICK = 50;

export function portOf({ port, baud, parity }: TargetFlags): LinkSource | undefined {
  if (baud && (baud % 10 || baud < 50)) throw new UsageError(`${baud} is no rate that a receiver uses`);
  return !port || isTcp(port) ? port : { path: port, baudRate: baud, parity };
}

export function connectTo(flags: TargetFlags, options: ConnectOptions = {}): Promise<Connection> {
  const source = portOf(flags) ?? (flags.simulator && new Simulator({ receiver: flags.simulator, time: Date.now() }));
  if (!source) throw new UsageError("give --port PATH, --port tcp://HOST:PORT or --simulator");
  return connect(source, options);
}

/** Finds the receiver, runs `action`, and closes the port whatever happens. */
export async function withReceiver<T>(
  flags: TargetFlags,
  action: (connection: Connection) => Promise<T>,
  options: ConnectOptions = {},
): Promise<T> {
  const connection = await connectTo(flags, { pace: QUICK, ...options });
  const { receiver } = connection;
  try {
    connection.once("down", (error) => say(`${error.message}; trying again`));
    if (
      !flags.timeout &&
      !(await connection.until(() => receiver.state !== SEARCHING || receiver.trouble === TSIP_V1, SILENCE)) &&
      receiver.trouble !== SILENT
    ) {
      say("nothing at the usual settings; trying the others, which can take three minutes");
      await connection.found(WHOLE_HUNT);
    }
    await connection.found(1000 * (flags.timeout ?? 0));
    return await action(connection);
  } finally {
    await connection.close();
  }
}
