/** Bundles what `tsc` has written: modern modules from build/es, and ES5 from build/es5. tools/build.ts runs it. */
import { readFileSync } from "node:fs";
import type { OutputOptions, Plugin, RollupOptions } from "rollup";
import { minify } from "terser";
import { inlineReaders } from "./tools/inline.js";

const { version } = JSON.parse(readFileSync("package.json", "utf8")) as { version: string };
const builtAt = process.env.SOURCE_DATE_EPOCH ? Number(process.env.SOURCE_DATE_EPOCH) * 1000 : Date.now();

const buildFacts: Plugin = {
  name: "build-facts",
  load: (id) =>
    id.endsWith("build-facts.js")
      ? `export const version = "${version}", buildDate = ${builtAt - (builtAt % 86400000)};`
      : null,
};

/** Espruino has no hoisting, and terser's default compression makes code that it runs slowly or wrongly. */
const espruinoMinifier: Plugin = {
  name: "espruino-minifier",
  async renderChunk(code) {
    const compress = { defaults: false, hoist_funs: true };
    return (await minify(code, { ecma: 5, toplevel: true, compress })).code ?? null;
  },
};

const isPackage = (id: string): boolean => !/^(\.|\/|[A-Z]:|build\/)/.test(id);

const bundles: (RollupOptions & { output: OutputOptions })[] = [
  {
    input: {
      index: "build/es/core/index.js",
      ...Object.fromEntries(
        ["jupiter", "nmea", "tsip", "rtcm"].map((name) => [
          `messages/${name}`,
          `build/es/core/${name}/generated/index.js`,
        ]),
      ),
      datums: "build/es/core/datums.js",
      simulator: "build/es/simulator/index.js",
      handheld: "build/es/handheld/index.js",
      node: "build/es/platform/node/index.js",
      cli: "build/es/cli/main.js",
    },
    external: isPackage,
    plugins: [buildFacts, inlineReaders],
    output: { dir: "dist", format: "es", chunkFileNames: "chunks/[name]-[hash].js", hoistTransitiveImports: false },
  },
  {
    input: "build/es5/core/codec.js",
    plugins: [inlineReaders, espruinoMinifier],
    output: { file: "dist/espruino/jupiter-gps.js", format: "cjs", freeze: false, esModule: false, strict: false },
  },
];

export default bundles;
