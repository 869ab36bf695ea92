/** Bundles what `tsc` has written: modern modules from build/es, and ES5 from build/es5. tools/build.ts runs it. */
import { readFileSync } from "node:fs";
import type { OutputOptions, Plugin, RollupOptions } from "rollup";
import {
  boardEntries,
  checkEntry,
  espruinoEntries,
  moddableEntries,
  packageEntries,
  simulatorEntry,
} from "./tools/entries.js";
import { espruinoTwins, minifier, noLongSwitch } from "./tools/espruino.js";
import { inline, inlineForEspruino } from "./tools/inline.js";
import { manifests, twinsInC } from "./tools/moddable.js";

const { version } = JSON.parse(readFileSync("package.json", "utf8")) as { version: string };
const builtAt = process.env.SOURCE_DATE_EPOCH ? Number(process.env.SOURCE_DATE_EPOCH) * 1000 : Date.now();

const buildFacts: Plugin = {
  name: "build-facts",
  load: (id) =>
    id.endsWith("build-facts.js")
      ? `export const version = "${version}", buildDate = ${builtAt - (builtAt % 86400000)};`
      : null,
};

const isPackage = (id: string): boolean => !/^(\.|\/|[A-Z]:|build\/)/.test(id);
const compiled = (entries: Record<string, string>): Record<string, string> =>
  Object.fromEntries(Object.entries(entries).map(([name, path]) => [name, `build/es/${path}.js`]));
const commonJs = (name: string): OutputOptions => ({
  file: `dist/espruino/${name}.js`,
  format: "cjs",
  freeze: false,
  esModule: false,
  strict: false,
});

type Bundle = RollupOptions & { output: OutputOptions };

const forModdable = (entries: Record<string, string>, ...plugins: Plugin[]): Bundle => ({
  input: compiled(entries),
  external: isPackage,
  plugins: [inline, ...plugins],
  output: {
    dir: "dist/moddable",
    format: "es",
    chunkFileNames: "part-[name].js",
    hoistTransitiveImports: false,
    // Moddable's linker warns of an export that is not constant.
    generatedCode: { constBindings: true },
  },
});

const bundles: Bundle[] = [
  {
    input: compiled({ ...packageEntries, cli: "cli/main" }),
    external: isPackage,
    plugins: [buildFacts, inline],
    output: { dir: "dist", format: "es", chunkFileNames: "chunks/[name]-[hash].js", hoistTransitiveImports: false },
  },
  // Moddable's linker keeps a whole module, so these are cut down apart from the rest.
  forModdable({ ...moddableEntries, ...boardEntries, ...checkEntry }, twinsInC, manifests),
  forModdable(simulatorEntry),
  {
    input: "build/es5/core/codec.js",
    plugins: [inlineForEspruino, minifier(), noLongSwitch],
    output: commonJs("jupiter-gps"),
  },
  ...Object.entries(espruinoEntries).map(([name, path]) => ({
    input: `build/es5/${path}.js`,
    // The compiler's helpers, such as the one for `extends`, first look for themselves on a top-level `this`.
    context: "(void 0)",
    plugins: [espruinoTwins, inlineForEspruino, minifier(path), noLongSwitch],
    output: commonJs(name),
  })),
];

export default bundles;
