import { describe, expect, test } from "vitest";
import { Decoder, ubx } from "../../../src/core/index.js";
import { concat, random } from "../../support/bytes.js";
import { decode } from "../../support/decode.js";
import { roughly } from "../../support/samples.js";
import { at, dop, eoe, frame, laidOut, NOON, posLlh, pulse, pvt, sat, shortPvt, sol } from "../../support/ubx.js";
import { status, svInfo, timeGps, timeLs, timeUtc, velNed } from "../../support/ubx.js";

const T = at(0);
const fixesOf = (...frames) => decode(concat(...frames)).fixes;
const fixOf = (...frames) => (expect(fixesOf(...frames)).toHaveLength(1), fixesOf(...frames)[0]);
const skyOf = (message, options) => decode(message, options).skies[0].satellites;
const stamps = (reports) => reports.map(({ time, timeOfDay, leapSeconds }) => [time, timeOfDay, leapSeconds]);
const PLACE = { latitude: 46.4046016, longitude: -117.0207467, height: 269.521, altitude: 287.693 };
const LOST = { mode: 1, status: NaN, latitude: NaN, longitude: NaN, height: NaN, speed: NaN, horizontalError: NaN };

/** Which of the frames each fix and each sky was reported at. */
function timing(frames) {
  const result = { fixes: [], skies: [] };
  let index = 0;
  const [onFix, onSky] = [result.fixes, result.skies].map((list) => () => list.push(index));
  const decoder = new Decoder({ protocols: [ubx], onFix, onSky });
  for (; index < frames.length; index++) decoder.push(frames[index]);
  return result;
}

describe("the solution", () => {
  test.each([pvt, shortPvt])("PVT is a whole fix, and what it lacks is unknown", (message) => {
    expect(fixOf(message(T))).toEqual({
      ...PLACE,
      protocol: "ubx",
      mode: 3,
      status: 1,
      time: NOON,
      timeOfDay: 43200,
      leapSeconds: 18,
      geoidSeparation: expect.closeTo(-18.172, 9),
      speed: 5,
      track: 53.1301,
      climb: 0.094,
      magneticVariation: NaN,
      horizontalError: 17.85,
      verticalError: 22.827,
      speedError: 0.728,
      timeError: 3e-8,
      satellitesUsed: 6,
      hdop: NaN,
      dgpsAge: NaN,
      dgpsStation: NaN,
      datum: 0,
    });
  });

  test.each([
    ["no fix", "20 u8 0 1", { ...LOST, time: NOON }],
    ["3D without fixOK", "20 u8 3 0", LOST],
    ["a void place", "78 u8 1", LOST],
    ["an unknown type", "20 u8 6 1", LOST],
    ["a place off the Earth", "28 i32 900000001", LOST],
    ["dead reckoning", "20 u8 1 1", { mode: 2, status: 5 }],
    ["2D", "20 u8 2 1", { mode: 2, status: 1 }],
    ["3D with dead reckoning", "20 u8 4 1", { mode: 3, status: 1 }],
    ["time only", "20 u8 5 3", { mode: 3, status: 7, ...PLACE }],
    ["corrections", "21 u8 3", { status: 2 }],
    ["float RTK", "21 u8 0x43", { status: 4 }],
    ["fixed RTK", "21 u8 0x83", { status: 3 }],
    ["a variation", "11 u8 15, 88 i16 -1250", { magneticVariation: -12.5 }],
    ["a variation that is not valid", "88 i16 -1250", { magneticVariation: NaN }],
    ["a track of 360", "64 i32 36000000", { track: 0 }],
    ["no climb", "56 i32 0", { climb: 0 }],
  ])("PVT with %s", (_, changes, expected) => expect(fixOf(pvt(T, changes))).toMatchObject(expected));

  test("the short PVT has no variation, whatever follows it", () => {
    expect(fixOf(shortPvt(T, "11 u8 15"), dop(T)).magneticVariation).toBeNaN();
  });

  test("a longer payload is read, a shorter one is malformed, and a poll is neither", () => {
    const payload = pvt(T).slice(6, -2);
    expect(fixOf(frame(0x0107, [...payload, 1, 2, 3, 4]))).toMatchObject(PLACE);
    expect(decode(frame(0x0107, payload.slice(0, 83)))).toMatchObject({ fixes: [], counters: { malformed: 1 } });
    expect(decode(frame(0x0107))).toMatchObject({ fixes: [], counters: { frames: 1, malformed: 0 } });
  });

  test("SOL alone is converted from ECEF", () => {
    const motion = { speed: 5, track: (Math.atan2(4, 3) * 180) / Math.PI, climb: expect.closeTo(1, 9) };
    const place = { latitude: 0, longitude: 90, height: expect.closeTo(100, 6), altitude: NaN, horizontalError: NaN };
    expect(fixOf(sol(T))).toMatchObject({
      ...place,
      time: NOON,
      leapSeconds: NaN,
      satellitesUsed: 7,
      speedError: 0.25,
    });
    expect(fixOf(sol(T))).toMatchObject({ ...motion, track: expect.closeTo(motion.track, 9) });
    // At 45 N on the prime meridian, this is 1.414 m/s to the north and as much upward.
    const sloped = fixOf(sol(T, "12 i32 451759088 0 448734841 0 0 0 200"));
    expect(sloped).toMatchObject(roughly(expect, { speed: Math.SQRT2, climb: Math.SQRT2, track: 0 }));
    expect(fixOf(sol(T, "28 i32 400 0 0")).track).toBeCloseTo(270);
    expect(fixOf(sol(T, "28 i32 0 0 0"))).toMatchObject({ speed: 0, track: NaN, climb: 0 });
  });

  test.each([
    ["SOL without fixOK", [sol(T, "11 u8 12"), posLlh(T)]],
    ["STATUS without it", [posLlh(T), status(T, "5 u8 12"), velNed(T)]],
    ["SOL at the centre of the Earth", [sol(T, "12 i32 0 0 0")]],
    ["a void PVT beside a good SOL", [sol(T), pvt(T, "78 u8 1")]],
  ])("%s is no fix", (_, frames) => expect(fixOf(...frames)).toMatchObject(LOST));

  test("POSLLH is not believed without a verdict from its own epoch", () => {
    expect(fixesOf(posLlh(T), status(T), posLlh(at(1)), posLlh(at(2)))).toHaveLength(1);
  });

  test.each([
    [
      "the old set",
      [sol, posLlh, status, velNed, timeUtc, timeGps, timeLs, dop],
      { speed: 2, track: 270, climb: -0.5 },
    ],
    ["both sets", [pvt, sol, posLlh, status, velNed, timeUtc, timeGps, dop], { speed: 5, satellitesUsed: 6 }],
  ])("%s may come in any order", (_, messages, expected) => {
    const below = random(1);
    const last = (order) => fixesOf(...[0, 1].flatMap((second) => order.map((message) => message(at(second)))))[1];
    expect(last(messages)).toMatchObject({ ...PLACE, ...expected, time: NOON + 1000, leapSeconds: 18, hdop: 1.36 });
    for (let round = 0; round < 100; round++) {
      const rest = [...messages];
      expect(last(messages.map(() => rest.splice(below(rest.length), 1)[0]))).toEqual(last(messages));
    }
  });
});

describe("when reports come", () => {
  const epochs = (count, messages) => Array.from({ length: count }, (_, i) => messages(at(i), i)).flat();

  test("PVT alone is reported at once", () => {
    expect(timing(epochs(3, (t) => [pvt(t)])).fixes).toEqual([0, 1, 2]);
  });

  test("EOE ends even the first epoch", () => {
    expect(timing(epochs(2, (t) => [sol(t), sat(t, []), dop(t), eoe(t)]))).toEqual({ fixes: [3, 7], skies: [3, 7] });
  });

  test("without EOE, only the first epoch waits for the next, and a fix never waits for the sky", () => {
    const frames = epochs(3, (t) => [sol(t), timeGps(t), svInfo(t, [])]);
    expect(timing(frames)).toEqual({ fixes: [3, 4, 7], skies: [3, 5, 8] });
  });

  test("a message that comes only now and then is not waited for", () => {
    const frames = epochs(7, (t, i) => (i % 3 === 2 ? [pvt(t), dop(t)] : [pvt(t)]));
    expect(timing(frames).fixes).toEqual([0, 1, 2, 4, 5, 6, 8]);
  });

  test("one that stops holds up one fix", () => {
    const frames = epochs(6, (t, i) => (i < 3 ? [pvt(t), dop(t)] : [pvt(t)]));
    expect(timing(frames).fixes).toEqual([0, 3, 5, 7, 7, 8]);
  });

  test("a stream that is joined half-way gives no false loss of the fix", () => {
    const frames = epochs(3, (t) => [status(t), posLlh(t), velNed(t), timeUtc(t)]);
    for (const skipped of [1, 2, 3]) expect(fixesOf(...frames.slice(skipped))).toMatchObject([PLACE, PLACE]);
  });

  test("a message that is sent twice gives one fix", () => expect(fixesOf(pvt(T), pvt(T))).toHaveLength(1));

  test("time alone is time without a fix", () => {
    expect(fixesOf(...epochs(3, (t) => [timeUtc(t)]))).toMatchObject(
      [1, 2].map((i) => ({ ...LOST, time: NOON + 1000 * i })),
    );
  });
});

describe("time", () => {
  const NEW_YEAR = Date.UTC(2017, 0, 1);

  test.each([
    ["a small negative nano", "16 i32 -100231", NOON, 43200],
    ["a large one", "0 u32 129617800, 16 i32 -200100231", NOON - 200, 43199.8],
    ["a positive one", "0 u32 129618800, 16 i32 799899687", NOON + 800, 43200.8],
    ["one that goes back over midnight", "0 u32 86417700, 8 u8 0, 16 i32 -300000000", NOON - 43200300, 86399.7],
    ["no date", "11 u8 2", NaN, 43200],
    ["no time", "11 u8 0", NaN, NaN],
    ["an impossible date", "6 u8 2 30", NaN, 43200],
    ["an impossible hour", "8 u8 24", NaN, NaN],
  ])("PVT with %s", (_, changes, time, timeOfDay) => {
    expect(fixOf(pvt(T, changes))).toMatchObject({ time, timeOfDay, mode: 3 });
  });

  test("SOL adds its fraction, and needs both its flags", () => {
    expect(fixOf(sol(T, "4 i32 -500001")).time).toBe(NOON - 1);
    for (const flags of [5, 9]) expect(fixOf(sol(T, `11 u8 ${flags}`))).toMatchObject({ mode: 3, time: NaN });
  });

  describe.each([
    ["that is listed", NEW_YEAR, 17],
    ["that is not", Date.UTC(2031, 0, 1), 18],
  ])("a leap second %s", (_, midnight, leap) => {
    const moment = (seconds, applied) => at(seconds, { from: midnight, trueLeap: leap, leap: applied });
    const moments = [moment(-1, leap), moment(0, leap + 1), moment(0.5, leap + 1), moment(1, leap + 1)];
    const sixty = (i, offset) => (i === 1 || i === 2 ? `${offset} u8 60` : "");
    const expected = [
      [midnight - 1000, 86399, leap],
      [midnight - 1000, 86400, leap + 1],
      [midnight - 500, 86400.5, leap + 1],
      [midnight, 0, leap + 1],
    ];

    test.each([
      ["PVT", (t, i) => [pvt(t, sixty(i, 10))]],
      ["TIMEUTC", (t, i) => [sol(t), timeUtc(t, sixty(i, 18))]],
      ["TIMEGPS", (t) => [sol(t), timeGps(t)]],
    ])("in %s", (_, messages) => expect(stamps(fixesOf(...moments.flatMap(messages)))).toEqual(expected));
  });

  test.each([
    ["PVT", (t) => [pvt(t)]],
    ["SOL", (t) => [sol(t), timeGps(t)]],
    ["an epoch that has no week of its own", (t, i) => [status(t), posLlh(t), ...(i ? [] : [timeGps(t)])]],
  ])("the week changes in %s", (_, messages) => {
    const from = Date.UTC(2024, 2, 30, 23, 59, 40);
    const seconds = [0, 1, 2, 3, 19, 20, 21];
    const fixes = fixesOf(...seconds.flatMap((second, i) => messages(at(second, { from }), i)));
    expect(fixes.map((fix) => [fix.time, fix.leapSeconds])).toEqual(
      seconds.map((second) => [from + 1000 * second, 18]),
    );
  });

  test("a receiver that has restarted does not take the old week", () => {
    const early = { tow: 2000 };
    expect(fixesOf(status(T), posLlh(T), timeGps(T), status(early), posLlh(early))[1].time).toBeNaN();
  });

  test.each([
    ["TIMEGPS", (t, stale) => [sol(t), timeGps(t, stale ? "11 u8 3" : "")]],
    ["TIMEUTC", (t, stale) => [sol(t), timeUtc(t, stale ? "19 u8 3" : "")]],
    ["PVT", (t, stale) => [pvt(t, stale ? "11 u8 3" : "")]],
    ["TIMELS, once", (t, stale) => [...(stale ? [timeLs(t, "8 u8 0")] : []), pvt(t)]],
  ])("leap seconds that %s calls the firmware's are put right, and are unknown until heard", (_, messages) => {
    expect(stamps(fixesOf(...messages(at(0, { leap: 15 }), true), ...messages(at(1), false)))).toEqual([
      [NOON, 43200, NaN],
      [NOON + 1000, 43201, 18],
    ]);
  });

  test("firmware that knows of more leap seconds than the list is believed", () => {
    const from = Date.UTC(2032, 0, 1);
    const t = at(0, { from, leap: 19, trueLeap: 19 });
    expect(fixOf(sol(t), timeGps(t, "11 u8 3"))).toMatchObject({ time: from, leapSeconds: NaN });
  });

  test.each([
    ["GPS time, with leap seconds known", [timeGps(T), pulse(at(1))], [[NOON + 1000, 43201, 18]]],
    ["GPS time, before they are", [pulse(at(1))], [[NOON + 1000, 43201, NaN]]],
    ["UTC", [timeGps(T), pulse(at(1 - 18), "14 u8 3 15")], [[NOON + 1000, 43201, 18]]],
    [
      "a stale UTC",
      [timeGps(at(0, { leap: 15 }), "11 u8 3"), pulse(at(1 - 15), "14 u8 1")],
      [[NOON + 1000, 43201, NaN]],
    ],
    ["a fraction", [pulse(at(0.999), "4 u32 0xffffff00")], [[NOON + 1000, 43201, NaN]]],
    ["a UTC that is not known", [pulse(T, "14 u8 1")], []],
    ["another system's time", [pulse(T, "15 u8 2")], []],
    ["no week", [pulse(T, "12 u16 0")], []],
  ])("a pulse in %s", (_, frames, expected) => expect(stamps(decode(concat(...frames)).marks)).toEqual(expected));
});

describe("the sky", () => {
  const prns = (satellites) => satellites.map(({ prn }) => prn);

  test("SAT's numbers", () => {
    const named = [[0, 1], [0, 32], [1, 120], [1, 158], [2, 1], [2, 36], [3, 1], [3, 63], [5, 1], [5, 10], [6, 1], [6, 32], [7, 14]]; // prettier-ignore
    const skipped = [[0, 0], [6, 255], [4, 1], [8, 1], [0, 33]]; // prettier-ignore
    const satellites = [...skipped, ...named].map(([system, id]) => ({ system, id }));
    expect(prns(skyOf(sat(T, satellites)))).toEqual([1, 32, 120, 158, 301, 336, 401, 463, 193, 202, 65, 96, 814]);
  });

  test("SVINFO's numbers", () => {
    const satellites = [0, 255, 173, 1, 32, 33, 64, 65, 96, 120, 158, 159, 163, 193, 202, 211, 246].map((id) => ({
      id,
    }));
    expect(prns(skyOf(svInfo(T, satellites)))).toEqual([
      1, 32, 406, 437, 65, 96, 120, 158, 401, 405, 193, 202, 301, 336,
    ]);
  });

  describe.each([
    ["SAT", sat],
    ["SVINFO", svInfo],
  ])("from %s", (_, message) => {
    test("-91 makes both angles unknown", () => {
      const satellites = [{ id: 1, used: true, elevation: -3, azimuth: 360 }, { id: 2, elevation: -91, azimuth: 0, signal: 0 }]; // prettier-ignore
      expect(skyOf(message(T, satellites))).toEqual([
        { prn: 1, elevation: -3, azimuth: 0, signal: 40, used: true },
        { prn: 2, elevation: NaN, azimuth: NaN, signal: 0, used: false },
      ]);
    });

    test("with too little room, those in use are kept, and then those that are tracked", () => {
      const satellites = [{ id: 1, signal: 0 }, { id: 2 }, { id: 3 }, { id: 4, used: true }, { id: 5, used: true }];
      expect(prns(skyOf(message(T, satellites), { satellites: 3 }))).toEqual([4, 5, 2]);
    });

    test("it has the time and the DOPs of its epoch", () => {
      const { skies } = decode(concat(message(T, []), pvt(T), dop(T), message(at(1), []), pvt(at(1), "76 u16 9999")));
      const dops = roughly(expect, { gdop: 2.46, pdop: 2.23, tdop: 1.05, vdop: 1.76, hdop: 1.36 });
      expect(skies).toMatchObject([
        { time: NOON, ...dops },
        { time: NOON + 1000, pdop: NaN, hdop: NaN },
      ]);
    });

    test("while it is not wanted, only its DOPs are kept", () => {
      const counts = [];
      const decoder = new Decoder({ protocols: [ubx], onSky: (sky) => counts.push(sky.count) });
      const send = (t) => decoder.push(concat(pvt(t), message(t, [{ id: 1 }]), dop(t)));
      decoder.sky.wanted = false;
      [0, 1].forEach((second) => send(at(second)));
      expect(decoder.sky).toMatchObject({ count: 0, hdop: 1.36, time: NOON + 1000 });
      decoder.push(message(at(2), [{ id: 1 }]));
      decoder.sky.wanted = true;
      send(at(3));
      expect(counts).toEqual([1]);
    });
  });

  test("of more than 64 satellites, the last are kept if they are in use", () => {
    const many = [2, 3].flatMap((system) => Array.from({ length: 36 }, (_, i) => ({ system, id: i + 1 })));
    const sky = skyOf(sat(T, [...many, { id: 7, used: true }]), { protocols: [ubx] });
    expect([sky.length, sky[0].prn]).toEqual([64, 7]);
  });

  test.each([[[sat, svInfo]], [[svInfo, sat]]])("an epoch with both messages has one sky, which is SAT's", (order) => {
    const frames = [0, 1, 2].flatMap((second) => [
      pvt(at(second)),
      ...order.map((message) => message(at(second), [{ id: message === sat ? 1 : 2 }])),
    ]);
    expect(decode(concat(...frames)).skies.map((sky) => prns(sky.satellites))).toEqual([[1], [1], [1]]);
  });

  test("a count that the payload cannot hold is malformed", () => {
    expect(decode(laidOut(0x0135, 20, "4 u8 1 2"))).toMatchObject({ skies: [], counters: { malformed: 1 } });
  });
});
