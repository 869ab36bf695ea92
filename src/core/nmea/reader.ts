/**
 * Merges sentences into one fix per epoch. A new time of day opens an epoch, and so does a position sentence that comes
 * again with other content. A sentence with no time belongs to the epoch that is open. If any position sentence says
 * that there is no fix, there is none. Where several devices share the line, bus.ts says whose sentences these are.
 */
import * as Char from "../characters.js";
import { Epoch } from "../navigation/epoch.js";
import { AUTONOMOUS, NO_FIX, UNNUMBERED_DATUM, WGS84 } from "../navigation/fix.js";
import type { Output } from "../navigation/output.js";
import { KNOT } from "../navigation/units.js";
import type { Counters, DecoderParts, Reader } from "../protocol.js";
import { Bus, CHANGE_DEVICE, isFar, lateness, LONGEST_STEP, NOBODY, PASS_OVER, READ } from "./bus.js";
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
import { DETAILED, GGA, GLL, GNS, GSA, GST, LENT_VTG, LENT_ZDA, POSITIONS, RMC, VTG, ZDA } from "./kinds.js";
import { DENIED, NmeaQuality, statusOfLetter, statusOfQuality } from "./quality.js";
import { PQGSA, PQGSV, standardise } from "./quectel.js";
import { MOST_SATELLITES, NmeaSky } from "./sky.js";
import { GN } from "./systems.js";

const VALID = Char.A;
const W84 = (Char.W << 16) | (Char.EIGHT << 8) | Char.FOUR;

/** @inline */
function isOwn(bus: Bus, talker: number): boolean {
  return talker === bus.followed || bus.owns(talker, false);
}

/** Most of the satellite systems' talkers begin with G, which saves asking. @inline */
function isOwnSky(bus: Bus, talker: number): boolean {
  return talker === bus.followed || ((talker ^ GN) | (bus.followed ^ GN)) < 256 || bus.owns(talker, true);
}

class NmeaReader implements Reader {
  readonly satellites = MOST_SATELLITES;
  readonly framer: NmeaFramer;
  private readonly output: Output;
  private readonly counters: Counters;
  private readonly sky: NmeaSky;
  private readonly date: NmeaDate;
  private readonly quality = new NmeaQuality();
  readonly epoch = new Epoch();
  private readonly bus: Bus = new Bus(this);
  /** The kind that gave this epoch's position, and whether any sentence denied the fix. */
  private source = 0;
  denied = false;
  private sawPosition = false;
  private sawFix = false;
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
    const { id, talker } = sentence;
    const { bus } = this;
    if (id === gsv.id) {
      if (!isOwnSky(bus, talker)) return;
      if (this.output.leader?.leadsSky()) this.sky.yieldToLeader();
      else if (this.sky.readView(sentence as gsv.Frame, this.epoch.draft.time)) {
        // If GSA is still to come, the sky waits for it.
        if (!(this.epoch.usual & GSA & ~this.epoch.seen)) this.sky.report(this.epoch.draft.time);
      }
    } else if (id === gsa.id) {
      if (isOwnSky(bus, talker)) this.readGsa(sentence as gsa.Frame);
    } else if (id === gga.id) this.readGga(sentence as gga.Frame);
    else if (id === rmc.id) this.readRmc(sentence as rmc.Frame);
    else if (id === vtg.id) this.readVtg(sentence as vtg.Frame, isOwn(bus, talker));
    else if (id === gll.id) this.readGll(sentence as gll.Frame);
    else if (id === zda.id) this.readZda(sentence as zda.Frame, isOwn(bus, talker));
    else if (id === gns.id) this.readGns(sentence as gns.Frame);
    else if (id === gst.id && isOwn(bus, talker)) this.readGst(sentence as gst.Frame);
    else if (id === dtm.id && isOwn(bus, talker)) this.readDtm(sentence as dtm.Frame);
    else if (id === PQGSV || id === PQGSA) {
      standardise(sentence);
      this.interpret();
    }
  }

  flush(): void {
    this.close(!this.sawPosition);
    this.epoch.forget();
    this.sky.forget();
    this.date.forget();
    this.quality.forget();
    this.bus.forget();
    this.sawPosition = false;
    this.sawFix = false;
    this.datum = NaN;
  }

  private readGsa(sentence: gsa.Frame): void {
    this.sky.readSelection(sentence, (this.epoch.seen & GSA) !== 0 && this.sawPosition);
    this.quality.readMode(gsa.mode(sentence));
    this.add(GSA);
  }

  private readGga(s: gga.Frame): void {
    const status = statusOfQuality(gga.quality(s));
    if (!this.readPosition(GGA, s.talker, gga.time(s), status, gga.latitude(s), gga.longitude(s))) return;
    this.readDetails(
      gga.satellitesUsed(s),
      gga.hdop(s),
      gga.altitude(s),
      gga.geoidSeparation(s),
      gga.dgpsAge(s),
      gga.dgpsStation(s),
    );
    this.add(GGA);
  }

  private readGns(s: gns.Frame): void {
    // After the combined fix, or before it, each system may have a GNS that gives only its satellites and corrections.
    const isSupplement = this.bus.givers[GNS] === GN || (isNaN(gns.modes(s)) && gns.satellitesUsed(s) > 0);
    if (s.talker !== GN && isSupplement && isNaN(gns.latitude(s))) return;
    // There is a letter for each system, and the first that has a fix counts.
    let status = DENIED;
    for (let letters = gns.modes(s); letters > 0; letters = Math.floor(letters / 256)) {
      status = statusOfLetter(letters % 256) || status;
    }
    if (!this.readPosition(GNS, s.talker, gns.time(s), status, gns.latitude(s), gns.longitude(s))) return;
    if (!(this.epoch.seen & GGA)) {
      this.readDetails(
        gns.satellitesUsed(s),
        gns.hdop(s),
        gns.altitude(s),
        gns.geoidSeparation(s),
        gns.dgpsAge(s),
        gns.dgpsStation(s),
      );
    }
    this.add(GNS);
  }

  private readRmc(s: rmc.Frame): void {
    const letter = rmc.mode(s);
    const status = rmc.status(s) === VALID ? statusOfLetter(letter) : DENIED;
    const time = rmc.time(s);
    const date = rmc.date(s);
    // On a later day, no time is too early.
    if (date > this.date.date && this.date.date > 0 && s.talker === this.bus.givers[RMC]) this.bus.forgetTimes();
    if (!this.readPosition(RMC, s.talker, time, status, rmc.latitude(s), rmc.longitude(s))) return;
    this.quality.letter = letter;
    this.date.read(this.epoch.draft, date, time, status === DENIED ? WITHOUT_FIX : WITH_FIX);
    this.readMotion(rmc.speed(s) * KNOT, rmc.course(s), true);
    this.epoch.draft.magneticVariation = rmc.magneticVariation(s);
    this.add(RMC);
  }

  private readGll(s: gll.Frame): void {
    const letter = gll.mode(s);
    // Version 1.5 has no status.
    const status = (gll.status(s) || VALID) === VALID ? statusOfLetter(letter) : DENIED;
    if (!this.readPosition(GLL, s.talker, gll.time(s), status, gll.latitude(s), gll.longitude(s))) return;
    if (!(this.epoch.seen & RMC)) this.quality.letter = letter;
    this.add(GLL);
  }

  private readVtg(s: vtg.Frame, own: boolean): void {
    if (!own && (this.epoch.seen | this.epoch.usual) & (RMC | VTG)) return;
    // Without unit letters, the speed in knots is the third field.
    const speed = (s.count === 4 && s.values[4] >= 0 ? s.values[3] : vtg.speed(s)) * KNOT;
    const outranked = (this.epoch.seen & RMC) !== 0;
    if (statusOfLetter(vtg.mode(s)) !== DENIED) {
      this.readMotion(speed >= 0 ? speed : vtg.speedKmh(s) / 3.6, vtg.course(s), !outranked);
    }
    this.add(own ? VTG : LENT_VTG);
  }

  private readGst(s: gst.Frame): void {
    const north = gst.latitudeError(s);
    const east = gst.longitudeError(s);
    this.enter(gst.time(s), false, false);
    this.epoch.draft.horizontalError = Math.sqrt(north * north + east * east);
    this.epoch.draft.verticalError = gst.altitudeError(s);
    this.add(GST);
  }

  /** ZDA often names the pulse and not the fix, so it makes epochs only where no position has a time. */
  private readZda(s: zda.Frame, own: boolean): void {
    const lacksTimes = this.sawFix && isNaN(this.bus.latest);
    if (!own && (this.epoch.seen | this.epoch.usual) & (lacksTimes ? ZDA : RMC | ZDA)) return;
    const time = zda.time(s);
    const month = zda.month(s);
    const day = zda.day(s);
    const date = month <= 12 && day <= 31 ? fullYear(zda.year(s)) * 10000 + month * 100 + day : NaN;
    if (!this.sawPosition || (time >= 0 && lacksTimes)) {
      const evidence = this.denied ? WITHOUT_FIX : FIX_UNSAID;
      this.enter(time, (this.epoch.seen & (POSITIONS | LENT_ZDA)) !== 0, !this.sawPosition);
      this.date.read(this.epoch.draft, date, time, evidence);
    } else this.date.read(this.epoch.draft, date, time, this.hasFix() ? WITH_FIX : WITHOUT_FIX);
    // Before any position there is no telling whose it is, so it counts as another device's.
    this.add(own && this.sawPosition ? ZDA : LENT_ZDA);
  }

  /** DTM speaks of the positions after it. The first one may also have followed its own. */
  private readDtm(s: dtm.Frame): void {
    const datum = dtm.datum(s) === W84 ? WGS84 : UNNUMBERED_DATUM;
    if (isNaN(this.datum)) this.epoch.draft.datum = datum;
    this.datum = datum;
  }

  /** Says whether the sentence is to be read. */
  private readPosition(
    kind: number,
    talker: number,
    time: number,
    status: number,
    latitude: number,
    longitude: number,
  ): boolean {
    const { bus, epoch } = this;
    const draft = epoch.draft;
    const valid = status !== DENIED && latitude + longitude < Infinity;
    const step = time - draft.timeOfDay;
    // The usual sentence is from the usual talker, of this epoch or the next, and no twin's work.
    if (talker === bus.givers[kind] && step >= 0 && step < LONGEST_STEP && (valid ? !this.denied : !bus.twinsLeft)) {
      bus.latest = time;
      if (step) bus.challenger = NOBODY;
    } else if (!valid && isNaN(time) && talker === bus.givers[kind] && !bus.twinsLeft) {
      // A receiver that knows neither its place nor the time has nothing to put in order.
      bus.challenger = NOBODY;
    } else {
      if (!this.admits(kind, talker, time, valid ? latitude : NaN, longitude)) return false;
      if (this.denied && valid && time >= 0 && isNaN(draft.timeOfDay)) {
        // Without times, nothing showed where a cycle began. What is open is the rest of the last one, and teaches nothing.
        this.conclude(false);
        epoch.skip();
      }
    }
    let again = (epoch.seen & kind) !== 0;
    if (again && step === 0 && valid) {
      // A fast receiver may give whole seconds alone, but only a second receiver is somewhere else at the same time.
      if (isFar(draft, latitude, longitude)) return false;
      again = latitude !== draft.latitude || longitude !== draft.longitude;
      if (again) bus.coarse |= kind;
    }
    if (again || time !== draft.timeOfDay) this.enter(time, again, false);
    this.sawPosition = true;
    draft.datum = this.datum || WGS84;
    if (status === DENIED) this.denied = true;
    else if (!valid) this.counters.malformed++;
    else if (kind >= this.source) {
      this.source = kind;
      draft.latitude = latitude;
      draft.longitude = longitude;
      draft.status = status;
    }
    return true;
  }

  /** Asks the bus about any other sentence, and makes way if it brings a change of talker. */
  private admits(kind: number, talker: number, time: number, latitude: number, longitude: number): boolean {
    const { bus, epoch } = this;
    const verdict = bus.judge(kind, talker, time, latitude, longitude);
    if (verdict !== PASS_OVER && !isNaN(latitude + longitude)) this.sawFix = true;
    if (verdict === PASS_OVER || verdict === READ) return verdict === READ;

    // The new talker's word replaces the old one's on the same epoch, and nobody need hear of a fix that was never had.
    const sameEpoch = !lateness(time, epoch.draft.timeOfDay);
    const wasReported = sameEpoch && epoch.reported && epoch.draft.timeOfDay >= 0;
    if (!epoch.reported && (sameEpoch || (this.denied && isNaN(bus.fixedAt)))) {
      epoch.skip();
      bus.latest = NaN;
    }
    this.close(false);
    if (verdict === CHANGE_DEVICE) {
      epoch.forget();
      this.quality.forget();
      this.datum = NaN;
    }
    epoch.reported = wasReported;
    if (wasReported) epoch.draft.timeOfDay = time;
    // A talker that lags is waited for, so that time does not go back.
    return bus.judge(kind, talker, time, latitude, longitude) === READ;
  }

  private readDetails(
    satellites: number,
    hdop: number,
    altitude: number,
    separation: number,
    age: number,
    station: number,
  ): void {
    const draft = this.epoch.draft;
    draft.satellitesUsed = satellites;
    draft.hdop = hdop || NaN;
    draft.altitude = altitude;
    draft.geoidSeparation = separation;
    draft.height = altitude + separation;
    // Many receivers fill these with zeros when they have no corrections.
    const corrected = draft.status > AUTONOMOUS;
    draft.dgpsAge = corrected ? age : NaN;
    draft.dgpsStation = corrected ? station : NaN;
  }

  private readMotion(speed: number, course: number, prevails: boolean): void {
    const draft = this.epoch.draft;
    if (speed >= 0 && (prevails || isNaN(draft.speed))) draft.speed = speed;
    if (course >= 0 && course <= 360 && prevails) draft.track = course % 360;
  }

  /** Opens a new epoch unless the sentence belongs to this one. */
  private enter(time: number, again: boolean, timeAlone: boolean): void {
    const draft = this.epoch.draft;
    if (again || time - draft.timeOfDay >= 1 || lateness(time, draft.timeOfDay)) this.close(timeAlone);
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

  private close(timeAlone: boolean): void {
    this.conclude(timeAlone);
    this.epoch.next(DETAILED);
  }

  private conclude(timeAlone: boolean): void {
    const epoch = this.epoch;
    if (!epoch.reported && epoch.seen & (timeAlone ? POSITIONS | LENT_ZDA : POSITIONS)) this.report();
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
      this.bus.fixedAt = draft.timeOfDay;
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
