/** The library's number for a satellite, from either of u-blox's ways of naming it. 0 is one to leave out. */

/** Values of NAV-SAT's `system`. */
const GPS = 0;
const SBAS = 1;
const GALILEO = 2;
const BEIDOU = 3;
const QZSS = 5;
const GLONASS = 6;
const NAVIC = 7;

/** What the library adds to a system's own numbers. */
const GLONASS_BASE = 64;
const QZSS_BASE = 192;
const GALILEO_BASE = 300;
const BEIDOU_BASE = 400;
const NAVIC_BASE = 800;

export function numberInSat(system: number, satellite: number): number {
  if (satellite < 1) return 0;
  if (system === GPS) return satellite <= 32 ? satellite : 0;
  if (system === GLONASS) return satellite <= 32 ? GLONASS_BASE + satellite : 0;
  if (system === GALILEO) return satellite <= 36 ? GALILEO_BASE + satellite : 0;
  if (system === BEIDOU) return satellite <= 63 ? BEIDOU_BASE + satellite : 0;
  if (system === SBAS) return satellite >= 120 && satellite <= 158 ? satellite : 0;
  if (system === QZSS) return satellite <= 10 ? QZSS_BASE + satellite : 0;
  return system === NAVIC && satellite <= 14 ? NAVIC_BASE + satellite : 0;
}

/** NAV-SVINFO has one range of numbers for all systems, in which BeiDou's are in two pieces. */
export function numberInSvInfo(satellite: number): number {
  if (satellite <= 32) return satellite;
  if (satellite <= 64) return BEIDOU_BASE + 6 + (satellite - 33);
  if (satellite <= 96 || (satellite >= 120 && satellite <= 158)) return satellite;
  if (satellite >= 159 && satellite <= 163) return BEIDOU_BASE + 1 + (satellite - 159);
  if (satellite >= 193 && satellite <= 202) return satellite;
  return satellite >= 211 && satellite <= 246 ? GALILEO_BASE + 1 + (satellite - 211) : 0;
}
