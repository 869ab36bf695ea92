/** Bundler steps for Espruino, which reads the source text each time it runs it. */
import { resolve } from "node:path";
import type { Plugin } from "rollup";
import { minify } from "terser";
import { declarations } from "./api.js";
import { unwrapClasses } from "./es5-classes.js";

const BUILT_INS = [
  Object,
  Object.prototype,
  Function,
  Function.prototype,
  Array.prototype,
  String.prototype,
  Math,
  DataView.prototype,
  Object.getPrototypeOf(Uint8Array.prototype),
];
/** Espruino takes it for a keyword everywhere. */
const KEYWORDS = ["of"];
/** Property names that Espruino itself knows. */
const PLATFORM =
  "exports get set enumerable configurable setup on removeListener write getWidth getHeight drawImage flip width height bpp buffer mode erase readArrayBuffer toUint8Array sum state time repeat edge debounce rx tx bytesize stopbits parity";

/** The names that must stay as they are: the module's own API, and what is not ours. */
async function publicNames(entry: string): Promise<string[]> {
  const api = Object.values(await declarations({ entry })).join(" ");
  return [...BUILT_INS.flatMap((object) => Object.getOwnPropertyNames(object)), ...`${api} ${PLATFORM}`.split(/\W+/)];
}

/**
 * Espruino has no hoisting, and terser's default compression makes code that it runs slowly or wrongly, so only the
 * safe steps are on. With an `entry`, the names of properties outside its API are shortened too.
 */
export const minifier = (entry?: string): Plugin => ({
  name: "espruino-minifier",
  async renderChunk(code) {
    const compress = {
      defaults: false,
      hoist_funs: true,
      evaluate: true,
      reduce_vars: true,
      unused: true,
      reduce_funcs: false,
      booleans: true,
      join_vars: true,
      dead_code: true,
      if_return: true,
      loops: true,
      side_effects: true,
      comparisons: true,
      conditionals: true,
      passes: 2,
    };
    const properties = entry ? { builtins: true, reserved: [...KEYWORDS, ...(await publicNames(entry))] } : false;
    const mangle = { reserved: KEYWORDS, properties };
    return (await minify(unwrapClasses(code), { ecma: 5, toplevel: true, compress, mangle })).code ?? null;
  },
});

export const nativeChecksum: Plugin = {
  name: "native-checksum",
  resolveId: (id) => (id === "./checksum.js" ? resolve("build/es5/platform/espruino/checksum.js") : null),
};
