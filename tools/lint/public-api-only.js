/** The handheld's own pages are written as a maker's would be: with api.ts and marine-api.ts, and with each other. */
import { dirname, relative, resolve } from "node:path";

const ALLOWED = /^((marine-)?api\.js$|pages[\\/])/;

export const publicApiOnly = {
  create: (context) => ({
    "ImportDeclaration, ExportAllDeclaration, ExportNamedDeclaration[source]"({ source }) {
      const target = relative(resolve(context.cwd, "src/handheld"), resolve(dirname(context.filename), source.value));
      if (!ALLOWED.test(target)) context.report({ node: source, message: "A page imports only api.js and pages." });
    },
  }),
};
