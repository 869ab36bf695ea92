/** Gives the stored blocks back to a receiver, one exchange or one record at a step. */
import { GPS_EPOCH, WEEK } from "../navigation/calendar.js";
import { listedOffset } from "../navigation/clock.js";
import type { Message } from "../protocol.js";
import { INITIALISE, Request, type Job } from "../receiver/requests/request.js";
import { ACCEPTED, CONFIRMED, PENDING, REFUSED, UNSUPPORTED } from "../receiver/requests/outcome.js";
import { ALMANAC, OSCILLATOR, PLACE, SECTIONS, type Memory } from "./memory.js";
import { CONTENT, TOO_NEW } from "./records.js";
import * as at from "./warm-records.js";
import type { Keeper, WarmHost } from "./warm-keeper.js";

/** The argument of a request that gives oscillator data back whichever board they came from. */
export const ANY_UNIT = 1;

const OPENING = 0;
const GIVING = 1;
const ASKING = 2;
const INITIALISING = 3;

function gpsTime(utc: number): number {
  return utc + 1000 * listedOffset(utc) - GPS_EPOCH;
}

export class Restoring implements Job {
  private readonly keeper: Keeper;
  private readonly host: WarmHost;
  private readonly initial = new Request();
  private phase = OPENING;
  private section = 0;
  private record = 0;
  private next = 0;
  private end = 0;
  /** The blocks of this section that were met, as bits. The first record is the newest. */
  private met = 0;
  private gave = false;
  private hasAlmanac = false;
  private outcome = 0;

  constructor(keeper: Keeper, host: WarmHost) {
    this.keeper = keeper;
    this.host = host;
  }

  run(request: Request): number {
    const memory = this.keeper.memory();
    if (request.step === 0) {
      this.outcome = UNSUPPORTED;
      this.keeper.beginRestoring();
      this.enter(0);
    } else if (this.gave) this.note(request.result);
    this.gave = false;
    if (this.section === SECTIONS) return this.outcome;
    this.host.exchange.pause(0);
    if (this.phase === OPENING) this.open(request, memory);
    else if (this.phase === INITIALISING) this.initialise(request.result);
    else if (this.phase === ASKING && this.hasAlmanac) this.enter(this.section + 1);
    else this.give(memory as Memory);
    return PENDING;
  }

  heard(message: Message): void {
    const memory = this.keeper.memory();
    // An almanac is about as old as the week before it was saved.
    if (this.phase === ASKING && memory && memory.hasAlmanac(message, Math.floor(this.savedAt() / WEEK) - 1))
      this.hasAlmanac = true;
  }

  private savedAt(): number {
    return gpsTime(1000 * this.keeper.records.view.getUint32(at.SAVED_AT) || this.keeper.time());
  }

  private enter(section: number): void {
    this.section = section;
    this.record = 0;
    this.met = 0;
    this.phase = OPENING;
  }

  private note(result: number): void {
    if (result > ACCEPTED) {
      this.outcome = result;
      return this.enter(this.section + 1);
    }
    this.keeper.noteRestored(this.section);
    if (this.outcome === UNSUPPORTED) this.outcome = CONFIRMED;
  }

  private open(request: Request, memory: Memory | undefined): void {
    const { records, unit } = this.keeper;
    const { view } = records;
    const length = records.read(at.keyOf(this.section, this.record));
    const whole = length >= at.BLOCKS - CONTENT;
    if (length === TOO_NEW) this.outcome = REFUSED;
    this.next = at.BLOCKS;
    this.end = CONTENT + length;
    if (this.section === PLACE) {
      const { initial } = this;
      const placed = this.end >= at.BLOCKS + 2 + at.PLACE_BYTES;
      initial.latitude = placed ? view.getInt32(at.BLOCKS + 2) / at.PER_DEGREE : NaN;
      initial.longitude = placed ? view.getInt32(at.BLOCKS + 6) / at.PER_DEGREE : NaN;
      initial.height = placed ? view.getInt32(at.BLOCKS + 10) / 100 : NaN;
      initial.time = this.keeper.time();
      this.initial.kind = INITIALISE;
      this.initial.since = this.host.now;
      this.initial.step = 0;
      this.phase = INITIALISING;
      if (placed || initial.time > 0) this.initialise(PENDING);
      else this.enter(ALMANAC);
      return;
    }
    // A Jupiter has no serial number, so only the host can say that this is the same unit.
    const sameFirmware = view.getUint16(at.FIRMWARE_AT) === Math.floor(this.host.identity.version * 100 + 0.5);
    const sameUnit =
      (unit !== 0 && view.getUint32(at.UNIT_AT) === unit && sameFirmware) ||
      (request.ticket > 0 && request.argument === ANY_UNIT);
    if (!whole || !memory || records.bytes[at.MAKE_AT] !== memory.make || (this.section === OSCILLATOR && !sameUnit)) {
      return this.enter(this.section + 1);
    }
    this.phase = GIVING;
    if (this.section !== ALMANAC || this.record > 0 || request.ticket) return;
    // Unasked, an almanac is not written over one that is as good.
    this.phase = ASKING;
    this.hasAlmanac = false;
    memory.askForAlmanac();
  }

  private initialise(result: number): void {
    const initial = this.initial;
    initial.result = result;
    const outcome = this.host.commands.run(initial);
    initial.step++;
    if (outcome === PENDING) return;
    // A receiver that has the time already refuses it, and a plain NMEA receiver takes none.
    if (outcome !== UNSUPPORTED) this.note(outcome === REFUSED ? ACCEPTED : outcome);
    this.enter(ALMANAC);
  }

  private give(memory: Memory): void {
    const { bytes, view } = this.keeper.records;
    const start = this.next + 2;
    const length = start <= this.end ? view.getUint16(this.next) : 0;
    this.phase = GIVING;
    if (length === 0 || start + length > this.end) {
      this.phase = OPENING;
      this.record++;
      if (this.record === at.recordsOf(this.section)) this.enter(this.section + 1);
      return;
    }
    const bit = 1 << memory.identify(this.section, bytes, start, length);
    this.next = start + length;
    if (!(this.met & bit))
      this.gave = memory.give(this.section, bytes, start, length, this.savedAt(), gpsTime(this.keeper.time()));
    this.met |= bit;
  }
}
