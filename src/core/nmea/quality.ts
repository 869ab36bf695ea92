/**
 * Gives a fix its mode and status. GSA states the mode. GGA and GNS, the detailed sentences, imply it and state the
 * status. RMC and GLL have at most a letter. Receivers often send the first three less often than the last two, so what
 * they said holds until it is stale, the fix is lost, or a lesser sentence changes its word.
 */
import * as Char from "../characters.js";
import { DAY_SECONDS } from "../navigation/calendar.js";
import * as kind from "../navigation/fix.js";

/** In place of a status: the sentence says that there is no fix. */
export const DENIED = 0;
/** In place of a mode. */
const UNSAID = 0;
/** Seconds for which a sentence speaks for the fixes after it. */
const LIFE = 30;

/** By GGA's quality. */
const STATUSES = /*#__PURE__*/ new Uint8Array([
  DENIED,
  kind.AUTONOMOUS,
  kind.DIFFERENTIAL,
  kind.AUTONOMOUS, // the precise service
  kind.RTK_FIXED,
  kind.RTK_FLOAT,
  kind.DEAD_RECKONED,
  kind.SURVEYED,
  kind.SIMULATED,
  kind.DIFFERENTIAL, // SBAS, on some receivers
]);

export function statusOfQuality(quality: number): number {
  return quality > 0 ? STATUSES[quality] || kind.AUTONOMOUS : DENIED;
}

/** Before version 2.3 there is no mode letter. */
export function statusOfLetter(letter: number): number {
  if (letter === Char.A || !letter) return kind.AUTONOMOUS;
  if (letter === Char.N) return DENIED;
  if (letter === Char.D) return kind.DIFFERENTIAL;
  if (letter === Char.R) return kind.RTK_FIXED;
  if (letter === Char.F) return kind.RTK_FLOAT;
  if (letter === Char.E) return kind.DEAD_RECKONED;
  if (letter === Char.M) return kind.SURVEYED;
  return letter === Char.S ? kind.SIMULATED : kind.AUTONOMOUS;
}

function impliedMode(fix: kind.Fix): number {
  const tooFew = fix.satellitesUsed > 0 && fix.satellitesUsed < 4;
  return tooFew || isNaN(fix.altitude) ? kind.FIX_2D : kind.FIX_3D;
}

/** Where there are no times, nothing goes stale. @inline */
function isStale(saidAt: number, fix: kind.Fix): boolean {
  return (fix.timeOfDay - saidAt + DAY_SECONDS) % DAY_SECONDS > LIFE;
}

export class NmeaQuality {
  /** This epoch's mode letter, and its mode from GSA. */
  letter = NaN;
  private mode = UNSAID;
  /** The last GSA: its time of day, its mode, and the mode that the details implied then. */
  private gsaAt = NaN;
  private gsaMode = UNSAID;
  private impliedWithGsa = UNSAID;
  /** The last details: their time of day, the mode that they implied, their status, and the letter beside them. */
  private detailsAt = NaN;
  private detailsMode = UNSAID;
  private detailsStatus = DENIED;
  private letterWithDetails = NaN;

  /** There may be a GSA for each system, and the best counts. */
  readMode(mode: number): void {
    if (mode > this.mode && mode > kind.NO_FIX && mode <= kind.FIX_3D) this.mode = mode;
  }

  /** Completes an epoch that has a position. */
  judge(fix: kind.Fix, detailed: boolean): void {
    if (!detailed && this.hasDetailsFor(fix) && (!this.letter || this.letter === this.letterWithDetails)) {
      fix.status = this.detailsStatus;
    }
    fix.mode = this.mode || this.modeWithoutGsa(fix, detailed);
  }

  /** Keeps what an epoch said, when it ends. */
  remember(fix: kind.Fix, detailed: boolean): void {
    if (detailed) {
      this.detailsAt = fix.timeOfDay;
      this.detailsMode = impliedMode(fix);
      this.detailsStatus = fix.status;
      this.letterWithDetails = this.letter;
    }
    if (this.mode !== UNSAID) {
      this.gsaAt = fix.timeOfDay;
      this.gsaMode = this.mode;
      this.impliedWithGsa = this.detailsMode;
    }
    this.mode = UNSAID;
    this.letter = NaN;
  }

  forget(): void {
    this.mode = UNSAID;
    this.gsaMode = UNSAID;
    this.detailsMode = UNSAID;
    this.letter = NaN;
  }

  private hasDetailsFor(fix: kind.Fix): boolean {
    const { detailsAt } = this;
    return this.detailsMode !== UNSAID && !isStale(detailsAt, fix);
  }

  private modeWithoutGsa(fix: kind.Fix, detailed: boolean): number {
    let implied = UNSAID;
    if (detailed) implied = impliedMode(fix);
    else if (this.hasDetailsFor(fix)) implied = this.detailsMode;
    const unchanged = implied === UNSAID || implied === this.impliedWithGsa;
    const { gsaAt, gsaMode } = this;
    if (unchanged && gsaMode !== UNSAID && !isStale(gsaAt, fix)) return gsaMode;
    return implied || kind.FIX_2D;
  }
}
