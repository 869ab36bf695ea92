import { constant } from "../constant.js";
import { numberedLabel, type Label } from "../display/label.js";

/** Makes a label of each text, with a number by which another language can stand in for it. */
/*#__NO_SIDE_EFFECTS__*/
export function numberAll<Texts extends Record<string, string>>(
  texts: Texts,
): { readonly [Name in keyof Texts]: Label } {
  const names = Object.keys(texts) as (keyof Texts)[];
  const labels = {} as Record<keyof Texts, Label>;
  for (let i = 0; i < names.length; i++) labels[names[i]] = numberedLabel(texts[names[i]], i + 1);
  return constant(labels);
}
