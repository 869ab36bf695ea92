import { constant } from "../constant.js";
import { numberedLabel, numberOf, type Label } from "../display/label.js";
import type { Catalogue } from "../display/text.js";
import { words, type WordName } from "./english.js";

/**
 * Words to stand in for those of `words`, for the handheld's option of that name. Any that is left out is taken from
 * `base`, or else stays English. Call it at the top of a module, so that it lies in flash.
 */
/*#__NO_SIDE_EFFECTS__*/
export function catalogue(texts: Partial<Record<WordName, string>>, base?: Catalogue): Catalogue {
  const labels: (Label | undefined)[] = base ? base.concat() : [];
  const names = Object.keys(texts) as WordName[];
  for (let i = 0; i < names.length; i++) {
    const english = words[names[i]];
    if (!english || !english.buffer) throw new Error("there is no word called " + names[i]);
    labels[numberOf(english)] = numberedLabel(texts[names[i]] as string, numberOf(english));
  }
  return constant(labels);
}
