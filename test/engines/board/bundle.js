import { resolve } from "node:path";
import { rollup } from "rollup";

/** The SDK's specifiers, and what sdk.js calls each. */
export const SDK = {
  time: "Time",
  timer: "Timer",
  preference: "Preference",
  "mc/config": "config",
  "commodetto/Bitmap": "Bitmap",
  "commodetto/Poco": "Poco",
};

/** One module from a main program, the built firmware modules and the stand-in SDK. Paths start at the checkout. */
export async function bundle(main) {
  const plugin = {
    resolveId(id, importer) {
      if (id === "main" || id in SDK) return `\0${id}`;
      if (id.startsWith("jupiter-gps/")) return resolve(`dist/moddable/${id.slice(12)}.js`);
      return importer.startsWith("\0") ? resolve(id) : null;
    },
    load: (id) =>
      id === "\0main"
        ? main
        : id.startsWith("\0")
          ? `export { ${SDK[id.slice(1)]} as default } from "test/engines/board/sdk.js";`
          : null,
  };
  return (await (await rollup({ input: "main", plugins: [plugin] })).generate({})).output[0].code;
}

export const load = async (main) =>
  import(`data:text/javascript;base64,${Buffer.from(await bundle(main)).toString("base64")}`);
