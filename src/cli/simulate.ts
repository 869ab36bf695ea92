/** `jupiter simulate`: at once to standard output, or live on a serial port or a socket. */
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { Position } from "../core/index.js";
import { DAY } from "../core/navigation/calendar.js";
import { explain } from "../platform/node/errors.js";
import { PARITIES } from "../formats/words.js";
import { openSerial } from "../platform/node/serial.js";
import { routeOf } from "../simulator/gpx-route.js";
import { Simulator, type RoutePoint, type SimulatorOptions } from "../simulator/index.js";
import { sendsText } from "../simulator/models.js";
import { UsageError } from "./arguments.js";
import { schedule, type Fault } from "./faults.js";
import { listen } from "./listen.js";
import { emit, onInterrupt, say } from "./terminal.js";

export interface SimulateFlags extends Pick<
  SimulatorOptions,
  "receiver" | "start" | "seed" | "time" | "speed" | "raw" | "baud" | "binary"
> {
  position?: Position;
  route?: string;
  fault?: Fault[];
  seconds?: number;
  port?: string;
  listen?: number;
  host?: string;
}

/** One end of a live line. */
interface Line {
  send(bytes: Uint8Array): Promise<void> | void;
  close(): void;
}

const TICK = 20;

export async function routeIn(path: string): Promise<RoutePoint[]> {
  const { readGpx, sayProblems } = await import("./gpx-file.js");
  const gpx = await readGpx(path);
  sayProblems(gpx.problems);
  return routeOf(gpx, path);
}

async function serialLine(path: string, simulator: Simulator, fail: (error: Error) => void): Promise<Line> {
  const open = async () => {
    const opened = await openSerial({ path, baudRate: line.baud, parity: PARITIES[line.parity] });
    return opened.on("data", (bytes) => simulator.write(bytes)).on("error", fail);
  };
  let line = simulator.line;
  let port = await open();
  say(`${path} at ${line.baud} 8${"NOE"[line.parity]}1`);
  return {
    async send(bytes) {
      if (bytes.length > 0 && !port.writableNeedDrain) port.write(Buffer.from(bytes));
      if (line.baud === simulator.line.baud && line.parity === simulator.line.parity) return;
      line = simulator.line;
      await sleep(2 * TICK);
      await once(port.destroy(), "close");
      port = await open();
    },
    close: () => port.destroy(),
  };
}

async function socketLine(host: string, port: number, simulator: Simulator): Promise<Line> {
  // A client is held to the pace of the line.
  const line = await listen(host, port, (bytes, socket) => {
    simulator.write(bytes);
    socket.pause();
    setTimeout(() => socket.resume(), (10000 * bytes.length) / simulator.line.baud).unref();
  });
  say(`listening on tcp://${host}:${line.port}`);
  return line;
}

export async function simulate(flags: SimulateFlags): Promise<void> {
  const live = flags.port !== undefined || flags.listen !== undefined;
  const faults = flags.fault ?? [];
  const end = 1000 * (flags.seconds ?? (live ? Infinity : 60));
  if (!live && process.stdout.isTTY && (flags.binary || !sendsText(flags.receiver)))
    throw new UsageError("this is binary data: redirect it, or pipe it to jupiter decode");
  // A leap second is put a minute from the start.
  const leaps = faults.some(({ name }) => name === "leap-second");
  const newYear = Date.UTC(live ? new Date().getUTCFullYear() + 1 : 2027, 0);
  const time = flags.time ?? (leaps ? newYear - DAY / 1440 : live ? Date.now() : undefined);
  const simulator = new Simulator({ ...flags, time, route: flags.route ? await routeIn(flags.route) : undefined });
  const applyFaults = schedule(simulator, faults);
  let stopped = false;
  let failure: Error | undefined;
  const advance = (milliseconds: number): Uint8Array => {
    applyFaults();
    return simulator.advance(Math.min(milliseconds, end - simulator.elapsed));
  };
  if (!live) {
    while (simulator.elapsed < end && (await emit(advance(1000))));
    return void (await emit(simulator.finish()));
  }
  onInterrupt(() => (stopped = true));
  const line = await (flags.port
    ? serialLine(flags.port, simulator, (error) => (failure = error))
    : socketLine(flags.host ?? "127.0.0.1", flags.listen ?? 0, simulator));
  try {
    for (const begun = performance.now(); !stopped && !failure && simulator.elapsed < end; await sleep(TICK)) {
      await line.send(advance(Math.min(1000, Math.floor(performance.now() - begun - simulator.elapsed))));
    }
  } finally {
    line.close();
  }
  if (failure) throw explain(`cannot write ${flags.port}`, failure);
}
