import type { OutputChunk, Plugin } from "rollup";

/** All of a board's variants answer to one name. */
const specifierOf = (stem: string): string => `jupiter-gps/${/^board(-flash)?/.exec(stem)?.[0] ?? stem}`;

/** Writes a manifest beside each entry that lists, and preloads, just the chunks that it needs. */
export const manifests: Plugin = {
  name: "moddable-manifests",
  generateBundle(_, bundle) {
    const needs = (file: string): string[] =>
      bundle[file] ? [file, ...(bundle[file] as OutputChunk).imports.flatMap(needs)] : [];
    for (const { fileName, name } of Object.values(bundle).filter((chunk) => "isEntry" in chunk && chunk.isEntry)) {
      const stems = [...new Set(needs(fileName))].map((file) => file.replace(/\.js$/, ""));
      const modules = Object.fromEntries(stems.map((stem) => [specifierOf(stem), `./${stem}`]));
      // A manifest must not share its stem with a module, or the SDK takes it for one.
      this.emitFile({
        type: "asset",
        fileName: `manifest_${name}.json`,
        source: JSON.stringify({ modules, preload: Object.keys(modules) }, null, 2),
      });
    }
  },
};
