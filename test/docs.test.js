// The manual is tested: its examples run, its commands succeed, and its links lead somewhere.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { expect, test } from "vitest";
import { Receiver } from "../src/core/index.js";
import { DataPort, MemoryStorage, Navigator, RouteFollower, Routes } from "../src/handheld/index.js";
import { drain } from "../src/messages/index.js";
import { breathe } from "./support/effort.js";
import { scratchFolder } from "./support/environment.js";
import { CYCLE } from "./support/jupiter.js";
import { matches, PAGES, saveStarterFiles } from "./support/manual.js";

/** What the examples take as given: some bytes, and on Espruino a port that brings them. */
const GIVEN = `import { createRequire } from "node:module";
  const bytes = Uint8Array.of(${[...CYCLE]});
  const require = (name) => createRequire(import.meta.url)("jupiter-gps/espruino/" + name);
  const Serial1 = { setup() {}, on: (_, listener) => listener(bytes.reduce((text, byte) => text + String.fromCharCode(byte), "")) };
  globalThis.E = { toUint8Array: (text) => Buffer.from(text, "latin1"), sum: (all) => all.reduce((a, b) => a + b) };`;

function projectFolder() {
  const folder = scratchFolder();
  mkdirSync(`${folder}/node_modules`);
  symlinkSync(resolve("."), `${folder}/node_modules/jupiter-gps`);
  writeFileSync(`${folder}/package.json`, JSON.stringify({ type: "module" }));
  return folder;
}

test.each(PAGES.flatMap((page) => matches(page, /```js\n(.*?)```/gs).map((code) => [page, code])))(
  "an example in %s prints what it says",
  (_, code) => {
    const cwd = projectFolder();
    writeFileSync(`${cwd}/track.log`, CYCLE);
    writeFileSync(`${cwd}/example.mjs`, `${GIVEN}\n${code}`);
    const printed = execFileSync(process.execPath, ["example.mjs"], { cwd, encoding: "utf8" });
    expect(printed.trimEnd().split("\n")).toEqual(
      [...code.matchAll(/\/\/ → (.*)/g)].map(([, text]) => expect.stringContaining(text)),
    );
  },
);

test("the product of getting-started.md passes its own test, and its manifest names files that exist", () => {
  const cwd = projectFolder();
  expect(saveStarterFiles(cwd)).toEqual(["product.js", "product.test.js", "main.js", "manifest.json"]);
  const { stdout } = spawnSync(process.execPath, ["--test", "--test-reporter=tap"], { cwd, encoding: "utf8" });
  expect(stdout).toContain("# pass 1\n# fail 0\n");

  const { include, modules } = JSON.parse(readFileSync(`${cwd}/manifest.json`, "utf8"));
  const needed = [...include, ...Object.values(modules).map((path) => `${path}.js`)];
  expect(needed.filter((path) => !existsSync(resolve(cwd, path)))).toEqual([]);
});

test("a device gives the replies that data-port.md shows", () => {
  const navigator = new Navigator({ receiver: new Receiver({ drivers: [] }), storage: new MemoryStorage() });
  const port = new DataPort(navigator, new RouteFollower(navigator, new Routes(navigator)));
  const requests = matches("docs/data-port.md", /^> (\$.*)/gm);
  let sent = "";
  let now = 0;
  for (const request of requests) {
    port.push(Buffer.from(`${request}\r\n`));
    for (const end = now + 1000; now < end; now += 50) {
      navigator.tick(now);
      sent += Buffer.from(drain(port.output));
    }
  }
  expect(sent.match(/\$PJGP.*/g)).toEqual(matches("docs/data-port.md", /^< (\$.*)/gm));
});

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

const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, "")
    .replaceAll(" ", "-");

test("every link leads to a file, and to a heading in it", () => {
  const leads = (page, [path, heading]) => {
    const target = path ? resolve(dirname(page), path) : page;
    return existsSync(target) && (!heading || matches(target, /^#+ (.*)/gm).some((text) => anchorOf(text) === heading));
  };
  expect(
    PAGES.flatMap((page) => matches(page, /\]\((?!https?:)(.*?)\)/g).filter((link) => !leads(page, link.split("#")))),
  ).toEqual([]);
});

test("the README leads to every page", () => {
  const linked = matches("README.md", /\]\((.*?)[#)]/g);
  expect(PAGES.filter((page) => page !== "README.md" && !linked.includes(page))).toEqual([]);
});
