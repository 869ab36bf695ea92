/** Pairs edges of the time pulse with the messages that name them, and so gives UTC on the host's clock. */
import type { TimeMark } from "../../navigation/time-mark.js";

/** Milliseconds between a message and its edge. NTP allows a Jupiter 750. */
const WINDOW = 800;
/** An edge further than this from where it is due must be borne out by the next. */
const TOLERANCE = 50;
/** The span over which the host's rate is measured, and the time without a pulse after which UTC is unknown. */
const SPAN = 60000;
const HOLDOVER = 3600000;
/** A pair that no other has borne out may be of a stray edge, and holds only this long. */
const PROBATION = 2500;
/** Edges nearer than the first are one edge that rings. Any others nearer than the second are no pulse, but hum or the like. */
const RINGING = 2;
const SHORTEST_BEAT = 700;

export class PulseClock {
  /** The last pair: the edge on the receiver's clock, and its UTC. */
  private pairedAt = NaN;
  private pairedTime = NaN;
  /** UTC milliseconds in one of the host's, measured since an earlier pair. */
  private rate = 1;
  private baseAt = NaN;
  private baseTime = NaN;
  /** How long the last pair holds. */
  private life = PROBATION;
  /** The last edge that may still be paired, and the last of any kind. */
  private edgeAt = NaN;
  private anyEdgeAt = NaN;
  private markAt = NaN;
  private markTime = NaN;
  private leap = false;
  /** By how much the last pair that was set aside differed. */
  private surprise = NaN;

  edge(at: number): void {
    const gap = at - this.anyEdgeAt;
    if (gap <= RINGING) return;
    this.anyEdgeAt = at;
    if (gap < SHORTEST_BEAT) return this.doubtLastEdge();
    this.edgeAt = at;
    if (at >= this.markAt && at - this.markAt < WINDOW && this.pair(at, this.markTime)) this.markAt = NaN;
  }

  mark(mark: TimeMark, at: number): void {
    if (isNaN(mark.time)) return;
    this.leap = mark.timeOfDay >= 86400;
    this.markTime = mark.time;
    this.markAt = mark.ahead ? at : NaN;
    // `at` is the last tick, so it may be a little before an edge that came first.
    if (!mark.ahead && at - this.edgeAt < WINDOW) this.pair(this.edgeAt, mark.time);
  }

  utc(at: number): number {
    return at - this.pairedAt < this.life ? this.pairedTime + (at - this.pairedAt) * this.rate : NaN;
  }

  private doubtLastEdge(): void {
    this.edgeAt = NaN;
    if (this.life === PROBATION) this.pairedAt = NaN;
  }

  private pair(at: number, time: number): boolean {
    const error = time - this.utc(at);
    const jumped = Math.abs(error) > TOLERANCE + (at - this.pairedAt) / 10000;
    const leapt = this.leap && Math.abs(error + 1000) < TOLERANCE;
    const borneOut = Math.abs(error - this.surprise) < TOLERANCE;
    if (jumped && !leapt && !borneOut) {
      this.surprise = error;
      return false;
    }
    const renew = jumped || isNaN(error);
    if (!renew && at - this.baseAt >= SPAN) this.rate = (time - this.baseTime) / (at - this.baseAt);
    if (renew || at - this.baseAt >= SPAN) {
      this.baseAt = at;
      this.baseTime = time;
    }
    this.life = isNaN(error) ? PROBATION : HOLDOVER;
    this.surprise = NaN;
    this.edgeAt = NaN;
    this.pairedAt = at;
    this.pairedTime = time;
    return true;
  }
}
