// With the real SDK, whose path is in MODDABLE and whose tools are built.
import { execFile } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, resolve } from "node:path";
import { promisify } from "node:util";
import { beforeAll, describe, expect, test } from "vitest";
import { scratchFolder } from "../support/environment.js";
import { createBoard } from "./board/board.js";
import { load, SDK } from "./board/bundle.js";
import { GPS, onBoard, play, STACK_SLOTS } from "./board/session.js";

const { MODDABLE } = process.env;
if (!MODDABLE) console.warn("Skipping the tests on the Moddable SDK: MODDABLE is not set.");
const env = {
  ESP_BASE: tmpdir(),
  PICO_EXTRAS_DIR: resolve(".cache/pico-extras"),
  ...process.env,
  PATH: `${MODDABLE}/build/bin/lin/release:${process.env.PATH}`,
};
const run = (command, ...args) => promisify(execFile)(command, args, { env, maxBuffer: 1 << 26 });

/** Compiles and links what mcconfig has planned. Its makefile is read and never run: that would end other processes. */
async function link(platform, manifest) {
  const out = scratchFolder();
  await run("mcconfig", "-d", "-p", platform, "-o", out, manifest);
  const path = `${out}/${readdirSync(out, { recursive: true }).find((name) => name.endsWith("/makefile"))}`;
  const text = readFileSync(path, "utf8")
    .replace(/\\\n/g, " ")
    .replaceAll("$(MODULES_DIR)", `${dirname(path)}/modules`);
  const words = (name) =>
    [...text.matchAll(new RegExp(`^${name} =(.*)`, "gm"))].at(-1)[1].replaceAll('"', "").trim().split(/\s+/);
  for (const [, target, source] of text.matchAll(/^(\S+\.xsb): (\S+)$/gm)) {
    await run(
      "xsc",
      source,
      "-d",
      "-c",
      "-e",
      "-o",
      dirname(target),
      "-r",
      target
        .split("/")
        .at(-1)
        .replace(/\.xsb$/, ""),
    );
  }
  const { stdout, stderr } = await run(
    "xsl",
    "-b",
    `${dirname(path)}/modules`,
    "-o",
    dirname(path),
    ...words("PRELOADS"),
    ...words("STRIPS"),
    ...words("CREATION"),
    ...words("MODULES").filter((name) => name.endsWith(".xsb")),
  );
  return {
    said: stdout + stderr,
    preloads: words("PRELOADS"),
    stack: Number(words("CREATION")[1].split(",")[4]),
    linked: readFileSync(`${dirname(path)}/mc.xs.c`, "utf8"),
  };
}

/** mcconfig wants the Pico's audio sources to exist, though nothing is compiled from them here. */
function standInForPicoExtras() {
  const manifest = readFileSync(`${MODDABLE}/modules/pins/i2s/manifest.json`, "utf8");
  for (const [, path] of manifest.matchAll(/PICO_EXTRAS_DIR\)(.*\/)/g))
    mkdirSync(`.cache/pico-extras${path}`, { recursive: true });
}

describe.skipIf(!MODDABLE)("the Moddable SDK", () => {
  beforeAll(standInForPicoExtras);

  test.each(["esp32/moddable_two", "nrf52/moddable_four", "pico/pico_display", "esp/moddable_one"])(
    "compiles, links and preloads the handheld for %s",
    async (platform) => {
      const { said, preloads, stack, linked } = await link(platform, "manifest.json");
      expect(said).not.toMatch(/jupiter-gps|"main"/);
      expect(stack).toBeGreaterThanOrEqual(STACK_SLOTS);
      expect(preloads).toEqual(
        expect.arrayContaining(["main.xsb", "jupiter-gps/handheld.xsb", "jupiter-gps/moddable.xsb"]),
      );
      expect(linked).toContain("jupiter-gps/moddable-handheld");
    },
  );

  test.each([
    [[], false],
    [["nmea", "tsip"], true],
  ])("the driver's manifest with %j brings just what it names", async (others, hasTsip) => {
    const folder = scratchFolder();
    const include = [
      "manifest_driver.json",
      ...others.map((name) => `dist/moddable/manifest_moddable-${name}.json`),
    ].map((path) => resolve(path));
    writeFileSync(
      `${folder}/manifest.json`,
      JSON.stringify({ include, modules: { main: resolve("examples/location") } }),
    );
    const { said, linked } = await link("esp32/moddable_two", `${folder}/manifest.json`);
    expect(said).not.toContain("jupiter-gps");
    expect([linked.includes("TsipFramer"), linked.includes("jupiter-gps/handheld")]).toEqual([hasTsip, false]);
  });

  test.each([false, true])(
    "preloaded, with warm start %s, the firmware draws as on Node",
    { timeout: 600_000 },
    async (warmStart) => {
      const gps = { ...GPS, warmStart };
      const board = createBoard("esp32", gps);
      const steps = [];
      (await load('export { default as main } from "src/platform/moddable/main.js";')).main();
      await play(
        {},
        `10 mark enter 70 ${"page 2 enter back ".repeat(9)}mark+ 1 back 1`,
        (bytes, keys) => (steps.push([keys, ...bytes]), onBoard(board)(bytes, keys)),
      );

      // The engine is compiled once, into the cache. x-cli-lin builds a plain program and starts nothing.
      const folder = resolve(".cache/moddable");
      mkdirSync(folder, { recursive: true });
      const stubs = Object.entries(SDK).map(([specifier, name]) => {
        writeFileSync(`${folder}/${name}.js`, `export { ${name} as default } from "sdk";`);
        return [specifier, `./${name}`];
      });
      writeFileSync(
        `${folder}/steps.js`,
        `export default ${JSON.stringify(steps.map((step) => Buffer.from(step).toString("hex")).join(" "))};`,
      );
      writeFileSync(
        `${folder}/run.js`,
        `import main from "main"; import steps from "steps"; import { createBoard, step, strip } from "board";
      function print() @ "headless_print";
      function heap() @ "headless_heap";
      function play(board) { for (const text of steps.split(" ")) { const bytes = new Uint8Array(Uint8Array.fromHex(text)); step(board, bytes.subarray(1), bytes[0]); } }
      const empty = heap(), board = createBoard("esp32", ${JSON.stringify(gps)}), standIn = heap() - empty;
      main(); play(board); strip(board);
      print(JSON.stringify({ empty, heap: heap() - standIn, panel: [...board.panel] }));`,
      );
      const modules = {
        ...Object.fromEntries(stubs),
        run: "./run",
        steps: "./steps",
        main: resolve("src/platform/moddable/main"),
        "*": ["sdk", "board", "headless"].map((name) => resolve(`test/engines/board/${name}`)),
      };
      const include = ["moddable", "handheld", "moddable-handheld"].map((name) =>
        resolve(`dist/moddable/manifest_${name}.json`),
      );
      const creation = {
        static: 0,
        chunk: { initial: 4e6, incremental: 0 },
        heap: { initial: 20000, incremental: 0 },
        stack: STACK_SLOTS,
        keys: { initial: 32, incremental: 32, name: 53, symbol: 3 },
        parser: { buffer: 1024, table: 17 },
        main: "run",
      };
      writeFileSync(
        `${folder}/manifest.json`,
        JSON.stringify({ include, modules, creation, preload: ["main", "steps", "sdk", "board", ...Object.keys(SDK)] }),
      );
      await run("mcconfig", "-m", "-p", "x-cli-lin", "-o", folder, `${folder}/manifest.json`);
      const { panel, heap, empty } = JSON.parse((await run(`${folder}/bin/lin/release/moddable`)).stdout);
      console.log(
        `On the SDK's engine, with warm start ${warmStart}: ${heap} bytes of heap, of which ${empty} before the firmware starts`,
      );
      expect(panel).toEqual([...board.panel]);
    },
  );
});
