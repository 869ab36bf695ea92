import { readFileSync } from "node:fs";
import { resolve } from "node:path";

export const pathOf = (name) => resolve(`dist/espruino/${name}.js`);
export const source = (name) => readFileSync(pathOf(name), "latin1");

/** The real captures, by protocol. */
export const CAPTURES = {
  jupiter: ["jupiter/zodiac.log"],
  nmea: [
    "ais-nmea",
    "bu353-glonass",
    "garmin25lp",
    "garmin48",
    "gp-320fw-2019-04-06-overflow",
    "haicom-305N",
    "mt3339",
    "neo-m8n",
    "ublox-f9p-hpnmea",
  ].map((name) => `nmea/${name}.log`),
  tsip: ["thunderbolt.tsip", "trimble-smtx.log", "trimble-lassen_iq-3dfix.log", "trimble-lasseniq-bin2d.log"].map(
    (name) => `tsip/${name}`,
  ),
  rtcm: ["rtcm2/sample.log"],
};
