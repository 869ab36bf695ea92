// On the RP2040, 0/0 and the root of a negative are not NaN, so nothing may count on either.
import { rollup } from "rollup";
import { afterEach, expect, test } from "vitest";
import { romArithmetic, withRomArithmetic } from "../engines/board/rom-arithmetic.js";
import { concat, random } from "../support/bytes.js";
import { seeds } from "../support/effort.js";
import { framesOf, MODELS, recorded } from "../support/frames.js";
import { hostile } from "../support/hostile.js";
import { at, everyKind, sol } from "../support/ubx.js";

const invalid = [];
globalThis.rp2040 = romArithmetic(true, () => invalid.push(new Error().stack.split("\n")[3].split(" (")[0].trim()));
const bundle = await rollup({ input: "dist/index.js", plugins: [{ transform: withRomArithmetic }] });
const { code } = (await bundle.generate({})).output[0];
const gps = await import(`data:text/javascript;base64,${Buffer.from(code).toString("base64")}`);

afterEach(() => expect([...new Set(invalid.splice(0))]).toEqual([]));

test("a receiver that is fed anything does no invalid operation", () => {
  const receiver = new gps.Receiver({ drivers: [gps.jupiterDriver, gps.nmeaDriver, gps.tsipDriver] });
  const decoder = new gps.Decoder({ protocols: [gps.jupiter, gps.nmea, gps.tsip, gps.rtcm], onFix() {}, onSky() {} });
  const common = MODELS.flatMap((model) => framesOf(concat(...recorded(model, 20))));
  for (const seed of seeds(40)) {
    const stream = hostile(random(seed), 200, common);
    for (const host of [receiver, decoder]) host.push(stream);
    receiver.tick(1000 * seed);
  }
  expect(decoder.counters.frames).toBeGreaterThan(500);
});

test("nor does UBX, even at a pole", () => {
  const decoder = new gps.Decoder({ protocols: [gps.nmea, gps.ubx], onFix() {}, onSky() {} });
  const common = framesOf(concat(...everyKind(20), sol(at(30), "12 i32 0 0 635675231")));
  decoder.push(concat(...common));
  decoder.flush();
  for (const seed of seeds(20)) decoder.push(hostile(random(seed), 200, common));
  expect(decoder.counters.frames).toBeGreaterThan(500);
});

test.each([{}, { sqrtA: 5153, e: 1.5 }])("an orbit of %j has no place", (elements) => {
  const state = {};
  gps.locate(state, Object.assign(new gps.Orbit(), elements), 0, 0);
  expect([state.x, state.y, state.z]).toEqual([NaN, NaN, NaN]);
});

test("satellites in one direction have no dilution, and a place is no distance from itself", () => {
  const dilution = new gps.Dilution();
  const [leg, place] = [{}, { latitude: 90, longitude: 0 }];
  for (let i = 0; i < 4; i++) dilution.add(10, 45);
  dilution.solve();
  expect([dilution.hdop, gps.crossTrack(leg, place, place, place), leg.distance]).toEqual([NaN, 0, 0]);
});
