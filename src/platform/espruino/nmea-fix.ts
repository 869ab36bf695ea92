/**
 * NMEA's fixes, a sentence at a time, from GGA, RMC and GLL, with GSA's word on 2D. Until an RMC comes, VTG and ZDA stand
 * in for it. Other sentences are passed over unread. A new time of day opens an epoch, and if any sentence of an epoch
 * says that there is no fix, there is none. One device is followed, which is known by its talker's first letter.
 */
import { DAY, DAY_SECONDS, HOUR, midnight, millisecondOfDay } from "../../core/navigation/calendar.js";
import { unrollTo } from "../../core/navigation/clock.js";
import { FIX_2D, FIX_3D, NO_FIX, type Fix } from "../../core/navigation/fix.js";
import { KNOT } from "../../core/navigation/units.js";
import { fullYear, NMEA } from "../../core/nmea/frame.js";
import * as gga from "../../core/nmea/generated/ggaFields.js";
import * as gll from "../../core/nmea/generated/gllFields.js";
import * as gsa from "../../core/nmea/generated/gsaFields.js";
import * as rmc from "../../core/nmea/generated/rmcFields.js";
import * as vtg from "../../core/nmea/generated/vtgFields.js";
import * as zda from "../../core/nmea/generated/zdaFields.js";
import { DENIED, statusOfLetter, statusOfQuality } from "../../core/nmea/quality.js";
import { newCounters } from "../../core/protocol.js";
import type { Connection, FixOptions } from "./connection.js";
import { Epochs } from "./epochs.js";
import { gather } from "./gather.js";
import type { Serial } from "./globals.js";
import { checksum, coordinate, decimalAt, startOfDay, timeOfDay } from "./nmea-text.js";

const GLL = 1;
const RMC = 2;
const GGA = 4;
const POSITIONS = GLL | RMC | GGA;
/** Seconds by which two sentences may round one time differently. */
const SAME_TIME = 0.0101;
/** What to do with a position. */
const PASS_OVER = 0;
const THIS_EPOCH = 1;
const NEXT_EPOCH = 2;
/** Seconds by which an echo may be late, and for which another device or an earlier time is passed over. */
const LATEST_ECHO = 30;
const PATIENCE = 2;
/** How the satellite systems' talkers begin. They displace any other at once. */
const RECEIVER = "G";
/** The "$" and the talker, the letters after them, and the star with its two digits. */
const LEAD_LENGTH = 3;
const ADDRESS_LENGTH = 3;
const CHECKSUM_LENGTH = 3;
/** Where GSA's mode is. Each field before it is one letter and a comma. */
const MODE_COLUMN = LEAD_LENGTH + ADDRESS_LENGTH + 2 * gsa.mode - 1;
const LONGEST = 256;
/** In metres, and below any that a receiver gives. */
const LOWEST_ALTITUDE = -1000000;

type Reader = (fields: string[]) => void;

export function connect(serial: Serial, onFix: (fix: Fix) => void, options: FixOptions = {}): Connection {
  const notBefore = options.notBefore || 0;
  const counters = newCounters();
  const epochs = new Epochs(NMEA, report);
  const fix = epochs.fix;
  /** The last time, date and GSA mode as they were written. Comparing text saves reading them again. */
  let timeText = "";
  let dateText = "";
  let modeText = "";
  /** The start of the day, and the time of day at which a sentence last said so. */
  let day = NaN;
  let datedAt = 0;
  let denied = false;
  /** The first letters of two talkers: this sentence's, and the device's. */
  let speaker = "";
  let followed = "";
  /** The seconds in which fixes have been passed over since one was last reported, and the latest of them. */
  let waited = 0;
  let waitedTo = 0;

  function report(): void {
    const seconds = fix.timeOfDay;
    const time = day + millisecondOfDay(seconds) + DAY * Math.ceil((datedAt - HOUR / 1000 - seconds) / DAY_SECONDS);
    fix.time = unrollTo(time, notBefore);
    if (fix.mode !== NO_FIX) {
      waited = 0;
      if (+modeText === FIX_2D) fix.mode = FIX_2D;
    } else if (!day) {
      // Until its first fix, a receiver's clock may count from anything.
      fix.timeOfDay = NaN;
    }
    onFix(fix);
  }

  /** Opens a new epoch unless the sentence belongs to this one. False if it is to be passed over. */
  function enter(kind: number, text: string, status: number): boolean {
    const time = timeOfDay(text);
    const step = time - fix.timeOfDay;
    const verdict =
      step >= 1 && step < LATEST_ECHO && speaker === followed ? NEXT_EPOCH : judge(kind, text, time, status);
    if (verdict === NEXT_EPOCH) {
      epochs.close(POSITIONS);
      denied = false;
      fix.timeOfDay = time;
    } else if (verdict === PASS_OVER) return false;
    else if (text && !(fix.timeOfDay > time)) fix.timeOfDay = time;
    timeText = text;
    return true;
  }

  /** Fixes that are late, or another device's, are taken only once they have gone on alone for a few seconds. */
  function judge(kind: number, text: string, time: number, status: number): number {
    const open = fix.timeOfDay;
    const agrees = Math.abs(time - open) <= SAME_TIME || time === (open | 0) || open === (time | 0);
    const late = timeText && !agrees ? (open - time + DAY_SECONDS) % DAY_SECONDS : NaN;
    const isOther = followed && speaker !== followed;
    if (isOther && (late < LATEST_ECHO || !status)) return PASS_OVER;
    if (isOther ? speaker !== RECEIVER : late < (status && !denied ? DAY_SECONDS / 2 : LATEST_ECHO)) {
      if ((time | 0) !== waitedTo) waited++;
      waitedTo = time | 0;
      if (waited <= PATIENCE) return PASS_OVER;
      waited = 0;
    }
    followed = speaker;
    return isOther || epochs.seen & kind || !(agrees || text === timeText) ? NEXT_EPOCH : THIS_EPOCH;
  }

  /**
   * The first sentence of an epoch gives its place. `at` is the latitude, and the same three fields always follow. Says
   * whether the rest of the sentence is to be read.
   */
  function readPlace(kind: number, time: string, status: number, fields: string[], at: number): boolean {
    if (!(time && time === timeText && speaker === followed) && !enter(kind, time, status)) return false;
    if (status === DENIED) {
      denied = true;
      fix.mode = NO_FIX;
    } else if (fix.mode === NO_FIX && !denied) {
      fix.latitude = coordinate(fields[at], fields[at + 1], 9000, "NS");
      fix.longitude = coordinate(fields[at + 2], fields[at + 3], 18000, "EW");
      fix.status = status;
      // NaN fails any comparison, and that costs less than calling `isNaN`.
      if (fix.latitude + fix.longitude < 360) fix.mode = FIX_2D;
      else counters.malformed++;
    }
    return true;
  }

  function readGga(fields: string[]): void {
    const status = statusOfQuality(+fields[gga.quality]);
    const used = parseFloat(decimalAt(fields, gga.satellitesUsed));
    const altitude = parseFloat(decimalAt(fields, gga.altitude));
    if (!readPlace(GGA, fields[gga.time], status, fields, gga.latitude)) return;
    fix.status = status;
    fix.satellitesUsed = used;
    fix.hdop = parseFloat(decimalAt(fields, gga.hdop)) || NaN;
    fix.altitude = altitude;
    fix.geoidSeparation = parseFloat(decimalAt(fields, gga.geoidSeparation));
    fix.height = altitude + fix.geoidSeparation;
    if (fix.mode !== NO_FIX && !(used < 4) && altitude > LOWEST_ALTITUDE) fix.mode = FIX_3D;
    epochs.add(GGA);
  }

  function readRmc(fields: string[]): void {
    const status = fields[rmc.status] === "A" ? statusOfLetter((fields[rmc.mode] || "A").charCodeAt(0)) : DENIED;
    if (!readPlace(RMC, fields[rmc.time], status, fields, rmc.latitude)) return;
    if (fields[rmc.date] !== dateText) {
      // Without a fix a new date may be one that is built in, so the old one is only dropped.
      dateText = status ? fields[rmc.date] : "";
      day = status ? startOfDay(dateText) : NaN;
      // Reading a sentence is dear, and these two now have nothing to add.
      delete readers[vtg.ADDRESS];
      if (timeText) delete readers[zda.ADDRESS];
    }
    if (dateText) datedAt = fix.timeOfDay;
    fix.speed = parseFloat(decimalAt(fields, rmc.speed)) * KNOT;
    fix.track = parseFloat(decimalAt(fields, rmc.course)) % 360;
    epochs.add(RMC);
  }

  function readGll(fields: string[]): void {
    // Version 1.5 has neither a time nor a status, so nothing says that its place is a fix.
    if (!fields[gll.status]) return;
    const status = fields[gll.status] === "A" ? statusOfLetter((fields[gll.mode] || "A").charCodeAt(0)) : DENIED;
    if (readPlace(GLL, fields[gll.time], status, fields, gll.latitude)) epochs.add(GLL);
  }

  const readers: Record<string, Reader | undefined> = {};
  readers[gga.ADDRESS] = readGga;
  readers[rmc.ADDRESS] = readRmc;
  readers[gll.ADDRESS] = readGll;
  readers[gsa.ADDRESS] = (fields) => {
    if (!followed || speaker === followed) modeText = fields[gsa.mode];
  };
  readers[vtg.ADDRESS] = (fields) => {
    if (!epochs.seen || fields[vtg.mode] === "N") return;
    // Without unit letters, the speed in knots is the third field.
    const at = fields.length > vtg.speed ? vtg.speed : vtg.magneticCourse;
    fix.speed = parseFloat(decimalAt(fields, at)) * KNOT;
    fix.track = parseFloat(decimalAt(fields, vtg.course)) % 360;
    epochs.add(RMC);
  };
  readers[zda.ADDRESS] = (fields) => {
    const year = fullYear(parseInt(fields[zda.year], 10));
    // Where the positions have no time, each takes that of the ZDA before it.
    if (!timeText) epochs.close(POSITIONS);
    datedAt = timeOfDay(fields[zda.time]);
    day = denied ? NaN : midnight(year, parseInt(fields[zda.month], 10), parseInt(fields[zda.day], 10));
    if (timeText) return;
    fix.timeOfDay = datedAt;
    denied = false;
  };

  /** Gives where to look for the next sentence, or 0 if this one has not ended yet. */
  function readSentence(text: string, start: number, reader: Reader): number {
    const star = text.indexOf("*", start);
    if (star < 0 || star + CHECKSUM_LENGTH > text.length) return 0;
    const body = text.substring(start + 1, star);
    if (checksum(body) !== +("0x" + text.substr(star + 1, 2))) {
      counters.checksumFailures++;
      return start + 1;
    }
    counters.frames++;
    speaker = body[0];
    // A proprietary address, such as PGRMC, may end like a standard one.
    if (speaker !== "P") reader(body.split(","));
    return star;
  }

  const { close } = gather(serial, (text, last) => {
    let unfinished = "";
    for (let start = text.indexOf("$"), next = 0; start >= 0; start = text.indexOf("$", next)) {
      const address = text.substr(start + LEAD_LENGTH, ADDRESS_LENGTH);
      const reader = readers[address];
      // GSA comes several times a second and seldom changes its mode, so it is read only when it seems to.
      if (reader && (address !== gsa.ADDRESS || text[start + MODE_COLUMN] !== modeText)) {
        next = readSentence(text, start, reader);
      } else next = address[ADDRESS_LENGTH - 1] ? start + 1 : 0;
      if (next) continue;
      if (text.length - start <= LONGEST) {
        unfinished = text.substr(start);
        break;
      }
      counters.overruns++;
      next = start + 1;
    }
    if (last) epochs.close(POSITIONS);
    return unfinished;
  });
  return { counters, close };
}
