// The built fix modules on Node, with a port and timers that behave as Espruino's do.
import { describe, expect, test } from "vitest";
import { device, each, seconds, timeline } from "../support/bus.js";
import { concat, damage, random } from "../support/bytes.js";
import { decode } from "../support/decode.js";
import { capture, hasCaptures } from "../support/environment.js";
import { CYCLE, frame, POSITION } from "../support/jupiter.js";
import { gga, GSA, PLACE, rmc, sentence, sentences } from "../support/nmea.js";
import { health, packet, position, supplement, time, timing } from "../support/tsip.js";
import { CAPTURES, source } from "./espruino-modules.js";

const toUint8Array = (text) => Uint8Array.from(Buffer.from(text, "latin1"));
const E = {
  toUint8Array,
  toArrayBuffer: (text) => toUint8Array(text).buffer,
  sum: (all) => all.reduce((a, b) => a + b, 0),
};

/** The port buffers 512 bytes, but only while it has no list of listeners, not even an empty one. */
function board(module) {
  const timers = new Set();
  const periods = [];
  let buffered = "";
  const port = {
    on: (_, listener) => (port["#ondata"] = [...(port["#ondata"] ?? []), listener]),
    removeListener: (_, listener) => (port["#ondata"] = port["#ondata"]?.filter((other) => other !== listener)),
    removeAllListeners: () => delete port["#ondata"],
    read: () => [buffered, (buffered = "")][0],
  };
  const exports = {};
  const setInterval = (action, period) => (timers.add(action), periods.push(period), action);
  const clearInterval = (action) => timers.delete(action);
  new Function("exports", "E", "setInterval", "clearInterval", source(module))(exports, E, setInterval, clearInterval);
  return {
    port,
    timers,
    periods,
    connect: (onFix, options) => exports.connect(port, onFix, options),
    wait: () => [...timers].forEach((action) => action()),
    receive(bytes) {
      const text = Buffer.from(bytes).toString("latin1");
      if (port["#ondata"]) port["#ondata"].forEach((listener) => listener(text));
      else buffered = (buffered + text).slice(0, 512);
    },
  };
}

/** The timer fires after each piece. */
function play(module, data, { cut = () => 64, close = true, ...options } = {}) {
  const stream = Buffer.from(data, "latin1");
  const { connect, receive, wait } = board(module);
  const fixes = [];
  const connection = connect((fix) => fixes.push({ ...fix }), options);
  for (let at = 0, size; at < stream.length; at += size) {
    size = cut();
    receive(stream.subarray(at, at + size));
    wait();
  }
  if (close) connection.close();
  return { fixes, counters: connection.counters };
}

const pick = (fixes, ...names) => fixes.map((fix) => names.map((name) => fix[name]));
const valid = (fixes) => fixes.filter(({ mode }) => mode > 1);
const closely = (rows) => rows.map((row) => row.map((value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, 9))));
const TIME_AND_PLACE = ["time", "timeOfDay", "latitude", "longitude", "height", "speed", "track"];
const everyCapture = (...protocols) => protocols.flatMap((p) => CAPTURES[p].map((name) => [`${p}-fix`, name]));

/** Two errors can cancel in NMEA's checksum, and then no decoder can tell. Such sentences are taken out. */
function withoutForgeries(damaged, original) {
  const [text, genuine] = [damaged, original].map((bytes) => Buffer.from(bytes).toString("latin1"));
  const isForged = (whole, body) => sentence(body).startsWith(whole) && !genuine.includes(whole);
  return text.replace(/\$(\w{5},[\w.,-]*)\*\w\w/g, (whole, body) => (isForged(whole, body) ? "" : whole));
}

describe.skipIf(!hasCaptures())("on real captures", () => {
  test.each(everyCapture("jupiter", "nmea", "tsip"))("%s gives the core's times and places for %s", (module, name) => {
    const stream = capture(name);
    const expected = closely(pick(valid(decode(stream).fixes), ...TIME_AND_PLACE));
    const below = random(1);
    for (const cut of [() => 1, () => 1 + below(200), () => Infinity]) {
      expect(pick(valid(play(module, stream, { cut }).fixes), ...TIME_AND_PLACE)).toEqual(expected);
    }
  });

  test.each(everyCapture("jupiter", "nmea"))("%s gives no wrong fix for a damaged %s", (module, name) => {
    const stream = capture(name).subarray(0, 20000);
    const truths = valid(decode(stream).fixes);
    for (let seed = 1; seed <= 10; seed++) {
      const fixes = valid(
        play(module, withoutForgeries(damage(stream, random(seed), Math.ceil(stream.length / 700)), stream)).fixes,
      );
      const isTrue = (fix) =>
        truths.some(
          (truth) =>
            Math.abs(truth.timeOfDay - fix.timeOfDay) < 0.02 &&
            (Number.isNaN(fix.time) || !(Math.abs(truth.time - fix.time) > 20)) &&
            Math.hypot(truth.latitude - fix.latitude, truth.longitude - fix.longitude) < 1e-9,
        );
      expect(fixes.filter((fix) => !isTrue(fix))).toEqual([]);
      expect(fixes.length).toBeGreaterThanOrEqual(0.6 * truths.length);
    }
  });

  test("jupiter-fix has every field and counter of the core's, with damage too", () => {
    const stream = damage(capture("jupiter/zodiac.log"), random(3), 12);
    const notBefore = Date.UTC(2020, 0);
    const { fixes, counters } = decode(stream, { notBefore });
    expect(play("jupiter-fix", stream, { notBefore })).toEqual({ fixes, counters });
  });
});

describe("gathering", () => {
  test.each(["jupiter-fix", "jupiter"])("%s leaves a trickle to the port, and rests when it ends", (module) => {
    const { port, connect, receive, wait, timers } = board(module);
    let fixes = 0;
    connect(() => fixes++);
    for (const round of [1, 2]) {
      for (const byte of CYCLE) receive([byte]);
      expect(port["#ondata"]).toBeUndefined();
      wait();
      expect(fixes).toBe(round);
      wait();
      expect(timers.size).toBe(0);
    }
  });

  test("the program's own listener keeps every byte", () => {
    const { port, connect, receive, wait } = board("jupiter-fix");
    let [heard, fixes] = [0, 0];
    port.on("data", (text) => (heard += text.length));
    connect(() => fixes++);
    for (const byte of POSITION) receive([byte]);
    wait();
    expect([heard, fixes]).toEqual([POSITION.length, 1]);
  });

  test("a fast port is read before its buffer fills", () => {
    const { port, connect, receive, periods } = board("nmea-fix");
    port._baudrate = 115200;
    connect(() => {});
    receive("$");
    expect((periods[0] / 1000) * 11520).toBeLessThan(512);
  });

  test.each([
    ["jupiter-fix", POSITION],
    ["nmea-fix", Buffer.from(sentences(gga("120000"), gga("120001")))],
  ])("%s may be closed from its callback", (module, stream) => {
    const { port, connect, receive, wait, timers } = board(module);
    const times = [];
    const connection = connect((fix) => {
      times.push(fix.timeOfDay);
      connection.close();
    });
    for (const byte of stream) receive([byte]);
    wait();
    expect(times).toEqual([...new Set(times)]);
    expect([times.length > 0, timers.size, port["#ondata"].length]).toEqual([true, 0, 0]);
  });
});

test("jupiter-fix finds a frame inside one that was cut off", () => {
  const stream = concat(frame(1102, Array(200).fill(1)).subarray(0, 30), POSITION);
  expect(play("jupiter-fix", stream).fixes).toMatchObject([{ latitude: expect.closeTo(52.062625946, 8) }]);
});

describe("nmea-fix", () => {
  const fixesOf = (...bodies) => play("nmea-fix", sentences(...bodies)).fixes;

  test("merges an epoch", () => {
    expect(fixesOf(gga("120000"), GSA, rmc("120000"))).toMatchObject([
      {
        protocol: "nmea",
        mode: 3,
        status: 1,
        time: Date.UTC(1996, 3, 16, 12),
        latitude: expect.closeTo(33.662223333, 8),
        longitude: expect.closeTo(-117.862663333, 8),
        altitude: 27,
        height: expect.closeTo(-7.4),
        speed: expect.closeTo(5.1444, 3),
        track: 121.7,
        satellitesUsed: 6,
        hdop: 1.33,
      },
    ]);
  });

  test.each([
    ["RMC's status", [gga("120000"), rmc("120000", "160496", "V")]],
    ["RMC's mode", [`${rmc("120000")},N`, gga("120000")]],
    ["GGA's quality", [rmc("120000"), gga("120000", "0,00,,,M,,M,,")]],
    ["GLL's status", [`GPGLL,${PLACE},120000,V`]],
    ["an impossible latitude", [gga("120000").replace("3339", "9339")]],
    ["a missing hemisphere", [gga("120000").replace(",N,", ",,")]],
  ])("%s takes the fix away", (_, bodies) => {
    expect(fixesOf(...bodies)).toMatchObject([{ mode: 1, latitude: NaN, speed: NaN }]);
  });

  test("takes GSA's word for 2D, and keeps dead reckoning apart", () => {
    expect(fixesOf(GSA.replace("A,3", "A,2"), gga("120000"))[0].mode).toBe(2);
    expect(fixesOf(`${rmc("120000")},E`)[0].status).toBe(5);
  });

  test("crosses midnight, and the week rollover", () => {
    const stream = sentences(rmc("235959", "220899"), gga("000000"));
    const { fixes } = play("nmea-fix", stream, { notBefore: Date.UTC(2019, 0) });
    expect(pick(fixes, "time").flat()).toEqual([Date.UTC(2019, 3, 7, 23, 59, 59), Date.UTC(2019, 3, 8)]);
  });

  test("reports without waiting once it knows the cycle, also after the cycle has shrunk", () => {
    const cycle = (kinds, from, count) =>
      Array.from({ length: count }, (_, i) => kinds.map((kind) => kind(`${120000 + from + i}`))).flat();
    const reported = (bodies) => play("nmea-fix", sentences(...bodies), { close: false }).fixes.length;
    expect(reported(cycle([gga, rmc], 0, 2))).toBe(2);
    expect(reported([...cycle([gga, rmc], 0, 2), ...cycle([rmc], 2, 15)])).toBe(17);
  });

  test("refuses what has no good checksum, and reads what follows", () => {
    const refused = `$${gga("115957")}\r\n${sentence(gga("115958")).replace("3339", "3338")}$GPRMC,1159`;
    const { fixes, counters } = play("nmea-fix", refused + sentences("PGRMC,A,218.8,100", gga("120000")));
    expect(pick(fixes, "timeOfDay")).toEqual([[43200]]);
    expect(counters).toMatchObject({ checksumFailures: 3, frames: 2 });
    expect(play("nmea-fix", `$GPGGA,${"1".repeat(1000)}`).counters.overruns).toBe(1);
  });
});

describe("nmea-fix, with other sentences and talkers", () => {
  const fixesOf = (...bodies) => play("nmea-fix", sentences(...bodies.flat(9))).fixes;
  const story = (...bodies) => timeline(fixesOf(...bodies));
  const from = (latitude, first, end) => seconds(first, end).map((second) => [second, latitude]);
  const [gps, plotter] = [device("GP", 50), device("EC", 51)];
  const MIDNIGHT = 14 * 3600;

  test.each([
    ["after", (s) => [gps.gga(s), gps.zda(s)]],
    ["before", (s) => [gps.zda(s), gps.gga(s)]],
    ["that names the next second", (s) => [gps.gga(s), gps.zda(s + 1)]],
    ["before positions with no time", (s) => [gps.zda(s), gps.gga()]],
    ["before an RMC with no time", (s) => [gps.zda(s), gps.rmc()]],
  ])("a ZDA %s gives the date, across midnight", (_, cycle) => {
    for (const start of [MIDNIGHT - 3, MIDNIGHT - 1]) {
      const times = fixesOf(each(start, start + 6, cycle)).map(({ time }) => time);
      expect(times).toEqual(seconds(start, start + 6).map((s) => Date.UTC(2027, 2, 9, 10, 0, s)));
    }
  });

  test("a ZDA without a fix dates nothing", () => {
    const idle = [gps.none(0)[1], "GPZDA,100000,06,01,1980,,"];
    expect(pick(fixesOf(idle, gps.gga(1), gps.gga(2)), "time").flat()).toEqual([NaN, NaN, NaN]);
  });

  test.each([
    ["GPVTG,045.0,T,,M,010.0,N,18.5,K,A", 5.144, 45],
    ["GPVTG,045.0,047.0,010.0,018.5", 5.144, 45],
    ["GPVTG,045.0,T,,M,010.0,N,18.5,K,N", NaN, NaN],
  ])("%s gives the motion", (vtg, speed, track) => {
    const motion = { speed: speed && expect.closeTo(speed, 2), track };
    expect(fixesOf(each(0, 4, (s) => [gps.gga(s), vtg]))).toMatchObject([motion, motion, motion, motion]);
  });

  test.each([
    ["each system's GNS", (s) => [device("GN", 50).gns(s), "GPGNS,100000,,,,,,6,,,,2.0,31"]],
    ["an instrument's echo", (s) => device("II", 50.1).fix(s - 2)],
    ["an echo under the same talker", (s) => device("GP", 50.1).fix(s - 2)],
    ["an echo with no time", () => device("II", 50.1).gll()],
    ["a second receiver with no fix", (s) => [plotter.none(s), "ECGSA,A,2,09,,,,,,,,,,,,9.0,8.0,4.1"]],
    ["a second receiver with another clock", (s) => plotter.fix(s + 18)],
  ])("%s changes nothing", (_, other) => {
    for (const start of [0, MIDNIGHT - 4]) {
      const fixes = fixesOf(each(start, start + 8, (s) => [gps.fix(s), other(s)]));
      expect(timeline(fixes)).toEqual(from(50, start, start + 8));
      expect(pick(fixes, "mode").flat()).toEqual(Array(8).fill(3));
    }
  });

  test("another device takes over from one that is silent or has no fix, and an echo does not", () => {
    const start = each(0, 4, gps.fix);
    expect(story(start, each(4, 9, plotter.fix))).toEqual([...from(50, 0, 4), ...from(51, 6, 9)]);
    const failing = story(
      start,
      each(4, 10, (s) => [gps.none(s), plotter.fix(s)]),
    );
    expect([failing[4], ...failing.slice(-3)]).toEqual([[4, NaN], ...from(51, 7, 10)]);
    const echoed = story(
      start,
      each(4, 10, (s) => [gps.none(s), device("II", 50).rmc(3)]),
    );
    expect(echoed).toEqual([...from(50, 0, 4), ...from(NaN, 4, 10)]);
  });

  test("a receiver displaces an instrument that was heard first, and a log that loops is followed", () => {
    expect(story(each(0, 4, (s) => [plotter.none(s), gps.fix(s)])).slice(-4)).toEqual(from(50, 0, 4));
    expect(story(each(0, 8, gps.fix), each(0, 8, gps.fix))).toEqual([...from(50, 0, 8), ...from(50, 2, 8)]);
  });
});

describe("tsip-fix", () => {
  const fixesOf = (...packets) => play("tsip-fix", concat(...packets)).fixes;
  /** Week 2077 began on 27 October 2019. */
  const utc = (second) => Date.UTC(2019, 9, 27) + 1000 * (second - 18);

  test("merges a position, its velocity and the time report", () => {
    const single = packet(0x4a, "f32 0.5 -0.25 30 0 101");
    expect(fixesOf(time(100), position(100), packet(0x56, "f32 -3 4 1 0 100"), single)).toMatchObject([
      { mode: 3, time: utc(100), latitude: expect.closeTo(44), speed: 5, track: expect.closeTo(323.13), climb: 1 },
      { mode: 3, time: utc(101), longitude: expect.closeTo(-14.324), height: 30, speed: NaN },
    ]);
  });

  test("says that the fix is lost, and takes no stored position for one", () => {
    const fixes = fixesOf(position(-1), time(100), position(100), health(8), time(105), health(0), position(106));
    expect(pick(fixes, "mode").flat()).toEqual([1, 3, 1, 1, 3]);
    expect(fixes[3]).toMatchObject({ time: utc(105), latitude: NaN });
    expect(fixesOf(timing(100, 2077, 18), supplement(0, 8))).toMatchObject([{ mode: 1, time: utc(100) }]);
  });

  test("mends a week from the wrong era", () => {
    expect(fixesOf(time(100, 2077 - 1024), position(100))[0].time).toBe(utc(100));
  });

  test("refuses what is cut off or impossible, and reads what follows", () => {
    const stream = concat([3, 16, 3], position(98).subarray(0, 20), packet(0x4a, "f32 2 0 0 0 99"), position(100));
    const { fixes, counters } = play("tsip-fix", stream);
    expect(fixes).toMatchObject([{ latitude: expect.closeTo(44) }]);
    expect(counters).toMatchObject({ frames: 1, malformed: 3 });
  });
});
