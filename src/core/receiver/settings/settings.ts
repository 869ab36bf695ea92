/** For each setting: what is wanted, what the receiver has, and how the two stand. */
import type { Line } from "../link/line.js";
import { ACCEPTED, CONFIRMED, PENDING } from "../requests/outcome.js";
import { isAllowed, SETTING_COUNT } from "./setting-ranges.js";
import { parity } from "./setting.js";

/** Flags on a setting: it is to be looked at; the receiver has reported it since then. */
const DUE = 1;
const SEEN = 2;

export class Settings {
  /** NaN is "leave it alone", and "not known". Others only read these three. */
  readonly wanted: Float64Array = new Float64Array(SETTING_COUNT);
  readonly actual: Float64Array = new Float64Array(SETTING_COUNT);
  readonly outcomes: Uint8Array = new Uint8Array(SETTING_COUNT);
  private readonly flags = new Uint8Array(SETTING_COUNT);

  constructor() {
    this.wanted.fill(NaN);
    this.actual.fill(NaN);
  }

  /** False, with nothing changed, if the value is out of range. */
  want(setting: number, value: number): boolean {
    const letsGo = value !== value;
    if (!(setting >= 0 && setting < SETTING_COUNT && (letsGo || isAllowed(setting, value)))) return false;
    this.wanted[setting] = value;
    this.outcomes[setting] = PENDING;
    this.makeDue(setting);
    return true;
  }

  /** The receiver has reported a setting. */
  saw(setting: number, value: number): void {
    this.actual[setting] = value;
    this.flags[setting] |= SEEN;
  }

  /** What to write. */
  value(setting: number): number {
    return isNaN(this.wanted[setting]) ? this.actual[setting] : this.wanted[setting];
  }

  /** The parity of a new line: the wanted one, if the port can follow. */
  parityFor(line: Line): number {
    const wanted = this.wanted[parity];
    return wanted >= 0 && line.allows(wanted) ? wanted : line.parity;
  }

  isDue(setting: number): boolean {
    return (this.flags[setting] & DUE) !== 0;
  }

  wasSeen(setting: number): boolean {
    return (this.flags[setting] & SEEN) !== 0;
  }

  hasFailed(setting: number): boolean {
    return this.outcomes[setting] > ACCEPTED;
  }

  /** If it is wanted, it is to be read again, and written if it differs. */
  makeDue(setting: number): void {
    this.flags[setting] = isNaN(this.wanted[setting]) ? 0 : DUE;
  }

  makeUnseen(setting: number): void {
    this.flags[setting] &= ~SEEN;
  }

  settle(setting: number, outcome: number): void {
    this.outcomes[setting] = outcome;
    this.flags[setting] &= ~DUE;
  }

  forget(setting: number): void {
    this.actual[setting] = NaN;
    this.outcomes[setting] = PENDING;
  }

  /** Of the wanted settings. */
  worstOutcome(): number {
    let worst = CONFIRMED;
    for (let i = 0; i < SETTING_COUNT; i++) if (!isNaN(this.wanted[i])) worst = Math.max(worst, this.outcomes[i]);
    return worst;
  }
}
