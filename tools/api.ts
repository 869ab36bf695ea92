/** The public API, as the compiler declares it. docs/api.txt is this, so that a break shows in review. */
import { rollup } from "rollup";
import { dts } from "rollup-plugin-dts";
import ts from "typescript";
import { layouts } from "../src/layouts/index.js";
import { espruinoEntries, packageEntries } from "./entries.js";

/** All that is reachable from these modules of src, without comments or private members. */
export async function declarations(entries: Record<string, string>): Promise<Record<string, string>> {
  const input = Object.fromEntries(Object.entries(entries).map(([name, path]) => [name, `dist/types/${path}.d.ts`]));
  const bundle = await rollup({
    input,
    plugins: [dts()],
    external: /^(node:|@serialport|jupiter-gps\/)/,
    logLevel: "silent",
  });
  const { output } = await bundle.generate({ preserveModules: true, preserveModulesRoot: "dist/types" });
  const printer = ts.createPrinter({ removeComments: true });
  const bare = (code: string): string =>
    printer.printFile(ts.createSourceFile("api.d.ts", code, ts.ScriptTarget.Latest));
  return Object.fromEntries(
    output.map((chunk) => [
      chunk.fileName,
      bare("code" in chunk ? chunk.code : "")
        .replace(/^( +private |import ).*\n/gm, "")
        .replace(/^declare /gm, ""),
    ]),
  );
}

/** The messages' own functions follow from their fields, which docs/messages lists. */
export async function apiListing(): Promise<string> {
  const entries = Object.entries(packageEntries).filter(([name]) => !name.startsWith("messages/"));
  const modules = Object.entries(espruinoEntries).map(([name, path]) => [`espruino/${name}`, path]);
  const files = Object.entries(await declarations(Object.fromEntries([...entries, ...modules])));
  const isEntry = (file: string): boolean => [...entries, ...modules].some(([name]) => file === `${name}.d.ts`);
  const sections = files.map(([file, text]) =>
    isEntry(file)
      ? `## entry ${file.replace(".d.ts", "")}\n${text}`
      : `## ${file}\n${text.replace(/^export .*\n/gm, "")}`,
  );
  const messages = Object.entries(layouts).map(
    ([protocol, all]) => `## entry messages/${protocol}\n${Object.keys(all).sort().join("\n")}\n`,
  );
  return [...sections.filter((text) => /\n./.test(text)), ...messages].sort().join("\n");
}
