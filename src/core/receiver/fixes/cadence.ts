/** Measures how often a kind of report comes. Lost reports only lengthen a gap, so the shortest that comes twice running is true. */
import type { Settings } from "../settings/settings.js";

/** In milliseconds: a gap above this is whole seconds, and one below a second's whole fraction. */
const ABOUT_A_SECOND = 750;
/** Reports nearer than this are of one moment: by their own times, and by the host's clock. */
export const SAME_STAMP = 20;
export const SAME_ARRIVAL = 250;
/** So many equal gaps with damage in them weigh as much as two without. */
const PROOF = 6;

function secondsOf(gap: number): number {
  if (gap > ABOUT_A_SECOND) return Math.floor(gap / 1000 + 0.5);
  return gap > 0 ? 1 / Math.floor(1000 / gap + 0.5) : NaN;
}

export class Cadence {
  private readonly setting: number;
  /** Of the last report: its time, the seconds before it, their weight, and the bytes skipped by then. */
  private time = NaN;
  private seconds = NaN;
  private weight = 0;
  private damage = NaN;

  constructor(setting: number) {
    this.setting = setting;
  }

  restart(): void {
    this.time = NaN;
    this.seconds = NaN;
    this.damage = NaN;
  }

  /** `time` is in milliseconds, and good to within `resolution`. */
  note(settings: Settings, time: number, resolution: number, damage: number): void {
    const gap = time - this.time;
    if (Math.abs(gap) < resolution) {
      // A stream that is too fast to measure must not pass for a slower one.
      this.time = time;
      return;
    }
    const seconds = secondsOf(gap);
    if (!(seconds >= settings.actual[this.setting])) this.consider(settings, seconds, damage);
    this.time = time;
    this.seconds = seconds;
  }

  /** A first interval that noise may have stretched would keep old fixes fresh, so it must come more often. */
  private consider(settings: Settings, seconds: number, damage: number): void {
    const again = seconds === this.seconds;
    if (!again) this.weight = 0;
    this.weight += damage === this.damage ? PROOF / 2 : 1;
    this.damage = damage;
    const proven = this.weight >= PROOF || seconds <= 1 || settings.actual[this.setting] > 0;
    if (again && proven) settings.saw(this.setting, seconds);
  }
}
