// As a user gets it: installed outside the checkout, from an archive and from a git URL.
import { execFile } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { scratchFolder } from "./support/environment.js";
import { saveStarterFiles } from "./support/manual.js";

const { exports, version, devDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
// What npm tells this run's scripts about the checkout must not reach the other project.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)),
);
const run = async (cwd, program, ...args) =>
  (
    await promisify(execFile)(program, args, { cwd, env }).catch((error) =>
      Promise.reject(new Error(`${error.message}\n${error.stdout}`)),
    )
  ).stdout;
const MANIFESTS = readdirSync(".").filter((name) => /^manifest.*\.json$/.test(name));
const ENTRIES = Object.keys(exports)
  .filter((name) => name !== "./package.json")
  .map((name) => `jupiter-gps${name.slice(1).replace("*", "nmea")}`);

async function packed(folder) {
  // A copy with no build script, so that `dist` is not rebuilt under the other tests.
  const manifest = JSON.parse(readFileSync("package.json", "utf8"));
  for (const name of ["dist", "docs", "examples", "src", "README.md", ...MANIFESTS])
    cpSync(name, `${folder}/${name}`, { recursive: true });
  writeFileSync(`${folder}/package.json`, JSON.stringify({ ...manifest, scripts: {} }));
  return `${folder}/${(await run(folder, "npm", "pack", "--silent")).trim()}`;
}

async function repository(folder) {
  const names = (await run(".", "git", "ls-files", "--cached", "--others", "--exclude-standard")).split("\n");
  for (const name of names.filter(existsSync)) cpSync(name, `${folder}/${name}`);
  await run(folder, "git", "init");
  await run(folder, "git", "add", ".");
  await run(folder, "git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-m", "Test");
  return `git+file://${folder}`;
}

test.each([
  ["an archive", packed],
  ["a git URL", repository],
])("installed from %s, the command and every entry point work, with types", { timeout: 600_000 }, async (_, source) => {
  const project = scratchFolder();
  writeFileSync(`${project}/package.json`, JSON.stringify({ type: "module" }));
  await run(
    project,
    "npm",
    "install",
    "--prefer-offline",
    "--no-audit",
    await source(scratchFolder()),
    `@types/node@${devDependencies["@types/node"]}`,
  );
  expect(await run(project, "node_modules/.bin/jupiter", "--version")).toBe(`${version}\n`);
  expect(await run(project, "node_modules/.bin/jupiter", "probe", "--simulator")).toMatch(/jupiter/i);

  // The adapters for Moddable import the SDK's modules, so on Node they can only be found.
  const onNode = ENTRIES.filter((name) => !name.includes("moddable"));
  const script = `for (const name of ${JSON.stringify(onNode)}) console.log(Object.keys(await import(name)).length > 0);
    for (const name of ${JSON.stringify(ENTRIES)}) (await import("node:fs")).accessSync(new URL(import.meta.resolve(name)));`;
  expect(await run(project, process.execPath, "--input-type=module", "-e", script)).toBe(
    "true\n".repeat(onNode.length),
  );
  for (const name of [
    ...MANIFESTS,
    "src/platform/moddable/main.js",
    "src/platform/moddable/main-marine.js",
    "src/platform/moddable/main-stock.js",
    "src/platform/moddable/native/pico-uart.c",
  ])
    expect(existsSync(`${project}/node_modules/jupiter-gps/${name}`), name).toBe(true);

  saveStarterFiles(project);
  expect(await run(project, process.execPath, "--test", "--test-reporter=tap")).toContain("# pass 1\n# fail 0\n");

  writeFileSync(
    `${project}/use.ts`,
    `${ENTRIES.map((name, i) => `export * as entry${i} from "${name}";`).join("")}
    import { Receiver, jupiterDriver } from "jupiter-gps";
    import { Simulator } from "jupiter-gps/simulator";
    const receiver = new Receiver({ drivers: [jupiterDriver] });
    new Simulator().drive(receiver, 1000);
    // @ts-expect-error A latitude is a number, so the types are really there.
    export const latitude: string = receiver.fix.latitude;`,
  );
  expect(
    await run(
      project,
      resolve("node_modules/.bin/tsc"),
      "--noEmit",
      "--strict",
      "--module",
      "nodenext",
      "--target",
      "es2022",
      "use.ts",
    ),
  ).toBe("");
});
