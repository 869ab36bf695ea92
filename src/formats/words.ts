/** A receiver's codes, its line and its fix, in words. */
import * as core from "../core/index.js";
import { isoTime } from "./format.js";

export const STATES = ["searching", "acquiring", "navigating", "stale"] as const;
export const PARITIES = ["none", "odd", "even"] as const;

const MAKES = ["NMEA receiver", "Jupiter", "Trimble", "u-blox", "MediaTek", "CASIC"];
const MODELS: Record<number, string> = {
  [core.model.LATER_TRIMBLE]: "a later model that gives no hardware code",
  [core.model.SVEESIX]: "SVeeSix, or another with its commands",
  [core.model.MEDIATEK]: "",
  [core.model.CASIC]: "",
  [core.model.UBLOX_6]: "generation 6 or earlier",
  [core.model.UBLOX_7]: "generation 7",
  [core.model.UBLOX_8]: "generation 8",
  [core.model.UBLOX_9]: "generation 9",
  [core.model.UBLOX_10]: "generation 10",
  [core.model.LASSEN_IQ]: "Lassen iQ",
  [core.model.COPERNICUS]: "Copernicus",
  [core.model.COPERNICUS_II]: "Copernicus II",
  [core.model.ACUTIME_GOLD]: "Acutime Gold",
  [core.model.RESOLUTION_T]: "Resolution T",
  [core.model.THUNDERBOLT_E]: "ThunderBolt E",
  [core.model.RESOLUTION_SMT]: "Resolution SMT",
  [core.model.RESOLUTION_SMTX]: "Resolution SMTx",
  [core.model.RES_SMT_360]: "RES SMT 360",
  [core.model.ICM_SMT_360]: "ICM SMT 360",
  [core.model.ACUTIME_360]: "Acutime 360",
};
const TROUBLES: Record<number, string> = {
  [core.SILENT]: "the line is silent; check power and wiring",
  [core.GARBLED]: "bytes arrive, but no GPS data at any setting tried",
  [core.NEEDS_PARITY]: "this port cannot do the odd parity that a Trimble starts with",
  [core.NO_ANSWER]: "the receiver is heard but answers no command; check the wire to its input",
  [core.TSIP_V1]: "it speaks TSIP v1, as the RES 720 does, which is not supported",
};

/** A driver that is not ours may give no make, or one of its own. */
export const makeOf = ({ identity, protocol = "nmea" }: core.Receiver): string =>
  identity.make || protocol === "nmea" ? (MAKES[identity.make] ?? `make ${identity.make}`) : `${protocol} receiver`;

/** It is one of the three makes that speak NMEA from the factory. */
export const isModule = ({ identity }: core.Receiver): boolean =>
  [core.MAKE_UBLOX, core.MAKE_MEDIATEK, core.MAKE_CASIC].includes(identity.make);

/** Empty unless it says more than the make. */
export const modelOf = ({ model }: core.Receiver): string =>
  model > core.model.JUPITER ? (MODELS[model] ?? `hardware code ${model}`) : "";

/** Empty if there is none. */
export function troubleOf({ trouble, options }: core.Receiver): string {
  const mayBeParity = trouble === core.NO_ANSWER && !options.onLine;
  return mayBeParity ? `${TROUBLES[trouble]}, and the parity at the far end` : (TROUBLES[trouble] ?? "");
}

export const describeLine = ({ protocol, baud, parity, options }: core.Receiver): string =>
  [protocol, options.onLine && `${baud} 8${"NOE"[parity]}1`].filter(Boolean).join(" at ");

/** A dash for what is unknown. */
export const shown = (value: number, places: number, unit = ""): string =>
  Number.isNaN(value) ? "-" : value.toFixed(places) + unit;

export function describeFix(fix: core.Fix): string[] {
  const time = Number.isNaN(fix.time) ? "no time" : isoTime(fix);
  if (fix.mode === core.NO_FIX) return [`${time}  no fix`, ""];
  const height = Number.isNaN(fix.altitude)
    ? shown(fix.height, 1, " m above the ellipsoid")
    : shown(fix.altitude, 1, " m");
  return [
    `${time}  ${fix.mode}D${fix.status === 2 ? " DGPS" : ""}  ${shown(fix.latitude, 6)} ${shown(fix.longitude, 6)}${fix.datum ? " (not WGS 84)" : ""}`,
    `${height}  ${shown(fix.speed, 1, " m/s")}  ${shown(fix.track, 0, "°")}  ${shown(fix.satellitesUsed, 0)} satellites`,
  ];
}
