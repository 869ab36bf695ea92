/** The rows of Set-up for what depends on where and when: magnetic north, and summer time. */
import { choice, constant, dateOf, preference, words } from "../../api.js";
import type { Handheld, Row } from "../../api.js";
import { MAGNETIC_MODEL_EXPIRY, MagneticCompass, SummerTime } from "../../marine-api.js";

const NORTH_ROW: Row = constant({
  name: words.north,
  value: ({ settings }: Handheld) => settings.get(preference.north),
  write: ({ screen }: Handheld, north: number) => screen.text.label(words.northChoices, north),
  change: ({ settings }: Handheld) => settings.set(preference.north, 1 - settings.get(preference.north)),
  hint(handheld: Handheld) {
    const hasExpired = dateOf(handheld.time()) / 10000 >= MAGNETIC_MODEL_EXPIRY;
    handheld.screen.text.counted(hasExpired ? words.modelExpired : words.modelValid, MAGNETIC_MODEL_EXPIRY);
  },
});

const SUMMER_ROW = choice(words.summerTime, preference.summerTime, words.summerTimeChoices);

export function magneticFeature(handheld: Handheld): MagneticCompass {
  handheld.addRows(words.setup, [NORTH_ROW]);
  return new MagneticCompass(handheld.navigator);
}

export function summerTimeFeature(handheld: Handheld): SummerTime {
  handheld.addRows(words.setup, [SUMMER_ROW]);
  return new SummerTime(handheld.navigator);
}
