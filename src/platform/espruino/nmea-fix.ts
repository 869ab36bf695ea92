/**
 * NMEA's fixes, a sentence at a time, from GGA, RMC and GLL, with GSA's word on 2D. Other sentences are passed over
 * unread. A new time of day opens an epoch, and if any sentence of an epoch says that there is no fix, there is none.
 */
import { DAY, HOUR, millisecondOfDay } from "../../core/navigation/calendar.js";
import { unrollTo } from "../../core/navigation/clock.js";
import { FIX_2D, FIX_3D, NO_FIX, type Fix } from "../../core/navigation/fix.js";
import { KNOT } from "../../core/navigation/units.js";
import { NMEA } from "../../core/nmea/frame.js";
import * as gga from "../../core/nmea/generated/ggaFields.js";
import * as gll from "../../core/nmea/generated/gllFields.js";
import * as gsa from "../../core/nmea/generated/gsaFields.js";
import * as rmc from "../../core/nmea/generated/rmcFields.js";
import { DENIED, statusOfLetter, statusOfQuality } from "../../core/nmea/quality.js";
import { newCounters } from "../../core/protocol.js";
import type { Connection, FixOptions } from "./connection.js";
import { Epochs } from "./epochs.js";
import { gather } from "./gather.js";
import type { Serial } from "./globals.js";
import { checksum, coordinate, DECIMAL, startOfDay, timeOfDay } from "./nmea-text.js";

const GLL = 1;
const RMC = 2;
const GGA = 4;
const POSITIONS = GLL | RMC | GGA;
/** Seconds by which two sentences may round one time differently. */
const SAME_TIME = 0.0101;
/** The "$" and the talker, the letters after them, and the star with its two digits. */
const LEAD_LENGTH = 3;
const ADDRESS_LENGTH = 3;
const CHECKSUM_LENGTH = 3;
/** Where GSA's mode is. Each field before it is one letter and a comma. */
const MODE_COLUMN = LEAD_LENGTH + ADDRESS_LENGTH + 2 * gsa.mode - 1;
const LONGEST = 256;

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
  /** The start of RMC's day, and the time of day at which it last said so. */
  let day = NaN;
  let datedAt = 0;
  let denied = false;

  function report(): void {
    const seconds = fix.timeOfDay;
    const pastMidnight = seconds < datedAt - HOUR / 1000;
    const time = day + millisecondOfDay(seconds) + (pastMidnight ? DAY : 0);
    fix.time = unrollTo(time, notBefore);
    // Until its first fix, a receiver's clock may count from anything.
    if (fix.mode === NO_FIX && !day) fix.timeOfDay = NaN;
    if (fix.mode === FIX_3D && +modeText === FIX_2D) fix.mode = FIX_2D;
    onFix(fix);
  }

  /** Opens a new epoch unless the sentence belongs to this one. */
  function enter(kind: number, text: string): void {
    const open = fix.timeOfDay;
    const time = timeOfDay(text);
    const agrees = Math.abs(time - open) <= SAME_TIME || time === (open | 0) || open === (time | 0);
    if (epochs.seen & kind || !(agrees || text === timeText)) {
      epochs.close(POSITIONS);
      denied = false;
    }
    if (!(fix.timeOfDay > time)) fix.timeOfDay = time;
    timeText = text;
  }

  /** The first sentence of an epoch gives its place. `at` is the latitude, and the same three fields always follow. */
  function readPlace(kind: number, time: string, status: number, fields: string[], at: number): void {
    if (!time || time !== timeText) enter(kind, time);
    if (status === DENIED) denied = true;
    if (denied) fix.mode = NO_FIX;
    else if (fix.mode === NO_FIX) {
      fix.latitude = coordinate(fields[at], fields[at + 1], 9000, "NS");
      fix.longitude = coordinate(fields[at + 2], fields[at + 3], 18000, "EW");
      fix.status = status;
      if (isNaN(fix.latitude + fix.longitude)) counters.malformed++;
      else fix.mode = FIX_2D;
    }
  }

  function readGga(fields: string[]): void {
    const status = statusOfQuality(+fields[gga.quality]);
    const used = parseFloat(fields[gga.satellitesUsed] + DECIMAL);
    const altitude = parseFloat(fields[gga.altitude] + DECIMAL);
    readPlace(GGA, fields[gga.time], status, fields, gga.latitude);
    fix.status = status;
    fix.satellitesUsed = used;
    fix.hdop = parseFloat(fields[gga.hdop] + DECIMAL) || NaN;
    fix.altitude = altitude;
    fix.geoidSeparation = parseFloat(fields[gga.geoidSeparation] + DECIMAL);
    fix.height = altitude + fix.geoidSeparation;
    if (fix.mode !== NO_FIX && !(used < 4) && !isNaN(altitude)) fix.mode = FIX_3D;
    epochs.add(GGA);
  }

  function readRmc(fields: string[]): void {
    const status = fields[rmc.status] === "A" ? statusOfLetter((fields[rmc.mode] || "A").charCodeAt(0)) : DENIED;
    readPlace(RMC, fields[rmc.time], status, fields, rmc.latitude);
    if (fields[rmc.date] !== dateText && status !== DENIED) {
      dateText = fields[rmc.date];
      day = startOfDay(dateText);
    }
    // Without a fix a new date may be one that is built in, so the old one is only dropped.
    if (fields[rmc.date] === dateText) datedAt = fix.timeOfDay;
    else {
      dateText = "";
      day = NaN;
    }
    fix.speed = parseFloat(fields[rmc.speed] + DECIMAL) * KNOT;
    fix.track = parseFloat(fields[rmc.course] + DECIMAL) % 360;
    epochs.add(RMC);
  }

  function readGll(fields: string[]): void {
    // Version 1.5 has neither a time nor a status, so nothing says that its place is a fix.
    if (!fields[gll.status]) return;
    const status = fields[gll.status] === "A" ? statusOfLetter((fields[gll.mode] || "A").charCodeAt(0)) : DENIED;
    readPlace(GLL, fields[gll.time], status, fields, gll.latitude);
    epochs.add(GLL);
  }

  const readers: Record<string, Reader | undefined> = {};
  readers[gga.ADDRESS] = readGga;
  readers[rmc.ADDRESS] = readRmc;
  readers[gll.ADDRESS] = readGll;
  readers[gsa.ADDRESS] = (fields) => (modeText = fields[gsa.mode]);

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
    // A proprietary address, such as PGRMC, may end like a standard one.
    if (body[0] !== "P") reader(body.split(","));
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
