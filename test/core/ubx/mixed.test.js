// UBX and NMEA on one line.
import { describe, expect, test } from "vitest";
import { Decoder, nmea, ubx } from "../../../src/core/index.js";
import { bytes, concat } from "../../support/bytes.js";
import { decode } from "../../support/decode.js";
import { CYCLE } from "../../support/jupiter.js";
import { gga, sentence } from "../../support/nmea.js";
import { ACK, at, dop, eoe, frame, nmeaCycle, NOON, pulse, pvt, sat, sol, timeGps } from "../../support/ubx.js";

const EPOCHS = 30;
const ALL = Array.from({ length: EPOCHS }, (_, i) => i);
const always = () => true;
const SKY = [{ id: 1 }, { id: 2 }, { id: 3 }];
const letters = (fixes) => fixes.map((fix) => fix.protocol[0]).join("");
const sources = (skies) =>
  skies.map(({ satellites }) => ({ "1,2,3": "u", "4,70": "n" })[satellites.map(({ prn }) => prn)]);

const SCHEDULES = [
  ["both throughout", always, always],
  ["UBX starts", (i) => i >= 10, always],
  ["UBX starts at once", (i) => i >= 1, always],
  ["UBX stops", (i) => i < 10, always],
  ["UBX pauses", (i) => i < 10 || i > 15, always],
  ["NMEA starts", always, (i) => i >= 10],
  ["NMEA stops", always, (i) => i < 10],
  ["NMEA pauses", always, (i) => i < 10 || i > 15],
  ["one takes over from the other", (i) => i >= 10, (i) => i < 10],
  ["and the other way", (i) => i < 10, (i) => i >= 10],
  ["UBX is slower", (i) => i % 5 === 0, always],
  ["NMEA is slower", always, (i) => i % 5 === 0],
];

describe.each(["UBX", "NMEA"])("with %s first in each epoch", (first) => {
  function stream(ofUbx, ofNmea, step = 1) {
    const parts = ALL.map((i) => [ofUbx(at(i * step), i) || [], ofNmea(at(i * step), i) || []]);
    return concat(...parts.flatMap((pair) => (first === "UBX" ? pair : pair.toReversed())));
  }

  describe.each([
    ["PVT", (t) => pvt(t)],
    ["PVT, DOP and EOE", (t) => concat(pvt(t), dop(t), eoe(t))],
    ["the old set", (t) => concat(sol(t), timeGps(t))],
  ])("and %s", (_, messages) => {
    test.each(SCHEDULES)("%s: each epoch has one fix, in order", (_, hasUbx, hasNmea) => {
      for (const step of [1, 0.2]) {
        const { fixes, counters } = decode(
          stream(
            (t, i) => hasUbx(i) && messages(t),
            (t, i) => hasNmea(i) && nmeaCycle(t),
            step,
          ),
        );
        expect(fixes.map((fix) => fix.time - NOON)).toEqual(ALL.map((i) => Math.round(1000 * step * i)));
        expect(counters).toMatchObject({ skippedBytes: 0, malformed: 0 });
        const late = ALL.slice(-8);
        expect(letters(fixes).slice(-8)).toBe(late.map((i) => (hasUbx(i) ? "u" : "n")).join(""));
      }
    });
  });

  test.each([
    ["without a fix", "20 u8 0 0", { fix: false }],
    ["without a time either", "11 u8 0, 20 u8 0 0", { fix: false, timed: false }],
    ["where only UBX has the time", "20 u8 0 0", { fix: false, timed: false }],
    ["where only NMEA has it", "11 u8 0, 20 u8 0 0", { fix: false }],
  ])("%s, there are as many reports as epochs", (_, changes, state) => {
    for (const [name, hasUbx, hasNmea] of SCHEDULES.filter(([name]) => /both|starts$|slower|UBX stops/.test(name))) {
      const { fixes } = decode(
        stream(
          (t, i) => hasUbx(i) && pvt(t, changes),
          (t, i) => hasNmea(i) && nmeaCycle(t, state),
        ),
      );
      expect(fixes.length, name).toBe(EPOCHS);
    }
  });

  test("a cold start finds the time and then the place", () => {
    const ofUbx = (t, i) => pvt(t, `11 u8 ${i < 10 ? 0 : 7}, 20 u8 ${i < 20 ? "0 0" : "3 1"}`);
    const { fixes } = decode(stream(ofUbx, (t, i) => nmeaCycle(t, { timed: i >= 10, fix: i >= 20 })));
    expect(fixes.map((fix) => [fix.time, fix.mode])).toEqual(
      ALL.map((i) => [i < 10 ? NaN : NOON + 1000 * i, i < 20 ? 1 : 3]),
    );
  });

  test("stale leap seconds, which only UBX puts right, do not part the two", () => {
    const stale = (i) => at(i, { leap: 15 });
    const { fixes } = decode(
      stream(
        (_, i) => pvt(stale(i), "11 u8 3"),
        (_, i) => nmeaCycle(stale(i)),
      ),
    );
    expect(fixes).toHaveLength(EPOCHS);
    expect(fixes.at(-1)).toMatchObject({ protocol: "ubx", time: NOON + 1000 * (EPOCHS - 1) });
  });

  test("midnight does not either", () => {
    const moment = (i) => at(43190 + i);
    const { fixes } = decode(
      stream(
        (_, i) => pvt(moment(i)),
        (_, i) => nmeaCycle(moment(i)),
      ),
    );
    expect(fixes.map((fix) => fix.timeOfDay)).toEqual(ALL.map((i) => (86390 + i) % 86400));
  });

  test("a fix is out by the end of its epoch", () => {
    const decoder = new Decoder({ protocols: [nmea, ubx] });
    for (const i of ALL) {
      const parts = [pvt(at(i)), nmeaCycle(at(i))];
      decoder.push(concat(...(first === "UBX" ? parts : parts.toReversed())));
      if (i > 0) expect(decoder.fix.time).toBe(NOON + 1000 * i);
    }
  });

  describe("the sky", () => {
    const skiesOf = (hasSat, hasGsv = always) =>
      sources(
        decode(
          stream(
            (t, i) => concat(pvt(t), hasSat(i) ? sat(t, SKY) : []),
            (t, i) => nmeaCycle(t, { sky: hasGsv(i) }),
          ),
        ).skies,
      )
        .map(String)
        .join("");

    test("is GSV's while UBX sends none", () => expect(skiesOf(() => false)).toBe("n".repeat(EPOCHS)));

    test.each([
      ["from the start", always],
      ["later", (i) => i >= 10],
    ])("is UBX's if it sends one %s, and no epoch has two", (_, hasSat) => {
      expect(skiesOf(hasSat)).toMatch(/^n*u{18,}$/);
      expect(skiesOf(hasSat)).toHaveLength(EPOCHS);
    });

    test("stays UBX's though GSV comes more often", () => expect(skiesOf((i) => i % 3 === 0)).toMatch(/u{7}$/));
    test("goes back to GSV", () => expect(skiesOf((i) => i < 10)).toMatch(/^n*u+n{18,}$/));
    test("is UBX's without GSV", () => expect(skiesOf(always, () => false)).toBe("u".repeat(EPOCHS)));
  });
});

describe("among sentences", () => {
  const lines = ALL.flatMap((i) =>
    Buffer.from(nmeaCycle(at(i)))
      .toString()
      .split(/(?<=\n)/),
  );
  const clean = decode(concat(...lines));

  test.each([
    ["an ACK", ACK, 0],
    ["a TIM-TP", pulse(at(5)), 0],
    ["a NAV-SAT", sat(at(5), SKY), 0],
    ["a payload that holds a sentence and a frame", frame(0x0402, concat(sentence(gga("130000")), pvt(at(99)))), 0],
    ["a frame too long for the ring", bytes("b562 0215 0020"), 6],
    ["CASIC's binary", bytes("bace 0800 0103 2400 b562 0d0a 1000 c7d2 1b6c"), 16],
  ])("%s changes no fix and no sky, wherever it falls", (_, stray, skippedBytes) => {
    for (let place = 6; place < 30; place++) {
      const { fixes, skies, counters } = decode(concat(...lines.toSpliced(place, 0, stray)));
      expect({ fixes, skies }, `before line ${place}`).toEqual({ fixes: clean.fixes, skies: clean.skies });
      expect(counters.skippedBytes).toBe(skippedBytes);
    }
  });

  test("a sentence without a checksum may follow a frame", () => {
    expect(decode(concat(lines[0], ACK, `$${gga("120000")}\r\n`)).counters.frames).toBe(3);
  });
});

test("a third protocol ends the stream of both", () => {
  const both = (i) => concat(nmeaCycle(at(i)), sol(at(i)));
  expect(letters(decode(concat(both(0), CYCLE, pvt(at(0)), CYCLE, both(0))).fixes)).toBe("njujn");
});

test("after a flush, the same epochs are reported again", () => {
  const times = [];
  const decoder = new Decoder({ protocols: [ubx, nmea], onFix: (fix) => times.push(fix.time - NOON) });
  for (let round = 0; round < 2; round++) {
    for (const i of [0, 1]) decoder.push(concat(pvt(at(i)), nmeaCycle(at(i))));
    decoder.flush();
  }
  expect(times).toEqual([0, 1000, 0, 1000]);
});
