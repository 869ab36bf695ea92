import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { runInNewContext } from "node:vm";
import { parse } from "acorn";
import { ESLint } from "eslint";
import { expect, test } from "vitest";
import { concat } from "../support/bytes.js";
import { CYCLE } from "../support/jupiter.js";
import { gga, rmc, sentences } from "../support/nmea.js";
import { position, time } from "../support/tsip.js";

const bundle = readFileSync("dist/espruino/jupiter-gps.js", "utf8");
const streams = {
  jupiter: [CYCLE, "3 1118695340000 52.062626 5.138538"],
  nmea: [concat(sentences(gga("120000"), rmc("120000"))), "3 829656000000 33.662223 -117.862663"],
  tsip: [concat(time(517077), position(517077)), "3 1572651459000 44.000000 -121.000000"],
};

const program = (protocol) => `var gps = {}; (function (exports) { ${bundle} })(gps);
  var decoder = new gps.Decoder({ protocols: [gps.${protocol}], onFix: function (fix) {
    print("fix " + [fix.mode, fix.time, fix.latitude.toFixed(6), fix.longitude.toFixed(6)].join(" ")); } });
  decoder.push(new Uint8Array([${[...streams[protocol][0]]}])); decoder.flush();`;

test("the bundle is ES5", () => {
  expect(parse(bundle, { ecmaVersion: 5 }).body.length).toBeGreaterThan(0);
});

test.each(Object.keys(streams))("it decodes %s without the built-ins that Espruino lacks", (protocol) => {
  const lines = [];
  const remove = `for (const name of ["imul", "fround", "trunc", "hypot", "log2", "log10", "clz32"]) delete Math[name];
    delete Object.freeze; delete Object.getPrototypeOf(Uint8Array.prototype).copyWithin;
    Map = Set = WeakMap = Symbol = BigInt = Proxy = Reflect = RangeError = Date = Number = undefined;`;
  runInNewContext(remove + program(protocol), { print: (line) => lines.push(line) });
  expect(lines).toEqual([`fix ${streams[protocol][1]}`]);
});

test.skipIf(!process.env.ESPRUINO).each(Object.keys(streams))("it decodes %s on $ESPRUINO", (protocol) => {
  const cwd = mkdtempSync(`${tmpdir()}/jupiter-`);
  writeFileSync(`${cwd}/main.js`, program(protocol));
  const output = execFileSync(process.env.ESPRUINO, ["main.js"], { cwd, encoding: "utf8" });
  rmSync(cwd, { recursive: true });
  expect(output).toContain(`fix ${streams[protocol][1]}`);
});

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
