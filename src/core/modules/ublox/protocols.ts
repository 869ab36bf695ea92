/** Takes a u-blox from NMEA to UBX or back. The old output stays on until the new one has been heard. */
import { BINARY_PROTOCOL, model, outcome, sentence, setting, type Control, type Fix, type Message } from "../../kit.js";
import { UBX } from "../../ubx/frame.js";
import { GGA, GLL, kindOfSentence, RMC, SENTENCES } from "../kinds.js";
import type { Rates } from "../rates.js";
import { DOP, FIRST_MESSAGE, GSV, INTERVAL_ITEMS, ITEMS, MEASUREMENT_INTERVAL, MEASUREMENTS } from "./items.js";
import { NMEA_ITEMS, NMEA_OUT, OLD_FIX_ITEMS, PVT, SAT, SVINFO, TIME_PULSE, TIMEGPS, UBX_ITEMS } from "./items.js";
import { FIRST_FREE_KEY, type Values } from "./values.js";

/** Keys: waiting for fixes that show the protocol, and for the new output. */
const SAMPLING = FIRST_FREE_KEY;
const AWAITING = FIRST_FREE_KEY + 1;
export const FIRST_DRIVERS_KEY = FIRST_FREE_KEY + 2;
/** Where both are sent, the first fix may still be NMEA's. After UBX has stopped, NMEA may take a fix more to resume. */
const SAMPLES = 2;
/** In milliseconds, besides the time of the epochs that are waited for. */
const PATIENCE = 3000;
const FACTORY_SENTENCES = sentence.GGA | sentence.GLL | sentence.GSA | sentence.RMC | sentence.VTG;
const EXTRA_ITEMS = (1 << DOP) | (1 << TIMEGPS) | (1 << TIME_PULSE);

/** The stages of a write. */
const SWITCHING_ON = 0;
const SWITCHING_OFF = 1;

/** The item of a generation's sky. */
export function skyItemOf(generation: number): number {
  return generation >= model.UBLOX_8 ? SAT : SVINFO;
}

export class Protocols {
  private readonly control: Control;
  private readonly values: Values;
  private readonly rates: Rates;
  private stage = SWITCHING_ON;
  private samples = 0;
  private toBinary = false;
  /** What must be on before anything goes off, and whether it has been heard. */
  private firstItems = 0;
  private arrived = false;
  /** In seconds, as last read. */
  private interval = 1;

  constructor(control: Control, values: Values, rates: Rates) {
    this.control = control;
    this.values = values;
    this.rates = rates;
  }

  /** The receiver notes the protocol of each fix, so this only waits for some. */
  read(): void {
    this.samples = 0;
    this.control.listen(SAMPLING, PATIENCE + 1000 * SAMPLES * (this.rates.interval || this.interval));
  }

  write(part: number, generation: number): boolean {
    const { control, values } = this;
    if (part === 0) {
      values.read(INTERVAL_ITEMS | NMEA_ITEMS | UBX_ITEMS);
      return true;
    }
    if (part === 1) this.plan(generation);
    if (this.stage === SWITCHING_OFF) {
      // NMEA comes before the rest of UBX among the items, so the line has room for each that is switched on.
      return this.arrived && values.writeNext(NMEA_ITEMS | UBX_ITEMS);
    }
    if (values.writeNext(this.firstItems)) return true;
    this.stage = SWITCHING_OFF;
    this.arrived = false;
    control.listen(AWAITING, PATIENCE + 1000 * SAMPLES * this.interval);
    return true;
  }

  heardSentence(message: Message): void {
    if (this.toBinary || !this.control.awaits(AWAITING)) return;
    const kind = kindOfSentence(message);
    if (kind === GGA || kind === RMC || kind === GLL) this.arrive();
  }

  fixed(fix: Fix): void {
    const { control } = this;
    if (this.toBinary && fix.protocol === UBX && control.awaits(AWAITING)) this.arrive();
    if (!control.awaits(SAMPLING)) return;
    this.samples++;
    if (this.samples === SAMPLES) control.end(outcome.CONFIRMED);
  }

  private arrive(): void {
    this.arrived = true;
    this.control.end(outcome.CONFIRMED);
  }

  private plan(generation: number): void {
    const { actual, goals } = this.values;
    this.stage = SWITCHING_ON;
    this.toBinary = this.control.wanted(setting.protocol) === BINARY_PROTOCOL;
    this.interval = (actual[MEASUREMENT_INTERVAL] * actual[MEASUREMENTS]) / 1000 || 1;
    const wantedSky = this.control.wanted(setting.skyInterval);
    const presentSky = actual[GSV] || actual[SAT] || actual[SVINFO] || 0;
    const skyDivisor = isNaN(wantedSky) ? presentSky : this.rates.skyDivisor(wantedSky, this.interval);
    if (this.toBinary) this.planBinary(generation);
    else this.planNmea();
    goals[this.toBinary ? skyItemOf(generation) : GSV] = skyDivisor;
  }

  /** Sentences that the program has asked for stay on. */
  private planBinary(generation: number): void {
    const { actual, goals } = this.values;
    this.firstItems = generation >= model.UBLOX_7 ? 1 << PVT : OLD_FIX_ITEMS;
    for (let item = SAT; item < ITEMS; item++) {
      if ((this.firstItems | EXTRA_ITEMS) & (1 << item)) goals[item] = actual[item] || 1;
    }
    this.planSentences(this.control.wanted(setting.sentences) || 0);
    goals[GSV] = 0;
  }

  /** The sentences that were there come back, unless none of them has a position. */
  private planNmea(): void {
    const { actual, goals } = this.values;
    const hasPosition = actual[FIRST_MESSAGE + GGA] + actual[FIRST_MESSAGE + RMC] + actual[FIRST_MESSAGE + GLL] > 0;
    const wanted = this.control.wanted(setting.sentences);
    this.firstItems = NMEA_ITEMS & ~(1 << GSV);
    goals.fill(0, SAT);
    goals[NMEA_OUT] = 1;
    if (wanted > 0 || !hasPosition) this.planSentences(wanted || FACTORY_SENTENCES);
  }

  private planSentences(sentences: number): void {
    const { actual, goals } = this.values;
    for (let kind = 0; kind < SENTENCES; kind++) {
      goals[FIRST_MESSAGE + kind] = sentences & (1 << kind) ? actual[FIRST_MESSAGE + kind] || 1 : 0;
    }
  }
}
