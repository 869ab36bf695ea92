// Our decoders as the `protocol` of Moddable's own GPS driver.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { load } from "../engines/board/bundle.js";
import { readManifest } from "../engines/board/manifest.js";
import { romArithmetic } from "../engines/board/rom-arithmetic.js";
import { hex } from "../support/bytes.js";
import { capture, gpsdSays, hasCaptures } from "../support/environment.js";
import { gga, rmc, sentences } from "../support/nmea.js";
import { GpsUart } from "./gps-uart.js";

const NAMES = ["jupiter", "nmea", "tsip", "ubx"];
const program = NAMES.map((name) => `export { default as ${name} } from "jupiter-gps/moddable-protocol-${name}";`);
const protocols = await load(program.join(""));
const streamOf = (...bodies) => Buffer.from(sentences(...bodies));

describe.each(NAMES)("%s", (name) => {
  test("names itself", () => {
    expect(new GpsUart(protocols[name]).identification).toEqual({
      model: expect.stringMatching(new RegExp(name, "i")),
      classification: "Location",
      description: expect.any(String),
    });
  });

  test("has a manifest with no board, no receiver control and no other protocol, which keeps NaN on a Pico", () => {
    const { modules, preload, build, fromSdk } = readManifest("pico", `manifest_protocol_${name}.json`);
    const source = Object.values(modules).map((path) => readFileSync(path, "utf8"));
    const imported = source.flatMap((text) => [...text.matchAll(/^import .*["']([^.].*)["'];$/gm)]);
    const readers = NAMES.filter((other) => source.some((text) => text.includes(`function ${other}(`)));
    expect(imported.map(([, specifier]) => specifier).filter((specifier) => !modules[specifier])).toEqual([]);
    expect(source.filter((text) => /class (Receiver|Link|Port) /.test(text))).toEqual([]);
    expect(readers).toEqual(name === "ubx" ? ["nmea", "ubx"] : [name]);
    expect([fromSdk, preload]).toEqual([[], Object.keys(modules)]);
    expect(build.PICO_C_DEFINES).toContain("-DPICO_DOUBLE_PROPAGATE_NANS=1");
  });
});

describe.skipIf(!hasCaptures())("a real log gives gpsd's places, and never a NaN", () => {
  test.each([
    ["jupiter", "jupiter/zodiac.log"],
    ["nmea", "nmea/mt3339.log"],
    ["nmea", "nmea/neo-m8n.log"],
    ["tsip", "tsip/trimble-lassen_iq-3dfix.log"],
    ["ubx", "nmea/neo-m8n.log"],
    ["ubx", "ubx/ublox-neo-m8n.log"],
    ["ubx", "ubx/ublox-zed-f9p-hp.log"],
  ])("as %s: %s", (name, log) => {
    const reports = gpsdSays(log, "TPV").filter(({ lat }) => lat);
    const samples = new GpsUart(protocols[name]).arrive(capture(log)).filter(Boolean);
    const { latitude, longitude, altitude } = samples.at(-1);
    const isSame = ({ mode, lat, lon, altHAE }) =>
      Math.abs(lat - latitude) < 1e-6 &&
      Math.abs(lon - longitude) < 1e-6 &&
      (mode === 2 || Math.abs(altHAE - altitude) < 0.1);
    expect(reports.some(isSame)).toBe(true);
    expect(samples.flatMap(Object.values).filter(Number.isNaN)).toEqual([]);
    // A read may be of any size, even larger than the ring.
    for (const piece of [1, 4096])
      expect(new GpsUart(protocols[name]).arrive(capture(log), piece).filter(Boolean)).toEqual(samples);
  });
});

test("a loss of the fix is told once, and an unchanged place is no news", () => {
  const fixed = (time) => [gga(time), rmc(time)];
  const lost = (time) => [gga(time, "0,00,,,M,,M,,"), rmc(time, "160496", "V")];
  const stream = streamOf(
    ...fixed("120000"),
    ...fixed("120001"),
    ...lost("120002"),
    ...lost("120003"),
    ...fixed("120004"),
  );
  const sample = { latitude: 33.662223, longitude: -117.862663, altitude: -7.4, accuracy: expect.closeTo(6.65, 0.8) };
  expect(new GpsUart(protocols.nmea).arrive(stream)).toMatchObject([sample, undefined, sample]);
});

test("only UBX has a set-up, which asks for NAV-PVT in both of u-blox's ways", () => {
  const written = NAMES.flatMap((name) => new GpsUart(protocols[name]).written);
  expect(written.map((bytes) => hex(bytes).replaceAll(" ", ""))).toEqual([
    "b562060103000107011351",
    "b562068a09000001000007009120015348",
  ]);
});

test("an engine that loses NaN is refused", async () => {
  const { nmea } = await load(program.join(""), "pico");
  globalThis.rp2040 = romArithmetic(false);
  expect(() => new GpsUart(nmea)).toThrow("clean, and build again");
});
