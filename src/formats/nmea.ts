/** NMEA 2.3 for a chart plotter: GGA, GSA and RMC for each epoch, after DTM if need be, and GSV for each sky. */
import { isNmea, NmeaWriter, NO_FIX, SENT, TransmitRing, type Fix, type Message, type Sky } from "../core/index.js";
import { dateOf } from "../core/navigation/calendar.js";
import { WGS84 } from "../core/navigation/fix.js";
import { KNOT } from "../core/navigation/units.js";
import { dtm, gga, gsa, gsv, rmc } from "../core/nmea/generated/index.js";
import { hasPosition, type Format } from "./format.js";

const LONGEST = 82;
const GSA_PLACES = 12;
/** By `Fix.status`; 0 is no fix. */
const QUALITIES = [0, 1, 2, 4, 5, 6, 6, 7, 8];
const MODES = "NADRFEEMS";
/** Talker, first PRN, last PRN, and what is taken off to number them in NMEA. */
const TALKERS = [
  ["GP", 1, 64, 0],
  ["GP", 120, 202, 0],
  ["GL", 65, 96, 0],
  ["GA", 301, 399, 300],
  ["GB", 401, 499, 400],
  ["GI", 801, 899, 800],
] as const;

/** DTM's fields for WGS 84, and for a datum of which only the receiver knows the offsets. */
const WGS84_FIELDS = "W84,,0.0,N,0.0,E,0.0,W84";
const UNKNOWN_DATUM_FIELDS = "999,,,,,,,W84";

const ascii = new TextDecoder();
const code = (letters: string): number => [...letters].reduce((sum, letter) => sum * 256 + letter.charCodeAt(0), 0);
const statusOf = (fix: Fix): number => (hasPosition(fix) ? fix.status : 0);

function withChecksum(body: string): string {
  const sum = [...body].reduce((xor, letter) => xor ^ letter.charCodeAt(0), 0);
  return `$${body}*${sum.toString(16).toUpperCase().padStart(2, "0")}\r\n`;
}

/** Twelve satellites to a GSA. The first is GP's, and those whose numbers tell their system go there. */
function selectionsOf(prns: number[]): [string, number[]][] {
  const byTalker = new Map<string, number[]>([["GP", []]]);
  for (const prn of prns) {
    const row = TALKERS.find(([, first, last]) => prn >= first && prn <= last);
    if (!row) continue;
    const [name, , , base] = row;
    const talker = base ? name : "GP";
    byTalker.set(talker, [...(byTalker.get(talker) ?? []), prn - base]);
  }
  return [...byTalker].flatMap(([talker, numbers]) =>
    Array.from({ length: Math.ceil(numbers.length / GSA_PLACES) || 1 }, (_, i): [string, number[]] => [
      talker,
      numbers.slice(i * GSA_PLACES, (i + 1) * GSA_PLACES),
    ]),
  );
}

class Sentences implements Format {
  readonly datumWarning = "the receiver used another datum than WGS 84; DTM says so, but many plotters ignore it";
  private readonly writer = new NmeaWriter();
  private readonly ring = new TransmitRing();
  private readonly bytes = new Uint8Array(this.ring.room());
  /** The talker of each GSA, and its satellites. */
  private used: [string, number[]][] = [["GP", []]];
  private dops = [NaN, NaN, NaN];
  /** The fields of the receiver's own DTM for a local datum, and whether the last fix was in one. */
  private localDatum = UNKNOWN_DATUM_FIELDS;
  private wasLocal = false;

  /** A plotter needs the offsets in a DTM, which no fix holds. */
  message(message: Message): string {
    if (isNmea(message) && dtm.is(message) && dtm.datum(message) !== code("W84")) {
      const text = ascii.decode(message.bytes.subarray(message.start, message.start + message.length));
      this.localDatum = text.slice("$GPDTM,".length);
    }
    return "";
  }

  fix(fix: Fix): string {
    const used = fix.mode === NO_FIX ? this.used.slice(0, 1) : this.used;
    const selections = used.map(([talker, numbers]) => this.gsa(fix, talker, numbers)).join("");
    this.writer.talker = code("GP");
    return this.dtm(fix) + this.gga(fix) + selections + this.rmc(fix);
  }

  sky(sky: Sky): string {
    const all = Array.from({ length: sky.count }, (_, index) => index);
    this.used = selectionsOf(all.filter((index) => sky.used[index]).map((index) => sky.prn[index]));
    this.dops = [sky.pdop, sky.hdop, sky.vdop];
    const rowOf = (index: number) =>
      TALKERS.find(([, first, last]) => sky.prn[index] >= first && sky.prn[index] <= last);
    let text = "";
    for (const talker of new Set(TALKERS.map(([name]) => name))) {
      const own = all.filter((index) => rowOf(index)?.[0] === talker);
      this.writer.talker = code(talker);
      for (let at = 0; at < own.length; at += 4) text += this.gsv(sky, own, at, rowOf(own[0])?.[3] ?? 0);
    }
    return text;
  }

  /** With an extra decimal where the standard's length allows. A sentence that cannot hold its values is left out. */
  private finish(): string {
    for (this.writer.extraDecimals = 1; ; this.writer.extraDecimals--) {
      const size = this.writer.send(this.ring) === SENT ? this.ring.read(this.bytes) : 0;
      if (size <= LONGEST || this.writer.extraDecimals === 0) return ascii.decode(this.bytes.subarray(0, size));
    }
  }

  /** Before each fix in a local datum, and once on the return to WGS 84. */
  private dtm(fix: Fix): string {
    const wasLocal = this.wasLocal;
    this.wasLocal = fix.datum !== WGS84;
    if (fix.datum === WGS84) return wasLocal ? withChecksum(`GPDTM,${WGS84_FIELDS}`) : "";
    return withChecksum(`GPDTM,${fix.protocol === "nmea" ? this.localDatum : UNKNOWN_DATUM_FIELDS}`);
  }

  private gga(fix: Fix): string {
    const writer = this.writer;
    // With no geoid height, a separation of 0 keeps the sum of the two fields right.
    const ellipsoidal = Number.isNaN(fix.altitude) && !Number.isNaN(fix.height);
    gga.begin(writer);
    gga.setTime(writer, fix.timeOfDay);
    gga.setLatitude(writer, fix.latitude);
    gga.setLongitude(writer, fix.longitude);
    gga.setQuality(writer, QUALITIES[statusOf(fix)]);
    gga.setSatellitesUsed(writer, fix.satellitesUsed);
    gga.setHdop(writer, fix.hdop);
    gga.setAltitude(writer, ellipsoidal ? fix.height : fix.altitude);
    gga.setGeoidSeparation(writer, ellipsoidal ? 0 : fix.geoidSeparation);
    gga.setDgpsAge(writer, fix.dgpsAge);
    gga.setDgpsStation(writer, fix.dgpsStation);
    return this.finish();
  }

  private gsa(fix: Fix, talker: string, numbers: number[]): string {
    const writer = this.writer;
    writer.talker = code(talker);
    gsa.begin(writer);
    gsa.setSelection(writer, code("A"));
    gsa.setMode(writer, fix.mode);
    if (fix.mode !== NO_FIX) {
      numbers.forEach((prn, index) => gsa.setPrn(writer, index, prn));
      gsa.setPdop(writer, this.dops[0]);
      gsa.setHdop(writer, fix.hdop || this.dops[1]);
      gsa.setVdop(writer, this.dops[2]);
    }
    return this.finish();
  }

  private rmc(fix: Fix): string {
    const writer = this.writer;
    rmc.begin(writer);
    rmc.setTime(writer, fix.timeOfDay);
    rmc.setStatus(writer, code(hasPosition(fix) ? "A" : "V"));
    rmc.setLatitude(writer, fix.latitude);
    rmc.setLongitude(writer, fix.longitude);
    rmc.setSpeed(writer, fix.speed / KNOT);
    rmc.setCourse(writer, fix.track);
    rmc.setDate(writer, dateOf(fix.time));
    rmc.setMagneticVariation(writer, fix.magneticVariation);
    rmc.setMode(writer, MODES.charCodeAt(statusOf(fix)));
    return this.finish();
  }

  private gsv(sky: Sky, own: number[], at: number, base: number): string {
    const writer = this.writer;
    const four = own.slice(at, at + 4);
    gsv.begin(writer, four.length);
    gsv.setParts(writer, Math.ceil(own.length / 4));
    gsv.setPart(writer, at / 4 + 1);
    gsv.setInView(writer, own.length);
    four.forEach((index, entry) => {
      gsv.setPrn(writer, entry, sky.prn[index] - base);
      gsv.setElevation(writer, entry, sky.elevation[index] >= 0 ? sky.elevation[index] : NaN);
      gsv.setAzimuth(writer, entry, Math.round(sky.azimuth[index]) % 360);
      gsv.setSignal(writer, entry, sky.signal[index] || NaN);
    });
    return this.finish();
  }
}

export const nmea = (): Format => new Sentences();
