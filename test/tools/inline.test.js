import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { rollup } from "rollup";
import { expect, onTestFinished, test } from "vitest";
import { inline, inlineForEspruino } from "../../tools/inline.js";

const LIBRARY = `
  export const A = 65, BELOW = -2, THIRD = 1 / 3;
  export var counter = 1;
  export function count() { counter++; }
  const offset = [10];
  /** @inline */
  export function twice(value) { return value + value + A; }
  /** @inline */
  export function half(value) { return value / 2; }
  /** @inline */
  export function shifted(value) { return value + offset[0]; }`;

/** The bundle's text, and what its `run` gives for 7. */
async function build(body, plugin = inline) {
  const root = mkdtempSync(join(tmpdir(), "inline-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const folder = join(root, "build/es/core");
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "library.js"), LIBRARY);
  writeFileSync(join(folder, "index.js"), 'export * from "./library.js"; export * as inner from "./library.js";');
  writeFileSync(
    join(folder, "main.js"),
    `import * as all from "./index.js"; import { A as FIRST } from "./library.js";
     export const NEXT = FIRST + 1;
     export function run(x) { ${body} }`,
  );
  const bundle = await rollup({ input: join(folder, "main.js"), plugins: [plugin] });
  const [{ code }] = (await bundle.generate({ format: "cjs" })).output;
  const exports = {};
  new Function("exports", code)(exports);
  return { code, exports, result: exports.run(7) };
}

test.each([
  ["its own constant", "return x + NEXT;", "x + 66", 73],
  ["an import by name", "return x + FIRST;", "x + 65", 72],
  ["an import through namespaces", "return x + (all.A | all.inner.A << 1);", "x + (195)", 202],
  ["a negative constant", "return x -all.BELOW;", "x -(-2)", 9],
  ["a shorthand property", "return { NEXT };", "NEXT: 66", { NEXT: 66 }],
  ["a constant's method", "return NEXT.toFixed(1);", "(66).toFixed", "66.0"],
  ["a marked function", "return 2 * all.twice(x);", "(x) + (x) + 65", 158],
  [
    "a run of assignments",
    "const o = {}; o.a = 0; o.b = 0; o.c = 0; return Object.keys(o).join();",
    "o.c = o.b = o.a = 0",
    "a,b,c",
  ],
  ["a sum as an argument", "return all.half(x + all.A);", "(x + 65) / 2", 36],
  ["a loop's variable", "let y = x; for (let i = 0; i < 3; i++) y += i; return y;", "var i", 10],
  ["a function of Math", "return Math.max(Math.floor(x / 2), 1);", "Math$max(Math$floor(", 3],
  [
    "a test for NaN",
    'return [x, NaN, Infinity, -Infinity, undefined, null, "a"].map((value) => +isNaN(value));',
    "<= 1e999",
    [0, 1, 0, 0, 1, 0, 1],
  ],
  [
    "an unsigned shift",
    "return [-x >>> 28, 1 + (isNaN(x) - 1 >>> 1 >>> 29), -x >>> 0];",
    "(-x >> 28) & 15",
    [15, 4, 2 ** 32 - 7],
  ],
  ["the parts of a name", "const o = { a: x, b: 2 }; const { a, b: c } = o; return a * c;", "a = o.a, c = o.b", 14],
  ["the parts of a result", "const { length } = String(isNaN(x++)), y = x; return length + y;", ".length, y", 13],
])("the build rewrites %s", async (_, body, text, value) => {
  const { code, result, exports } = await build(body);
  expect(code).toContain(text);
  expect(result).toEqual(value);
  expect(exports.NEXT).toBe(66);
});

test.each([
  ["a variable", "all.count(); return all.counter;", 2],
  ["a shadowed name", "const FIRST = x; return FIRST;", 7],
  ["an argument with an effect", "return all.twice(x++) + x;", 87],
  ["a function that needs its own module", "const offset = [0]; return all.shifted(x) + offset[0];", 17],
  ["a captured variable", "const f = []; for (let i = 0; i < 2; i++) f.push(() => i); return f[0]();", 0],
  ["a variable with no first value", "for (let i = 0; ; i++) { let y; if (i) return y; y = x; }", undefined],
  ["a name in a loop and after it", "for (let i = 0; i < 2; i++) x += i; const i = x; return i;", 8],
  ["a default in a pattern", "const { a = x } = {}; return a;", 7],
  ["text that looks like code", 'return "all.twice(x) + NEXT";', "all.twice(x) + NEXT"],
])("the build keeps the meaning of %s", async (_, body, value) => {
  expect((await build(body)).result).toBe(value);
});

test("fractions are folded, but not for Espruino", async () => {
  expect((await build("return x * all.THIRD;")).code).toContain("x * 0.333");
  expect((await build("return x * all.THIRD;", inlineForEspruino)).code).toContain("1 / 3");
});
