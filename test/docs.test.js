import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { expect, test } from "vitest";
import { breathe } from "./support/effort.js";
import { scratchFolder } from "./support/environment.js";
import { CYCLE } from "./support/jupiter.js";

const PAGES = ["README.md", ...readdirSync("docs").flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : []))];
const matches = (page, pattern) => [...readFileSync(page, "utf8").matchAll(pattern)].map(([, found]) => found);
/** What the examples take as given: some bytes, and on Espruino a port that brings them. */
const GIVEN = `import { createRequire } from "node:module";
  const bytes = Uint8Array.of(${[...CYCLE]});
  const require = (name) => createRequire(import.meta.url)("jupiter-gps/espruino/" + name);
  const Serial1 = { setup() {}, on: (_, listener) => listener(bytes.reduce((text, byte) => text + String.fromCharCode(byte), "")) };
  globalThis.E = { toUint8Array: (text) => Buffer.from(text, "latin1"), sum: (all) => all.reduce((a, b) => a + b) };`;

test.each(PAGES.flatMap((page) => matches(page, /```js\n(.*?)```/gs).map((code) => [page, code])))(
  "an example in %s prints what it says",
  (_, code) => {
    const cwd = scratchFolder();
    mkdirSync(`${cwd}/node_modules`);
    symlinkSync(resolve("."), `${cwd}/node_modules/jupiter-gps`);
    writeFileSync(`${cwd}/track.log`, CYCLE);
    writeFileSync(`${cwd}/example.mjs`, `${GIVEN}\n${code}`);
    const printed = execFileSync(process.execPath, ["example.mjs"], { cwd, encoding: "utf8" });
    expect(printed.trimEnd().split("\n")).toEqual(
      [...code.matchAll(/\/\/ → (.*)/g)].map(([, text]) => expect.stringContaining(text)),
    );
  },
);

test("the commands that need no port succeed, in the order given", { timeout: 180_000 }, async () => {
  const cwd = scratchFolder();
  const lines = matches("docs/command.md", /^jupiter (.*)/gm).filter((line) => !/--port|--listen|^ports/.test(line));
  expect(lines.length).toBeGreaterThan(15);
  for (const line of lines) {
    const { status, stderr } = spawnSync(`"${process.execPath}" "${resolve("dist/cli.js")}" ${line}`, {
      cwd,
      shell: true,
      encoding: "utf8",
    });
    expect(status, `${line}: ${stderr}`).toBe(0);
    await breathe();
  }
});

test("every link leads to a file, and to a heading in it", () => {
  const leads = (page, [path, heading]) => {
    const target = path ? resolve(dirname(page), path) : page;
    return (
      existsSync(target) &&
      (!heading || matches(target, /^#+ (.*)/gm).some((text) => text.toLowerCase().replaceAll(" ", "-") === heading))
    );
  };
  expect(
    PAGES.flatMap((page) => matches(page, /\]\((.*?)\)/g).filter((link) => !leads(page, link.split("#")))),
  ).toEqual([]);
});
