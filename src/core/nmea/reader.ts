/**
 * Merges sentences into one fix per epoch. A new time of day opens an epoch, and so does a position sentence that comes
 * again with other content. A sentence with no time belongs to the epoch that is open. If any position sentence says
 * that there is no fix, there is none.
 */
import type { Decoder } from "../decoder.js";
import { DAY, midnight } from "../navigation/calendar.js";
import { Epoch } from "../navigation/epoch.js";
import * as kind from "../navigation/fix.js";
import { KNOT } from "../navigation/units.js";
import type { Reader } from "../protocol.js";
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
import { MOST_SATELLITES, NmeaSky } from "./sky.js";

/** Where sentences disagree on the position, the higher bit wins. */
const GLL = 1;
const RMC = 2;
const GNS = 4;
const GGA = 8;
const POSITIONS = 15;
const VTG = 16;
const GSA = 32;
const GST = 64;
const ZDA = 128;

const VALID = 65;
const W84 = 0x573834;
/** `Fix.status` by GGA's quality; 0 is no fix. */
const QUALITIES = /*#__PURE__*/ new Uint8Array([0, 1, 2, 1, 3, 4, 5, 7, 8, 2]);

/** `Fix.status` by mode letter, or 0 for no fix. Before version 2.3 there is no letter. */
function statusOf(mode: number): number {
  if (mode === 78) return 0;
  if (mode === 68) return kind.DIFFERENTIAL;
  if (mode === 82) return kind.RTK_FIXED;
  if (mode === 70) return kind.RTK_FLOAT;
  if (mode === 69) return kind.DEAD_RECKONED;
  if (mode === 77) return kind.SURVEYED;
  return mode === 83 ? kind.SIMULATED : kind.AUTONOMOUS;
}

class NmeaReader implements Reader {
  readonly satellites = MOST_SATELLITES;
  private readonly decoder: Decoder;
  readonly framer: NmeaFramer;
  private readonly sky: NmeaSky;
  private readonly epoch = new Epoch();
  /** The kind that gave this epoch's position, and whether any sentence denied the fix. */
  private source = 0;
  private denied = false;
  /** What GSA said in this epoch, and before it. */
  private mode = 0;
  private earlierMode = 0;
  /** The receiver's last known date and time, from which an epoch with no date takes its own. */
  private reference = NaN;
  /** The last date seen, and its midnight. */
  private year = 0;
  private month = 0;
  private day = 0;
  private midnight = NaN;
  private sawPosition = false;
  private datum = 0;

  constructor(decoder: Decoder) {
    this.decoder = decoder;
    this.framer = new NmeaFramer(decoder);
    this.sky = new NmeaSky(decoder);
  }

  interpret(): void {
    const sentence = this.framer.message;
    const id = sentence.id;
    if (id === gsv.id) {
      if (this.sky.readView(sentence as gsv.Frame, this.epoch.draft.time)) this.completeSky();
    } else if (id === gsa.id) this.readGsa(sentence as gsa.Frame);
    else if (id === gga.id) this.readGga(sentence as gga.Frame);
    else if (id === rmc.id) this.readRmc(sentence as rmc.Frame);
    else if (id === vtg.id) this.readVtg(sentence as vtg.Frame);
    else if (id === gll.id) this.readGll(sentence as gll.Frame);
    else if (id === zda.id) this.readZda(sentence as zda.Frame);
    else if (id === gns.id) this.readGns(sentence as gns.Frame);
    else if (id === gst.id) this.readGst(sentence as gst.Frame);
    else if (id === dtm.id) this.datum = dtm.datum(sentence as dtm.Frame) === W84 ? 0 : -1;
  }

  flush(): void {
    this.close(!this.sawPosition);
    this.epoch.forget();
    this.sky.forget();
    this.reference = NaN;
    this.sawPosition = false;
    this.earlierMode = this.datum = 0;
  }

  /** If GSA is still to come, the sky waits for it. */
  private completeSky(): void {
    const epoch = this.epoch;
    if (!(epoch.usual & GSA & ~epoch.seen)) this.sky.report(epoch.draft.time);
  }

  private readGsa(sentence: gsa.Frame): void {
    this.sky.readSelection(sentence, (this.epoch.seen & GSA) !== 0 && this.sawPosition);
    const mode = gsa.mode(sentence);
    if (mode > this.mode && mode <= 3) this.mode = mode;
    this.add(GSA);
  }

  private readGga(s: gga.Frame): void {
    const quality = gga.quality(s);
    const status = quality > 0 ? QUALITIES[quality] || kind.AUTONOMOUS : 0;
    this.readPosition(GGA, gga.time(s), status, gga.latitude(s), gga.longitude(s));
    this.readDetails(gga.satellitesUsed(s), gga.hdop(s), gga.altitude(s), gga.geoidSeparation(s));
    this.readCorrections(gga.dgpsAge(s), gga.dgpsStation(s));
    this.add(GGA);
  }

  private readGns(s: gns.Frame): void {
    let status = 0;
    for (let modes = gns.modes(s); modes > 0; modes = Math.floor(modes / 256)) status = statusOf(modes % 256) || status;
    this.readPosition(GNS, gns.time(s), status, gns.latitude(s), gns.longitude(s));
    if (!(this.epoch.seen & GGA)) {
      this.readDetails(gns.satellitesUsed(s), gns.hdop(s), gns.altitude(s), gns.geoidSeparation(s));
      this.readCorrections(gns.dgpsAge(s), gns.dgpsStation(s));
    }
    this.add(GNS);
  }

  private readRmc(s: rmc.Frame): void {
    const status = rmc.status(s) === VALID ? statusOf(rmc.mode(s)) : 0;
    const time = rmc.time(s);
    const date = rmc.date(s);
    this.readPosition(RMC, time, status, rmc.latitude(s), rmc.longitude(s));
    this.readDate(Math.floor(date / 10000), Math.floor(date / 100) % 100, date % 100, time);
    this.readMotion(rmc.speed(s) * KNOT, rmc.course(s), true);
    this.epoch.draft.magneticVariation = rmc.magneticVariation(s);
    this.add(RMC);
  }

  private readGll(s: gll.Frame): void {
    // Version 1.5 has no status.
    const status = (gll.status(s) || VALID) === VALID ? statusOf(gll.mode(s)) : 0;
    this.readPosition(GLL, gll.time(s), status, gll.latitude(s), gll.longitude(s));
    this.add(GLL);
  }

  private readVtg(s: vtg.Frame): void {
    // Without unit letters, the speed in knots is the third field.
    const speed = (s.count === 4 && s.values[4] >= 0 ? s.values[3] : vtg.speed(s)) * KNOT;
    const outranked = (this.epoch.seen & RMC) !== 0;
    if (statusOf(vtg.mode(s))) this.readMotion(speed >= 0 ? speed : vtg.speedKmh(s) / 3.6, vtg.course(s), !outranked);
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
    if (!this.sawPosition) this.enter(zda.time(s), (this.epoch.seen & ZDA) !== 0, true);
    this.readDate(fullYear(zda.year(s)), zda.month(s), zda.day(s), zda.time(s));
    this.add(ZDA);
  }

  private readPosition(source: number, time: number, status: number, latitude: number, longitude: number): void {
    const draft = this.epoch.draft;
    const valid = status > 0 && latitude + longitude < Infinity;
    const repeated = valid && time === draft.timeOfDay && latitude === draft.latitude && longitude === draft.longitude;
    this.enter(time, (this.epoch.seen & source) !== 0 && !repeated, false);
    this.sawPosition = true;
    if (status === 0) this.denied = true;
    else if (!valid) this.decoder.counters.malformed++;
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
    draft.dgpsAge = draft.status > kind.AUTONOMOUS ? age : NaN;
    draft.dgpsStation = draft.status > kind.AUTONOMOUS ? station : NaN;
  }

  private readMotion(speed: number, course: number, prevails: boolean): void {
    const draft = this.epoch.draft;
    if (speed >= 0 && (prevails || isNaN(draft.speed))) draft.speed = speed;
    if (course >= 0 && course <= 360 && prevails) draft.track = course % 360;
  }

  private readDate(year: number, month: number, day: number, timeOfDay: number): void {
    if (day !== this.day || month !== this.month || year !== this.year) {
      this.midnight = midnight((this.year = year), (this.month = month), (this.day = day));
    }
    const time = this.midnight + timeOfDay * 1000;
    if (!(time > 0) || time === this.reference) return;
    this.reference = time;
    this.stamp();
  }

  /** Dates the epoch from the reference, across midnight if need be. */
  private stamp(): void {
    const draft = this.epoch.draft;
    const ofDay = Math.floor((draft.timeOfDay < 86400 ? draft.timeOfDay : draft.timeOfDay - 1) * 1000 + 0.5);
    // A time less than an hour before the reference is on the same day; anything earlier is on the next.
    const time = ofDay + DAY * Math.ceil((this.reference - 3600000 - ofDay) / DAY);
    if (time > 0) draft.time = this.decoder.clock.unroll((this.reference = time));
  }

  /** Opens a new epoch unless the sentence belongs to this one. Sentences may round the same time differently. */
  private enter(time: number, again: boolean, timeAlone: boolean): void {
    const draft = this.epoch.draft;
    const open = draft.timeOfDay;
    if (time === open && !again) return;
    const truncated = time === Math.floor(open) || open === Math.floor(time);
    if (again || (Math.abs(time - open) > 0.0101 && !truncated)) this.close(timeAlone);
    if (!(time >= 0) || draft.timeOfDay >= time) return;
    draft.timeOfDay = time;
    this.stamp();
  }

  private add(sentence: number): void {
    if (this.epoch.add(sentence)) this.report();
  }

  private close(timeAlone: boolean): void {
    const epoch = this.epoch;
    if (!epoch.reported && epoch.seen & (timeAlone ? POSITIONS | ZDA : POSITIONS)) this.report();
    this.sky.endBurst(epoch.draft.time);
    this.earlierMode = this.denied ? 0 : this.mode || this.earlierMode;
    if (this.denied && !(epoch.seen & GSA)) this.sky.selection.clear();
    this.source = this.mode = 0;
    this.denied = false;
    epoch.next();
  }

  private report(): void {
    const draft = this.epoch.draft;
    const solid = !isNaN(draft.altitude) && !(draft.satellitesUsed > 0 && draft.satellitesUsed < 4);
    if (this.denied || !this.source) draft.mode = kind.NO_FIX;
    else if (this.mode > kind.NO_FIX) draft.mode = this.mode;
    else if (!(this.epoch.seen & (GGA | GNS)) && this.earlierMode > kind.NO_FIX) draft.mode = this.earlierMode;
    else draft.mode = solid ? kind.FIX_3D : kind.FIX_2D;
    draft.datum = this.datum;
    this.epoch.report(this.decoder, NMEA);
  }
}

/** NMEA 0183, versions 1.5 to 4.11, from any talker. */
export function nmea(decoder: Decoder): Reader {
  return new NmeaReader(decoder);
}
