import { describe, expect, test } from "vitest";
import { isoTime } from "../../src/formats/format.js";
import { dateOf, midnight } from "../../src/core/navigation/calendar.js";
import { listedOffset } from "../../src/core/navigation/clock.js";
import { concat } from "../support/bytes.js";
import { decode } from "../support/decode.js";
import { long, patched, POSITION } from "../support/jupiter.js";
import { gga, rmc, sentences } from "../support/nmea.js";
import { packet, position, supplement, time, timing } from "../support/tsip.js";

const times = (stream, options) => decode(stream, options).fixes.map((fix) => isoTime(fix).slice(0, 19));
const around = (day, next) => [`${day}T23:59:59`, `${day}T23:59:60`, `${next}T00:00:00`];
const LEAP_2016 = around("2016-12-31", "2017-01-01");
// There is no such leap second: it stands for one that the built-in list lacks. 2034-01-01 starts week 2817.
const LEAP_2033 = around("2033-12-31", "2034-01-01");

test("the calendar agrees with Date from 1980 to 2099", () => {
  const wrong = [];
  for (let at = Date.UTC(1980, 0, 1); at < Date.UTC(2100, 0, 1); at += 86400000) {
    const [year, month, day] = new Date(at).toISOString().split(/[-T]/).map(Number);
    if (midnight(year, month, day) !== at || dateOf(at + 86399999) !== year * 10000 + month * 100 + day) wrong.push(at);
  }
  expect(wrong).toEqual([]);
  expect([midnight(2023, 2, 29), midnight(2023, 13, 1), midnight(2023, 1, 0)]).toEqual([NaN, NaN, NaN]);
});

test("the list has each leap second on its day", () => {
  const months =
    "1981-07 1982-07 1983-07 1985-07 1988-01 1990-01 1991-01 1992-07 1993-07 1994-07 1996-01 1997-07 1999-01";
  `${months} 2006-01 2009-01 2012-07 2015-07 2017-01`.split(" ").forEach((month, before) => {
    expect([listedOffset(Date.parse(month) - 1), listedOffset(Date.parse(month))]).toEqual([before, before + 1]);
  });
});

test("NMEA carries its date over midnight and a leap second", () => {
  expect(times(sentences(rmc("235959", "311216"), gga("235960"), gga("000000")))).toEqual(LEAP_2016);
  expect(times(sentences(rmc("235959", "311216"), rmc("235960", "311216"), rmc("000000", "010117")))).toEqual(
    LEAP_2016,
  );
});

test("two-digit years run from 1980, and notBefore moves only earlier dates", () => {
  const stream = sentences(rmc("120000", "060180"), rmc("120001", "220899"), rmc("120002", "010179"));
  expect(times(stream)).toEqual(["1980-01-06T12:00:00", "1999-08-22T12:00:01", "2079-01-01T12:00:02"]);
  const notBefore = Date.parse("2019-04-07");
  expect(times(stream, { notBefore })).toEqual(["2019-04-07T12:00:00", "2019-04-07T12:00:01", "2079-01-01T12:00:02"]);
});

test.each([
  ["a week's end", [time(604799, 2076), position(604799), position(1)], ["2019-10-26T23:59:41", "2019-10-26T23:59:43"]],
  ["an offset that is too large for the date", [time(517077, 1053), position(517077)], ["2019-11-01T23:37:39"]],
  ["a 10-bit week, two eras early", [time(517077, 29), position(517077)], ["2019-11-01T23:37:39"]],
  ["no offset yet", [timing(517077, 2077, 0, 8)], ["2019-11-01T23:37:39"]],
  ["an offset that is stale after the leap", [time(10, 1930, 17), ...[16, 17, 18].map(position)], LEAP_2016],
  ["an offset that steps in the leap", [timing(16, 1930, 17), timing(17, 1930, 18), timing(18, 1930, 18)], LEAP_2016],
  ["a leap in a receiver that is an era early", [16, 17, 18].map((second) => timing(second, 906, 17)), LEAP_2016],
  ["an offset taken up months early", [timing(17, 1917, 18)], ["2016-10-02T00:00:00"]],
  [
    "an alarm on the last of September",
    [timing(518410, 2803, 18), supplement(128), timing(18, 2804, 18)],
    ["2033-09-30T23:59:52", "2033-10-02T00:00:00"],
  ],
  [
    "an alarm on the last of December",
    [17, 18, 19].flatMap((second) => [timing(second, 2817, 18), supplement(128)]),
    LEAP_2033,
  ],
  [
    "a broadcast months early",
    [
      time(18, 2800),
      packet(0x4f, "f64 0 f32 0 i16 18 f32 0 i16 0 0 7 19"),
      position(18),
      time(16, 2817),
      ...[17, 18, 19].map(position),
    ],
    ["2033-09-04T00:00:00", ...LEAP_2033],
  ],
])("TSIP with %s", (_, packets, expected) => expect(times(concat(...packets))).toEqual(expected));

test.each([
  ["60", [31, 12, 2033, 23, 59, 60]],
  ["59 again", [31, 12, 2033, 23, 59, 59]],
])("a Jupiter that shows a leap second as %s", (_, shown) => {
  const fix = (second, calendar) => patched(POSITION, { 14: 2817, 15: long(second), 19: calendar, 25: long(0) });
  const stream = concat(fix(17, [31, 12, 2033, 23, 59, 59]), fix(18, shown), fix(19, [1, 1, 2034, 0, 0, 0]));
  expect(times(stream)).toEqual(LEAP_2033);
});

test("59.999999999 at the year's end is the new year", () => {
  const stream = patched(POSITION, { 14: 1303, 15: long(518413), 19: [31, 12, 2004, 23, 59, 59] });
  expect(times(stream)).toEqual(["2005-01-01T00:00:00"]);
});

test("a Jupiter with no fix and the largest time error has no time", () => {
  const rom = { 14: 912, 15: long(35), 19: [29, 6, 1997, 0, 0, 22], 25: long(0), 44: long(3e8) };
  const stream = concat(patched(POSITION, { 10: 4, ...rom }), patched(POSITION, { 10: 4 }));
  expect(decode(stream).fixes).toMatchObject([
    { mode: 1, time: NaN, timeOfDay: NaN, leapSeconds: NaN },
    { mode: 1, time: Date.parse("2005-06-13T20:42:20Z") },
  ]);
});

describe("8F-AD", () => {
  function utc(text, { event = 0, fraction = 0, status = 13, flags = 1 } = {}) {
    const [year, month, day, ...clock] = text.split(/\D/).map(Number);
    const calendar = `u8 ${clock.join(" ")} ${day} ${month} i16 ${year}`;
    return packet(0x8f, `u8 0xad i16 ${event} f64 ${fraction} ${calendar} u8 ${status} ${flags} 255 255`);
  }
  const THREE = ["2019-11-01T23:37:39", "2019-11-01T23:37:40", "2019-11-01T23:37:41"];

  test("alone gives a time and a mark each second, through a leap second", () => {
    const stream = concat(...LEAP_2016.map((text) => utc(text)));
    expect(times(stream)).toEqual(LEAP_2016);
    expect(decode(stream).marks.map((mark) => isoTime(mark).slice(0, 19))).toEqual(LEAP_2016);
  });

  test("is moved to the right era", () => {
    expect(times(utc("2000-03-17T23:37:39"), { notBefore: Date.UTC(2019, 0) })).toEqual([THREE[0]]);
  });

  test.each([
    ["before 8F-AB", (text, i) => [utc(text), timing(517077 + i, 2077, 18)]],
    ["after 8F-AB", (text, i) => [timing(517077 + i, 2077, 18), utc(text)]],
    ["after positions", (text, i) => [position(517077 + i), utc(text)]],
    ["among events", (text) => [utc(text), utc(text, { event: 7, fraction: 0.5 })]],
  ])("%s gives each second once", (_, cycle) => expect(times(concat(...THREE.flatMap(cycle)))).toEqual(THREE));

  test("an event is no pulse", () => {
    const { fixes, marks } = decode(utc(THREE[0], { event: 7, fraction: 0.25 }));
    expect([fixes.map(isoTime), marks]).toEqual([["2019-11-01T23:37:39.250Z"], []]);
  });

  test.each([
    [THREE[0], { status: 3 }],
    [THREE[0], { flags: 0 }],
    ["2019-02-30T12:00:00", {}],
    ["2019-11-01T12:00:60", {}],
  ])("%s with %j is no time", (text, options) => {
    expect(decode(utc(text, options))).toMatchObject({ fixes: [{ mode: 1, time: NaN }], marks: [] });
  });
});
