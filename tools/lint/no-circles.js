/** No file may import itself by any way round. Imports of types count, since they tie a reader's hands as much. */
import { existsSync, readFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import ts from "typescript";

const sourceOf = (importer, specifier) => resolve(dirname(importer), specifier.replace(/\.js$/, ".ts"));
const known = new Map();

function importsOf(file) {
  if (!known.has(file)) {
    const { importedFiles } = ts.preProcessFile(existsSync(file) ? readFileSync(file, "utf8") : "");
    const specifiers = importedFiles.map(({ fileName }) => fileName).filter((name) => name.startsWith("."));
    known.set(
      file,
      specifiers.map((specifier) => sourceOf(file, specifier)),
    );
  }
  return known.get(file);
}

/** The shortest chain of imports from one file to another, if there is any. */
function chain(from, to) {
  const ways = new Map([[from, [from]]]);
  for (const [file, way] of ways) {
    if (file === to) return way;
    for (const next of importsOf(file)) if (!ways.has(next)) ways.set(next, [...way, next]);
  }
  return undefined;
}

export const noCircles = {
  create: (context) => ({
    "ImportDeclaration, ExportAllDeclaration, ExportNamedDeclaration[source]"({ source }) {
      if (!source.value.startsWith(".")) return;
      const way = chain(sourceOf(context.filename, source.value), context.filename);
      const names = way?.map((file) => relative(dirname(context.filename), file));
      if (names) context.report({ node: source, message: `This import comes back here: ${names.join(" → ")}.` });
    },
  }),
};
