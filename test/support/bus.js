/** Devices that share a line of NMEA. Their times are seconds from 10:00 on one day; with none, the field is empty. */
const START = Date.UTC(2027, 2, 9, 10);

const iso = (second) => new Date(START + 1000 * (second || 0)).toISOString();
const dayOf = (second) => iso(second).slice(0, 10).split("-").reverse();
export const at = (second) => (Number.isFinite(second) ? iso(second).slice(11, 22).replaceAll(":", "") : "");
export const seconds = (first, end) => Array.from({ length: end - first }, (_, i) => first + i);
export const each = (first, end, cycle) => seconds(first, end).map((second) => cycle(second));

/** It is at 4° E and the given latitude, 12 m up, and makes 5 knots on 045. */
export function device(talker, latitude = 0) {
  const place = `${(Math.floor(latitude) * 100 + (latitude % 1) * 60).toFixed(4)},N,00400.0000,E`;
  const date = (second) =>
    dayOf(second)
      .map((part) => part.slice(-2))
      .join("");
  const rmc = (second) => `${talker}RMC,${at(second)},A,${place},5.0,45.0,${date(second)},,,A`;
  const gga = (second) => `${talker}GGA,${at(second)},${place},1,09,0.9,12.0,M,47.0,M,,`;
  return {
    rmc,
    gga,
    gll: (second) => `${talker}GLL,${place},${at(second)},A,A`,
    gns: (second) => `${talker}GNS,${at(second)},${place},AA,14,0.7,12.0,47.0,,`,
    zda: (second) => `${talker}ZDA,${at(second)},${dayOf(second)},00,00`,
    fix: (second) => [rmc(second), gga(second)],
    none: (second) => [
      `${talker}RMC,${at(second)},V,,,,,,,${date(second)},,,N`,
      `${talker}GGA,${at(second)},,,,,0,00,,,M,,M,,`,
    ],
  };
}

/** Each fix as its second and its latitude. One with no date is taken to be of the first day. */
export const timeline = (fixes) =>
  fixes.map(({ time, timeOfDay, latitude }) => [
    Number.isNaN(time) ? timeOfDay - 36000 : (time - START) / 1000,
    Number(latitude.toFixed(5)),
  ]);
