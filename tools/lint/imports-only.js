import { dirname, relative, resolve } from "node:path";

/** A rule that allows only the imports whose paths from `root` match `allowed`. */
export const importsOnly = (root, allowed, message) => ({
  create: (context) => ({
    "ImportDeclaration, ExportAllDeclaration, ExportNamedDeclaration[source]"({ source }) {
      const target = relative(resolve(context.cwd, root), resolve(dirname(context.filename), source.value));
      if (!allowed.test(target)) context.report({ node: source, message });
    },
  }),
});
