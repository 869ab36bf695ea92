/** Dates without `Date`, which allocates and is incomplete on Espruino. Times are milliseconds since 1970. */

export const HOUR = 3600000;
export const DAY = 24 * HOUR;
export const WEEK = 7 * DAY;
export const DAY_SECONDS = DAY / 1000;
/** 1980-01-06, the start of GPS week 0. */
export const GPS_EPOCH = 315964800000;

/** Days since 1970, counting years from March so that the leap day comes last. Good from 1901 to 2099. */
function dayNumber(year: number, month: number, day: number): number {
  const months = year * 12 + month - 3;
  return ((((months / 12) | 0) * 1461) >> 2) + ((((months % 12) * 153 + 2) / 5) | 0) + day - 719484;
}

/** The start of a day from 1980 to 2099, or NaN if there is no such day. */
export function midnight(year: number, month: number, day: number): number {
  if (!(year >= 1980 && year < 2100 && month >= 1 && month <= 12 && day >= 1)) return NaN;
  const days = dayNumber(year, month, day);
  return day > 28 && days >= dayNumber(year, month + 1, 1) ? NaN : days * DAY;
}

/** The date of a time, as the number yyyymmdd. */
export function dateOf(time: number): number {
  const quarters = (Math.floor(time / DAY) + 719483) * 4 + 3;
  const dayOfYear = (quarters % 1461) >> 2;
  const fromMarch = Math.floor((dayOfYear * 5 + 2) / 153);
  const year = Math.floor(quarters / 1461) + (fromMarch > 9 ? 1 : 0);
  return year * 10000 + (((fromMarch + 2) % 12) + 1) * 100 + dayOfYear - Math.floor((fromMarch * 153 + 2) / 5) + 1;
}

/** The time that is `ofWeek` milliseconds into a week, and within half a week of `near`. @inline */
export function nearestInWeek(ofWeek: number, near: number): number {
  return GPS_EPOCH + ofWeek + WEEK * Math.floor((near - GPS_EPOCH - ofWeek) / WEEK + 0.5);
}

/** Milliseconds since midnight, for a time of day in seconds. A leap second repeats 23:59:59. @inline */
export function millisecondOfDay(timeOfDay: number): number {
  return Math.floor((timeOfDay < DAY_SECONDS ? timeOfDay : timeOfDay - 1) * 1000 + 0.5);
}

/** The first time after `reference` that has this time of day, in seconds. Up to an hour before it also counts. */
export function nextAt(timeOfDay: number, reference: number): number {
  const ofDay = millisecondOfDay(timeOfDay);
  return ofDay + DAY * Math.ceil((reference - HOUR - ofDay) / DAY);
}
