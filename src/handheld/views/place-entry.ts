/** Puts a place into the editor in the user's format and datum, and takes it out again. The grids are entered as UTM. */
import type { Place } from "../../core/navigation/geodesic.js";
import { fromUtm } from "../../core/navigation/utm.js";
import { DEGREES_FORMAT, MINUTES_FORMAT, UTM_FORMAT } from "../format.js";
import type { Handheld } from "../handheld.js";
import { copyPlace } from "../state/places.js";
import { FORMAT } from "../state/preferences.js";
import { LINE, SOUTH, WEST, type Editor } from "./editor.js";

export function offerPlace({ editor, format, preferences, screen }: Handheld, place: Place): void {
  const { local } = format;
  const form = preferences.values[FORMAT];
  format.locate(place);
  for (let line = 0; line < 2; line++) {
    if (form < UTM_FORMAT) format.angle(line, form);
    else if (line) screen.text.number(local.northing, 0, 7);
    else
      screen.text
        .number(local.zone, 0, 2)
        .letter(local.south ? SOUTH : 78)
        .space()
        .number(local.easting, 0, 7);
    editor.takeLine(line);
  }
}

/** NaN if minutes or seconds reach 60. */
function angleIn(editor: Editor, line: number, form: number): number {
  const whole = 2 + line;
  const letter = editor.letters[line * LINE];
  const rest = editor.figure(line, whole, 5);
  const minutes =
    form === MINUTES_FORMAT ? rest / 1000 : Math.floor(rest / 1000) + (rest % 1000 < 600 ? (rest % 1000) / 600 : NaN);
  const degrees =
    editor.figure(line, 0, whole) + (form === DEGREES_FORMAT ? rest / 100000 : minutes < 60 ? minutes / 60 : NaN);
  return letter === SOUTH || letter === WEST ? -degrees : degrees;
}

/** False, with `out` untouched, if what was entered is no place. */
export function acceptPlace({ editor, format, preferences }: Handheld, out: Place): boolean {
  const { local } = format;
  const form = preferences.values[FORMAT];
  const datum = format.datum();
  if (form < UTM_FORMAT) {
    local.latitude = angleIn(editor, 0, form);
    local.longitude = angleIn(editor, 1, form);
  } else {
    local.zone = editor.figure(0, 0, 2);
    local.south = editor.letters[2] === SOUTH;
    local.easting = editor.figure(0, 2, 7);
    local.northing = editor.figure(1, 0, 7);
    const reach = local.zone
      ? Math.abs(local.easting - 500000)
      : Math.max(Math.abs(local.easting - 2000000), Math.abs(local.northing - 2000000)) / 3;
    if (local.zone > 60 || reach > 400000) return false;
    fromUtm(local, local, datum);
  }
  if (!(Math.abs(local.latitude) <= 90 && Math.abs(local.longitude) <= 180)) return false;
  local.height = 0;
  if (datum) datum.toWgs84(local, local);
  copyPlace(out, local);
  return true;
}
