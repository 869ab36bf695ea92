/** 1040 to 1042 and their uploads, as models. The bit order is unverified, so each reader says if the result is plausible. */
import type { IonosphereUtc } from "../orbits/ionosphere.js";
import type { Orbit } from "../orbits/orbit.js";
import { Subframes } from "../orbits/subframes.js";
import type { Message } from "../protocol.js";
import type { JupiterFrame } from "./frame.js";
import * as m from "./generated/index.js";
import type { JupiterWriter } from "./writer.js";

/** An upload is the report without its two words of set time. */
const REPORT_START = 9;
const UPLOAD_START = 7;
const ALMANAC_WORDS = 13;

function start(frame: JupiterFrame): number {
  return frame.origin + (frame.id < m.initialise.id ? REPORT_START : UPLOAD_START);
}

/** A writer must have been begun as the report or as the upload. */
export class JupiterOrbits {
  private readonly subframes = new Subframes();

  readAlmanac(message: Message, prn: number, orbit: Orbit): boolean {
    if (m.almanac.is(message) ? prn > m.almanac.entries(message) : !m.loadAlmanac.is(message)) return false;
    const frame = message as JupiterFrame;
    const at = start(frame) + (prn - 1) * ALMANAC_WORDS;
    this.take(frame, at + 1, 12);
    return this.subframes.readAlmanac(orbit, frame.signed[at]) && orbit.prn === prn;
  }

  /** `week` is any full week within 512 of the true one. */
  readEphemeris(message: Message, week: number, orbit: Orbit): boolean {
    if (!m.ephemeris.is(message) && !m.loadEphemeris.is(message)) return false;
    this.take(message, start(message) + 3, 36);
    return this.subframes.readEphemeris(orbit, message.signed[start(message)], week);
  }

  readIonosphereUtc(message: Message, model: IonosphereUtc): boolean {
    if (!m.ionosphereUtc.is(message) && !m.loadIonosphereUtc.is(message)) return false;
    this.take(message, start(message) + 1, 12);
    return this.subframes.readIonosphereUtc(model, message.signed[start(message)]);
  }

  writeAlmanac(writer: JupiterWriter, orbit: Orbit): void {
    this.subframes.writeAlmanac(orbit);
    this.give(writer, (orbit.prn - 1) * ALMANAC_WORDS, orbit.week, 1, 12);
  }

  writeEphemeris(writer: JupiterWriter, orbit: Orbit): void {
    this.subframes.writeEphemeris(orbit);
    this.give(writer, 0, orbit.prn, 3, 36);
  }

  writeIonosphereUtc(writer: JupiterWriter, model: IonosphereUtc): void {
    this.subframes.writeIonosphereUtc(model);
    this.give(writer, 0, model.week, 1, 12);
  }

  private take(frame: JupiterFrame, at: number, count: number): void {
    for (let i = 0; i < count; i++) this.subframes.words[i] = frame.unsigned[at + i];
  }

  private give(writer: JupiterWriter, offset: number, heading: number, gap: number, count: number): void {
    const word = start(writer) - writer.origin + offset;
    writer.setWord(word, heading);
    for (let i = 0; i < count; i++) writer.setWord(word + gap + i, this.subframes.words[i]);
  }
}
