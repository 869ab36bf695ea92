// The core's twins in C, compiled into XS on this computer and on the emulated Cortex-M4, against their JavaScript.
import { readdirSync } from "node:fs";
import { basename } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { bytes, concat, damage, random } from "../support/bytes.js";
import { capture, CAPTURES, hasCaptures, hasTool } from "../support/environment.js";
import { CYCLE } from "../support/jupiter.js";
import { sentences } from "../support/nmea.js";
import { everySample } from "../support/samples.js";
import { ACK, everyKind, frame } from "../support/ubx.js";
import { bundle } from "./board/bundle.js";
import { readManifest } from "./board/manifest.js";
import { onMcu } from "./qemu.js";
import { ubxWithC } from "./ubx-twin.js";
import { buildHost, runOnXs } from "./xs-host.js";

const literal = (stream) => `JSON.parse("[${[...stream]}]")`;
const program = (expression, imports = "") =>
  `import * as twins from "test/engines/twins.js"; ${imports} print(JSON.stringify(${expression}));`;
const onLinux = async (expression, imports) => runOnXs(await bundle(program(expression, imports)));
const onBoard = (expression, imports) => onMcu(program(expression, imports));

const captures = hasCaptures()
  ? readdirSync(CAPTURES, { recursive: true }).filter((name) => /\.(log|tsip)$/.test(name))
  : [];
const SAMPLES = concat(CYCLE, ...everySample().map((sample) => sample.bytes), CYCLE);

/** Sentences with odd addresses and fields, some too long and some with too many. Their checksums are right or absent. */
function oddSentences(below, count) {
  const pick = (choices) => choices[below(choices.length)];
  const text = (alphabet, most) => Array.from({ length: below(most + 1) }, () => pick(alphabet)).join("");
  const field = () =>
    pick([
      () => text("0123456789", 14) + pick(["", "."]) + text("0123456789", pick([3, 12, 30])),
      () => text("019..-+ NP#~", 4),
    ])();
  const address = () => pick(["GPGGA", "GNGSA", "GPGSV", "U1RMC", "GP@@@", text("PGRM0Z_a", 14)]);
  return concat(
    ...Array.from({ length: count }, () => {
      const line = sentences([address(), ...Array.from({ length: below(pick([8, 20, 60])) }, field)].join());
      const lowerCase = line.replace(/\*../, (checksum) => checksum.toLowerCase());
      return pick([line, line, lowerCase, line.replace("$", "!"), line.replace(/\*../, ""), line.trimEnd()]);
    }),
  );
}

/** Packets around the longest length, with much stuffing, each after a sound one. */
function oddPackets(below, count) {
  const data = () =>
    Array.from({ length: below(2) ? below(8) : 252 + below(8) }, () => [[0x10, 0x10], [3], [0x41]][below(3)]);
  return concat(
    ...Array.from({ length: count }, () => concat(bytes("1046 0000 1003 10ee"), data().flat(), bytes("1003"))),
  );
}

describe.each([
  { host: "native", run: onLinux, tools: ["gcc"], most: Infinity, seeds: [1, 2, 3] },
  { host: "arm", run: onBoard, tools: ["arm-none-eabi-gcc", "qemu-system-arm"], most: 6000, seeds: [7] },
])("on the $host host", ({ host, run, tools, most, seeds }) => {
  describe.skipIf(!tools.every(hasTool))("C", () => {
    beforeAll(() => buildHost(host));

    /** Gives the fewest frames that any size of piece found. */
    async function expectAgreement(stream, sizes) {
      const results = await run(`[${sizes}].map(twins.compare.bind(null, ${literal(stream.subarray(0, most))}))`);
      expect(results.map(({ difference }) => difference)).toEqual(sizes.map(() => []));
      return Math.min(...results.map(({ frames }) => frames));
    }

    test.each(captures)("gives JavaScript's fields, fixes, skies and counts on %s, whole and damaged", async (name) => {
      const stream = capture(name);
      const frames = await expectAgreement(stream, [64]);
      if (/^(jupiter|nmea|tsip)/.test(name)) expect(frames).toBeGreaterThan(40);
      if (host === "native") await expectAgreement(damage(stream.subarray(0, 20000), random(1), 100), [37]);
    });

    test.each(seeds)("agrees on odd sentences, odd packets and damage from seed %i", async (seed) => {
      const below = random(seed);
      for (const stream of [oddSentences(below, 150), oddPackets(below, 40), SAMPLES]) {
        expect(await expectAgreement(stream, [1, 7, 64, 2000])).toBeGreaterThan(20);
        await expectAgreement(damage(stream, below, 60), [1, 64]);
      }
    });

    test("reads numbers as Number does", async () => {
      const numbers = ["0", "007", "12.", ".5", "-0.25", "+3", " 4", "4294967296", "12219.58177", "5321.68021234567"];
      const others = ["", "-", ".", "-.", "1.2.3", "1e3", "12N", "N", "1-", "--1"];
      const rows = await run(`twins.valuesOf(${literal(concat(sentences(`PXYZ,${numbers}`, `PXYZ,${others}`)))})`);
      expect(rows).toEqual([numbers.map((text) => String(Number(text))), others.map(() => "NaN")]);
    });

    test("finds the same openings and sums in every stretch", async () => {
      const below = random(1);
      const stream = Array.from({ length: 120 }, () => [0xff, 0x80, 0x81, 0x82, 0x1f, 0x24, 0x30, 0x5b][below(8)]);
      const { c, js } = await run(`twins.stretches(${literal(stream)}, [0xff, 0x81, 0x81, 0x24, 0x30, 0x5a])`);
      expect(c).toHaveLength((60 * 61) / 2);
      expect(c).toEqual(js);
    });

    describe("for UBX", () => {
      const runWithUbx = async (expression) => run(expression, `import * as ubx from "${await ubxWithC()}";`);

      test("gives JavaScript's frames, fixes, skies and counts, whole and damaged", async () => {
        const whole = concat(...everyKind(12));
        for (const stream of [whole, damage(whole, random(1), 30)]) {
          const { difference, frames } = await runWithUbx(`twins.compareUbx(ubx, ${literal(stream)})`);
          expect(difference).toEqual([]);
          expect(frames).toBeGreaterThan(80);
        }
      });

      test("reads the same frames in every stretch", async () => {
        const stream = concat(
          [0xb5],
          ACK,
          ACK.with(8, 0),
          ACK.with(9, 0),
          frame(0xffff, [...ACK, 255]),
          bytes("b562 0000 ffff"),
        );
        const { c, js } = await runWithUbx(`twins.ubxStretches(ubx, ${literal(stream)})`);
        expect(c).toContain("19,65535,37,11");
        expect(c).toEqual(js);
      });

      test.each(seeds)("fills the same skies from seed %i", async (seed) => {
        const below = random(seed);
        // The first has every number as SVINFO has them. The others have many that repeat.
        const entry = (number) => {
          const azimuth = [0, 360, 361, -1, below(360)][below(5)];
          const look = [
            below(2) * below(256),
            [90, 91, 166, 165, below(256)][below(5)],
            azimuth & 255,
            (azimuth >> 8) & 255,
          ];
          const rest = Array.from({ length: 6 }, () => below(256));
          return [below(9), number, ...(below(2) ? [...look, ...rest] : [...rest.slice(4), ...look, ...rest.slice(2)])];
        };
        const payloads = [255, 60, 5, 0].map((count) => [
          ...[0, 0, 0, 0, count, count, 0, 0],
          ...Array.from({ length: count }, (_, i) => entry(count === 255 ? i + 1 : below(66))).flat(),
        ]);
        const { c, js } = await runWithUbx(`twins.ubxSkies(ubx, [${payloads.map(literal)}], [0, 12, 255])`);
        expect(c).toHaveLength(24);
        expect(c).toEqual(js);
      });

      test("refuses bad arguments", async () => {
        const errors = {
          "readFrame(view, 0, 20)": "nothing",
          "readFrame(view, -1, 20)": "RangeError",
          "readFrame(view, 0, 21)": "RangeError",
          "readFrame(view, 5, 5)": "RangeError",
          "readFrame(view, 0)": "TypeError",
          "readFrame({ bytes: [1, 2] }, 0, 2)": "TypeError",
          "fillFromSat(sky, view)": "nothing",
          "fillFromSat(sky, { ...view, start: 1 })": "RangeError",
          "fillFromSat(sky, { ...view, start: -1 })": "RangeError",
          "fillFromSvInfo(sky, { ...view, start: 13 })": "RangeError",
          "fillFromSat({ ...sky, signal: new Float32Array(3) }, view)": "RangeError",
          "fillFromSat({ ...sky, used: new Uint8Array(3) }, view)": "RangeError",
          "fillFromSat({ ...sky, places: new Uint8Array(0) }, view)": "RangeError",
          "fillFromSat({ ...sky, prn: [] }, view)": "TypeError",
          "fillFromSvInfo(sky)": "TypeError",
        };
        const calls = Object.keys(errors).map((call) => `twins.thrownBy(({ sky, view }) => ubx.${call})`);
        expect(await runWithUbx(`[${calls}]`)).toEqual(Object.values(errors));
      });
    });

    test("refuses bad arguments", async () => {
      const calls = {
        nothing: [
          "findOpening(text, 0, 13, rows)",
          "sumWords(words, 0, 4)",
          "readSentence({}, sentence, 0, 13, false)",
          "readPacket(packet, text, 0, 13)",
        ],
        RangeError: [
          "findOpening(text, -1, 13, rows)",
          "findOpening(text, 0, 14, rows)",
          "findOpening(text, 5, 4, rows)",
          "findOpening(text, 0, 13, rows.subarray(1))",
          "sumWords(words, -1, 2)",
          "sumWords(words, 0, 5)",
          "sumWords(words, 3, 2)",
          "sumWords(words, 1, 2 ** 31)",
          "readSentence({}, sentence, -1, 13, false)",
          "readSentence({}, sentence, 13, 13, true)",
          "readSentence({}, sentence, 0, 14, false)",
          "readSentence({}, { ...sentence, values: new Float64Array(40) }, 0, 13, false)",
          "readSentence({}, { ...sentence, ends: new Uint16Array(40) }, 0, 13, false)",
          "readPacket(packet, text, -1, 13)",
          "readPacket(packet, text, 5, 4)",
          "readPacket(packet, text, 0, 14)",
          "readPacket({ message: { bytes: new Uint8Array(255) } }, text, 0, 13)",
        ],
        TypeError: [
          "findOpening(text, 0, 13)",
          "findOpening('text', 0, 4, rows)",
          "findOpening(text, 0, 13, [36, 48, 90])",
          "sumWords([1, 2], 0, 2)",
          "readSentence({}, sentence, 0, 13)",
          "readSentence({}, null, 0, 13, false)",
          "readSentence({}, { ...sentence, values: [] }, 0, 13, false)",
          "readSentence({}, { ...sentence, get ends() { text.buffer.transfer(); return sentence.ends; } }, 0, 13, false)",
          "readPacket(packet, text, 0)",
          "readPacket({}, text, 0, 13)",
          "readPacket(packet, {}, 0, 0)",
        ],
      };
      const given = "{ findOpening, sumWords, readSentence, readPacket, text, rows, words, sentence, packet }";
      const expected = Object.entries(calls).flatMap(([error, list]) => list.map((call) => [call, error]));
      const thrown = await run(`[${expected.map(([call]) => `twins.thrownBy((${given}) => ${call})`)}]`);
      expect(thrown.map((error, i) => [expected[i][0], error])).toEqual(expected);
    });
  });
});

test.each([
  ["manifest.json", ["jupiter-checksum", "openings"]],
  [
    "examples/full-firmware/manifest.json",
    ["jupiter-checksum", "nmea-checksum", "nmea-sentence", "openings", "tsip-packet"],
  ],
])("%s has the twins of its own protocols, preloaded, and no others", (path, twins) => {
  const { modules, preload } = readManifest("esp32", path);
  const natives = Object.keys(modules).filter((name) => /\/native\/(openings|jupiter|nmea|tsip)/.test(name));
  expect(natives.map((name) => basename(modules[name], ".js")).sort()).toEqual(twins);
  expect(preload).toEqual(expect.arrayContaining(natives));
});
