/** A Trimble's warm-start data. A block is the data of a 58, which is also the 38 that loads it. */
import { WEEK } from "../navigation/calendar.js";
import { IonosphereUtc } from "../orbits/ionosphere.js";
import { Orbit } from "../orbits/orbit.js";
import type { Message } from "../protocol.js";
import { MAKE_TRIMBLE } from "../receiver/codes.js";
import {
  ALMANAC,
  ALMANAC_LIFE,
  EPHEMERIS,
  EPHEMERIS_LIFE,
  MODELS,
  type Memory,
  type MemoryKit,
} from "../storage/memory.js";
import { TsipDriver } from "./driver.js";
import type { TsipPacket } from "./frame.js";
import * as m from "./generated/index.js";
import { readTsipAlmanac, readTsipEphemeris, readTsipIonosphereUtc } from "./orbits.js";

/** Block types. The health page, the ionosphere and UTC are 3, 4 and 5. */
const ALMANAC_TYPE = 2;
const HEALTH_TYPE = 3;
const EPHEMERIS_TYPE = 6;

function typeOf(section: number, item: number): number {
  if (section === MODELS) return HEALTH_TYPE + item;
  return section === ALMANAC ? ALMANAC_TYPE : EPHEMERIS_TYPE;
}

class TsipMemory implements Memory {
  readonly make = MAKE_TRIMBLE;
  readonly unchecked = true;
  private readonly kit: MemoryKit;
  private readonly orbit = new Orbit();
  private readonly model = new IonosphereUtc();

  constructor(kit: MemoryKit) {
    this.kit = kit;
  }

  isPresent(): boolean {
    return this.kit.link.driver instanceof TsipDriver;
  }

  fetch(section: number, item: number): boolean {
    const driver = this.kit.link.driver as TsipDriver;
    const { writer } = driver;
    if (section < ALMANAC || item >= (section === MODELS ? 3 : 32)) return false;
    if (section === ALMANAC && !this.kit.health.almanacComplete) return false;
    m.requestSystemData.begin(writer);
    m.requestSystemData.setType(writer, typeOf(section, item));
    m.requestSystemData.setPrn(writer, section === MODELS ? 0 : item + 1);
    driver.ask();
    return true;
  }

  /** The receiver does not check what it is given, and bad data can hang it. */
  private isSound(section: number, p: TsipPacket, week: number): boolean {
    if (section === ALMANAC) return p.length > 40 && readTsipAlmanac(p, week, this.orbit);
    if (section === EPHEMERIS) return readTsipEphemeris(p, week, this.orbit);
    return (
      section === MODELS &&
      (m.healthData.is(p) || m.loadHealth.is(p) || (p.length > 26 && readTsipIonosphereUtc(p, week, this.model)))
    );
  }

  take(section: number, message: Message, bytes: Uint8Array, at: number): number {
    const p = message as TsipPacket;
    if (p.id !== m.almanacData.id || at + p.length > bytes.length || !this.isSound(section, p, 0)) return 0;
    for (let i = 0; i < p.length; i++) bytes[at + i] = p.bytes[p.start + i];
    return p.length;
  }

  identify(section: number, bytes: Uint8Array, at: number): number {
    return (bytes[at + (section === MODELS ? 1 : 2)] - 1) & 31;
  }

  give(section: number, bytes: Uint8Array, at: number, length: number, saved: number, now: number): boolean {
    const driver = this.kit.link.driver as TsipDriver;
    const { writer } = driver;
    const orbit = this.orbit;
    writer.begin(m.loadAlmanac.id, length);
    for (let i = 0; i < writer.length; i++) writer.bytes[i] = bytes[at + i];
    if (!this.isSound(section, writer, Math.floor(saved / WEEK))) return false;
    const age = Math.abs(now - (section === MODELS ? saved : orbit.week * WEEK + orbit.toe * 1000));
    if (section === EPHEMERIS ? !(age <= EPHEMERIS_LIFE) : age > ALMANAC_LIFE * WEEK) return false;
    driver.ask();
    return true;
  }

  askForAlmanac(): void {
    const driver = this.kit.link.driver as TsipDriver;
    m.requestHealth.begin(driver.writer);
    // 4B follows 46.
    this.kit.exchange.ask(driver.writer, m.machine.id, 1500, 2);
  }

  hasAlmanac(message: Message): boolean {
    return m.machine.is(message) && !m.machine.almanacIncomplete(message);
  }
}

export function tsipMemory(kit: MemoryKit): Memory {
  return new TsipMemory(kit);
}
