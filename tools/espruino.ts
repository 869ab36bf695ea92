/** Bundler steps for Espruino, which reads the source text each time it runs it. */
import { dirname, resolve } from "node:path";
import { parse } from "acorn";
import { simple } from "acorn-walk";
import type { Plugin } from "rollup";
import { minify } from "terser";
import { declarations } from "./api.js";
import { unwrapClasses } from "./es5-classes.js";
import { hoistVars } from "./hoist-vars.js";
import { dropUnusedMethods } from "./unused-methods.js";

const BUILT_INS = [
  Object,
  Object.prototype,
  Function,
  Function.prototype,
  Array.prototype,
  String,
  String.prototype,
  Math,
  DataView.prototype,
  Object.getPrototypeOf(Uint8Array.prototype),
];
/** Espruino takes it for a keyword everywhere. */
const KEYWORDS = ["of"];
/** A property in capitals, such as `GGA`, is looked up by text from outside. */
const NOT_CAPITALS = /[^A-Z]/;
/** Property names that Espruino itself knows. */
const PLATFORM =
  "exports get set enumerable configurable setup on removeListener removeAllListeners #ondata read write getWidth getHeight drawImage flip width height bpp buffer mode erase readArrayBuffer toUint8Array toArrayBuffer _baudrate sum state time repeat edge debounce rx tx bytesize stopbits parity";

/** The names that must stay as they are: the module's own API, and what is not ours. */
async function publicNames(entry: string): Promise<string[]> {
  const api = Object.values(await declarations({ entry })).join(" ");
  const builtIn = BUILT_INS.flatMap((object) => Object.getOwnPropertyNames(object));
  return [...builtIn, ...api.split(/\W+/), ...PLATFORM.split(" ")];
}

/** The codes that Latin-1 leaves to control characters. */
const FIRST_SPARE_CODE = 0x80;
const SPARE_CODES = 32;

/**
 * On most boards a character is one byte, and the rest of an escaped one is lost, so that ◤ would become ä. Each sign
 * beyond Latin-1 is given a spare code instead. That suits the handheld, which only ever looks its signs up.
 */
function narrowCharacters(code: string): string {
  const signs: string[] = [];
  return code.replace(/\\(u[\da-f]{4}|.)/g, (escape) => {
    if (escape[1] !== "u") return escape;
    if (!signs.includes(escape)) signs.push(escape);
    if (signs.length > SPARE_CODES) throw new Error(`Espruino has no spare code for ${escape}`);
    return `\\x${(FIRST_SPARE_CODE + signs.indexOf(escape)).toString(16)}`;
  });
}

/**
 * Espruino has no hoisting, and terser's default compression makes code that it runs slowly or wrongly, so only the
 * safe steps are on. With an `entry`, the names of properties outside its API are shortened too, and
 * methods that nothing calls are dropped.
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
    const reserved = entry ? [...KEYWORDS, ...(await publicNames(entry))] : undefined;
    const mangle = {
      reserved: KEYWORDS,
      properties: reserved ? { builtins: true, regex: NOT_CAPITALS, reserved } : false,
    };
    const plain = reserved ? dropUnusedMethods(unwrapClasses(code), reserved) : unwrapClasses(code);
    const format = { ascii_only: true };
    const minified = await minify(plain, { ecma: 5, toplevel: true, compress, mangle, format });
    return narrowCharacters(hoistVars(minified.code ?? ""));
  },
});

/** In characters, once minified. */
const LONGEST_SWITCH = 2000;

/** Espruino reads a `switch` to its end whichever case it takes, at about 100 instructions a character. */
export const noLongSwitch: Plugin = {
  name: "no-long-switch",
  renderChunk(code, { fileName }) {
    simple(parse(code, { ecmaVersion: 5 }), {
      SwitchStatement({ start, end }) {
        if (end - start <= LONGEST_SWITCH) return;
        throw new Error(
          `Split this switch of ${end - start} characters in ${fileName}: ${code.slice(start, start + 200)}`,
        );
      },
    });
    return null;
  },
};

/** The modules of the core that have a twin in src/platform/espruino, which leaves their loops to native functions, or does less. */
const TWINS = { "core/jupiter/checksum": "checksum", "core/openings": "openings", "core/streams": "streams" };

export const espruinoTwins: Plugin = {
  name: "native-twins",
  resolveId(id, importer) {
    if (!importer?.startsWith(resolve("build/es5/core"))) return null;
    const path = resolve(dirname(importer), id);
    const twin = Object.entries(TWINS).find(([module]) => path === resolve(`build/es5/${module}.js`));
    return twin ? resolve(`build/es5/platform/espruino/${twin[1]}.js`) : null;
  },
};
