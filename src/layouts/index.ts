import * as jupiterInput from "./jupiter/input.js";
import * as jupiterOutput from "./jupiter/output.js";
import type { Layouts } from "./layout.js";

/** Every layout, by protocol and name. */
export const layouts: Readonly<Record<string, Layouts>> = {
  jupiter: { ...jupiterOutput, ...jupiterInput },
};
