/** Layouts to source, source to JavaScript, JavaScript to dist. Does nothing when dist is already current. */
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { rollup } from "rollup";
import bundles from "../rollup.config.js";
import { apiListing } from "./api.js";
import { generate } from "./generate/index.js";
import { buildWeb } from "./web.js";

const STAMP = "build/stamp";

function fingerprint(): string {
  const sources = ["src", "tools"].flatMap((root) =>
    readdirSync(root, { recursive: true, encoding: "utf8" }).map((name) => `${root}/${name}`),
  );
  const hash = createHash("sha256");
  for (const path of [...sources.sort(), "package.json", "tsconfig.json", "rollup.config.ts"]) {
    if (/\.(ts|js|json|html|css|svg)$/.test(path)) hash.update(path).update(readFileSync(path));
  }
  return hash.digest("hex");
}

/** The compiler keeps its output between builds, so some may be of files that are gone. */
const hasSource = (declaration: string): boolean =>
  existsSync(declaration.replace(/^build.types/, "src").replace(/\.d\.ts$/, ".ts"));

async function tsc(project: string, output: string): Promise<void> {
  const options = ["-p", project, "--incremental", "--tsBuildInfoFile", `${output}/tsbuildinfo`];
  const compiler = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  const [status] = await once(spawn(process.execPath, [compiler, ...options], { stdio: "inherit" }), "close");
  if (status !== 0) process.exit(1);
}

if (!existsSync("dist") || !existsSync(STAMP) || readFileSync(STAMP, "utf8") !== fingerprint()) {
  for (const path of [STAMP, "dist"]) rmSync(path, { recursive: true, force: true });
  generate();
  await Promise.all([tsc("tsconfig.json", "build/es"), tsc("src/core/tsconfig.json", "build/es5")]);
  cpSync("build/types", "dist/types", { recursive: true, filter: hasSource });
  for (const options of bundles) await (await rollup(options)).write(options.output);
  await buildWeb();
  writeFileSync("docs/api.txt", await apiListing());
  writeFileSync("dist/espruino/package.json", '{ "type": "commonjs" }\n');
  chmodSync("dist/cli.js", 0o755);
  writeFileSync(STAMP, fingerprint());
}
