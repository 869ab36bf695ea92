// The input of the benchmarks: a simulated drive, as each receiver would send it.
import { Simulator } from "../dist/simulator.js";

const ROUTE = [
  { latitude: 52.06, longitude: 5.13, height: 50 },
  { latitude: 52.9, longitude: 6.4, height: 80 },
];
export const RECEIVERS = { nmea: "jupiter-nmea", jupiter: "jupiter", tsip: "trimble" };
const made = {};

/** Half an hour of the protocol, repeated until there are at least this many bytes. */
export function stream(protocol, bytes) {
  if (!made[protocol]) {
    const simulator = new Simulator({ receiver: RECEIVERS[protocol], route: ROUTE });
    made[protocol] = Buffer.concat([
      ...Array.from({ length: 1800 }, () => simulator.advance(1000)),
      simulator.finish(),
    ]);
  }
  return Buffer.concat(Array(Math.ceil(bytes / made[protocol].length)).fill(made[protocol]));
}
