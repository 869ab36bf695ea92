// The input of the benchmarks: a simulated drive as each receiver would send it, and logs of real ones.
import { existsSync, readFileSync } from "node:fs";
import { Simulator } from "../dist/simulator.js";

const ROUTE = [
  { latitude: 52.06, longitude: 5.13, height: 50 },
  { latitude: 52.9, longitude: 6.4, height: 80 },
];
const RECEIVERS = { nmea: "jupiter-nmea", jupiter: "jupiter", tsip: "trimble" };
const made = {};

const repeated = (part, bytes) => Buffer.concat(Array(Math.ceil(bytes / part.length)).fill(part));

/** Half an hour of the protocol, repeated until there are at least this many bytes. */
export function stream(protocol, bytes) {
  if (!made[protocol]) {
    const simulator = new Simulator({ receiver: RECEIVERS[protocol], route: ROUTE });
    made[protocol] = Buffer.concat([
      ...Array.from({ length: 1800 }, () => simulator.advance(1000)),
      simulator.finish(),
    ]);
  }
  return repeated(made[protocol], bytes);
}

/** Undefined where the captures are absent. */
export function captured(name, bytes) {
  const path = `../shared/captures/${name}`;
  return existsSync(path)
    ? repeated(Buffer.from(readFileSync(path, "latin1").replace(/^(#.*\n)+/, ""), "latin1"), bytes)
    : undefined;
}
