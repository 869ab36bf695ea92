/** While nothing is heard: how long each line is given, and what the bytes on them suggest is wrong. */
import type { TransmitRing } from "../../transmit-ring.js";
import { GARBLED, NEEDS_PARITY, ODD_PARITY, SILENT, TSIP_V1 } from "../codes.js";
import { Hunt } from "./hunt.js";
import type { Line } from "./line.js";
import { Noise } from "./noise.js";

/** So many bytes with no frame among them rule a line out early. */
export const ENOUGH = 900;
/** A line is given this many milliseconds, and the time of this many bytes. */
const DWELL = 1600;
const DWELL_BYTES = 350;
/** Milliseconds more for a receiver that is expected on the line, and for a DeLorme to wake. */
const EXTRA = 2000;
const WAKING = 4000;

export interface SearchHost {
  readonly now: number;
  readonly output: TransmitRing;
}

export class Search {
  readonly hunt: Hunt;
  readonly noise: Noise = new Noise();
  private readonly host: SearchHost;
  private readonly line: Line;
  private leaveAt = 0;
  /** The noise's total when this line was opened, when it rules the line out, and when a whole try was last silent. */
  private noiseAtOpening = 0;
  private noiseLimit = 0;
  private noiseAtSilence = 0;
  private hadReceiver = false;

  constructor(host: SearchHost, line: Line) {
    this.host = host;
    this.line = line;
    this.hunt = new Hunt(line);
  }

  get trouble(): number {
    if (this.noise.total === this.noiseAtSilence) return SILENT;
    if (this.noise.isTsipV1) return TSIP_V1;
    return this.line.allows(ODD_PARITY) ? GARBLED : NEEDS_PARITY;
  }

  /** The present line has had its chance. */
  get isDue(): boolean {
    return this.host.now >= this.leaveAt || this.noise.total > this.noiseLimit;
  }

  /** The receiver is lost. */
  begin(): void {
    this.hadReceiver = true;
    this.leaveAt = 0;
    this.noteSilence();
  }

  /** A line has been opened. */
  dwell(): void {
    const { total } = this.noise;
    if (total === this.noiseAtOpening) this.noteSilence();
    this.noiseAtOpening = total;
    this.noiseLimit = total + ENOUGH;
    this.leaveAt = this.host.now + DWELL + this.line.timeOf(DWELL_BYTES);
  }

  /** The receiver is on its way to this line, and may first send so many milliseconds of backlog on its old one. */
  linger(backlog: number): void {
    this.leaveAt += EXTRA + backlog;
    this.noiseLimit = Infinity;
  }

  /** Takes bytes that belong to no frame. */
  take(bytes: Uint8Array, from: number, to: number): void {
    const { noise } = this;
    if (noise.total === this.noiseAtSilence && this.hadReceiver && this.hunt.isAway) {
      // Bytes after a silence are most likely the old receiver, plugged in again.
      this.hunt.goHome();
      this.leaveAt = Math.min(this.leaveAt, this.host.now + EXTRA);
    }
    if (noise.take(bytes, from, to, this.host.output)) this.leaveAt = this.host.now + WAKING;
  }

  private noteSilence(): void {
    this.noiseAtSilence = this.noise.total;
    this.noise.forget();
  }
}
