// The input of the benchmarks: logs of real receivers, or a simulated drive where the captures are absent.
import { existsSync, readFileSync } from "node:fs";
import { Simulator } from "../dist/simulator.js";

const CAPTURES = "../shared/captures";
const LOGS = {
  nmea: {
    "NMEA, MediaTek MT3339": "nmea/mt3339.log",
    "NMEA, u-blox NEO-M8N": "nmea/neo-m8n.log",
    "NMEA, Garmin 48": "nmea/garmin48.log",
  },
  jupiter: { Jupiter: "jupiter/zodiac.log" },
  tsip: { "TSIP, Lassen iQ": "tsip/trimble-lassen_iq-3dfix.log", "TSIP, ThunderBolt": "tsip/thunderbolt.tsip" },
  ubx: {
    "UBX, NEO-M8N at 5 Hz": "ubx/ublox-neo-m8n.log",
    "UBX, ZED-F9P": "ubx/ublox-zed-f9p-hp.log",
    "UBX, M8T with the old set": "ubx/u-blox-m8t-time.log",
  },
};
const RECEIVERS = { nmea: "jupiter-nmea", jupiter: "jupiter", tsip: "trimble" };
const ROUTE = [
  { latitude: 52.06, longitude: 5.13, height: 50 },
  { latitude: 52.9, longitude: 6.4, height: 80 },
];
const DRIVE_SECONDS = 1800;

export const repeated = (part, bytes) => Buffer.concat(Array(Math.ceil(bytes / part.length)).fill(part));

export function simulated(protocol) {
  const simulator = new Simulator({ receiver: RECEIVERS[protocol], route: ROUTE });
  const seconds = Array.from({ length: DRIVE_SECONDS }, () => simulator.advance(1000));
  return Buffer.concat([...seconds, simulator.finish()]);
}

const withoutComments = (path) => Buffer.from(readFileSync(path, "latin1").replace(/^(#.*\n)+/, ""), "latin1");

/** The name and bytes of each log of a protocol. */
export function logsOf(protocol) {
  // No simulated receiver sends UBX unasked.
  if (!existsSync(CAPTURES) && protocol === "ubx") return [];
  if (!existsSync(CAPTURES)) return [[`${protocol}, simulated: ${CAPTURES} is absent`, simulated(protocol)]];
  return Object.entries(LOGS[protocol]).map(([name, path]) => [name, withoutComments(`${CAPTURES}/${path}`)]);
}
