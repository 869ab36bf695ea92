/** Fixes as CSV. */
import type { Fix } from "../core/index.js";
import { decimal, isoTime, READ_AS_WGS84, type Format } from "./format.js";

/** Heading, property and decimals. Every cell is a number or a time, so none needs quoting. */
const COLUMNS = [
  ["mode", "mode", 0],
  ["status", "status", 0],
  ["lat", "latitude", 9],
  ["lon", "longitude", 9],
  ["altHAE", "height", 4],
  ["altMSL", "altitude", 4],
  ["speed", "speed", 3],
  ["track", "track", 4],
  ["climb", "climb", 3],
  ["uSat", "satellitesUsed", 0],
  ["hdop", "hdop", 2],
  ["eph", "horizontalError", 3],
  ["epv", "verticalError", 3],
  ["timeOfDay", "timeOfDay", 3],
] as const;

function row(fix: Fix): string {
  const cells = COLUMNS.map(([, key, places]) => (Number.isNaN(fix[key]) ? "" : decimal(fix[key], places)));
  return `${Number.isNaN(fix.time) ? "" : isoTime(fix)},${cells.join()}\n`;
}

export const csv = (): Format => ({
  datumWarning: READ_AS_WGS84,
  head: `time,${COLUMNS.map(([heading]) => heading).join()}\n`,
  fix: row,
});
