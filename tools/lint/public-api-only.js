/** The handheld's own pages are written as a maker's would be: with api.ts and marine-api.ts, and with each other. */
import { importsOnly } from "./imports-only.js";

export const publicApiOnly = importsOnly(
  "src/handheld",
  /^((marine-)?api\.js$|pages[\\/])/,
  "A page imports only api.js and pages.",
);
