/**
 * Commands have no checksum either, and a question shares its id with the command that changes the answer. One flipped
 * bit can disable every satellite, or store a mask that no sky meets. So when fixes stay away, this job looks for such
 * a setting and puts back the factory's, unless the user wants it so.
 */
import { NAVIGATING } from "../receiver/codes.js";
import type { Job, Request } from "../receiver/driver.js";
import { CONFIRMED, PENDING, TIMED_OUT } from "../receiver/outcome.js";
import * as s from "../receiver/setting.js";
import type { TsipDriver } from "./driver.js";
import * as m from "./generated/index.js";
import { OUTPUT, PARAMETERS, SATELLITES, writeOutput, writeParameters } from "./settings.js";

/** Milliseconds without a fix before a look, and after one that found nothing. */
const SOON = 60000;
const LATER = 600000;
const GROUPS = /*#__PURE__*/ new Uint8Array([PARAMETERS, SATELLITES, OUTPUT]);
/** The question's -1 with its sign flipped is 1 radian, or a PDOP of 1. */
const HIGHEST_ELEVATION = 57;
const LOWEST_DOP = 2;
const HIGHEST_SIGNAL = 30;

/** Of the exchanges for one group. The answer may be what is damaged, so it must come twice. */
const SECOND_ANSWER = 2;
const WRITTEN = 3;

export class Rescue implements Job {
  private readonly driver: TsipDriver;
  private dueAt = 0;
  private index = 0;
  private step = 0;

  constructor(driver: TsipDriver) {
    this.driver = driver;
  }

  /** The next look is in a minute. */
  rearm(): void {
    this.dueAt = this.driver.receiver.now + SOON;
  }

  /** A question is on its way, so the next look is in a minute at most. */
  hasten(): void {
    this.dueAt = Math.min(this.dueAt, this.driver.receiver.now + SOON);
  }

  /** Once a second. */
  watch(): void {
    const { state, now, queue } = this.driver.receiver;
    if (state === NAVIGATING) this.rearm();
    else if (now >= this.dueAt && !queue.job && !queue.waiting) queue.start(this, 0);
  }

  run(request: Request): number {
    const { driver } = this;
    if (request.step === 0) this.index = this.step = 0;
    this.rearm();
    if (this.step === WRITTEN || request.result === TIMED_OUT) return request.result;
    if (this.step > 0 && !(request.result === CONFIRMED && this.mend(GROUPS[this.index]))) {
      this.step = 0;
      if (++this.index === GROUPS.length) {
        this.dueAt = driver.receiver.now + LATER;
        return CONFIRMED;
      }
    }
    if (this.step++ === SECOND_ANSWER) {
      driver.receiver.counters.writes++;
      driver.ask(1);
    } else driver.read(GROUPS[this.index]);
    return PENDING;
  }

  /** Puts the remedy in the writer, if the group needs one. */
  private mend(group: number): boolean {
    const { writer, receiver } = this.driver;
    const { wanted, actual } = receiver.settings;
    if (group === PARAMETERS) {
      const elevation = isNaN(wanted[s.elevationMask]) && !(actual[s.elevationMask] <= HIGHEST_ELEVATION);
      const signal = isNaN(wanted[s.signalMask]) && !(actual[s.signalMask] <= HIGHEST_SIGNAL);
      const dop = isNaN(wanted[s.dopMask]) && !(actual[s.dopMask] >= LOWEST_DOP);
      writeParameters(writer, 0, elevation ? 0.1745 : -1, signal ? 4 : -1, dop ? 12 : -1, -1);
      return elevation || signal || dop;
    }
    if (group === SATELLITES) {
      m.useSatellites.begin(writer);
      m.useSatellites.setOperation(writer, 1);
      return isNaN(wanted[s.excludedSatellites]) && actual[s.excludedSatellites] === 0xffffffff;
    }
    writeOutput(this.driver);
    return isNaN(wanted[s.fixInterval]) && !this.driver.reportsPlace;
  }
}
