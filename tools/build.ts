/** Layouts to source, source to JavaScript, JavaScript to dist. Does nothing when dist is already current. */
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { rollup } from "rollup";
import bundles from "../rollup.config.js";
import { apiListing } from "./api.js";
import { generate } from "./generate/index.js";

const STAMP = "build/stamp";

function fingerprint(): string {
  const sources = ["src", "tools"].flatMap((root) =>
    readdirSync(root, { recursive: true, encoding: "utf8" }).map((name) => `${root}/${name}`),
  );
  const hash = createHash("sha256");
  for (const path of [...sources.sort(), "package.json", "tsconfig.json", "rollup.config.ts"]) {
    if (/\.(ts|json)$/.test(path)) hash.update(path).update(readFileSync(path));
  }
  return hash.digest("hex");
}

async function tsc(...options: string[]): Promise<void> {
  const compiler = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  const [status] = await once(spawn(process.execPath, [compiler, ...options], { stdio: "inherit" }), "close");
  if (status !== 0) process.exit(1);
}

if (!existsSync("dist") || !existsSync(STAMP) || readFileSync(STAMP, "utf8") !== fingerprint()) {
  for (const folder of ["build", "dist"]) rmSync(folder, { recursive: true, force: true });
  generate();
  await Promise.all([tsc(), tsc("-p", "src/core")]);
  for (const options of bundles) await (await rollup(options)).write(options.output);
  writeFileSync("docs/api.txt", await apiListing());
  writeFileSync("dist/espruino/package.json", '{ "type": "commonjs" }\n');
  chmodSync("dist/cli.js", 0o755);
  writeFileSync(STAMP, fingerprint());
}
