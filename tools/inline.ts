/**
 * A bundler step for the core and the handheld, whose interpreters pay for every call and declaration. It replaces calls of generated
 * one-line readers with their bodies, and local `let` and `const` with `var`. Lint forbids what would make the second
 * unsafe: closures, shadowing, and variables with no first value.
 */
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Plugin } from "rollup";

const GENERATED_IMPORT = /import \* as (\w+) from "(\.\/(?:generated\/)?\w+\.js)"/g;
/** `module.field(a, b)`, or `index.module.field(a, b)`, whose arguments have no side effects. */
const CALL = /(?<![\w.])(\w+)\.(?:(\w+)\.)?(\w+)\(([\w, ]+)\)/g;
/** A name that is not a property. */
const NAME = /(?<![\w.])[A-Za-z_]\w*/g;

function inlined(path: string, name: string, values: string[]): string | undefined {
  const pattern = new RegExp(`export function ${name}\\(([\\w, ]+)\\) \\{\\s*return ([^;]+);\\s*\\}`);
  const [, list, body] = pattern.exec(readFileSync(path, "utf8")) ?? [];
  if (!body) return undefined;
  const names = new Map(list.split(", ").map((parameter, i) => [parameter, values[i]]));
  names.set("NaN", "NaN").set("read", "read$");
  if (body.match(NAME)?.some((word) => !names.get(word))) return undefined;
  return `(${body.replace(NAME, (word) => names.get(word) ?? word)})`;
}

export const inlineReaders: Plugin = {
  name: "inline-readers",
  transform(code, id) {
    if (!/[\\/](core|handheld)[\\/]/.test(id)) return null;
    const modules = new Map<string, string>();
    for (const [, alias, specifier] of code.matchAll(GENERATED_IMPORT)) {
      const path = resolve(dirname(id), specifier);
      if (dirname(path).endsWith("generated")) modules.set(alias, path);
    }
    let text = code.replace(CALL, (call, alias: string, inner: string | undefined, name: string, values: string) => {
      const path = modules.get(alias);
      if (!path) return call;
      return inlined(inner ? resolve(dirname(path), `${inner}.js`) : path, name, values.split(", ")) ?? call;
    });
    if (text.includes("read$.")) {
      const frame = resolve(dirname([...modules.values()][0]), "../frame.js");
      text = `import * as read$ from ${JSON.stringify(frame)};\n${text}`;
    }
    return { code: text.replace(/^( +(?:for \()?)(?:let|const) /gm, "$1var "), map: null };
  },
};
