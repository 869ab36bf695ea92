import { describe, expect, test } from "vitest";
import { layouts } from "../../src/layouts/index.js";
import { encodeMessage } from "../../src/messages/index.js";
import { Simulator } from "../../src/simulator/index.js";
import { bytes, hex } from "../support/bytes.js";
import { decode } from "../support/decode.js";
import { frame } from "../support/jupiter.js";
import { sentence } from "../support/nmea.js";
import { apart } from "../support/rig.js";
import { packet } from "../support/tsip.js";

const heard = (simulator, seconds) => decode(simulator.advance(1000 * seconds));
const ids = ({ messages }) => messages.map(({ id }) => id);

function answers(simulator, command, seconds = 1.5) {
  simulator.write(typeof command === "string" ? Buffer.from(command) : command);
  return heard(simulator, seconds).messages;
}

/** One that has a fix, stopped where the line is idle. */
function running(options) {
  const simulator = new Simulator(options);
  simulator.advance(10500);
  return simulator;
}

test("each model starts as its manual says", () => {
  expect(ids(heard(new Simulator(), 2.5))).toEqual([1011, 1108, 1000, 1002, 1003, 1108, 1000, 1002, 1003]);
  expect([...new Set(ids(heard(new Simulator({ receiver: "jupiter-nmea" }), 5)))]).toEqual([
    "PRWIRID",
    "GPGGA",
    "GPGSA",
    "GPRMC",
    "PRWIZCH",
    "GPGSV",
  ]);
  const trimble = heard(new Simulator({ receiver: "trimble" }), 0.2);
  expect([ids(trimble), trimble.messages[3].fields.fixTime]).toEqual([
    [0x46, 0x4b, 0x45, 0x42, 0x4a, 0x41, 0x82],
    -100,
  ]);
});

test("a Jupiter's cycle is that of the capture: 1108 for second N, 400 ms later the fix for N - 1", () => {
  const { messages, marks, fixes } = heard(running(), 2);
  const [mark, position] = messages.slice(-3);
  expect(position.fields.setTime - mark.fields.setTime).toBeCloseTo(0.4, 5);
  expect([marks.at(-1).time - fixes.at(-1).time, position.fields.utcNanoseconds]).toEqual([1000, 999999999]);
});

test("bytes keep to the line rate, and are garbage at another", () => {
  expect(new Simulator({ baud: 1200 }).advance(10000).length).toBe(1200);
  const simulator = new Simulator();
  simulator.setLine(4800, 0);
  const { counters } = heard(simulator, 10);
  expect([counters.frames, counters.skippedBytes > 1000]).toEqual([0, true]);
});

test("a seed fixes the output, however time is cut", () => {
  const output = (seed, step) => {
    const simulator = new Simulator({ seed });
    return hex(Buffer.concat(Array.from({ length: 7000 / step }, () => simulator.advance(step))));
  };
  expect(output(1, 7)).toBe(output(1, 7000));
  expect(output(1, 1000)).not.toBe(output(2, 1000));
});

test.each([
  ["hot", 1, 6],
  ["warm", 30, 45],
  ["cold", 60, 130],
])("a %s start takes %i to %i s", (start, least, most) => {
  const first = heard(new Simulator({ start }), most).fixes.findIndex(({ mode }) => mode > 1);
  expect(first).toBeGreaterThanOrEqual(least);
});

test("there is a good fix anywhere at any time, and satellites come round after a sidereal day", () => {
  for (let i = 0; i < 60; i++) {
    const position = { latitude: -90 + 3 * i, longitude: -180 + 6 * i, height: 100 };
    const { fixes } = heard(new Simulator({ position, time: Date.UTC(1995 + i, i, i, 7 * i) }), 8);
    expect(fixes.at(-1).mode).toBe(3);
    expect(Math.abs(fixes.at(-1).latitude - position.latitude)).toBeLessThan(1e-4);
  }
  const sky = (seconds) =>
    heard(new Simulator({ time: 1.8e12 + 1000 * seconds }), 4)
      .skies.at(-1)
      .satellites.slice(0, 4)
      .map(({ prn, elevation }) => [prn, Math.round(elevation / 5)]);
  expect(sky(86164)).toEqual(sky(0));
  expect(sky(10000)).not.toEqual(sky(0));
});

test("a route is followed across the antimeridian at its speed", () => {
  const simulator = new Simulator({
    route: [
      { latitude: 0, longitude: 179.999 },
      { latitude: 0, longitude: -179.99 },
    ],
    speed: 20,
  });
  const fix = heard(simulator, 21.5).fixes.at(-1);
  expect([fix.speed, fix.track]).toEqual([expect.closeTo(20, 0), expect.closeTo(90, 0)]);
  expect(apart(fix, { latitude: 0, longitude: 179.999 + 400 / 111319.5 - 360 })).toBeLessThan(2);
});

describe("a Jupiter", () => {
  const ASKED = 0x0705;
  test("obeys the spec's example frames", () => {
    const simulator = running();
    expect(
      answers(simulator, bytes("FF81BC040200000043790100AF0050FF")).find(({ id }) => id === 1135).fields.block,
    ).toBe(12);
    expect(simulator.settings.elevationMask).toBeCloseTo(10.027, 3);
    answers(simulator, bytes("FF81FFFF0000008002FE"));
    expect(ids({ messages: answers(simulator, bytes("FF81F30300000008 0E72")) })).toEqual([1011]);
    expect(
      answers(simulator, bytes("FF81EB0303000067131300000100 0000FFFF"), 3.5).map(({ id, flags }) =>
        [id, ...flags].join(),
      ),
    ).toEqual(["1003,ack", "1003", "1003", "1003"]);
    expect(answers(simulator, bytes("FF81330503000000CB78010000000100FEFF"), 2)[0].id).toBe("GPGGA");
  });

  test.each([
    ["an unknown ID", frame(1218, [1, 0], ASKED)],
    ["a value out of range", frame(1212, [1, 1571], ASKED)],
    ["a wrong length", frame(1212, [1, 100, 0], ASKED)],
    ["an empty datum slot", frame(1211, [1, 301], ASKED)],
    ["connect with disconnect", frame(1000, [], 0xc000 + ASKED)],
  ])("refuses %s, with the identifier", (_, command) => {
    expect(answers(running(), command).find(({ flags }) => flags.length)).toMatchObject({
      flags: ["nak"],
      identifier: 5,
    });
  });

  test("refuses a message that comes too fast", () => {
    const command = frame(1220, [1, 2], ASKED);
    expect(answers(running(), Buffer.concat([command, command])).flatMap(({ flags }) => flags)).toEqual(["ack", "nak"]);
  });

  test("acknowledges every input, and answers every query", () => {
    const needs = {
      initialise: { day: 1, month: 1, year: 2000 },
      defineDatum: { datum: 300, semiMajorAxis: 6378000, inverseFlattening: 298 },
      rtcmData: { data: [64, 64] },
    };
    for (const [name, { id, direction }] of Object.entries(layouts.jupiter)) {
      // These need real content, or are never asked for; other tests have them.
      if (/^(loadEphemeris|loadIonosphereUtc|flashBoot|eepromUpdate|firmwareError)$/.test(name)) continue;
      const simulator = running({ timing: true });
      const words =
        direction === "input"
          ? [...new Uint16Array(encodeMessage("jupiter", name, needs[name]).buffer)].slice(5, -1)
          : [];
      simulator.write(frame(1351, [1, ...new Uint16Array(simulator.corrections().slice(0, 64).buffer)]));
      simulator.writeAuxiliary(simulator.corrections());
      simulator.advance(1000);
      const messages = answers(simulator, frame(id, words, ASKED + (words.length ? 0 : 0x0800)), 3);
      expect(
        messages.flatMap(({ flags }) => flags),
        name,
      ).toEqual(["ack"]);
      if (!words.length && name !== "rawRtcm")
        expect(
          messages.map((one) => one.name),
          name,
        ).toContain(name);
    }
  });

  test("obeys the manual's sentences", () => {
    const simulator = running({ receiver: "jupiter-nmea" });
    answers(simulator, "$PRWIILOG,???,V,,,*54\r\n", 2);
    expect(ids({ messages: answers(simulator, "$LCGPQ,VTG\r\n") })).toEqual(["GPVTG"]);
    expect(ids({ messages: answers(simulator, "$PRWIILOG,RMC,A,T,5,0*71\r\n", 10) })).toEqual(["GPRMC", "GPRMC"]);
    expect(ids({ messages: answers(simulator, "$PRWIIBIT,*26\r\n", 6) })).toContain("PRWIBIT");
    answers(simulator, sentence("PRWIILOG,ERR,A,U,,"));
    simulator.firmwareError(7);
    expect(heard(simulator, 1).messages.find(({ id }) => id === "PRWIERR").fields.code).toBe(7);
    expect([
      ids({ messages: answers(simulator, "$PRWIIPRO,,RBIN*0F\r\n", 2) }).includes(1000),
      simulator.line.baud,
    ]).toEqual([true, 4800]);
  });
});

describe("a Trimble", () => {
  test.each([
    [0x1f, "", 0x45],
    [0x20, "u8 3", 0x40],
    [0x21, "", 0x41],
    [0x24, "", 0x6d],
    [0x25, "", 0x45],
    [0x26, "", 0x4b],
    [0x27, "", 0x47],
    [0x28, "", 0x48],
    [0x29, "", 0x49],
    [0x2c, "u8 0 f32 -1 -1 -1 -1", 0x4c],
    [0x2d, "", 0x4d],
    [0x2e, "f32 1 i16 2000", 0x4e],
    [0x2f, "", 0x4f],
    [0x35, "", 0x55],
    [0x37, "", 0x57],
    [0x38, "u8 1 2 3", 0x58],
    [0x39, "u8 6 0", 0x59],
    [0x3a, "u8 0", 0x5a],
    [0x3b, "u8 0", 0x5b],
    [0x3c, "u8 0", 0x5c],
    [0x3d, "", 0x3d],
    [0x3e, "", 0x5e],
    [0x62, "u8 255", 0x82],
    [0x71, "", 0x72],
    [0x73, "", 0x74],
    [0x75, "", 0x76],
    [0x77, "", 0x78],
    [0x8e, "u8 3", 0x8f],
    [0x8e, "u8 0x14 i16 2", 0x8f],
    [0x8e, "u8 0x19", 0x8f],
    [0x99, "", 0x13],
    [0x22, "u8 2", 0x13],
    [0x21, "u8 1", 0x13],
  ])("answers %i (%s) with %i", (id, data, reply) => {
    // prettier-ignore
    const simulator = running({ receiver: "trimble" });
    simulator.advance(100);
    expect(ids({ messages: answers(simulator, packet(id, data), 0.9) })).toContain(reply);
  });

  test.each(["40 00", "00 02"])("refuses the unknown languages %s, and goes on talking", (languages) => {
    const simulator = running({ receiver: "trimble" });
    expect(answers(simulator, bytes(`103D 0B 0B 07 07 ${languages} 1003`)).map(({ id }) => id)).toContain(0x13);
    expect(heard(simulator, 2).fixes.length).toBeGreaterThan(2);
  });

  test("has the manual's default port and options, and two fixes a second", () => {
    const simulator = running({ receiver: "trimble" });
    simulator.write(Buffer.concat([packet(0x3d), packet(0x35)]));
    expect(hex(simulator.advance(200))).toBe("103d0b0b070700001003" + "1055010100001003");
    expect(
      heard(simulator, 1)
        .messages.filter(({ id }) => id === 0x42)
        .map(({ fields }) => fields.fixTime % 1),
    ).toEqual([0.75, 0.25]);
  });

  test.each([
    ["8F-20", "u8 0x20 0 2 0", "u8 0x20 1"],
    ["UTM", "u8 0x10 0 2 0", "u8 0x19 0x45"],
  ])("reports its place as %s", (_, options, on) => {
    const simulator = running({ receiver: "trimble", position: { latitude: -33.5, longitude: -70.6 } });
    simulator.write(Buffer.concat([packet(0x35, options), packet(0x8e, on)]));
    expect(apart(heard(simulator, 4).fixes.at(-1), simulator.truth)).toBeLessThan(3);
  });
});

test.each(["jupiter", "jupiter-nmea", "trimble"])(
  "a %s's leap second and week rollover are put right by the decoder",
  (receiver) => {
    const simulator = new Simulator({ receiver, time: Date.UTC(2026, 11, 31, 23, 59, 40) });
    simulator.leapSecond();
    simulator.faults.weekRollover = true;
    if (receiver === "trimble") simulator.write(Buffer.concat([packet(0x35, "u8 1 1 2 0"), packet(0x2f)]));
    const stream = simulator.advance(30000);
    const times = (options) => decode(stream, options).fixes.filter(({ mode }) => mode > 1);
    const right = times({ notBefore: Date.UTC(2026, 0) });
    expect(right.map(({ timeOfDay }) => timeOfDay).join()).toContain("86398,86399,86400,0,1,2");
    expect(new Date(right.at(-1).time).toISOString()).toMatch(/^2027-01-01T00:00:0/);
    if (receiver === "jupiter-nmea") expect(right[0].time - times()[0].time).toBe(1024 * 7 * 864e5);
  },
);

test.each([
  { receiver: "garmin" },
  { position: { latitude: 91, longitude: 0 } },
  { baud: 1234 },
  { receiver: "trimble", baud: 115200 },
  { route: [] },
  { time: NaN },
  { receiver: "jupiter-nmea", raw: true },
])("%j is refused", (options) => {
  expect(() => new Simulator(options)).toThrow(/receiver|place|baud|time|NMEA/);
});
