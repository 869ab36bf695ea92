// A receiver with 16 satellites in view of each of four systems, of which it uses every other one. It stands still.
import { sentence } from "../support/nmea.js";

const EACH = 16;
export const IN_VIEW = 4 * EACH;
export const USED = IN_VIEW / 2;

/** NMEA 4.10's talker, system and first number; and u-blox's gnssId. */
const SYSTEMS = [
  { talker: "GP", system: 1, first: 1, gnssId: 0 },
  { talker: "GL", system: 2, first: 65, gnssId: 6 },
  { talker: "GA", system: 3, first: 1, gnssId: 2 },
  { talker: "GB", system: 4, first: 1, gnssId: 3 },
];
const range = (count) => Array.from({ length: count }, (_, i) => i);

/** Its signal changes each second, as a real one does. */
function satellite({ system }, index, second) {
  const signal = 30 + ((3 * index + 2 * second) % 17);
  return { elevation: 10 + 5 * index, azimuth: (67 * index + 90 * system) % 360, signal, isUsed: index % 2 === 0 };
}

function gsv(of, part, second) {
  const fields = range(4).flatMap((i) => {
    const { elevation, azimuth, signal } = satellite(of, 4 * part + i, second);
    return [of.first + 4 * part + i, elevation, azimuth, signal];
  });
  return `${of.talker}GSV,${EACH / 4},${part + 1},${EACH},${fields},1`;
}

function gsa({ first, system }) {
  return `GNGSA,A,3,${range(12).map((i) => (2 * i < EACH ? first + 2 * i : ""))},1.0,0.5,0.9,${system}`;
}

export function inNmea(second) {
  const time = `1200${String(second).padStart(2, "0")}.00`;
  const place = "5230.5500,N,00515.5500,E";
  const bodies = [
    `GNRMC,${time},A,${place},0.0,,011226,,,A,V`,
    `GNGGA,${time},${place},1,${USED},0.5,14.0,M,46.0,M,,`,
    ...SYSTEMS.map(gsa),
    ...SYSTEMS.flatMap((of) => range(EACH / 4).map((part) => gsv(of, part, second))),
  ];
  return Buffer.from(bodies.map((body) => sentence(body)).join(""));
}

function navFrame(id, payload, second) {
  // 2026-12-01 is a Tuesday, and GPS time is 18 s ahead.
  payload.writeUint32LE(1000 * (2.5 * 86400 + 18 + second));
  const checked = [0x01, id, payload.length & 255, payload.length >> 8, ...payload];
  const sums = checked.reduce(([a, b], byte) => [(a + byte) & 255, (b + a + byte) & 255], [0, 0]);
  return Buffer.from([0xb5, 0x62, ...checked, ...sums]);
}

/** NAV-PVT, NAV-SAT and NAV-EOE. */
export function inUbx(second) {
  const pvt = Buffer.alloc(92);
  pvt.writeUint16LE(2026, 4);
  pvt.set([12, 1, 12, 0, second, 0b111], 6);
  pvt.set([3, 1, 0, USED], 20);
  [52591667, 525091667, 60000, 14000, 1000, 2000].forEach((value, i) => pvt.writeInt32LE(value, 24 + 4 * i));
  const satellites = SYSTEMS.flatMap((of) =>
    range(EACH).flatMap((index) => {
      const { elevation, azimuth, signal, isUsed } = satellite(of, index, second);
      return [of.gnssId, index + 1, signal, elevation, azimuth & 255, azimuth >> 8, 0, 0, isUsed ? 8 : 0, 0, 0, 0];
    }),
  );
  const sat = Buffer.from([0, 0, 0, 0, 1, IN_VIEW, 0, 0, ...satellites]);
  return Buffer.concat([
    navFrame(0x07, pvt, second),
    navFrame(0x35, sat, second),
    navFrame(0x61, Buffer.alloc(4), second),
  ]);
}

export const aMinuteOf = (epoch) => range(60).map(epoch);
