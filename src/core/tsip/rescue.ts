/**
 * Commands have no checksum either, and a question shares its id with the command that changes the answer. One flipped
 * bit can disable every satellite, or store a mask that no sky meets. So when fixes stay away, this job looks for such
 * a setting and puts back the factory's, unless the user wants it so. It mends only what it has seen sound, or what
 * its own damaged question has plainly done, so whatever was so when the host connected is left alone.
 */
import { DEGREES } from "../navigation/units.js";
import { NO_GROUP, type DriverKit } from "../receiver/driver.js";
import { SVEESIX } from "../receiver/model.js";
import { CONFIRMED, PENDING, TIMED_OUT } from "../receiver/requests/outcome.js";
import type { Job, Request } from "../receiver/requests/request.js";
import * as s from "../receiver/settings/setting.js";
import * as m from "./generated/index.js";
import {
  ENABLE,
  KEEP,
  KEEP_DYNAMICS,
  OUTPUT,
  PARAMETERS,
  SATELLITES,
  writeParameters,
  type TsipSettings,
} from "./settings.js";
import type { TsipWriter } from "./writer.js";

export type RescueKit = Pick<DriverKit, "now" | "output" | "link" | "queue" | "settings" | "identity" | "counters">;

export interface Asker {
  readonly writer: TsipWriter;
  readonly model: number;
  ask(tries: number): void;
  read(group: number): void;
}

/** Milliseconds without a fix before a look, and after one that found nothing. */
const SOON = 60000;
const LATER = 600000;
const GROUPS = /*#__PURE__*/ new Uint8Array([PARAMETERS, SATELLITES, OUTPUT]);
/** The question's -1 with its sign flipped is 1 radian, or a PDOP of 1. */
const FLIPPED = 1;
const ROUNDING = 1e-6;
const HIGHEST_ELEVATION = 57;
const LOWEST_DOP = 2;
const HIGHEST_SIGNAL = 30;

/** Of the exchanges for one group. The answer may be what is damaged, so it must come twice. */
const SECOND_ANSWER = 2;
const WRITTEN = 3;

const ALL_SATELLITES = 0xffffffff;
const FACTORY_ELEVATION = 0.1745;
const FACTORY_SIGNAL = 4;
const FACTORY_DOP = 12;

/** What can forbid fixes, as bits. */
const ELEVATION = 1;
const SIGNAL = 2;
const DOP = 4;
const NO_SATELLITES = 8;
const NO_PLACE = 16;
/** Seconds between questions about how things stood at first, while they go unanswered. */
const SURVEY_INTERVAL = 30;

function faultsIn(group: number): number {
  if (group === PARAMETERS) return ELEVATION | SIGNAL | DOP;
  return group === SATELLITES ? NO_SATELLITES : NO_PLACE;
}

export class Rescue implements Job {
  private readonly kit: RescueKit;
  private readonly driver: Asker;
  private readonly packets: TsipSettings;
  /** Of the faults: those that this firmware has reported on, and those that it has been seen without. */
  private firmware = NaN;
  private surveyed = 0;
  private sound = 0;
  private hasNavigated = false;
  private surveyIn = 0;
  private damage = NaN;
  private dueAt = SOON;
  private index = 0;
  private step = 0;

  constructor(kit: RescueKit, driver: Asker, packets: TsipSettings) {
    this.kit = kit;
    this.driver = driver;
    this.packets = packets;
  }

  /** A question is on its way, so the next look is in a minute at most. */
  hasten(): void {
    this.dueAt = Math.min(this.dueAt, this.kit.now + SOON);
  }

  /** The receiver has reported a group. */
  note(group: number): void {
    if (group === NO_GROUP) return;
    const { date } = this.kit.identity;
    if (date > 0 && date !== this.firmware) {
      this.firmware = date;
      this.surveyed = 0;
      this.sound = 0;
    }
    this.surveyed |= faultsIn(group);
    this.sound |= faultsIn(group) & ~this.faults();
    // The very first question may be the damaged one. Fixes before it show that these values were not there then.
    if (this.hasNavigated) this.sound |= faultsIn(group) & this.flippedQuestions();
  }

  /** Once a second. */
  watch(navigating: boolean): void {
    const { now, queue, link } = this.kit;
    const isClean = link.damage === this.damage;
    this.damage = link.damage;
    if (navigating) this.dueAt = now + SOON;
    this.hasNavigated ||= navigating;
    if (this.surveyIn > 0) this.surveyIn--;
    if (queue.job || queue.waiting || !link.commandable) return;
    if (now >= this.dueAt) queue.start(this);
    else if (isClean && this.surveyIn === 0) this.survey();
  }

  /** Learns how things stand before they can have been damaged. No job is using the writer. */
  private survey(): void {
    const { driver, packets, surveyed } = this;
    this.surveyIn = SURVEY_INTERVAL;
    if (!(surveyed & NO_SATELLITES)) {
      packets.request(SATELLITES);
      driver.writer.send(this.kit.output);
    }
    if (!(surveyed & ELEVATION) && driver.model === SVEESIX) {
      packets.request(PARAMETERS);
      driver.writer.send(this.kit.output);
    }
  }

  run(request: Request): number {
    const { driver, kit } = this;
    if (request.step === 0) {
      this.index = 0;
      this.step = 0;
    }
    this.dueAt = kit.now + SOON;
    if (this.step === WRITTEN || request.result === TIMED_OUT) return request.result;
    if (this.step > 0 && !(request.result === CONFIRMED && this.mend(GROUPS[this.index]))) {
      this.step = 0;
      this.index++;
    }
    while (this.index < GROUPS.length && !(this.sound & faultsIn(GROUPS[this.index]))) this.index++;
    if (this.index === GROUPS.length) {
      this.dueAt = kit.now + LATER;
      return CONFIRMED;
    }
    if (this.step === SECOND_ANSWER) {
      kit.counters.writes++;
      driver.ask(1);
    } else driver.read(GROUPS[this.index]);
    this.step++;
    return PENDING;
  }

  private faults(): number {
    const { actual } = this.kit.settings;
    let faults = this.packets.reportsPlace ? 0 : NO_PLACE;
    if (!(actual[s.elevationMask] <= HIGHEST_ELEVATION)) faults |= ELEVATION;
    if (!(actual[s.signalMask] <= HIGHEST_SIGNAL)) faults |= SIGNAL;
    if (!(actual[s.dopMask] >= LOWEST_DOP)) faults |= DOP;
    if (actual[s.excludedSatellites] === ALL_SATELLITES) faults |= NO_SATELLITES;
    return faults;
  }

  /** The faults whose values are just what a question becomes when its sign is flipped. */
  private flippedQuestions(): number {
    const { actual } = this.kit.settings;
    const elevation = Math.abs(actual[s.elevationMask] / DEGREES - FLIPPED) < ROUNDING ? ELEVATION : 0;
    return actual[s.dopMask] === FLIPPED ? elevation | DOP : elevation;
  }

  private needsMending(fault: number, setting: number): boolean {
    return (this.faults() & this.sound & fault) !== 0 && isNaN(this.kit.settings.wanted[setting]);
  }

  /** Puts the remedy in the writer, and says whether the group needs it. */
  private mend(group: number): boolean {
    const { writer } = this.driver;
    if (group === PARAMETERS) {
      const elevation = this.needsMending(ELEVATION, s.elevationMask) ? FACTORY_ELEVATION : KEEP;
      const signal = this.needsMending(SIGNAL, s.signalMask) ? FACTORY_SIGNAL : KEEP;
      const dop = this.needsMending(DOP, s.dopMask) ? FACTORY_DOP : KEEP;
      writeParameters(writer, KEEP_DYNAMICS, elevation, signal, dop, KEEP);
      return elevation !== KEEP || signal !== KEEP || dop !== KEEP;
    }
    if (group === SATELLITES) {
      m.useSatellites.begin(writer);
      m.useSatellites.setOperation(writer, ENABLE);
      return this.needsMending(NO_SATELLITES, s.excludedSatellites);
    }
    this.packets.write(OUTPUT, 0);
    return this.needsMending(NO_PLACE, s.fixInterval);
  }
}
