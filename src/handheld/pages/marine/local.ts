/** The rows of Set-up for what depends on where and when: magnetic north, and summer time. */
import { choice, constant, dateOf, event, preference, words } from "../../api.js";
import type { Handheld, Row } from "../../api.js";
import { MAGNETIC_MODEL_EXPIRY, MagneticCompass, SummerTime } from "../../marine-api.js";

function hasExpired(handheld: Handheld): boolean {
  return dateOf(handheld.time()) / 10000 >= MAGNETIC_MODEL_EXPIRY;
}

/** Says once, after switching on, that the bearings rest on a model that has expired. */
class ExpiryNotice {
  private readonly handheld: Handheld;
  private isChecked = false;

  constructor(handheld: Handheld) {
    this.handheld = handheld;
  }

  onEvent(code: number): void {
    const handheld = this.handheld;
    if (this.isChecked || code !== event.UPDATED || !handheld.format.isMagnetic() || isNaN(handheld.time())) return;
    this.isChecked = true;
    if (hasExpired(handheld)) handheld.notify(words.variationExpired, MAGNETIC_MODEL_EXPIRY);
  }
}

const NORTH_ROW: Row = constant({
  name: words.north,
  value: ({ settings }: Handheld) => settings.get(preference.north),
  write: ({ screen }: Handheld, north: number) => screen.text.label(words.northChoices, north),
  change: ({ settings }: Handheld) => settings.set(preference.north, 1 - settings.get(preference.north)),
  hint(handheld: Handheld) {
    handheld.screen.text.counted(hasExpired(handheld) ? words.modelExpired : words.modelValid, MAGNETIC_MODEL_EXPIRY);
  },
});

const SUMMER_ROW = choice(words.summerTime, preference.summerTime, words.summerTimeChoices);

export function magneticFeature(handheld: Handheld): MagneticCompass {
  handheld.addRows(words.setup, [NORTH_ROW]);
  handheld.navigator.listen(new ExpiryNotice(handheld));
  return new MagneticCompass(handheld.navigator);
}

export function summerTimeFeature(handheld: Handheld): SummerTime {
  handheld.addRows(words.setup, [SUMMER_ROW]);
  return new SummerTime(handheld.navigator);
}
