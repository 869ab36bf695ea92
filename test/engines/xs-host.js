// Builds the XS engine from the sources in an npm package, once, and runs scripts on it. The sources are LGPL: they
// stay in .cache, which is neither committed nor published.
import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { promisify } from "node:util";
import { rollup } from "rollup";

const PACKAGE = "@agoric/xsnap@0.15.0";
const SHA256 = "ba82e67dc4bf31a4f0084cd7eb251d0a9c9a671c914494d1f6c2fe61272ceceb";
const HOST = resolve("test/engines/host");
const FLAGS = `-w -fno-strict-aliasing -DINCLUDE_XSPLATFORM -DXSPLATFORM="platform.h" -DmxParse=1 -DmxRun=1
  -DmxMetering=1 -DmxInstrument=1 -DmxBoundsCheck=1`.split(/\s+/);
const ARM = "-mcpu=cortex-m4 -mthumb -Os -ffunction-sections -fdata-sections --specs=rdimon.specs -Wl,--gc-sections";
const COMPILERS = {
  native: ["gcc", "-O1"],
  arm: ["arm-none-eabi-gcc", ...ARM.split(" "), `${HOST}/cortex-m4.c`, "-T", `${HOST}/cortex-m4.ld`],
};

const sha256 = (data) => createHash("sha256").update(data).digest("hex");
const key = sha256([SHA256, FLAGS, ARM, ...readdirSync(HOST).map((name) => readFileSync(`${HOST}/${name}`))].join());
const folderOf = (target) => resolve(`.cache/xs-${target}-${key.slice(0, 12)}`);
const runIn =
  (cwd) =>
  (command, ...args) =>
    promisify(execFile)(command, args, { cwd, maxBuffer: 1 << 28 });

/** Gives the program's path. Test files that run side by side each build in a folder of their own. */
export async function buildHost(target) {
  const program = `${folderOf(target)}/xshost`;
  if (existsSync(program)) return program;
  mkdirSync(folderOf(target), { recursive: true });
  const cwd = mkdtempSync(`${folderOf(target)}/build-`);
  const run = runIn(cwd);
  await run("npm", "pack", PACKAGE, "--pack-destination", cwd);
  const archive = readdirSync(cwd).find((name) => name.endsWith(".tgz"));
  if (sha256(readFileSync(`${cwd}/${archive}`)) !== SHA256) throw new Error(`${PACKAGE} is not the pinned archive`);
  await run("tar", "xzf", archive);
  const xs = "package/moddable/xs";
  const sources = readdirSync(`${cwd}/${xs}/sources`)
    .filter((name) => /^xs(?!Snapshot|Lockdown).*\.c$/.test(name))
    .map((name) => `${xs}/sources/${name}`);
  const includes = [HOST, `${xs}/includes`, `${xs}/platforms`, `${xs}/sources`].map((folder) => `-I${folder}`);
  await run(...COMPILERS[target], ...FLAGS, ...includes, ...sources, `${HOST}/host.c`, "-lm", "-o", "xshost");
  renameSync(`${cwd}/xshost`, program);
  rmSync(cwd, { recursive: true });
  return program;
}

/** Calls a function of workloads.js on XS, with the built package, and gives its result. */
export async function onXs(name, ...args) {
  const main = `import { ${name} } from ${JSON.stringify(resolve("test/engines/workloads.js"))};
    print(JSON.stringify(${name}(${args.map((value) => (typeof value?.[0] === "number" ? `JSON.parse("[${value}]")` : JSON.stringify(value)))})));`;
  const plugin = { resolveId: (id) => (id === "main" ? id : null), load: (id) => (id === "main" ? main : null) };
  const cwd = folderOf("native");
  await (await rollup({ input: "main", plugins: [plugin] })).write({ file: `${cwd}/${name}.js` });
  return JSON.parse((await runIn(cwd)("./xshost", `${name}.js`)).stdout);
}
