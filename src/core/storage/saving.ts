/** Fetches a receiver's memory into records, one exchange or one record at a step. */
import { DAY } from "../navigation/calendar.js";
import type { Message } from "../protocol.js";
import { NAVIGATING } from "../receiver/codes.js";
import type { Job, Request } from "../receiver/requests/request.js";
import { ACCEPTED, CONFIRMED, PENDING, REFUSED, TIMED_OUT, UNSUPPORTED } from "../receiver/requests/outcome.js";
import { ALMANAC, EPHEMERIS, PLACE, SECTIONS, type Memory } from "./memory.js";
import { CONTENT, TOO_NEW } from "./records.js";
import * as at from "./warm-records.js";
import type { Keeper, WarmHost } from "./warm-keeper.js";

/** Unasked, a section is saved again only when its record is this old, or the position has moved this many degrees. */
const EPHEMERIS_INTERVAL = 5400000;
const OTHER_INTERVAL = 7 * DAY;
const MOVED = 0.2;
/** The longest block of which a record holds several. */
const LONGEST_SHARED = 171;
const ALMANAC_BLOCK = 70;
const MOST_FETCHES = 5;

const OPENING = 0;
const FETCHING = 1;
const CLOSING = 2;

export class Saving implements Job {
  private readonly keeper: Keeper;
  private readonly host: WarmHost;
  private phase = OPENING;
  private section = 0;
  private record = 0;
  private item = 0;
  /** The end of the blocks that are kept. */
  private end = 0;
  /** For a protocol with no checksum: the block after `end`, which awaits its twin, and the times it was fetched. */
  private trial = 0;
  private fetches = 0;
  private matched = false;
  private finished = false;
  /** The blocks of this section so far, as bits. */
  private held = 0;
  private outcome = 0;

  constructor(keeper: Keeper, host: WarmHost) {
    this.keeper = keeper;
    this.host = host;
  }

  run(request: Request): number {
    const memory = this.keeper.memory();
    if (request.step === 0) {
      this.outcome = UNSUPPORTED;
      this.keeper.beginSaving();
      this.enter(0);
    } else if (this.phase === FETCHING) this.fetched(request.result, memory as Memory);
    if (this.section === SECTIONS) return this.outcome;
    this.host.exchange.pause(0);
    if (this.phase === OPENING) this.open(request.ticket > 0, memory);
    else if (this.phase === CLOSING) this.close(memory);
    else if (!(memory as Memory).fetch(this.section, this.item)) this.stop(true);
    return PENDING;
  }

  heard(message: Message): void {
    const { bytes, view } = this.keeper.records;
    const memory = this.keeper.memory();
    if (this.phase !== FETCHING || !memory) return;
    const first = this.end + 2;
    const start = first + this.trial;
    const length = memory.take(this.section, message, bytes, start);
    if (!length) return;
    this.host.noteWork();
    if (memory.unchecked) {
      let same = length === this.trial;
      for (let i = 0; i < length; i++) {
        same &&= bytes[first + i] === bytes[start + i];
        bytes[first + i] = bytes[start + i];
      }
      this.trial = same ? 0 : length;
      this.matched = same;
      if (!same) return;
    }
    const bit = 1 << memory.identify(this.section, bytes, first, length);
    if (this.held & bit) return;
    this.held |= bit;
    view.setUint16(this.end, length);
    this.end = first + length;
  }

  private enter(section: number): void {
    this.section = section;
    this.record = 0;
    this.item = 0;
    this.held = 0;
    this.phase = OPENING;
  }

  private stop(finished: boolean): void {
    this.finished = finished;
    this.phase = CLOSING;
  }

  private fail(outcome: number): void {
    this.outcome = outcome;
    this.enter(this.section + 1);
  }

  private open(forced: boolean, memory: Memory | undefined): void {
    const { records } = this.keeper;
    const { view } = records;
    const fix = this.host.fix;
    const section = this.section;
    const length = records.read(at.keyOf(section, this.record));
    if (length === TOO_NEW) return this.fail(REFUSED);
    let due = forced || this.record > 0 || length < at.BLOCKS - CONTENT;
    if (section === PLACE) {
      const north = view.getInt32(at.BLOCKS + 2) / at.PER_DEGREE - fix.latitude;
      const east = view.getInt32(at.BLOCKS + 6) / at.PER_DEGREE - fix.longitude;
      due = (due || Math.abs(north) + Math.abs(east) > MOVED) && this.host.state === NAVIGATING && !isNaN(east);
    } else if (memory) {
      const age = Math.abs(this.keeper.time() - 1000 * view.getUint32(at.SAVED_AT));
      due ||=
        records.bytes[at.MAKE_AT] !== memory.make ||
        age >= (section === EPHEMERIS ? EPHEMERIS_INTERVAL : OTHER_INTERVAL);
    } else due = false;
    if (!due) return this.enter(section + 1);
    this.end = at.BLOCKS;
    this.trial = 0;
    this.fetches = 0;
    this.matched = false;
    this.phase = FETCHING;
    if (section !== PLACE) {
      if (!(memory as Memory).fetch(section, this.item)) this.stop(true);
      return;
    }
    view.setUint16(at.BLOCKS, at.PLACE_BYTES);
    view.setInt32(at.BLOCKS + 2, fix.latitude * at.PER_DEGREE);
    view.setInt32(at.BLOCKS + 6, fix.longitude * at.PER_DEGREE);
    view.setInt32(at.BLOCKS + 10, 100 * (fix.height || fix.altitude || 0));
    this.end += 2 + at.PLACE_BYTES;
    this.stop(true);
  }

  private fetched(result: number, memory: Memory): void {
    // Older firmware lacks some messages, and a receiver may have no ephemeris to send.
    const optional = !memory.unchecked && (result === REFUSED || this.section !== ALMANAC);
    if (result > ACCEPTED && !optional) return this.fail(result);
    if (memory.unchecked && !this.matched && this.trial > 0) {
      this.fetches++;
      if (this.fetches > MOST_FETCHES) this.fail(TIMED_OUT);
      return;
    }
    this.item++;
    this.trial = 0;
    this.fetches = 0;
    this.matched = false;
    if (
      memory.unchecked &&
      this.end + 2 + 2 * (this.section === EPHEMERIS ? LONGEST_SHARED : ALMANAC_BLOCK) >
        this.keeper.records.bytes.length
    )
      this.stop(false);
  }

  private close(memory: Memory | undefined): void {
    const { records, unit } = this.keeper;
    if (this.end > at.BLOCKS) {
      records.view.setUint16(at.MAKE_AT, memory ? memory.make << 8 : 0);
      records.view.setUint16(at.FIRMWARE_AT, this.host.identity.version * 100 + 0.5);
      records.view.setUint32(at.UNIT_AT, unit);
      records.view.setUint32(at.SAVED_AT, this.keeper.time() / 1000 || 0);
      if (!records.write(this.end - CONTENT)) return this.fail(REFUSED);
      this.keeper.noteSaved(this.section);
      if (this.outcome === UNSUPPORTED) this.outcome = CONFIRMED;
    }
    this.phase = OPENING;
    this.record++;
    if (this.finished || this.record === at.recordsOf(this.section)) this.enter(this.section + 1);
  }
}
