import { execFile } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { promisify } from "node:util";
import { createContext, runInContext } from "node:vm";
import { parse, tokenizer } from "acorn";
import { ESLint, Linter } from "eslint";
import typescript from "typescript-eslint";
import { describe, expect, test } from "vitest";
import { jupiterMemory, Receiver, tsipMemory, WarmStart } from "../../src/core/index.js";
import { Handheld, standardPages } from "../../src/handheld/index.js";
import { drain } from "../../src/messages/index.js";
import { Simulator } from "../../src/simulator/index.js";
import { espruinoEntries } from "../../tools/entries.js";
import { noLongSwitch } from "../../tools/espruino.js";
import { noArrayComparison } from "../../tools/lint/no-array-comparison.js";
import { decode } from "../support/decode.js";
import { capture, hasCaptures, scratchFolder } from "../support/environment.js";
import { CYCLE } from "../support/jupiter.js";
import { sentences } from "../support/nmea.js";
import { DRIVERS, memoryStorage } from "../support/rig.js";
import { keysOf, LAPS } from "./board/session.js";
import { program } from "./espruino-board.js";
import { CAPTURES, pathOf, source } from "./espruino-modules.js";

const { ESPRUINO } = process.env;
if (!ESPRUINO) console.warn("Skipping the tests on the Espruino interpreter: ESPRUINO is not set.");
const MODULES = ["jupiter-gps", ...Object.keys(espruinoEntries)];

/** Node without the built-ins that Espruino lacks, and with those that it adds. */
async function onStandIn(code) {
  const lines = [];
  const context = createContext({ print: (line) => lines.push(line), atob, readFileSync });
  runInContext(
    `
    var global = globalThis, files = {}, process = { memory: () => ({ usage: 0 }) };
    var E = { toUint8Array: (text) => new Uint8Array(text.split("").map((c) => c.charCodeAt(0))), sum: (all) => all.reduce((a, b) => a + b, 0) };
    E.toArrayBuffer = (text) => E.toUint8Array(text).buffer;
    var Graphics = { createArrayBuffer: (width, height) => ({ buffer: new ArrayBuffer(width * height / 8), getWidth: () => width, getHeight: () => height,
      drawImage(image, x, y) { new Uint8Array(this.buffer).set(image.buffer, y * width / 8); } }) };
    var Storage = { write: (name, data) => !!(files[name] = data.slice(0)), erase: (name) => delete files[name], readArrayBuffer: (name) => files[name] && files[name].buffer };
    var Modules = { addCached: Storage.write };
    function require(name) {
      var exports = { Storage, fs: { readFileSync: (path) => readFileSync(path, "latin1") } }[name];
      if (!exports) new Function("exports", files[name])(exports = {});
      return exports;
    }
    for (const name of ["imul", "fround", "trunc", "hypot", "log2", "log10", "clz32"]) delete Math[name];
    delete Object.freeze; delete Object.getPrototypeOf(Uint8Array.prototype).copyWithin;
    Map = Set = WeakMap = Symbol = BigInt = Proxy = Reflect = RangeError = Date = undefined;
    delete Number.isInteger; delete Number.isNaN; delete Number.isFinite;`,
    context,
  );
  runInContext(code, context);
  return lines.map((line) => JSON.parse(line));
}

async function onEspruino(code) {
  const cwd = scratchFolder();
  writeFileSync(`${cwd}/main.js`, code);
  const { stdout } = await promisify(execFile)(ESPRUINO, ["main.js"], { cwd, timeout: 500_000, maxBuffer: 1 << 26 });
  expect(stdout).not.toMatch(/Uncaught|ERROR|WARNING/);
  return stdout
    .split(/\r?\n/)
    .filter((line) => /^[[{]/.test(line))
    .map((line) => JSON.parse(line));
}

test.each(MODULES)("%s is ES5 in characters of one byte, with nothing called `of`", (name) => {
  expect(source(name)).not.toMatch(/[\x80-\xff]|\\u[\da-f]{4}/);
  expect(
    [...tokenizer(source(name), { ecmaVersion: 5 })].some(({ type, value }) => type.label === "name" && value === "of"),
  ).toBe(false);
  expect(parse(source(name), { ecmaVersion: 5 }).body.length).toBeGreaterThan(0);
});

test("the Jupiter fix-only module is at most 8 KB", () => {
  expect(source("jupiter-fix").length).toBeLessThanOrEqual(8192);
});

const pieces = (stream) =>
  Array.from({ length: Math.ceil(stream.length / 200) }, (_, i) => [0, ...stream.subarray(200 * i, 200 * i + 200)]);

describe.each([["a stand-in", onStandIn], ...(ESPRUINO ? [["the real interpreter", onEspruino]] : [])])(
  "on %s",
  { timeout: 600_000 },
  (_, execute) => {
    test("the whole codec decodes", async () => {
      const body = `var gps = require("gps"), decoder = new gps.Decoder({ protocols: [gps.jupiter, gps.nmea, gps.tsip], onFix: function (fix) { print(JSON.stringify([fix.time, fix.latitude])); } });
      decoder.push(new Uint8Array([${CYCLE}]));`;
      expect(await execute(program({ gps: pathOf("jupiter-gps") }, [], body))).toEqual([
        [1118695340000, expect.closeTo(52.062625946, 8)],
      ]);
    });

    test
      .skipIf(!hasCaptures())
      .each(
        ["jupiter", "nmea", "tsip"].flatMap((protocol) =>
          CAPTURES[protocol].flatMap((name) => [protocol, `${protocol}-fix`].map((module) => [module, name])),
        ),
      )("%s gives Node's fixes for %s, and does not grow", async (module, name) => {
      const stream = capture(name).subarray(0, 20000);
      // These two read too few messages to know every mode, and every epoch without a fix.
      const whole = module !== "nmea-fix" && module !== "tsip-fix";
      const body = `var quiet = false, connection = require("gps").connect(serial, function (fix) {
        if (!quiet && (${whole} || fix.mode > 1)) print(JSON.stringify([${whole} ? fix.mode : 0, fix.time, fix.latitude, fix.longitude, fix.height, fix.speed])); });
      var before = 0, after = 0;
      play(0, 1e9); connection.close(); quiet = true;
      connection = require("gps").connect(serial, function () {});
      play(0, 12); play(0, 12); before = process.memory().usage;
      play(0, 12); play(0, 12); after = process.memory().usage;
      print(JSON.stringify({ grown: after - before, blocks: before }));`;
      const printed = await execute(program({ gps: pathOf(module) }, pieces(stream), body));
      const fixes = decode(stream)
        .fixes.filter(({ mode }) => whole || mode > 1)
        .map(({ mode, time, latitude, longitude, height, speed }) =>
          [whole ? mode : 0, time, latitude, longitude, height, speed].map((value) =>
            Number.isNaN(value) ? null : expect.closeTo(value, 7),
          ),
        );
      expect(printed.pop().grown).toBeLessThanOrEqual(0);
      expect(printed).toEqual(fixes);
    });

    test("nmea-fix takes no number with a leading zero for octal", async () => {
      const stream = Buffer.from(
        sentences(
          `GPRMC,012345,A,0100,N,00200,E,010,020,010203,,`,
          "GPGGA,012345,0100,N,00200,E,1,010,010,0100,M,010,M,,",
        ),
      );
      const body = `var connection = require("gps").connect(serial, function (fix) {
        print(JSON.stringify([fix.time, fix.latitude, fix.longitude, fix.track, fix.satellitesUsed, fix.hdop, fix.height, fix.speed])); });
      play(0, 1e9); connection.close();`;
      expect(await execute(program({ gps: pathOf("nmea-fix") }, pieces(stream), body))).toEqual([
        [Date.UTC(2003, 1, 1, 1, 23, 45), 1, 2, 20, 10, 10, 110, expect.closeTo(5.144)],
      ]);
    });

    test.skipIf(!hasCaptures())("rtcm gives the capture's messages", async () => {
      const stream = capture("rtcm2/sample.log").subarray(0, 1500);
      const body = `var connection = require("gps").connect(serial, function (m) { print(JSON.stringify([m.id, m.station, m.count])); }); play(0, 1e9); connection.close();`;
      expect(await execute(program({ gps: pathOf("rtcm") }, pieces(stream), body))).toEqual(
        decode(stream).messages.map(({ id, station, count }) => [id, station, count]),
      );
    });

    test.each(["jupiter", "trimble"])(
      "the handheld finds a %s, takes keys, draws every page as the source does, and does not grow",
      async (model) => {
        const lap = "page 1 ".repeat(9);
        const keys = keysOf(`12 mark enter 1 ${lap.repeat(8)}0`).filter((_, i) => i % 2);
        const lapSteps = keysOf(`${lap}0`).length / 2;
        const simulator = new Simulator({ receiver: model, route: LAPS });
        const receiver = new Receiver({ drivers: DRIVERS, onLine: simulator.setLine, satellites: 24 });
        // The adapter shows a key down for at least two ticks, and the script holds each for two.
        let step = 0;
        const storage = memoryStorage();
        new WarmStart(receiver, { storage, memories: [jupiterMemory, tsipMemory] });
        const handheld = new Handheld({
          receiver,
          storage,
          pages: standardPages(),
          keypad: { read: () => keys[step] },
        });
        const steps = [];
        const screens = [];
        simulator.setLine(9600, 0);
        for (; step < keys.length; step++) {
          const bytes = simulator.advance(50);
          steps.push([keys[step], ...bytes]);
          handheld.push(bytes);
          // Through seconds, as the adapter has it, for the same rounding.
          handheld.tick(1000 * ((50 * (step + 1)) / 1000));
          simulator.write(drain(receiver.output));
          if ((keys.length - step - 1) % (lapSteps / 9) === 0 && !handheld.busy)
            screens.push([step + 1, [...handheld.screen.frame.bytes]]);
        }
        const body = `var g = Graphics.createArrayBuffer(128, 64, 1, { msb: true }), base = process.memory().usage, at = 0, usage = new Uint16Array(99), n = 0;
      var handheld = require("gps").connect(serial, g, { keys: { enter: pin(16), page: pin(64), mark: pin(128) } });
      ${JSON.stringify(screens.map(([end]) => end))}.forEach(function (end) {
        play(at, end); at = end; usage[n++] = process.memory().usage - base;
        print("[" + end + ",[" + new Uint8Array(g.buffer).join(",") + "]]");
      });
      print(JSON.stringify({ usage: [Math.max(usage[n - 28], usage[n - 19]), Math.max(usage[n - 10], usage[n - 1])], waypoints: handheld.waypoints.count }));`;
        const printed = await execute(program({ gps: pathOf("jupiter-handheld") }, steps, body));
        const { usage, waypoints } = printed.pop();
        if (usage[1])
          console.log(`The handheld on Espruino, beyond its loaded module: ${usage.join(", then ")} blocks`);
        expect([waypoints, screens.length > 27]).toEqual([1, true]);
        expect(printed.filter(([, panel], i) => panel.join() !== screens[i][1].join()).map(([end]) => end)).toEqual([]);
        // A number takes a block more while it is no small integer, so the count wanders up and down by several.
        // The most after the last two laps is set against the two before. A leak would take one for each key or fix.
        expect(usage[1] - usage[0]).toBeLessThan(4);
      },
    );
  },
);

test.each([
  ["export const a = Math.trunc(1.5);", "no-restricted-properties"],
  ["export const a = new Map();", "no-restricted-globals"],
  ["export function a(b: number[]): void { for (const c of b) b.push(c); }", "no-restricted-syntax"],
  ['export * from "node:fs";', "no-restricted-imports"],
  ['export * from "../tsip/reader.js";', "no-restricted-imports"],
])("lint keeps %s out of the core", async (code, rule) => {
  const [result] = await new ESLint().lintText(code, { filePath: "src/core/jupiter/example.ts" });
  expect(result.messages.map((message) => message.ruleId)).toContain(rule);
});

test.each([
  ["a: Uint8Array, b: Uint8Array", "a === b", 1],
  ["a: ReceiveRing, b?: Uint8Array", "a.bytes !== b", 1],
  ["a?: Uint8Array", "a === undefined", 0],
  ["a: Uint8Array, b: ReceiveRing", "a[0] === b.head", 0],
])("lint judges a comparison of (%s): %s", (parameters, comparison, faults) => {
  const code = `import type { ReceiveRing } from "./receive-ring.js"; export const f = (${parameters}) => ${comparison};`;
  const config = {
    files: ["**/*.ts"],
    languageOptions: { parser: typescript.parser },
    plugins: { local: { rules: { rule: noArrayComparison } } },
    rules: { "local/rule": "error" },
  };
  const messages = new Linter().verify(code, config, `${process.cwd()}/src/core/example.ts`);
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(Array(faults).fill("local/rule"));
});

test("the build refuses a long switch", () => {
  const check = (cases) => () =>
    noLongSwitch.renderChunk(`switch(a){${"case 1:b();".repeat(cases)}}`, { fileName: "x" });
  expect(check(20)).not.toThrow();
  expect(check(200)).toThrow("Split this switch");
});
