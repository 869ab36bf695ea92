/** Set-up. Left and right change a value, and enter opens what has more to it. */
import { action, amount, choice, constant, distance, label, listPage, menu, preference, words } from "../api.js";
import type { Handheld, List, Page } from "../api.js";
import { anchorRow } from "./anchor.js";
import { firstPlaceRow, firstTimeRow } from "./first-fix.js";
import { askForSettings, dgpsRow, maskRow, motionRow, powerSavingRow } from "./receiver-rows.js";

/** A datum's name is cut to so many letters in its row. The hint has the whole of it. */
const DATUM_LETTERS = 11;
const QUARTER_HOUR = 900000;
const ELLIPSIS = label("..");

const DATUMS: List = constant({
  title: words.datum,
  count: () => preference.datum.most + 1,
  name: ({ format }: Handheld, index: number) => format.datumName(index),
  press(handheld: Handheld, index: number) {
    handheld.settings.set(preference.datum, index);
    handheld.close();
  },
});

function writeDatum({ screen, format }: Handheld): void {
  const end = screen.text.length + DATUM_LETTERS;
  if (format.datumName().length <= end + 2) return;
  screen.text.length = end;
  screen.text.label(ELLIPSIS);
}

function writePercent({ screen }: Handheld, percent: number): void {
  screen.text.counted(words.percent, percent);
}

function clearTrack(handheld: Handheld): void {
  if (!handheld.track.clear()) handheld.notify(words.storageFailed);
}

const SETUP = menu(
  words.setup,
  [
    choice(words.units, preference.units, words.unitNames),
    choice(words.position, preference.coordinates, words.coordinateNames),
    action(words.datum, {
      write: writeDatum,
      hint: ({ format }) => format.datumName(),
      run: (handheld) => handheld.openList(DATUMS, 0, handheld.settings.get(preference.datum)),
    }),
    amount(words.timeZone, preference.timeZone, {
      write: ({ format }, quarters) => format.zone(QUARTER_HOUR * quarters),
    }),
    distance(words.arrival, preference.arrivalRadius, [0, 10, 20, 30, 50, 100, 200, 500]),
    anchorRow,
    choice(words.track, preference.trackOff, words.onOff),
    choice(words.fullTrack, preference.fullTrack, words.fullTrackChoices),
    action(words.clearTrack, {
      value: ({ track }) => Math.floor((100 * track.count) / track.capacity),
      write: writePercent,
      confirm: words.askClearTrack,
      run: clearTrack,
    }),
    maskRow,
    motionRow,
    dgpsRow,
    powerSavingRow,
    firstPlaceRow,
    firstTimeRow,
  ],
  { hints: true, appear: askForSettings },
);

const BACKLIGHT = amount(words.backlight, preference.backlight, { step: 10, write: writePercent });
const CONTRAST = amount(words.contrast, preference.contrast, { step: 5, write: writePercent });

export function setupPage(handheld: Handheld): Page {
  if (handheld.options.onBacklight) handheld.addRows(words.setup, [BACKLIGHT]);
  if (handheld.options.onContrast) handheld.addRows(words.setup, [CONTRAST]);
  return listPage(handheld, SETUP);
}
