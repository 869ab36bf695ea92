/**
 * Merges sentences into one fix per epoch. A new time of day opens an epoch, and so does a position sentence that comes
 * again with other content. A sentence with no time belongs to the epoch that is open. If any position sentence says
 * that there is no fix, there is none.
 */
import * as Char from "../characters.js";
import { Epoch } from "../navigation/epoch.js";
import { AUTONOMOUS, NO_FIX, UNNUMBERED_DATUM, WGS84 } from "../navigation/fix.js";
import type { Output } from "../navigation/output.js";
import { KNOT } from "../navigation/units.js";
import type { Counters, DecoderParts, Reader } from "../protocol.js";
import { FIX_UNSAID, NmeaDate, WITH_FIX, WITHOUT_FIX } from "./date.js";
import { fullYear, NMEA } from "./frame.js";
import { NmeaFramer } from "./framer.js";
import * as dtm from "./generated/dtm.js";
import * as gga from "./generated/gga.js";
import * as gll from "./generated/gll.js";
import * as gns from "./generated/gns.js";
import * as gsa from "./generated/gsa.js";
import * as gst from "./generated/gst.js";
import * as gsv from "./generated/gsv.js";
import * as rmc from "./generated/rmc.js";
import * as vtg from "./generated/vtg.js";
import * as zda from "./generated/zda.js";
import { DENIED, NmeaQuality, statusOfLetter, statusOfQuality } from "./quality.js";
import { MOST_SATELLITES, NmeaSky } from "./sky.js";

/** Where sentences disagree on the position, the higher bit wins. */
const GLL = 1;
const RMC = 2;
const GNS = 4;
const GGA = 8;
const POSITIONS = GLL | RMC | GNS | GGA;
/** The sentences that give the height and the satellites too. */
const DETAILED = GNS | GGA;
const VTG = 16;
const GSA = 32;
const GST = 64;
const ZDA = 128;

const VALID = Char.A;
const W84 = (Char.W << 16) | (Char.EIGHT << 8) | Char.FOUR;
/** Seconds by which two sentences may round one time differently. */
const SAME_TIME = 0.0101;

class NmeaReader implements Reader {
  readonly satellites = MOST_SATELLITES;
  readonly framer: NmeaFramer;
  private readonly output: Output;
  private readonly counters: Counters;
  private readonly sky: NmeaSky;
  private readonly date: NmeaDate;
  private readonly quality = new NmeaQuality();
  private readonly epoch = new Epoch();
  /** The kind that gave this epoch's position, and whether any sentence denied the fix. */
  private source = 0;
  private denied = false;
  private sawPosition = false;
  /** As the last DTM said; NaN before the first. */
  private datum = NaN;

  constructor(parts: DecoderParts) {
    this.output = parts.output;
    this.counters = parts.counters;
    this.framer = new NmeaFramer(parts.ring, parts.counters);
    this.sky = new NmeaSky(parts.output);
    this.date = new NmeaDate(parts.clock);
  }

  interpret(): void {
    const sentence = this.framer.message;
    const id = sentence.id;
    if (id === gsv.id) {
      if (this.output.leader?.leadsSky()) this.sky.yieldToLeader();
      else if (this.sky.readView(sentence as gsv.Frame, this.epoch.draft.time)) this.completeSky();
    } else if (id === gsa.id) this.readGsa(sentence as gsa.Frame);
    else if (id === gga.id) this.readGga(sentence as gga.Frame);
    else if (id === rmc.id) this.readRmc(sentence as rmc.Frame);
    else if (id === vtg.id) this.readVtg(sentence as vtg.Frame);
    else if (id === gll.id) this.readGll(sentence as gll.Frame);
    else if (id === zda.id) this.readZda(sentence as zda.Frame);
    else if (id === gns.id) this.readGns(sentence as gns.Frame);
    else if (id === gst.id) this.readGst(sentence as gst.Frame);
    else if (id === dtm.id) this.readDtm(sentence as dtm.Frame);
  }

  flush(): void {
    this.close(!this.sawPosition);
    this.epoch.forget();
    this.sky.forget();
    this.date.forget();
    this.quality.forget();
    this.sawPosition = false;
    this.datum = NaN;
  }

  /** If GSA is still to come, the sky waits for it. */
  private completeSky(): void {
    const epoch = this.epoch;
    if (!(epoch.usual & GSA & ~epoch.seen)) this.sky.report(epoch.draft.time);
  }

  private readGsa(sentence: gsa.Frame): void {
    this.sky.readSelection(sentence, (this.epoch.seen & GSA) !== 0 && this.sawPosition);
    this.quality.readMode(gsa.mode(sentence));
    this.add(GSA);
  }

  private readGga(s: gga.Frame): void {
    this.readPosition(GGA, gga.time(s), statusOfQuality(gga.quality(s)), gga.latitude(s), gga.longitude(s));
    this.readDetails(gga.satellitesUsed(s), gga.hdop(s), gga.altitude(s), gga.geoidSeparation(s));
    this.readCorrections(gga.dgpsAge(s), gga.dgpsStation(s));
    this.add(GGA);
  }

  private readGns(s: gns.Frame): void {
    // There is a letter for each system, and the first that has a fix counts.
    let status = DENIED;
    for (let letters = gns.modes(s); letters > 0; letters = Math.floor(letters / 256)) {
      status = statusOfLetter(letters % 256) || status;
    }
    this.readPosition(GNS, gns.time(s), status, gns.latitude(s), gns.longitude(s));
    if (!(this.epoch.seen & GGA)) {
      this.readDetails(gns.satellitesUsed(s), gns.hdop(s), gns.altitude(s), gns.geoidSeparation(s));
      this.readCorrections(gns.dgpsAge(s), gns.dgpsStation(s));
    }
    this.add(GNS);
  }

  private readRmc(s: rmc.Frame): void {
    const letter = rmc.mode(s);
    const status = rmc.status(s) === VALID ? statusOfLetter(letter) : DENIED;
    const time = rmc.time(s);
    this.readPosition(RMC, time, status, rmc.latitude(s), rmc.longitude(s));
    this.quality.letter = letter;
    this.date.read(this.epoch.draft, rmc.date(s), time, status === DENIED ? WITHOUT_FIX : WITH_FIX);
    this.readMotion(rmc.speed(s) * KNOT, rmc.course(s), true);
    this.epoch.draft.magneticVariation = rmc.magneticVariation(s);
    this.add(RMC);
  }

  private readGll(s: gll.Frame): void {
    const letter = gll.mode(s);
    // Version 1.5 has no status.
    const status = (gll.status(s) || VALID) === VALID ? statusOfLetter(letter) : DENIED;
    this.readPosition(GLL, gll.time(s), status, gll.latitude(s), gll.longitude(s));
    if (!(this.epoch.seen & RMC)) this.quality.letter = letter;
    this.add(GLL);
  }

  private readVtg(s: vtg.Frame): void {
    // Without unit letters, the speed in knots is the third field.
    const speed = (s.count === 4 && s.values[4] >= 0 ? s.values[3] : vtg.speed(s)) * KNOT;
    const outranked = (this.epoch.seen & RMC) !== 0;
    if (statusOfLetter(vtg.mode(s)) !== DENIED) {
      this.readMotion(speed >= 0 ? speed : vtg.speedKmh(s) / 3.6, vtg.course(s), !outranked);
    }
    this.add(VTG);
  }

  private readGst(s: gst.Frame): void {
    const north = gst.latitudeError(s);
    const east = gst.longitudeError(s);
    this.enter(gst.time(s), false, false);
    this.epoch.draft.horizontalError = Math.sqrt(north * north + east * east);
    this.epoch.draft.verticalError = gst.altitudeError(s);
    this.add(GST);
  }

  /** ZDA often names the pulse and not the fix, so it makes epochs only where nothing else does. */
  private readZda(s: zda.Frame): void {
    const time = zda.time(s);
    const month = zda.month(s);
    const day = zda.day(s);
    const date = month <= 12 && day <= 31 ? fullYear(zda.year(s)) * 10000 + month * 100 + day : NaN;
    if (this.sawPosition) this.date.read(this.epoch.draft, date, time, this.hasFix() ? WITH_FIX : WITHOUT_FIX);
    else {
      this.enter(time, (this.epoch.seen & ZDA) !== 0, true);
      this.date.read(this.epoch.draft, date, time, FIX_UNSAID);
    }
    this.add(ZDA);
  }

  /** DTM speaks of the positions after it. The first one may also have followed its own. */
  private readDtm(s: dtm.Frame): void {
    const datum = dtm.datum(s) === W84 ? WGS84 : UNNUMBERED_DATUM;
    if (isNaN(this.datum)) this.epoch.draft.datum = datum;
    this.datum = datum;
  }

  private readPosition(source: number, time: number, status: number, latitude: number, longitude: number): void {
    const draft = this.epoch.draft;
    const valid = status !== DENIED && latitude + longitude < Infinity;
    const repeated = valid && time === draft.timeOfDay && latitude === draft.latitude && longitude === draft.longitude;
    if (this.denied && valid && time >= 0 && isNaN(draft.timeOfDay)) this.endTimelessCycles();
    this.enter(time, (this.epoch.seen & source) !== 0 && !repeated, false);
    this.sawPosition = true;
    draft.datum = this.datum || WGS84;
    if (status === DENIED) this.denied = true;
    else if (!valid) this.counters.malformed++;
    else if (source >= this.source) {
      this.source = source;
      draft.latitude = latitude;
      draft.longitude = longitude;
      draft.status = status;
    }
  }

  private readDetails(satellites: number, hdop: number, altitude: number, separation: number): void {
    const draft = this.epoch.draft;
    draft.satellitesUsed = satellites;
    draft.hdop = hdop || NaN;
    draft.altitude = altitude;
    draft.geoidSeparation = separation;
    draft.height = altitude + separation;
  }

  /** Many receivers fill these with zeros when they have no corrections. */
  private readCorrections(age: number, station: number): void {
    const draft = this.epoch.draft;
    draft.dgpsAge = draft.status > AUTONOMOUS ? age : NaN;
    draft.dgpsStation = draft.status > AUTONOMOUS ? station : NaN;
  }

  private readMotion(speed: number, course: number, prevails: boolean): void {
    const draft = this.epoch.draft;
    if (speed >= 0 && (prevails || isNaN(draft.speed))) draft.speed = speed;
    if (course >= 0 && course <= 360 && prevails) draft.track = course % 360;
  }

  /** Opens a new epoch unless the sentence belongs to this one. */
  private enter(time: number, again: boolean, timeAlone: boolean): void {
    const draft = this.epoch.draft;
    const open = draft.timeOfDay;
    if (time === open && !again) return;
    const truncated = time === Math.floor(open) || open === Math.floor(time);
    if (again || (Math.abs(time - open) > SAME_TIME && !truncated)) this.close(timeAlone);
    if (!(time >= 0) || draft.timeOfDay >= time) return;
    draft.timeOfDay = time;
    this.date.stamp(draft);
  }

  private add(sentence: number): void {
    if (this.epoch.add(sentence)) this.report();
  }

  private hasFix(): boolean {
    return this.source !== 0 && !this.denied;
  }

  /** Without times, nothing showed where a cycle began. What is open is the rest of the last one, and teaches nothing. */
  private endTimelessCycles(): void {
    this.conclude(false);
    this.epoch.skip();
  }

  private close(timeAlone: boolean): void {
    this.conclude(timeAlone);
    this.epoch.next(DETAILED);
  }

  private conclude(timeAlone: boolean): void {
    const epoch = this.epoch;
    if (!epoch.reported && epoch.seen & (timeAlone ? POSITIONS | ZDA : POSITIONS)) this.report();
    this.sky.endBurst(epoch.draft.time);
    if (this.denied) {
      this.quality.forget();
      if (!(epoch.seen & GSA)) this.sky.selection.clear();
    } else this.quality.remember(epoch.draft, (this.source & DETAILED) !== 0);
    this.source = 0;
    this.denied = false;
  }

  private report(): void {
    const draft = this.epoch.draft;
    const fix = this.output.fix;
    if (this.hasFix()) {
      this.quality.judge(draft, (this.source & DETAILED) !== 0);
      this.date.confirm(draft.time);
    } else draft.mode = NO_FIX;
    if (this.output.leader?.leadsFix(draft)) {
      this.epoch.reported = true;
      return;
    }
    this.epoch.complete(fix, NMEA);
    if (this.date.doubted) fix.timeOfDay = NaN;
    this.output.reportFix();
  }
}

/** NMEA 0183, versions 1.5 to 4.11, from any talker. */
export function nmea(parts: DecoderParts): Reader {
  return new NmeaReader(parts);
}
