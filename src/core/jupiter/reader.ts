/** Adds the sky and the time mark to a Jupiter's fixes. */
import { DAY_SECONDS, GPS_EPOCH, nearestInWeek, WEEK } from "../navigation/calendar.js";
import type { Clock } from "../navigation/clock.js";
import type { Output } from "../navigation/output.js";
import { clearSky, satelliteIndex } from "../navigation/sky.js";
import { compass, DEGREES } from "../navigation/units.js";
import type { Counters, DecoderParts, Reader } from "../protocol.js";
import { JupiterFixes } from "./fixes.js";
import { JupiterFramer } from "./framer.js";
import * as channels from "./generated/channelSummary.js";
import * as dgps from "./generated/dgpsStatus.js";
import * as position from "./generated/geodeticPosition.js";
import * as pulse from "./generated/timeMark.js";
import * as visible from "./generated/visibleSatellites.js";

const CHANNELS = 12;
const LAST_PRN = 32;
/** As `listed`: the sky is still another protocol's. */
const FOREIGN_SKY = -1;

class JupiterReader implements Reader {
  readonly framer: JupiterFramer;
  /** Twelve visible, and twelve channels that may be searching for others. */
  readonly satellites = 2 * CHANNELS;
  private readonly output: Output;
  private readonly clock: Clock;
  private readonly counters: Counters;
  private readonly fixes: JupiterFixes;
  /** The sky starts with this many satellites from 1003. */
  private listed = FOREIGN_SKY;
  /** Each channel's PRN in the last 1002, and its index in the sky, or -1. They hold while `mapped`. */
  private readonly tracked = new Uint16Array(CHANNELS);
  private readonly places = new Int8Array(CHANNELS);
  private mapped = false;
  private hasChannels = false;
  private markTime = NaN;
  private markSecond = NaN;

  constructor(parts: DecoderParts) {
    this.output = parts.output;
    this.clock = parts.clock;
    this.counters = parts.counters;
    this.fixes = new JupiterFixes(parts.output, parts.clock);
    this.framer = new JupiterFramer(parts.ring, parts.counters);
  }

  interpret(): void {
    const frame = this.framer.message;
    switch (frame.id) {
      case position.id:
        if (position.is(frame)) return this.fixes.readPosition(frame);
        break;
      case channels.id:
        if (channels.is(frame)) return this.readChannels(frame);
        break;
      case pulse.id:
        if (pulse.is(frame)) return this.readPulse(frame);
        break;
      case visible.id:
        if (visible.is(frame) && visible.count(frame) <= CHANNELS) return this.readVisible(frame);
        break;
      case dgps.id:
        if (dgps.is(frame)) return this.fixes.readDgps(frame);
        break;
      default:
        return;
    }
    // Replies and log requests borrow these IDs; they have at most three data words.
    if (frame.count > 3) this.counters.malformed++;
  }

  flush(): void {
    this.listed = FOREIGN_SKY;
    this.hasChannels = false;
    this.mapped = false;
    this.markTime = NaN;
    this.markSecond = NaN;
    this.fixes.flush();
  }

  private readChannels(frame: channels.Frame): void {
    const sky = this.output.sky;
    if (!sky.wanted) this.unmapChannels();
    else if (sky.signalsWanted || !sky.count) this.readSignals(frame);
    if (!(this.fixes.reference > 0)) {
      this.fixes.reference = GPS_EPOCH + channels.week(frame) * WEEK + channels.secondOfWeek(frame) * 1000;
    }
    this.hasChannels = true;
    sky.time = this.output.fix.time;
    this.output.reportSky();
  }

  private readSignals(frame: channels.Frame): void {
    const sky = this.output.sky;
    const signal = sky.signal;
    const used = sky.used;
    const tracked = this.tracked;
    const places = this.places;
    // Channels seldom change satellites, so their places in the sky are kept.
    if (!this.mapped) this.mapChannels(frame);
    for (let channel = 0; channel < CHANNELS; channel++) {
      if (channels.prn(frame, channel) !== tracked[channel]) {
        this.mapped = false;
        return this.readSignals(frame);
      }
      const index = places[channel];
      if (index < 0) continue;
      signal[index] = channels.signal(frame, channel);
      used[index] = +channels.used(frame, channel);
    }
  }

  /** What 1003 listed stays in the sky's arrays, since the next one may be long in coming. */
  private unmapChannels(): void {
    this.mapped = false;
    if (this.listed !== FOREIGN_SKY) return;
    clearSky(this.output.sky);
    this.listed = 0;
  }

  private mapChannels(frame: channels.Frame): void {
    const sky = this.output.sky;
    let shared = false;
    this.unmapChannels();
    sky.count = this.listed;
    sky.signal.fill(NaN);
    sky.used.fill(0);
    for (let channel = 0; channel < CHANNELS; channel++) {
      const prn = channels.prn(frame, channel);
      this.tracked[channel] = prn;
      const index = prn > 0 && prn <= LAST_PRN ? satelliteIndex(sky, prn, true) : -1;
      // In a cold start several channels search for one satellite. The strongest speaks for it.
      if (index >= 0 && sky.signal[index] >= 0) shared = true;
      const strongest = index >= 0 && !(sky.signal[index] > channels.signal(frame, channel));
      this.places[channel] = strongest ? index : -1;
      if (strongest) sky.signal[index] = channels.signal(frame, channel);
    }
    this.mapped = !shared;
  }

  private readVisible(frame: visible.Frame): void {
    const sky = this.output.sky;
    clearSky(sky);
    sky.used.fill(0);
    for (let entry = 0; entry < visible.count(frame); entry++) {
      const prn = visible.prn(frame, entry);
      const index = prn > 0 && prn <= LAST_PRN ? satelliteIndex(sky, prn, true) : -1;
      if (index < 0) continue;
      sky.elevation[index] = visible.elevation(frame, entry) * DEGREES;
      sky.azimuth[index] = compass(visible.azimuth(frame, entry) * DEGREES);
    }
    this.listed = sky.count;
    this.mapped = false;
    sky.gdop = visible.gdop(frame) || NaN;
    sky.pdop = visible.pdop(frame) || NaN;
    sky.hdop = visible.hdop(frame) || NaN;
    sky.vdop = visible.vdop(frame) || NaN;
    sky.tdop = visible.tdop(frame) || NaN;
    sky.time = this.output.fix.time;
    if (!sky.wanted) sky.count = 0;
    // With channel summaries coming, the next one completes the picture.
    if (!this.hasChannels) this.output.reportSky();
  }

  private readPulse(frame: pulse.Frame): void {
    if (!pulse.valid(frame)) return;
    const mark = this.output.mark;
    const offset = pulse.leapSeconds(frame) + (pulse.leapNanoseconds(frame) < 500000000 ? 0 : 1);
    const second = pulse.utcSecondOfWeek(frame) - (pulse.alignedToUtc(frame) ? 0 : offset);
    const setTime = pulse.setTime(frame);
    const since = setTime - this.markTime;
    // Once an hour a surplus 1108 follows 200 ms after the real one, and the second repeats when there is no pulse.
    if ((since >= 0 && since < 0.5) || second + offset === this.markSecond) return;
    this.markTime = setTime;
    this.markSecond = second + offset;
    this.fixes.leapSeconds = offset;
    mark.ahead = true;
    this.clock.stamp(mark, nearestInWeek(second * 1000, this.fixes.reference), offset);
    if (!(mark.time > 0)) mark.timeOfDay = (second + DAY_SECONDS) % DAY_SECONDS;
    this.output.reportMark();
  }
}

/** The binary protocol of Navman Jupiter and other Rockwell Zodiac receivers. */
export function jupiter(parts: DecoderParts): Reader {
  return new JupiterReader(parts);
}
