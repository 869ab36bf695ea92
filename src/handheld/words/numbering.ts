import { constant } from "../constant.js";
import { numberedLabel, type Label } from "../display/label.js";

/** Makes a label of each text, with a number by which another language can stand in for it. */
/*#__NO_SIDE_EFFECTS__*/
export function numberAll<Name extends string>(texts: Record<Name, string>): Readonly<Record<Name, Label>> {
  const names = Object.keys(texts) as Name[];
  const labels = {} as Record<Name, Label>;
  for (let i = 0; i < names.length; i++) labels[names[i]] = numberedLabel(texts[names[i]], i + 1);
  return constant(labels);
}
