// UBX frames, laid out from the specification's tables and not by the writer.
import { concat } from "./bytes.js";
import { sentences } from "./nmea.js";

const WEEK = 604800000;
const GPS_EPOCH = Date.UTC(1980, 0, 6);

export function frame(id, payload = []) {
  const body = [id >> 8, id & 255, payload.length & 255, payload.length >> 8, ...payload];
  let [a, b] = [0, 0];
  for (const byte of body) b = (b + (a = (a + byte) % 256)) % 256;
  return Uint8Array.from([0xb5, 0x62, ...body, a, b]);
}

/** `fields` reads as the specification does: "4 u16 2024, 6 u8 3 24" is an offset, a type, and values in a row. */
export function laidOut(id, length, fields = "") {
  const payload = Buffer.alloc(length);
  for (const field of fields.split(",").filter((text) => text.trim())) {
    const [at, type, ...values] = field.trim().split(/\s+/);
    const size = type.slice(1) / 8;
    const write = type[0] === "u" ? "writeUIntLE" : "writeIntLE";
    values.forEach((value, i) => payload[write](Number(value), Number(at) + i * size, size));
  }
  return frame(id, payload);
}

/** Noon on a Monday, when GPS time was 18 s ahead. */
export const NOON = Date.UTC(2024, 2, 25, 12);

/** A moment so many seconds after `from`, as a receiver that applies `leap` seconds has it. */
export function at(seconds, { from = NOON, leap = 18, trueLeap = 18 } = {}) {
  const gps = from + Math.round(1000 * seconds) + 1000 * trueLeap - GPS_EPOCH;
  const utc = new Date(gps + GPS_EPOCH - 1000 * leap);
  const [year, ...rest] = utc.toISOString().split(/\D/).map(Number);
  const calendar = (offset) => `${offset} u16 ${year}, ${offset + 2} u8 ${rest.slice(0, 5).join(" ")}`;
  return { tow: gps % WEEK, week: Math.floor(gps / WEEK), leap, utc, calendar, nano: 1e6 * utc.getUTCMilliseconds() };
}

/** 46.4046016 N, 117.0207467 W. */
const PLACE = "-1170207467 464046016 269521 287693 17850 22827";

// Each takes a moment, and fields that replace the usual ones.
const nav = (id, length, usual) => (t, changes = "") => laidOut(id, length, `0 u32 ${t.tow}, ${usual(t)}, ${changes}`); // prettier-ignore
const pvtFields = (t) =>
  `${t.calendar(4)}, 11 u8 7, 12 u32 30, 16 i32 ${t.nano}, 20 u8 3 1 0 6, 24 i32 ${PLACE},
  48 i32 3000 4000 -94 5000 5313010 728, 76 u16 223`;
export const pvt = nav(0x0107, 92, pvtFields);
export const shortPvt = nav(0x0107, 84, pvtFields);
/** On the equator at 90 E, 100 m up, going 3 m/s north, 4 m/s east and 1 m/s up. */
export const sol = nav(
  0x0106,
  52,
  (t) => `8 i16 ${t.week}, 10 u8 3 13, 12 i32 0 637823700 0 500 -400 100 300 25, 44 u16 150, 47 u8 7`,
);
export const posLlh = nav(0x0102, 28, () => `4 i32 ${PLACE}`);
export const status = nav(0x0103, 16, () => "4 u8 3 13");
export const velNed = nav(0x0112, 36, () => "4 i32 0 -200 50 206 200 27000000 12");
export const dop = nav(0x0104, 18, () => "4 u16 246 223 105 176 136");
export const eoe = nav(0x0161, 4, () => "");
export const timeGps = nav(0x0120, 16, (t) => `8 i16 ${t.week}, 10 i8 ${t.leap}, 11 u8 7`);
export const timeUtc = nav(0x0121, 20, (t) => `4 u32 20, 8 i32 ${t.nano}, ${t.calendar(12)}, 19 u8 7`);
export const timeLs = nav(0x0126, 24, (t) => `8 u8 2, 9 i8 ${t.leap}, 23 u8 1`);
export const pulse = (t, changes = "") => laidOut(0x0d01, 16, `0 u32 ${t.tow}, 12 u16 ${t.week}, 14 u8 2, ${changes}`);
export const ACK = frame(0x0501, [6, 1]);

const list = (id, head, row) => (t, satellites) =>
  laidOut(
    id,
    8 + 12 * satellites.length,
    [`0 u32 ${t.tow}`, `${head} ${satellites.length}`, ...satellites.map((one, i) => row(8 + 12 * i, one))].join(),
  );
const look = (from, { signal = 40, elevation = 45, azimuth = 180 }) =>
  `${from} u8 ${signal}, ${from + 1} i8 ${elevation}, ${from + 2} i16 ${azimuth}`;
export const sat = list(
  0x0135,
  "4 u8 1",
  (from, one) =>
    `${from} u8 ${one.system ?? 0} ${one.id}, ${look(from + 2, one)}, ${from + 8} u32 ${one.used ? 8 : 0xf7}`,
);
export const svInfo = list(
  0x0130,
  "4 u8",
  (from, one) => `${from + 1} u8 ${one.id} ${one.used ? 1 : 0xfe}, ${look(from + 4, one)}`,
);

/** A u-blox's sentences for a moment, in its order. Its sky is satellites 4 and 70. */
export function nmeaCycle(t, { fix = true, timed = true, sky = true } = {}) {
  const [year, month, day, ...clock] = t.utc.toISOString().split(/\D/);
  const time = timed ? `${clock.slice(0, 3).join("")}.${clock[3].slice(0, 2)}` : "";
  const place = fix ? "4624.27610,N,11701.24480,W" : ",,,";
  const [state, mode] = fix ? "AA" : "VN";
  return concat(
    sentences(
      `GNRMC,${time},${state},${place},,,${timed ? day + month + year.slice(2) : ""},,,${mode}`,
      `GNGGA,${time},${place},${fix ? "1,06,1.36,287.7,M,-18.2,M" : "0,00,99.99,,,,"},,`,
      fix ? "GNGSA,A,3,04,,,,,,,,,,,,2.23,1.36,1.76" : "GNGSA,A,1,,,,,,,,,,,,,99.99,99.99,99.99",
      ...(sky ? ["GPGSV,1,1,01,04,10,020,30", "GLGSV,1,1,01,70,20,040,31"] : []),
      `GNGLL,${place},${time},${state},${mode}`,
    ),
  );
}

const THREE = [{ id: 4, used: true }, { id: 9 }, { id: 12, elevation: -91 }];

/** Every message that is read: the old set, then the new beside NMEA, with pulses, in both bases. */
export const everyKind = (seconds) =>
  Array.from({ length: seconds }, (_, second) => {
    const t = at(second);
    const old = [sol(t), status(t), dop(t), timeGps(t), svInfo(t, THREE), pulse(at(second + 1))];
    if (second < seconds / 4) return old;
    if (second < seconds / 2) return [...old, posLlh(t), velNed(t), timeUtc(t)];
    const modern = [pvt(t), sat(t, THREE), dop(t), timeLs(t), eoe(t), pulse(t, "14 u8 3"), ACK];
    return second < (3 * seconds) / 4 ? [...modern, nmeaCycle(t)] : [nmeaCycle(t), ...modern];
  }).flat();
