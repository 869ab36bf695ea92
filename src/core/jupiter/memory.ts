/** A Jupiter's warm-start data. A block is the data words of a report after its sequence number. */
import { WEEK } from "../navigation/calendar.js";
import { Orbit } from "../orbits/orbit.js";
import type { Message } from "../protocol.js";
import { MAKE_JUPITER } from "../receiver/codes.js";
import {
  ALMANAC,
  ALMANAC_LIFE,
  EPHEMERIS,
  EPHEMERIS_LIFE,
  MODELS,
  OSCILLATOR,
  type Memory,
  type MemoryKit,
} from "../storage/memory.js";
import { JupiterDriver } from "./driver.js";
import type { JupiterFrame } from "./frame.js";
import * as m from "./generated/index.js";
import { JupiterOrbits } from "./orbits.js";

/** Each upload's ID is its report's plus this. */
const TO_UPLOAD = 200;
/** An almanac with fewer satellites is still being collected. */
const FULL_ALMANAC = 24;

/** The bytes in each kind of block. */
const MODEL_BYTES = 26;
const TABLE_BYTES = 522;
const ALMANAC_BYTES = 832;
const EPHEMERIS_BYTES = 78;

/** The report that a block of this length is from, or 0. */
function reportOf(section: number, length: number): number {
  if (section === OSCILLATOR && length === MODEL_BYTES) return m.oscillatorModel.id;
  if (section === OSCILLATOR) return length === TABLE_BYTES ? m.oscillatorTable.id : 0;
  if (section === ALMANAC) return length === ALMANAC_BYTES ? m.almanac.id : 0;
  if (section === MODELS) return length === MODEL_BYTES ? m.ionosphereUtc.id : 0;
  return section === EPHEMERIS && length === EPHEMERIS_BYTES ? m.ephemeris.id : 0;
}

/** The newest week of a full almanac, or NaN. It rests on no bit order. */
function almanacWeek(frame: JupiterFrame, first: number): number {
  let newest = 0;
  let count = 0;
  for (let at = frame.origin + first; at < frame.origin + frame.count; at += 13) {
    if (frame.signed[at] > 0 && frame.unsigned[at + 1] + frame.unsigned[at + 6] > 0) count++;
    newest = Math.max(newest, frame.signed[at]);
  }
  return count >= FULL_ALMANAC ? newest : NaN;
}

/** A receiver may count weeks in an earlier era. */
function isRecent(week: number, now: number): boolean {
  return week > 0 && !((Math.floor(now / WEEK) - week + 10242) % 1024 > ALMANAC_LIFE + 2);
}

class JupiterMemory implements Memory {
  readonly make = MAKE_JUPITER;
  readonly unchecked = false;
  private readonly kit: MemoryKit;
  private readonly orbits = new JupiterOrbits();
  private readonly orbit = new Orbit();

  constructor(kit: MemoryKit) {
    this.kit = kit;
  }

  isPresent(): boolean {
    return this.kit.link.driver instanceof JupiterDriver;
  }

  fetch(section: number, item: number): boolean {
    const driver = this.kit.link.driver as JupiterDriver;
    if (item > (section === OSCILLATOR || section === EPHEMERIS ? 1 : 0)) return false;
    if (section === OSCILLATOR) driver.query(item ? m.oscillatorTable.id : m.oscillatorModel.id, 2);
    else if (section !== EPHEMERIS) driver.query(section === ALMANAC ? m.almanac.id : m.ionosphereUtc.id, 2);
    else if (item === 0) driver.query(m.ephemeris.id, 2);
    // The other satellites follow the first.
    else this.kit.exchange.pause(1000 + this.kit.link.line.timeOf(1500));
    return true;
  }

  take(section: number, message: Message, bytes: Uint8Array, at: number): number {
    const frame = message as JupiterFrame;
    const length = 2 * (frame.count - 3);
    if (reportOf(section, length) !== frame.id || at + length > bytes.length) return 0;
    if (section === ALMANAC ? isNaN(almanacWeek(frame, 9)) : section > ALMANAC && frame.signed[frame.origin + 9] <= 0)
      return 0;
    const words = frame.unsigned;
    for (let from = frame.origin + 9, to = at, end = at + length; to < end; from++, to += 2) {
      const word = words[from];
      bytes[to] = word;
      bytes[to + 1] = word >> 8;
    }
    return length;
  }

  identify(section: number, bytes: Uint8Array, at: number, length: number): number {
    if (section === EPHEMERIS) return (bytes[at] - 1) & 31;
    return length > MODEL_BYTES ? 1 : 0;
  }

  give(section: number, bytes: Uint8Array, at: number, length: number, saved: number, now: number): boolean {
    const driver = this.kit.link.driver as JupiterDriver;
    const { writer } = driver;
    const report = reportOf(section, length);
    if (!report || length + 14 > 2 * writer.unsigned.length) return false;
    writer.begin(report + TO_UPLOAD, 1 + length / 2, 6);
    for (let i = 0; i < length; i += 2) writer.unsigned[6 + (i >> 1)] = bytes[at + i] + 256 * bytes[at + i + 1];
    if (section === ALMANAC && !isRecent(almanacWeek(writer, 7), now)) return false;
    if (section === MODELS && !isRecent(writer.signed[6], now)) return false;
    if (section === EPHEMERIS) {
      // Should the unverified bit order be wrong, the time of saving stands in for toe.
      const decoded = this.orbits.readEphemeris(writer, Math.floor(saved / WEEK), this.orbit);
      if (!(Math.abs(now - (decoded ? this.orbit.week * WEEK + this.orbit.toe * 1000 : saved)) <= EPHEMERIS_LIFE))
        return false;
    }
    driver.ask();
    return true;
  }

  askForAlmanac(): void {
    (this.kit.link.driver as JupiterDriver).query(m.almanac.id, 1);
  }

  hasAlmanac(message: Message, week: number): boolean {
    return m.almanac.is(message) && (almanacWeek(message, 9) - week + 10240) % 1024 < 512;
  }
}

export function jupiterMemory(kit: MemoryKit): Memory {
  return new JupiterMemory(kit);
}
