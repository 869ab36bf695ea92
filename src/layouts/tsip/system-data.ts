/** Packets 38 and 58: a block that is fetched is given back unchanged. */
import type { Fields, Layout } from "../layout.js";
import * as q from "./bytes.js";
import { command, f32, f64, i16, report, run, u8 } from "./bytes.js";
import { utc } from "./settings.js";

function block(type: number, size: number, what: string, content: Fields): [Layout, Layout] {
  const fields = { prn: u8(2, { range: [0, 32] }), ...content };
  const fixed = { 0: 2, 1: type, 3: size };
  return [
    report(0x58, 4 + size, what, fields, { fixed }),
    command(0x38, 4 + size, `Loads: ${what}`, fields, { fixed }),
  ];
}

const heading: Fields = { type: u8(1, { range: [1, 6] }), prn: u8(2, { range: [0, 32] }) };

export const requestSystemData = command(0x38, 3, "Asks for a block of 58", heading, { fixed: { 0: 1 } });

export const systemDataStatus = report(
  0x58,
  3,
  "An answer with no block",
  { operation: u8(0, { note: "1 load accepted; else no data, or load refused" }), ...heading },
  { otherLengths: [4] },
);

export const [almanacData, loadAlmanac] = block(2, 66, "One satellite's almanac", {
  ...run(u8, 4, "rawToa health"),
  ...run(f32, 6, "e toa i0 omegaDot sqrtA omega0 omega m0 af0 af1 axis"),
  ...run(f32, 50, "n omegaN omegaDotN", { unverified: true }),
  collected: f32(62, q.timeOfWeek),
  ...run(i16, 66, "collectedWeek week"),
});

export const [healthData, loadHealth] = block(3, 37, "The health page", {
  pageWeek: u8(4),
  health: u8(5, { count: 32 }),
  pageToa: u8(37),
  currentToa: u8(38, { unverified: true, note: "In units of 2048 or 4096 s" }),
  week: i16(39),
});

export const [ionosphereData, loadIonosphere] = block(4, 40, "The ionosphere model", {
  packed: u8(4, { count: 8 }),
  alpha: f32(12, { count: 4 }),
  beta: f32(28, { count: 4 }),
});

export const [utcData, loadUtc] = block(5, 39, "The UTC model", { packed: u8(4, { count: 13 }), ...utc(17) });

export const [ephemerisData, loadEphemeris] = block(6, 167, "One satellite's ephemeris", {
  satellite: u8(4),
  collected: f32(5, q.timeOfWeek),
  week: i16(9),
  ...run(u8, 11, "l2Codes l2pFlag uraIndex health"),
  iodc: i16(15),
  ...run(f32, 17, "tgd toc af2 af1 af0 ura"),
  ...run(u8, 41, "iode fitFlag"),
  ...run(f32, 43, "crs deltaN"),
  m0: f64(51),
  cuc: f32(59),
  e: f64(63),
  cus: f32(71),
  sqrtA: f64(75),
  ...run(f32, 83, "toe cic"),
  omega0: f64(91),
  cis: f32(99),
  i0: f64(103),
  crc: f32(111),
  omega: f64(115),
  ...run(f32, 123, "omegaDot iDot"),
  axis: f64(131),
  n: f64(139, { unverified: true }),
  r1me2: f64(147),
  ...run(f64, 155, "omegaN omegaDotN", { unverified: true }),
});
