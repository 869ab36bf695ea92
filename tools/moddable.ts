import { dirname, resolve } from "node:path";
import type { OutputChunk, Plugin } from "rollup";
import { nativeTwins } from "./entries.js";

const NATIVE = "jupiter-gps/native/";
/** From dist/moddable. */
const NATIVE_FOLDER = "../../src/platform/moddable/native/";

/** Has the core import each twin in C in place of its JavaScript. */
export const twinsInC: Plugin = {
  name: "twins-in-c",
  resolveId(id, importer) {
    const path = importer && resolve(dirname(importer), id);
    const module = Object.keys(nativeTwins).find((name) => path === resolve(`build/es/${name}.js`));
    return module ? { id: NATIVE + nativeTwins[module], external: true, moduleSideEffects: false } : null;
  },
};

/** All of a board's variants answer to one name. */
const specifierOf = (stem: string): string => `jupiter-gps/${/^board(-flash)?/.exec(stem)?.[0] ?? stem}`;

/** Writes a manifest beside each entry that lists, and preloads, just the chunks and the twins that it needs. */
export const manifests: Plugin = {
  name: "moddable-manifests",
  generateBundle(_, bundle) {
    const needs = (file: string): string[] =>
      bundle[file] ? [file, ...(bundle[file] as OutputChunk).imports.flatMap(needs)] : [];
    for (const { fileName, name } of Object.values(bundle).filter((chunk) => "isEntry" in chunk && chunk.isEntry)) {
      const files = [...new Set(needs(fileName))];
      const stems = files.map((file) => file.replace(/\.js$/, ""));
      const modules = Object.fromEntries(stems.map((stem) => [specifierOf(stem), `./${stem}`]));
      const imports = files.flatMap((file) => (bundle[file] as OutputChunk).imports);
      for (const twin of Object.values(nativeTwins)) {
        if (imports.includes(NATIVE + twin)) modules[NATIVE + twin] = NATIVE_FOLDER + twin;
      }
      // A manifest must not share its stem with a module, or the SDK takes it for one.
      this.emitFile({
        type: "asset",
        fileName: `manifest_${name}.json`,
        source: JSON.stringify({ modules, preload: Object.keys(modules) }, null, 2),
      });
    }
  },
};
