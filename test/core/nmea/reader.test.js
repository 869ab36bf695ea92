import { describe, expect, test } from "vitest";
import { decode } from "../../support/decode.js";
import { gga, GSA, PLACE, rmc, sentence, sentences } from "../../support/nmea.js";

const fixes = (...bodies) => decode(sentences(...bodies)).fixes;
const near = (value) => expect.closeTo(value, 9);
const HERE = { latitude: near(33.662223333), longitude: near(-117.862663333) };
const orders = (items) =>
  items.length < 2 ? [items] : items.flatMap((item, i) => orders(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));

describe("epochs", () => {
  const cycle = (time) => [gga(time), rmc(time), GSA, `GPGLL,${PLACE},${time},A`];

  test.each(orders([0, 1, 2, 3]).map((order) => [order]))("order %j gives one whole fix each", (order) => {
    const result = fixes(...[1, 2, 3, 4].flatMap((second) => order.map((i) => cycle(`12000${second}`)[i])));
    const whole = { ...HERE, mode: 3, altitude: 27, height: near(-7.4), speed: near(5.144444444), track: 121.7 };
    expect(result).toMatchObject(
      [1, 2, 3, 4].map((second) => ({ ...whole, time: Date.UTC(1996, 3, 16, 12, 0, second) })),
    );
  });

  test("once the cycle is known, its last sentence gives the fix", () => {
    const stream = sentences(...[1, 2, 3].flatMap((second) => cycle(`12000${second}`))).trimEnd();
    expect(decode(stream, { flush: false, cut: () => 1 }).fixes).toHaveLength(3);
  });

  test("a sentence that comes only now and then is waited for", () => {
    const stream = [0, 1, 2, 3, 4, 5, 6].flatMap((i) => [rmc(`12000${i}`), ...(i % 3 === 1 ? [gga(`12000${i}`)] : [])]);
    expect(fixes(...stream).map((fix) => fix.altitude)).toEqual([NaN, 27, NaN, NaN, 27, NaN, NaN]);
  });

  test("fractions tell epochs apart, and rounding does not", () => {
    expect(fixes(gga("120000.20"), gga("120000.40"), gga("120001.487"), rmc("120001"))).toHaveLength(3);
  });

  test("a ZDA that names the next second makes no epoch, and alone it makes one", () => {
    expect(fixes(gga("235959"), "GPZDA,000000,01,01,2000,,")).toMatchObject([
      { time: Date.UTC(1999, 11, 31, 23, 59, 59) },
    ]);
    expect(fixes("GPZDA,000000,01,01,2000,,", "GPZDA,000001,01,01,2000,,")).toMatchObject([{ mode: 1 }, { mode: 1 }]);
  });
});

test.each([
  [
    "empty fields",
    [gga("120000", "1,,,,M,,M,,")],
    { mode: 2, altitude: NaN, hdop: NaN, satellitesUsed: NaN, time: NaN },
  ],
  ["no geoid height", [gga("120000", "1,06,1,27,M,,,,")], { altitude: 27, height: NaN }],
  ["an empty course", [`GPRMC,120000,A,${PLACE},0.0,,160496,,`], { speed: 0, track: NaN, magneticVariation: NaN }],
  ["a lost fix", [rmc("120000"), rmc("120001", "160496", "V")], { mode: 1, latitude: NaN, speed: NaN }],
  ["mode N", [`${rmc("120000")},N`], { mode: 1 }],
  ["a Jupiter with no fix", [gga("120000"), "GPGGA,,,,,,0,00,,,,,,,"], { mode: 1, timeOfDay: NaN }],
  ["time with no position", ["GPRMC,120000,V,,,,,,,160496,,"], { mode: 1, time: Date.UTC(1996, 3, 16, 12) }],
  ["negative heights", [gga("120000", "1,06,1,-0.5,M,-.25,M,,")], { altitude: -0.5, height: -0.75 }],
  [
    "leading zeros",
    ["GPGGA,000009,0000.6000,S,00009.0,W,1,08,01.4,00089.0,M,0,M,,"],
    { latitude: -0.01, longitude: -0.15, altitude: 89, timeOfDay: 9 },
  ],
  ["no leading zeros", ["GPGLL,807.5,N,30,E"], { latitude: 8.125, longitude: 0.5, mode: 2 }],
  [
    "many digits",
    ["GNGGA,014500.00,4404.130602412,N,12118.844677734,W,4,12,0.49,1129.9134,M,-21.3501,M,1.0,0278"],
    { latitude: expect.closeTo(44.0688433735333, 12), status: 3, dgpsStation: 278 },
  ],
  ["a lost digit that makes 97 minutes", ["GPGLL,397.7334,N,11751.7598,W,120000,A"], { mode: 1 }],
  ["GLL with an empty status", [gga("120000"), `GPGLL,${PLACE},120000,`], { mode: 3 }],
  ["no hemisphere", ["GPGLL,3339.7334,,11751.7598,W,120000,A"], { mode: 1 }],
  ["extra fields", [`${rmc("120000")},D,V,1,2,3`], { ...HERE, status: 2 }],
  ["missing fields", [gga("120000", "1,06")], { ...HERE, altitude: NaN, satellitesUsed: 6 }],
  ["GNS", [`GNGNS,120000,${PLACE},NDA,09,0.9,27.0,-34.4,,`], { ...HERE, mode: 3, status: 2, altitude: 27 }],
  ["GNS with no fix", [`GNGNS,120000,${PLACE},NN,00,,,,,`], { mode: 1 }],
  ["GST", [gga("120000"), "GPGST,120000,1,2,1,0,3,4,6"], { horizontalError: 5, verticalError: 6 }],
  ["VTG", [gga("120000"), "GPVTG,291.3,T,277.3,M,,N,36,K"], { speed: 10, track: 291.3 }],
  ["the old VTG", [gga("120000"), "IIVTG,054.7,034.4,036.0,066.7"], { speed: near(18.52), track: 54.7 }],
  ["another datum", ["GPDTM,999,,0,N,0,E,0,W84", gga("120000")], { datum: -1 }],
])("%s", (_, bodies, expected) => expect(fixes(...bodies).at(-1)).toMatchObject(expected));

describe("framing", () => {
  const ids = (text) => decode(text).messages.map((message) => message.id);

  test("the checksum is optional and of either case, and a wrong one rejects", () => {
    const result = decode(`$${gga("120000")}\n$GPVTG,291.3,T,277.3,M,0.784,N,1.452,K*4f$${gga("120001")}*00\r`);
    expect(result.counters).toMatchObject({ frames: 2, checksumFailures: 1 });
  });

  test("glued sentences are read, and a cut one is not", () => {
    expect(ids(`$${gga("120000")}$${rmc("120000")}$GPGGA,120001,33${sentence(GSA)}9.73,N`)).toEqual([
      "GPGGA",
      "GPRMC",
      "GPGSA",
    ]);
  });

  test("unknown sentences arrive raw, however many fields they have", () => {
    const values = Array.from({ length: 100 }, (_, i) => `${i}`);
    const { messages } = decode(sentence(`PUBX,${values}`) + sentence("AIVDM,1,,a b", "!") + sentence("PGRMC,A"));
    expect(messages).toEqual([
      { protocol: "nmea", id: "PUBX", values },
      { protocol: "nmea", id: "AIVDM", values: ["1", "", "a b"] },
      { protocol: "nmea", id: "PGRMC", values: ["A"] },
    ]);
  });

  test.each([1, 64, Infinity])("an endless sentence is an overrun, in pieces of %d", (size) => {
    const { counters } = decode(sentences(`GPTXT,${"x".repeat(3000)}`, GSA), { cut: () => size });
    expect(counters).toMatchObject({ overruns: 1, frames: 1 });
  });

  test("no flipped bit gives a wrong fix", () => {
    const [right] = fixes(gga("120000"));
    for (let bit = 0; bit < 8 * sentence(gga("120000")).length; bit++) {
      const stream = Buffer.from(sentence(gga("120000")));
      stream[bit >> 3] ^= 1 << (bit & 7);
      expect([[], [right]]).toContainEqual(decode(stream).fixes);
    }
  });
});

describe("the sky", () => {
  const GP = ["GPGSV,2,1,05,24,60,216,50,04,47,135,,12,,,47,16,36,319,46", "GPGSV,2,2,05,09,01,002"];
  const GL = "GLGSV,1,1,01,66,37,078,27,,,,";
  const skies = (...epochs) =>
    decode(sentences(...epochs.flatMap((rest, i) => [gga(`12000${i}`), GSA, ...rest]))).skies;
  const prns = (sky) => sky.satellites.map((satellite) => satellite.prn).sort((a, b) => a - b);

  test("short groups and empty fields keep what they say", () => {
    const [sky] = skies([...GP, GL]);
    expect(sky).toMatchObject({ pdop: 3.33, hdop: 1.96, vdop: 2.7 });
    expect(sky.satellites).toEqual([
      { prn: 24, elevation: 60, azimuth: 216, signal: 50, used: true },
      { prn: 4, elevation: 47, azimuth: 135, signal: NaN, used: true },
      { prn: 12, elevation: NaN, azimuth: NaN, signal: 47, used: false },
      { prn: 16, elevation: 36, azimuth: 319, signal: 46, used: true },
      { prn: 9, elevation: 1, azimuth: 2, signal: NaN, used: true },
      { prn: 66, elevation: 37, azimuth: 78, signal: 27, used: false },
    ]);
  });

  test("one constellation never replaces another, and an empty group clears only its own", () => {
    const all = [4, 9, 12, 16, 24, 66];
    expect(skies([...GP, GL], GP, [GL], GP, ["GPGSV,1,1,00"]).map(prns)).toEqual([all, all, all, all, [66]]);
  });

  test("version 4.11 systems and bands are told apart", () => {
    const groups = [
      "GPGSV,1,1,01,04,10,020,30,1",
      "GPGSV,1,1,01,04,10,020,35,6",
      "GAGSV,1,1,01,04,50,060,40,7",
      "GBGSV,1,1,01,04,1,2,3,1",
    ];
    expect(skies(["GNGSA,A,3,04,,,,,,,,,,,,1,1,1,3", ...groups])[0].satellites).toMatchObject([
      { prn: 4, signal: 35, used: true },
      { prn: 304, used: true },
      { prn: 404, used: false },
    ]);
  });
});
