/** The rows of Set-up that give a receiver a rough place and the time, to speed up its first fix. */
import { action, constant, dateOf, label, midnight, placeForm, words } from "../api.js";
import type { Entry, Form, Handheld, Row } from "../api.js";

/** For `Errand`. */
const PLACE_SENT = 2;
const TIME_SENT = 3;
const DASH = label("-");
const MINUTE = 60000;
/** The date offered while none is known: the start of 2027. */
const SOME_DAY = 1798761600000;

const PLACE_FORM = placeForm(words.roughPlace, {
  offer({ navigator }, out) {
    out.latitude = navigator.here.latitude;
    out.longitude = navigator.here.longitude;
  },
  accept({ errand, receiver }, place) {
    errand.follow(receiver.initialise(place.latitude, place.longitude, NaN, NaN), PLACE_SENT);
    return undefined;
  },
});

const TIME_FORM: Form = constant({
  title: words.localTime,
  offer(handheld: Handheld, line: number) {
    const { format, screen } = handheld;
    const time = handheld.time() || SOME_DAY - format.zoneOffset();
    const date = dateOf(time + format.zoneOffset());
    if (line > 0) return void format.timeOfDay(time);
    screen.text.number(Math.floor(date / 10000)).label(DASH);
    screen.text.number(Math.floor(date / 100) % 100, 0, 2).label(DASH);
    screen.text.number(date % 100, 0, 2);
  },
  accept(handheld: Handheld, entry: Entry) {
    const hour = entry.figure(1, 0, 2);
    const minute = entry.figure(1, 2, 2);
    const day = midnight(entry.figure(0, 0, 4), entry.figure(0, 4, 2), entry.figure(0, 6, 2));
    const time = day + MINUTE * (60 * hour + minute) - handheld.format.zoneOffset();
    if (!(hour < 24 && minute < 60 && time > 0)) return words.noSuchTime;
    handheld.navigator.setTime(time);
    handheld.errand.follow(handheld.receiver.initialise(NaN, NaN, NaN, time), TIME_SENT);
    return undefined;
  },
});

function writeMore({ screen }: Handheld): void {
  screen.text.label(words.more);
}

function writeOutcome({ screen, errand, hasButtons }: Handheld, purpose: number): void {
  if (errand.purpose === purpose) screen.text.label(words.outcomes, errand.outcome);
  else if (!hasButtons) screen.text.label(words.hintOpen);
}

export const firstPlaceRow: Row = action(words.firstPlace, {
  write: writeMore,
  hint: (handheld) => writeOutcome(handheld, PLACE_SENT),
  run: (handheld) => handheld.edit(PLACE_FORM),
});

export const firstTimeRow: Row = action(words.firstTime, {
  write: writeMore,
  hint: (handheld) => writeOutcome(handheld, TIME_SENT),
  run: (handheld) => handheld.edit(TIME_FORM),
});
