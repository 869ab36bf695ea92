import { expect, test } from "vitest";
import * as gps from "../../../src/core/index.js";
import * as jupiter from "../../../src/core/jupiter/generated/index.js";
import * as tsip from "../../../src/core/tsip/generated/index.js";
import { bytesOf } from "../../../src/messages/index.js";
import { random } from "../../support/bytes.js";
import { decode } from "../../support/decode.js";
import { sparse } from "../../support/jupiter.js";
import { ALMANAC, EPHEMERIS, PAGE_18 } from "../../support/orbit-vector.js";
import { packet } from "../../support/tsip.js";

const orbits = new gps.JupiterOrbits();
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

function read(bytes, reader, model = new gps.Orbit()) {
  let plausible;
  decode(bytes, { onMessage: (message) => (plausible = reader(message, model)) });
  return plausible ? model : undefined;
}

const ephemerisIn = (words) =>
  read(sparse(1041, 48, { 9: 3, 12: words }), (message, orbit) => orbits.readEphemeris(message, 2200, orbit));
const almanac = read(sparse(1040, 425, { 35: [2117, ...ALMANAC] }), (message, orbit) =>
  orbits.readAlmanac(message, 3, orbit),
);
const model = read(
  sparse(1042, 22, { 9: [2117, ...PAGE_18] }),
  (message, out) => orbits.readIonosphereUtc(message, out),
  new gps.IonosphereUtc(),
);

function stateOf(orbit, second) {
  const state = {};
  gps.locate(state, orbit, 2117, second);
  return state;
}

test.each([
  [442800, [-15861442.7383, -330940.5119, 21212399.8291], -2.626313309462e-4],
  [446400, [-13064890.5973, -9815611.1761, 20886421.3017], -2.626740871561e-4],
])("the spec's ephemeris at %i gives its position to the millimetre", (second, position, offset) => {
  const { x, y, z, clock } = stateOf(ephemerisIn(EPHEMERIS), second);
  expect([x, y, z]).toEqual(near(position, 3));
  expect(clock).toBeCloseTo(offset, 15);
});

test("its almanac and page 18 give the spec's values", () => {
  const { x, y, z } = stateOf(almanac, 442800);
  expect([x, y, z]).toEqual(near([-15861383.332, -331383.16, 21211822.539], 2));
  expect([almanac.af0 * 2 ** 20, almanac.af1 * 2 ** 38]).toEqual([-277, -3]);
  expect([...model.beta]).toEqual([77824, 49152, -65536, -327680]);
  expect(model).toMatchObject({
    a0: 2 * 2 ** -30,
    a1: 9 * 2 ** -50,
    tot: 589824,
    week: 2117,
    leapSeconds: 18,
    leapDay: 7,
    futureLeapSeconds: 18,
  });
  const delay = (second) =>
    gps.ionosphereDelay(model, { latitude: 44, longitude: -121 }, { azimuth: 210, elevation: 20 }, second);
  expect([delay(424800), delay(471600)]).toEqual(near([5.761014, 3.261779], 6));
});

test("encoding gives the broadcast bits back, but for those that are reserved", () => {
  const writer = new gps.JupiterWriter();
  const fields = () => decode(bytesOf(writer)).messages[0].fields;
  const masked = (words, masks) => words.map((word, i) => word & (masks[i] ?? 0xffff));
  jupiter.loadEphemeris.begin(writer);
  orbits.writeEphemeris(writer, ephemerisIn(EPHEMERIS));
  expect(fields()).toMatchObject({
    prn: 3,
    subframes: masked(EPHEMERIS, { 1: 0xff80, 2: 0, 3: 0, 4: 0, 5: 0, 6: 0, 11: 0xfffc, 23: 0xff80, 35: 0xfffc }),
  });
  jupiter.loadAlmanac.begin(writer);
  orbits.writeAlmanac(writer, almanac);
  expect(fields().almanacs[2]).toEqual({ week: 2117, page: masked(ALMANAC, { 11: 0xfffc }) });
  jupiter.loadIonosphereUtc.begin(writer);
  orbits.writeIonosphereUtc(writer, model);
  expect(fields()).toMatchObject({ week: 2117, page: masked(PAGE_18, { 11: 0 }) });
});

test("bits in another order, noise, and subframes of two issues are no plausible orbit", () => {
  const below = random(5);
  expect(ephemerisIn(EPHEMERIS.map((word) => ((word << 8) | (word >> 8)) & 0xffff))).toBeUndefined();
  expect(ephemerisIn(EPHEMERIS.with(34, 0x7d5f))).toBeUndefined();
  for (let i = 0; i < 200; i++) expect(ephemerisIn(EPHEMERIS.map(() => below(65536)))).toBeUndefined();
});

test("TSIP 58, 40 and 4F, laid out by the spec, give the same models", () => {
  const block = packet(
    0x58,
    `u8 2 6 3 167 3 f32 442596 i16 2117 u8 1 0 0 0 i16 94 f32 1.862645149231e-9 446400 0 -1.114131009672e-11 -2.626678906381e-4 2
    u8 94 0 f32 -82.15625 4.441613582463e-9 f64 1.041529986145 f32 -4.477798938751e-6 f64 0.003130251308903 f32 5.796551704407e-6 f64 5153.774734497
    f32 446400 -9.313225746155e-9 f64 2.860741495903 f32 0 f64 0.9667070967623 f32 269.84375 f64 0.8183397679589 f32 -8.184269479103e-9 -2.032227507576e-10
    f64 0 0 0 0 0`.replace(/\s+/g, " "),
  );
  const orbit = read(block, (message, out) => gps.readTsipEphemeris(message, 2200, out));
  const { x, y, z } = stateOf(orbit, 442800);
  expect([x, y, z]).toEqual(near([-15861442.7383, -330940.5119, 21212399.8291], 3));
  const writer = new gps.TsipWriter();
  tsip.ephemerisData.begin(writer);
  gps.writeTsipEphemeris(writer, orbit);
  expect(decode(bytesOf(writer)).messages[0].fields).toMatchObject({
    ...decode(block).messages[0].fields,
    collected: 439200,
    axis: expect.closeTo(5153.774734497 ** 2),
    n: expect.closeTo(1.458498037608e-4, 15),
    r1me2: expect.closeTo(1, 4),
    omegaN: expect.any(Number),
    omegaDotN: expect.any(Number),
  });

  const brief = packet(
    0x40,
    "u8 3 f32 442590 i16 69 f32 0.003137588501 589824 0.9666859304 -8.011762293e-9 5153.719238 2.859566391 0.819112784 3.109633722",
  );
  expect(
    stateOf(
      read(brief, (message, out) => gps.readTsipAlmanac(message, 2200, out)),
      442800,
    ).z,
  ).toBeCloseTo(21211822.539, -2);
  const utc = read(
    packet(0x4f, "f64 1e-9 f32 0 i16 17 f32 589824 i16 1929 137 7 18"),
    (message, out) => gps.readTsipIonosphereUtc(message, 1929, out),
    new gps.IonosphereUtc(),
  );
  expect(utc).toMatchObject({
    a0: 1e-9,
    leapSeconds: 17,
    week: 1929,
    leapWeek: 1929,
    leapDay: 7,
    futureLeapSeconds: 18,
  });
});

test("one satellite overhead and three round the horizon have the textbook DOPs", () => {
  const dilution = new gps.Dilution();
  const solve = (...directions) => (
    dilution.clear(),
    directions.forEach((one) => dilution.add(...one)),
    dilution.solve(),
    dilution
  );
  expect(solve([0, 90], [0, 0], [120, 0], [240, 0])).toMatchObject({
    gdop: expect.closeTo(Math.sqrt(3), 9),
    hdop: expect.closeTo(2 / Math.sqrt(3), 9),
    vdop: expect.closeTo(2 / Math.sqrt(3), 9),
  });
  expect(solve([0, 90], [0, 0], [120, 0]).pdop).toBeNaN();
});

test("a point east and up is seen to the east", () => {
  const direction = {};
  gps.lookAt(direction, { x: 6378137 + 1000, y: 1000, z: 0 }, { latitude: 0, longitude: 0, height: 0 });
  expect([direction.azimuth, direction.elevation]).toEqual(near([90, 45], 9));
});
