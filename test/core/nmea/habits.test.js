// What real talkers do at power-up, and with sentences at different rates.
import { describe, expect, test } from "vitest";
import { decode } from "../../support/decode.js";
import { gga, GSA, PLACE, rmc, sentences } from "../../support/nmea.js";

const fixes = (bodies, options) => decode(sentences(...bodies.flat()), options).fixes;
const at = (second) => `12${`${Math.floor(second / 60)}`.padStart(2, "0")}${`${second % 60}`.padStart(2, "0")}`;
const seconds = (count) => Array.from({ length: count }, (_, second) => second);
const rotated = (list, by) => [...list.slice(by), ...list.slice(0, by)];

describe("the first fix after cycles with no time", () => {
  const blank = ["GPRMC,,V,,,,,,,,,,N", "GPGGA,,,,,,0,00,,,M,,M,,", "GPGSA,A,1,,,,,,,,,,,,,,,", "GPGLL,,,,,,V,N"];
  const valid = (time) => [rmc(time), gga(time), GSA, `GPGLL,${PLACE},${time},A`];

  test.each(seconds(4).flatMap((lead) => seconds(4).map((cut) => [lead, cut])))(
    "is whole when sentence %i leads, and the log starts %i in",
    (lead, cut) => {
      const idle = rotated(blank, lead);
      const all = fixes([
        idle.slice(cut),
        idle,
        idle,
        idle,
        ...[0, 1].map((second) => rotated(valid(at(second)), lead)),
      ]);
      const whole = { mode: 3, altitude: 27, track: 121.7 };
      expect(all.filter((fix) => fix.timeOfDay >= 0)).toMatchObject(
        [0, 1].map((second) => ({ ...whole, time: Date.UTC(1996, 3, 16, 12, 0, second) })),
      );
    },
  );
});

describe("a sentence that comes less often", () => {
  const dgps = (second) => gga(at(second), "2,09,1.0,5.0,M,47.0,M,,");
  const quality = (list) => list.map(({ mode, status }) => [mode, status]);

  test.each([
    ["in place of RMC", (second) => (second % 4 ? rmc(at(second)) : dgps(second))],
    ["before RMC", (second) => [...(second % 4 ? [] : [dgps(second)]), rmc(at(second))]],
    ["after RMC", (second) => [rmc(at(second)), ...(second % 4 ? [] : [dgps(second)])]],
    ["after an RMC that always says A", (second) => [`${rmc(at(second))},A`, ...(second % 4 ? [] : [dgps(second)])]],
    ["among GLLs", (second) => (second % 4 ? `GPGLL,${PLACE},${at(second)},A` : dgps(second))],
  ])("GGA %s sets every fix's quality, and only its own height", (_, cycle) => {
    expect(fixes(seconds(13).flatMap(cycle))).toMatchObject(
      seconds(13).map((second) => ({ mode: 3, status: 2, altitude: second % 4 ? NaN : 5 })),
    );
  });

  test("GSA's 2D holds until GGA changes its word", () => {
    const flat = GSA.replace("A,3", "A,2");
    expect(fixes([gga(at(0)), flat, gga(at(1)), gga(at(2))]).map(({ mode }) => mode)).toEqual([2, 2, 2]);
    expect(fixes([gga(at(0), "1,03,1,5,M,0,M,,"), flat, gga(at(1))]).map(({ mode }) => mode)).toEqual([2, 3]);
  });

  test.each([
    ["it is stale", [rmc(at(31))], [2, 1]],
    ["the fix was lost", [rmc(at(1), "160496", "V"), rmc(at(2))], [2, 1]],
    ["the letter changes", [`${rmc(at(0))},D`, `${rmc(at(1))},A`], [3, 1]],
  ])("what GGA said lapses when %s", (_, rest, last) => {
    expect(quality(fixes([dgps(0), rest])).at(-1)).toEqual(last);
  });
});

describe("a date without a fix", () => {
  const notBefore = Date.UTC(2026, 0, 1);
  const idle = (date) => ["GPGGA,000001,,,,,0,00,,,M,,M,,", `GPRMC,000001,V,,,,,,,${date},,,N`];
  const unknown = { mode: 1, time: NaN, timeOfDay: NaN };

  test.each([
    ["060180", notBefore],
    ["060180", undefined],
    ["050180", undefined],
    ["220899", undefined],
    ["070419", undefined],
    ["010100", notBefore],
    ["161006", notBefore],
  ])("%s, with notBefore %s, is no time, and dates no later fix", (date, notBefore) => {
    expect(fixes([idle(date), gga("120000"), rmc("120001", "150626")], { notBefore })).toMatchObject([
      unknown,
      { mode: 3, time: NaN, timeOfDay: 43200 },
      { time: Date.UTC(2026, 5, 15, 12, 0, 1) },
    ]);
  });

  test("ZDA's is doubted too", () => {
    expect(fixes([idle("")[0], "GPZDA,000001,16,10,2006,,"], { notBefore })).toMatchObject([unknown]);
    expect(fixes(["GPZDA,000001,06,01,1980,,"], { notBefore })).toMatchObject([unknown]);
  });

  test("it counts if it could be today's, or follows a fix, until the receiver restarts", () => {
    expect(fixes([idle("150626")], { notBefore })).toMatchObject([{ time: Date.UTC(2026, 5, 15, 0, 0, 1) }]);
    // 2006-10-30 is 1024 weeks before 2026-06-15.
    const stream = [rmc("120000", "301006"), rmc("120001", "301006", "V"), idle("060180")];
    expect(fixes(stream, { notBefore }).map(({ time }) => time)).toEqual([
      Date.UTC(2026, 5, 15, 12),
      Date.UTC(2026, 5, 15, 12, 0, 1),
      NaN,
    ]);
  });
});

test.each(["02", "1A", "U1", "99"])("the talker %s is read, in pieces of any size", (talker) => {
  for (const size of [1, 5, Infinity]) {
    const stream = [rmc(at(0)), gga(at(1))].map((body) => body.replace("GP", talker));
    expect(fixes(stream, { cut: () => size })).toMatchObject([{ mode: 2 }, { mode: 3 }]);
  }
});

test("a change of datum does not reach back to the fix before it", () => {
  const stream = ["GPDTM,W84,,0,N,0,E,0,W84", gga(at(0)), "GPDTM,999,,0,N,0,E,0,W84", gga(at(1))];
  expect(fixes(stream).map(({ datum }) => datum)).toEqual([0, -1]);
});
