// Builds the UBX reader as Moddable's entries have it, with its twins in C, for the tests that want no more than that.
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { rollup } from "rollup";
import { inline } from "../../tools/inline.js";
import { twinsInC } from "../../tools/moddable.js";
import { scratchFolder } from "../support/environment.js";

const EXPORTS = {
  decoder: "Decoder",
  "ubx/reader": "ubx",
  "nmea/reader": "nmea",
  "ubx/read-frame": "readFrame",
  "ubx/entries": "fillFromSat, fillFromSvInfo",
};
const paths = (id) => `${resolve(id.replace("jupiter-gps", "src/platform/moddable"))}.js`;

/** Gives the path of a module that has those exports. */
export async function ubxWithC() {
  const main = Object.entries(EXPORTS).map(
    ([module, name]) => `export { ${name} } from "./build/es/core/${module}.js";`,
  );
  const entry = resolve("entry.js");
  const given = { resolveId: (id) => (id === entry ? id : null), load: (id) => (id === entry ? main.join("") : null) };
  const { output } = await (await rollup({ input: entry, plugins: [given, inline, twinsInC] })).generate({ paths });
  const file = `${scratchFolder()}/ubx.js`;
  writeFileSync(file, output[0].code);
  return file;
}
