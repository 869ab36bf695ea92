// Several talkers on one line. Each device is at a latitude of its own, so a fix shows whose it is.
import { describe, expect, test } from "vitest";
import { at, device, each, seconds, timeline } from "../../support/bus.js";
import { decode } from "../../support/decode.js";
import { sentences } from "../../support/nmea.js";

const read = (...bodies) => decode(sentences(...bodies.flat(9)));
const fixes = (...bodies) => read(...bodies).fixes;
const story = (...bodies) => timeline(fixes(...bodies));

const gps = device("GP", 50);
const combined = device("GN", 50);
const plotter = device("EC", 51);
const repeater = device("II", 50);
const from = (latitude, first, end) => seconds(first, end).map((second) => [second, latitude]);
const lost = (first, end) => from(NaN, first, end);
const WHOLE = { mode: 3, altitude: 12, speed: expect.closeTo(2.572, 3), track: 45 };

describe("sentences for each system beside the combined ones", () => {
  const supplements = (second) => [`GPGNS,${at(second)},,,,,,6,,,,2.0,31`, `GLGNS,${at(second)},,,,,N,0,,,,,`];
  const [gpsAlone, glonass] = [device("GP", 50.0001), device("GL", 50.0002)];

  test.each([
    ["GNS with no position, after", (s) => [combined.gns(s), supplements(s), combined.rmc(s)]],
    ["GNS with no position, before", (s) => [supplements(s), combined.gns(s), combined.rmc(s)]],
    ["the same, GLONASS first", (s) => [supplements(s).reverse(), combined.gns(s), combined.rmc(s)]],
    ["the same, under GGA's own talker", (s) => [gps.gga(s), combined.gns(s), supplements(s), gps.rmc(s)]],
    ["GNS with positions, before", (s) => [gpsAlone.gns(s), glonass.gns(s), combined.gns(s), combined.rmc(s)]],
    ["fixes, before", (s) => [glonass.fix(s), gpsAlone.fix(s), combined.fix(s)]],
    ["fixes, after", (s) => [combined.fix(s), gpsAlone.fix(s), glonass.fix(s)]],
    ["fixes, between", (s) => [combined.gga(s), gpsAlone.gga(s), gpsAlone.gll(s), combined.rmc(s), gpsAlone.rmc(s)]],
    ["no fix, before", (s) => [glonass.none(s), combined.fix(s)]],
    ["no fix, after", (s) => [combined.fix(s), glonass.none(s), `GLGLL,,,,,${at(s)},V,N`]],
  ])("%s", (_, cycle) => {
    const result = fixes(each(0, 10, cycle));
    expect(timeline(result)).toEqual(from(50, 0, 10));
    expect(result).toMatchObject(seconds(0, 10).map(() => WHOLE));
  });

  test("do not hide a loss of the combined fix", () => {
    const cycle = (s) => [s < 4 ? combined.gns(s) : `GNGNS,${at(s)},,,,,NN,00,,,,,`, supplements(s)];
    expect(story(each(0, 6, cycle))).toEqual([...from(50, 0, 4), ...lost(4, 6)]);
  });
});

describe("one receiver with several talkers", () => {
  test.each([1, 10])("is merged, at %i seconds an epoch", (interval) => {
    const result = fixes(each(0, 6, (s) => [gps.gga(s * interval), combined.rmc(s * interval)]));
    expect(result).toMatchObject(seconds(0, 6).map(() => WHOLE));
  });

  test("loses nothing as it changes from one to another, and back as its fix goes", () => {
    const result = fixes(each(0, 4, gps.fix), each(4, 8, combined.fix), each(8, 10, gps.none));
    expect(timeline(result)).toEqual([...from(50, 0, 8), ...lost(8, 10)]);
    expect(result.slice(0, 8)).toMatchObject(seconds(0, 8).map(() => WHOLE));
  });
});

describe("late echoes", () => {
  const echoes = ["II", "GP", "GN"].flatMap((talker) =>
    ["rmc", "gga", "gll"].flatMap((kind) => [1, 2, 20].map((lag) => [talker, kind, lag])),
  );

  test.each(echoes)(
    "%s %s, %i seconds late, makes no fix wherever it falls, across midnight too",
    (talker, kind, lag) => {
      const echo = device(talker, 50.0003)[kind];
      for (const start of [0, 14 * 3600 - 4]) {
        const cycles = [(s) => [gps.fix(s), echo(s - lag)], (s) => [gps.rmc(s), echo(s - lag), gps.gga(s)]];
        for (const cycle of cycles) {
          const result = fixes(gps.fix(start), each(start + 1, start + 9, cycle));
          expect(timeline(result)).toEqual(from(50, start, start + 9));
          expect(result).toMatchObject(seconds(0, 9).map(() => WHOLE));
        }
      }
    },
  );

  test.each(["II", "GP"])("%s with no time makes no fix", (talker) => {
    const echo = device(talker, 50.0003);
    const cycle = (s) => [gps.fix(s), echo.gll(), echo.gll(), echo.rmc(), echo.gga()];
    expect(story(each(0, 8, cycle))).toEqual(from(50, 0, 8));
  });

  test.each([
    [5, 1],
    [5, 2],
    [10, 3],
    [2, 1],
  ])("at %i Hz, the same talker's, %i epochs late, are passed over within the second too", (rate, lag) => {
    const good = device("GP", 52);
    const cycle = (i) => [good.fix(i / rate), i >= lag ? good.rmc((i - lag) / rate) : []];
    expect(timeline(fixes(each(0, 30, cycle)))).toEqual(each(0, 30, (i) => [expect.closeTo(i / rate), 52]));
  });

  test("one that is heard first gives way to the receiver", () => {
    const result = fixes(each(0, 6, (s) => [repeater.gll(s - 1), gps.fix(s)]));
    expect(timeline(result)).toEqual(from(50, -1, 6));
    expect(result.slice(1)).toMatchObject(seconds(0, 6).map(() => WHOLE));
  });

  test.each([
    ["another talker", (s) => repeater.rmc(Math.min(s - 2, 3))],
    ["the same talker", (s) => gps.rmc(Math.min(s - 2, 3))],
    ["no time", () => repeater.gll()],
  ])("with %s, they neither hide a loss of the fix nor outlive the receiver", (_, echo) => {
    const before = [gps.fix(0), each(1, 4, (s) => [gps.fix(s), echo(s)])];
    expect(
      story(
        before,
        each(4, 20, (s) => [gps.none(s), echo(s)]),
      ),
    ).toEqual([...from(50, 0, 4), ...lost(4, 20)]);
    expect(story(before, each(4, 20, echo))).toEqual(from(50, 0, 4));
  });
});

describe("a second receiver", () => {
  const orders = (one, other) => [(s) => [one(s), other(s)], (s) => [other(s), one(s)]];

  test.each([
    ["EC", 0],
    ["EC", -5000],
    ["EC", 5000],
    ["EC", NaN],
    ["GN", 0],
    ["GN", -5000],
    ["GN", NaN],
  ])("%s with no fix, and a clock %d seconds out, cancels nothing", (talker, error) => {
    for (const cycle of orders(gps.fix, (s) => device(talker).none(s + error))) {
      expect(story(each(0, 8, cycle))).toEqual(from(50, 0, 8));
    }
  });

  test.each(["EC", "GN"].flatMap((talker) => [0, 1, -1, 18, -3600, 3600].map((error) => [talker, error])))(
    "%s at another place, with a clock %i seconds out, is passed over",
    (talker, error) => {
      expect(story(each(0, 8, (s) => [gps.fix(s), device(talker, 51).fix(s + error)]))).toEqual(from(50, 0, 8));
    },
  );

  test.each([0, 1, 3600])("under the same talker, one at another place and %i seconds behind is passed over", (lag) => {
    expect(story(each(0, 8, (s) => [gps.fix(s), device("GP", 51).fix(s - lag)]))).toEqual(from(50, 0, 8));
  });

  describe.each([
    ["no time", () => NaN],
    ["the same time", (second) => second],
    ["a clock ahead", (second) => second + 18],
    ["a clock behind", (second) => second - 3],
    ["a clock far off", (second) => second + 5000],
  ])("under the same talker, one with no fix and %s", (_, clock) => {
    const good = device("GP", 52);
    const dead = (second) => good.none(clock(second));
    const fixesOf = (cycles) => timeline(decode(sentences(...cycles.flat())).fixes);

    test.each([
      ["after it", (second) => [...good.fix(second), ...dead(second)]],
      ["before it", (second) => [...dead(second), ...good.fix(second)]],
      ["in turns", (second) => [good.rmc(second), dead(second)[0], good.gga(second), dead(second)[1]]],
    ])("is soon passed over, %s", (_, cycle) => {
      expect(fixesOf(each(0, 20, cycle)).slice(-16)).toEqual(each(4, 20, (second) => [second, 52]));
    });

    test("does not hide a real loss for long", () => {
      const cycle = (second) => [...(second < 10 ? good.fix(second) : good.none(second)), ...dead(second)];
      expect(fixesOf(each(0, 14, cycle)).at(-1)[1]).toBeNaN();
    });
  });

  test("a receiver that loses its fix for one epoch is not taken for two", () => {
    const good = device("GP", 52);
    const cycles = each(0, 12, (second) => (second % 4 === 2 ? good.none(second) : good.fix(second)));
    expect(timeline(decode(sentences(...cycles.flat())).fixes)).toEqual(
      each(0, 12, (second) => [second, second % 4 === 2 ? NaN : 52]),
    );
  });

  test("a fast receiver that gives whole seconds is not taken for two", () => {
    expect(fixes(each(0, 10, (i) => device("GP", 50 + i / 10000).fix(Math.floor(i / 5))))).toHaveLength(10);
  });

  test("a faster one does not displace the first", () => {
    const cycle = (s) => [gps.fix(2 * s), each(0, 10, (i) => plotter.fix(2 * s + i / 5))];
    expect(story(each(0, 5, cycle))).toEqual([0, 2, 4, 6, 8].map((second) => [second, 50]));
  });

  test.each(["EC", "GN"])("%s takes over as the first loses its fix", (talker) => {
    const first = (s) => (s < 4 ? gps.fix(s) : gps.none(s));
    for (const cycle of orders(first, device(talker, 51).fix)) {
      expect(story(first(0), each(1, 9, cycle))).toEqual([...from(50, 0, 4), ...lost(4, 5), ...from(51, 5, 9)]);
    }
  });

  test("it takes over three seconds after the first falls silent, and gives way when that is back", () => {
    const cycle = (s) => [s < 4 || s >= 12 ? gps.fix(s) : [], device("AP").none(s), plotter.fix(s)];
    expect(story(each(0, 16, cycle))).toEqual([...from(50, 0, 4), ...from(51, 7, 12), ...from(50, 12, 16)]);
  });

  test("one whose clock is far behind takes over too", () => {
    const cycle = (s) => [s < 4 ? gps.fix(s) : [], plotter.fix(s - 3600)];
    expect(story(each(0, 12, cycle)).slice(-3)).toEqual(from(51, 9 - 3600, 12 - 3600));
  });

  test("when only one with no fix is left, that is reported", () => {
    expect(story(each(0, 12, (s) => [s < 4 ? gps.fix(s) : [], plotter.none(s)])).at(-1)).toEqual([11, NaN]);
  });

  test("its motion, date, datum and satellites are not mixed in", () => {
    const own = ["GPGSA,A,3,05,,,,,,,,,,,,2.0,1.0,1.7", "GPGSV,1,1,01,05,40,100,44"];
    const other = (s) => [
      "ECDTM,999,,0,N,0,E,0,W84",
      "ECVTG,200.0,T,,M,9.0,N,,K,A",
      "ECGSA,A,2,09,,,,,,,,,,,,9.0,8.0,4.1",
      "ECGSV,1,1,01,09,10,200,30",
      `ECZDA,${at(s + 7)},01,01,2001,,`,
      `ECGST,${at(s + 7)},1,2,1,0,3,4,6`,
    ];
    const { fixes, skies } = read(each(0, 6, (s) => [gps.fix(s), other(s), own]));
    expect(timeline(fixes)).toEqual(from(50, 0, 6));
    expect(fixes).toMatchObject(seconds(0, 6).map(() => ({ ...WHOLE, datum: 0, horizontalError: NaN })));
    expect(skies).toMatchObject(seconds(0, 6).map(() => ({ pdop: 2, satellites: [{ prn: 5, used: true }] })));
  });

  test.each([
    ["VTG and ZDA", (s) => ["IIVTG,45.0,T,,M,5.0,N,,K,A", repeater.zda(s)]],
    ["RMC", repeater.rmc],
  ])("an instrument's %s give what the receiver lacks", (_, more) => {
    const result = fixes(each(0, 8, (s) => [gps.gga(s), more(s)])).slice(2);
    expect(timeline(result)).toEqual(from(50, 2, 8));
    expect(result).toMatchObject(seconds(2, 8).map(() => WHOLE));
  });
});

describe("a clock that really goes back", () => {
  test.each([8, 100])("a log of %i seconds that loops is followed from its third", (length) => {
    const log = each(0, length, gps.fix);
    expect(story(log, log, log)).toEqual([...from(50, 0, length), ...from(50, 2, length), ...from(50, 2, length)]);
  });

  test("a restart loses the fix at once, and its first fix sets the clock at once", () => {
    const result = story(each(0, 4, gps.fix), each(-9000, -8998, gps.none), each(-20000, -19998, gps.fix));
    expect(result).toEqual([...from(50, 0, 4), ...lost(-9000, -8998), ...from(50, -20000, -19998)]);
  });

  test("an earlier hour of a later day is no step back", () => {
    const times = [0, 1, 80000, 160000];
    expect(story(times.map(gps.fix))).toEqual(times.map((second) => [second, 50]));
  });

  test("a leap second is an epoch like any other, and its echo is not", () => {
    const times = ["235959", "235960", "000000", "235960", "000001"];
    const result = fixes(times.map((time) => gps.gga(0).replace(at(0), time)));
    expect(result.map(({ timeOfDay }) => timeOfDay)).toEqual([86399, 86400, 0, 1]);
  });
});

describe("positions with no time", () => {
  const moving = (s) => device("GP", 50 + s / 1000);
  const expected = (first, end) => seconds(first, end).map((s) => [s, 50 + s / 1000]);

  test.each([
    ["RMC", (s) => [gps.zda(s), moving(s).rmc()]],
    ["GLL", (s) => [gps.zda(s), moving(s).gll()]],
    ["GGA and RMC", (s) => [gps.zda(s), moving(s).fix()]],
    ["GLL, from a clock with its own talker", (s) => [device("ZA").zda(s), moving(s).gll()]],
    ["GLL, with more ZDAs than positions", (s) => [gps.zda(s), moving(s).gll(), gps.zda(s + 0.5)]],
  ])("%s each have the time of the ZDA before", (_, cycle) => {
    expect(story(each(0, 8, cycle))).toEqual(expected(0, 8));
    expect(story(each(0, 8, cycle).flat().slice(2)).slice(-6)).toEqual(expected(2, 8));
  });

  test("also at one place, across midnight, and when the fix is lost", () => {
    const start = 14 * 3600 - 2;
    const cycle = (s) => [gps.zda(s), s < start + 4 ? gps.rmc() : gps.none()];
    expect(story(each(start, start + 6, cycle))).toEqual([
      ...from(50, start, start + 4),
      ...lost(start + 4, start + 6),
    ]);
  });

  test("an RMC with no time that leads a GGA with one is still merged", () => {
    expect(fixes(each(0, 6, (s) => [gps.rmc(), gps.gga(s)]))).toMatchObject(seconds(0, 6).map(() => WHOLE));
  });
});
