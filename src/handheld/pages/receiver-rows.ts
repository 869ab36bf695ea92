/** The rows of Set-up for the receiver's own settings. Each says what the receiver has made of it. */
import { constant, label, outcome, preference, SEARCHING, setting, stepped, words } from "../api.js";
import type { Handheld, Label, Preference, Row } from "../api.js";

/** Confirmed, on its way, and failed. */
const SIGNS = label("✓ |? |! ");
const DEGREE = label("°");
/** While a row is shown and its value is not known, the receiver is asked this often, in milliseconds. */
const ASK_INTERVAL = 30000;
const READING = 1;

function signFor(result: number): number {
  if (result === outcome.CONFIRMED) return 0;
  return result === outcome.PENDING ? 1 : 2;
}

/** Set-up calls this as it appears, so that a row's value is there to step from when the owner reaches it. */
export function askForSettings({ receiver, errand }: Handheld): void {
  const isUnread = isNaN(receiver.get(setting.elevationMask)) && receiver.state !== SEARCHING;
  if (isUnread && (errand.purpose === 0 || receiver.now - errand.since > ASK_INTERVAL))
    errand.follow(receiver.readSettings(), READING);
}

class ReceiverRow implements Row {
  readonly name: Label;
  private readonly chosen: Preference;
  private readonly which: number;
  private readonly writeValue: (handheld: Handheld, value: number) => unknown;

  constructor(name: Label, chosen: Preference, which: number, writeValue: ReceiverRow["writeValue"]) {
    this.name = name;
    this.chosen = chosen;
    this.which = which;
    this.writeValue = writeValue;
  }

  /** The setting, with its outcome as a fraction, so that a change of either shows. */
  value(handheld: Handheld): number {
    askForSettings(handheld);
    return this.settingOf(handheld) + this.outcomeOf(handheld) / 100;
  }

  write(handheld: Handheld): void {
    const value = this.settingOf(handheld);
    if (this.isChosen(handheld)) handheld.screen.text.label(SIGNS, signFor(this.outcomeOf(handheld)));
    if (isNaN(value)) handheld.screen.text.number(value);
    else this.writeValue(handheld, value);
  }

  change(handheld: Handheld, step: number): void {
    const value = this.settingOf(handheld);
    handheld.settings.set(this.chosen, isNaN(value) ? this.chosen.least : stepped(this.chosen, value, step));
  }

  hint(handheld: Handheld): void {
    if (this.isChosen(handheld)) handheld.screen.text.label(words.outcomes, this.outcomeOf(handheld));
    else handheld.screen.text.label(words.asReceiverHasIt);
  }

  private isChosen(handheld: Handheld): boolean {
    return handheld.settings.get(this.chosen) !== preference.AS_IT_IS;
  }

  /** What was chosen, or else what the receiver has. */
  private settingOf(handheld: Handheld): number {
    if (this.isChosen(handheld)) return handheld.settings.get(this.chosen);
    return Math.floor(handheld.receiver.get(this.which) + 0.5);
  }

  private outcomeOf(handheld: Handheld): number {
    if (handheld.receiver.state === SEARCHING) return outcome.NO_RECEIVER;
    return handheld.navigator.outcomeOf(this.chosen, this.which);
  }
}

export const maskRow: Row = constant(
  new ReceiverRow(words.mask, preference.elevationMask, setting.elevationMask, ({ screen }, degrees) =>
    screen.text.number(degrees).label(DEGREE),
  ),
);

export const motionRow: Row = constant(
  new ReceiverRow(words.motion, preference.platform, setting.platform, ({ screen }, platform) =>
    screen.text.label(words.motions, platform),
  ),
);

export const dgpsRow: Row = constant(
  new ReceiverRow(words.dgps, preference.dgps, setting.dgps, ({ screen }, on) => screen.text.label(words.offOn, on)),
);

export const powerSavingRow: Row = constant(
  new ReceiverRow(words.powerSaving, preference.powerSaving, setting.powerSaving, ({ screen }, seconds) =>
    seconds > 0 ? screen.text.counted(words.seconds, seconds) : screen.text.label(words.offOn),
  ),
);
