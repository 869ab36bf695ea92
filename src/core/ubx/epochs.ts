/**
 * Opens and closes epochs, and reports the fix and the sky of each as soon as it is complete.
 *
 * An epoch's messages share a time of week. It is complete at EOE, or when it has every kind that the receiver usually
 * sends, or at the latest when the next begins.
 */
import type { DecoderParts, Fix, Leader, Output } from "../kit.js";
import { copyFix } from "./copy-fix.js";
import { Cycle, isComplete } from "./cycle.js";
import { FixTurns } from "./fix-turns.js";
import { EOE, givesSolution, PVT, SAT, SKIES, SVINFO, TIMEGPS, TIMEUTC } from "./kinds.js";
import { SkyTurns } from "./sky-turns.js";
import { UbxSky } from "./sky.js";
import { Solution } from "./solution.js";
import { UbxTime } from "./time.js";

export class Epochs implements Leader {
  readonly solution: Solution;
  readonly time: UbxTime;
  readonly sky: UbxSky;
  /** Those that the open epoch has had. */
  kinds = 0;
  /** Whether the stream has frames of another protocol. */
  shared = false;
  private readonly output: Output;
  private readonly fixTurns: FixTurns;
  private readonly skyTurns = new SkyTurns();
  /** The sky may be sent in fewer epochs than the fix, and those may have other messages. */
  private readonly fixCycle = new Cycle();
  private readonly skyCycle = new Cycle();
  private timeOfWeek = NaN;
  private fixDue = true;
  private skyDue = false;
  /** Whether the last sky was GSV's. */
  private skyOfNmea = false;
  /** The kinds of the last epoch, and of the last that had a sky; and whether any has had a solution. */
  private lastKinds = 0;
  private lastSkyKinds = 0;
  private sawSolution = false;

  constructor(parts: DecoderParts) {
    this.output = parts.output;
    this.solution = new Solution(parts.counters);
    this.time = new UbxTime(parts.clock);
    this.sky = new UbxSky(parts.output);
    this.fixTurns = new FixTurns(parts.output);
  }

  leadsFix(epoch: Fix): boolean {
    return !this.fixTurns.claimForNmea(epoch);
  }

  leadsSky(): boolean {
    if (!this.skyTurns.claimForNmea(this.fixTurns.epochs)) return true;
    this.skyDue = false;
    this.skyOfNmea = true;
    return false;
  }

  /** Comes before a message is read. */
  enter(timeOfWeek: number): void {
    if (timeOfWeek === this.timeOfWeek) return;
    this.close();
    this.timeOfWeek = timeOfWeek;
  }

  /** Whether a message of this kind is to fill the sky. SAT says more than SVINFO, and an epoch has one sky. */
  takesSky(kind: number): boolean {
    if (kind === SVINFO && (this.kinds | this.lastSkyKinds) & SAT) return false;
    const passedOver = kind === SAT && this.lastSkyKinds & SAT ? SVINFO : 0;
    if (!(this.kinds & SKIES & ~passedOver)) this.skyDue = this.skyTurns.claimForUbx(this.fixTurns.epochs);
    return this.skyDue;
  }

  /** Comes after a message is read. */
  add(kind: number): void {
    const kinds = this.kinds | kind;
    const { fixCycle, skyCycle } = this;
    this.kinds = kinds;
    if (this.fixDue && (fixCycle.known ? isComplete(fixCycle, kinds) : this.isFirstComplete())) this.reportFix();
    if (this.skyDue && isComplete(skyCycle, kinds)) this.reportSky();
  }

  flush(): void {
    this.close();
    this.fixTurns.release();
    this.fixTurns.forget();
    this.skyTurns.forget();
    this.fixCycle.forget();
    this.skyCycle.forget();
    this.time.forget();
    this.timeOfWeek = NaN;
    this.lastKinds = 0;
    this.lastSkyKinds = 0;
    this.sawSolution = false;
    this.skyOfNmea = false;
    this.shared = false;
  }

  /** Until the cycle is known, PVT is taken for the whole fix. But NMEA may still have an earlier epoch open. */
  private isFirstComplete(): boolean {
    return !this.shared && (this.kinds & (PVT | EOE)) !== 0;
  }

  /** Time alone makes a fix only where nothing else does. The first epoch may be just the end of one. */
  private givesTimeAlone(): boolean {
    return !this.sawSolution && !this.shared && (this.kinds & this.lastKinds & (TIMEUTC | TIMEGPS)) !== 0;
  }

  private close(): void {
    if (this.fixDue) this.reportFix();
    if (this.skyDue) this.reportSky();
    const kinds = this.kinds;
    if (!this.fixDue) this.fixCycle.learn(kinds);
    if (kinds & SKIES) {
      this.skyCycle.learn(kinds);
      this.lastSkyKinds = kinds;
    }
    this.lastKinds = kinds;
    this.kinds = 0;
    this.fixDue = true;
    this.solution.clear();
    this.time.clear();
    this.sky.clear();
  }

  private reportFix(): void {
    const { kinds, output, time } = this;
    const draft = this.solution.draft;
    if (givesSolution(kinds)) this.sawSolution = true;
    else if (!this.givesTimeAlone()) return;
    this.fixDue = false;
    draft.hdop = this.sky.hdop;
    this.solution.finish(kinds);
    time.stampFix(draft, this.timeOfWeek, kinds);
    if (!this.fixTurns.claimForUbx(draft.timeOfDay + time.excess)) return;
    copyFix(output.fix, draft);
    output.reportFix();
  }

  private reportSky(): void {
    const { fix, sky } = this.output;
    // When UBX takes the sky over, GSV may already have given this epoch's.
    const given = this.skyOfNmea && !this.fixDue && sky.time === fix.time;
    this.skyDue = false;
    this.skyOfNmea = false;
    if (!given) this.sky.report(fix.time);
  }
}
