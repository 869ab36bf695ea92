import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Linter } from "eslint";
import typescript from "typescript-eslint";
import { expect, onTestFinished, test } from "vitest";
import { kitOnly } from "../../tools/lint/kit-only.js";
import { noCircles } from "../../tools/lint/no-circles.js";
import { plainStyle } from "../../tools/lint/plain-style.js";
import { publicApiOnly } from "../../tools/lint/public-api-only.js";

function complaints(rule, code, file = "a.ts", cwd = process.cwd()) {
  const config = {
    files: ["**/*.ts"],
    languageOptions: { parser: typescript.parser },
    plugins: { local: { rules: { rule } } },
    rules: { "local/rule": "error" },
  };
  return new Linter({ cwd }).verify(code, config, join(cwd, file)).map(({ message }) => message);
}

test.each([
  ["a = b ? 1 : c ? 2 : 3;", /inside a conditional/],
  ["a = b = 0;", /inside an expression/],
  ["list[i++] = 0;", /inside an expression/],
  ["// Measured inner loop:\nwhile ((c = next()));", /inside an expression/],
  ["if (value === 78) stop();", /78 stands for/],
  ["if (fix.mode !== 1) stop();", /1 stands for/],
  ["if (flags & 0x40) stop();", /0x40 stands for/],
  ["if (byte >= 48) stop();", /48 stands for/],
  ["text.letter(115);", /115 stands for/],
  ["switch (id) { case 4: }", /4 stands for/],
])("the plain style refuses %j", (code, message) => {
  expect(complaints(plainStyle, code)).toEqual([expect.stringMatching(message)]);
});

test.each([
  "for (let i = 0; i < 12; i++, j--) sum += i & 0xff;",
  "if (list.length === 4 && mode === NO_FIX) stop();",
  "const BOTH = 0x40 | 2;",
  "// Measured inner loop: a sentinel ends it, so that it needs no test of the length.\nwhile ((c = next()));",
])("the plain style allows %j", (code) => {
  expect(complaints(plainStyle, code)).toEqual([]);
});

test("a circle of imports is found, though only types close it", () => {
  const folder = mkdtempSync(join(tmpdir(), "circle-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "b.ts"), 'export * from "./c.js";');
  writeFileSync(join(folder, "c.ts"), 'import type { A } from "./a.js";');
  writeFileSync(join(folder, "d.ts"), "");
  expect(complaints(noCircles, 'import "./b.js"; import "./d.js";', "a.ts", folder)).toEqual([
    "This import comes back here: b.ts → c.ts → a.ts.",
  ]);
});

test.each([
  ["../api.js", 0],
  ["./parts/row.js", 0],
  ["../display/screen.js", 1],
  ["../../core/index.js", 1],
])("a page that imports %s gets %i complaints", (specifier, count) => {
  expect(complaints(publicApiOnly, `import "${specifier}";`, "src/handheld/pages/a.ts")).toHaveLength(count);
});

test.each([
  ["../kit.js", 0],
  ["../kit-nmea.js", 0],
  ["../nmea/generated/txt.js", 0],
  ["../ubx/frame.js", 0],
  ["./ublox/items.js", 0],
  ["../nmea/frame.js", 1],
  ["../receiver/driver.js", 1],
  ["../index.js", 1],
])("a module's driver that imports %s gets %i complaints", (specifier, count) => {
  expect(complaints(kitOnly, `import "${specifier}";`, "src/core/modules/a.ts")).toHaveLength(count);
});
