/**
 * Decides whether UBX or NMEA's GSV gives the sky, on a line that has both. They number and choose satellites
 * differently, so they do not alternate: UBX takes the sky over once it sends it regularly, and keeps it until it misses
 * a turn. Time is counted in epochs, which each call is given.
 */

/** Epochs without GSV, after which it is taken to have stopped. */
const PATIENCE = 30;
/** Where there are no epochs to count, this many GSV without a sky of UBX show that it has stopped. */
const MOST_PASSED = 250;

export class SkyTurns {
  /** The epoch of UBX's last sky, the epochs since its one before, and the last epoch for which it keeps the sky. */
  private ubxAt = -Infinity;
  private interval = 1;
  private keptUntil = -Infinity;
  private nmeaAt = -Infinity;
  private passed = 0;

  /** Whether UBX is to fill the sky. */
  claimForUbx(epoch: number): boolean {
    const interval = epoch - this.ubxAt;
    const regular = Math.abs(interval - this.interval) <= 1;
    if (interval < Infinity) this.interval = interval;
    this.ubxAt = epoch;
    if (!regular && epoch - this.nmeaAt <= PATIENCE) return false;
    this.keptUntil = epoch + (regular ? Math.max(interval, 1) : 1);
    this.nmeaAt = -Infinity;
    this.passed = 0;
    return true;
  }

  /** Whether a GSV is to be merged. */
  claimForNmea(epoch: number): boolean {
    if (epoch <= this.keptUntil && this.passed < MOST_PASSED) {
      this.passed++;
      return false;
    }
    this.nmeaAt = epoch;
    return true;
  }

  forget(): void {
    this.ubxAt = -Infinity;
    this.interval = 1;
    this.keptUntil = -Infinity;
    this.nmeaAt = -Infinity;
  }
}
