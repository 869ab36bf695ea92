/** Takes each message to the parts that read it: the solution, the time and the sky of its epoch. */
import type { Counters, DecoderParts, Leader, Output, Reader } from "../kit.js";
import { Epochs } from "./epochs.js";
import { UbxFramer } from "./framer.js";
import * as dop from "./generated/navDop.js";
import * as eoe from "./generated/navEoe.js";
import * as posLlh from "./generated/navPosLlh.js";
import * as pvt from "./generated/navPvt.js";
import * as sat from "./generated/navSat.js";
import * as sol from "./generated/navSol.js";
import * as status from "./generated/navStatus.js";
import * as svInfo from "./generated/navSvInfo.js";
import * as timeGps from "./generated/navTimeGps.js";
import * as timeLs from "./generated/navTimeLs.js";
import * as timeUtc from "./generated/navTimeUtc.js";
import * as velNed from "./generated/navVelNed.js";
import * as pulse from "./generated/timTp.js";
import { DOP, EOE, POSLLH, PVT, SAT, SOL, STATUS, SVINFO, TIMEGPS, TIMELS, TIMEUTC, VELNED } from "./kinds.js";
import { holds, MOST_SATELLITES } from "./sky.js";

class UbxReader implements Reader {
  readonly framer: UbxFramer;
  readonly satellites = MOST_SATELLITES;
  readonly leader: Leader;
  private readonly output: Output;
  private readonly counters: Counters;
  private readonly epochs: Epochs;
  /** The decoder's count of frames after the last of UBX. */
  private frames = 0;

  constructor(parts: DecoderParts) {
    this.output = parts.output;
    this.counters = parts.counters;
    this.framer = new UbxFramer(parts.ring, parts.counters);
    this.epochs = new Epochs(parts);
    this.leader = this.epochs;
  }

  interpret(): void {
    const frame = this.framer.message;
    if (this.counters.frames > this.frames + 1) this.epochs.shared = true;
    this.frames = this.counters.frames;
    switch (frame.id) {
      case pvt.id:
        if (pvt.is(frame)) return this.readPvt(frame);
        break;
      case dop.id:
        if (dop.is(frame)) return this.readDop(frame);
        break;
      case eoe.id:
        if (eoe.is(frame)) return this.readEnd(frame);
        break;
      case timeGps.id:
        if (timeGps.is(frame)) return this.readGpsTime(frame);
        break;
      case sat.id:
        if (sat.is(frame) && holds(frame, sat.count(frame))) return this.readSat(frame);
        break;
      case sol.id:
        if (sol.is(frame)) return this.readSol(frame);
        break;
      case posLlh.id:
        if (posLlh.is(frame)) return this.readPosition(frame);
        break;
      case status.id:
        if (status.is(frame)) return this.readStatus(frame);
        break;
      case velNed.id:
        if (velNed.is(frame)) return this.readVelocity(frame);
        break;
      case timeUtc.id:
        if (timeUtc.is(frame)) return this.readUtc(frame);
        break;
      case timeLs.id:
        if (timeLs.is(frame)) return this.readLeapSeconds(frame);
        break;
      case svInfo.id:
        if (svInfo.is(frame) && holds(frame, svInfo.count(frame))) return this.readSvInfo(frame);
        break;
      case pulse.id:
        if (pulse.is(frame)) return this.readPulse(frame);
        break;
      default:
        return;
    }
    // With no payload it is a poll.
    if (frame.length > 0) this.counters.malformed++;
  }

  flush(): void {
    this.epochs.flush();
    this.frames = this.counters.frames;
  }

  private readPvt(frame: pvt.Frame): void {
    const epochs = this.epochs;
    epochs.enter(pvt.timeOfWeek(frame));
    epochs.solution.readPvt(frame);
    epochs.time.readPvt(frame);
    epochs.sky.pdop = pvt.pdop(frame) || NaN;
    epochs.add(PVT);
  }

  private readSol(frame: sol.Frame): void {
    const epochs = this.epochs;
    epochs.enter(sol.timeOfWeek(frame));
    epochs.solution.readSol(frame, epochs.kinds);
    epochs.time.readSol(frame);
    epochs.sky.pdop = sol.pdop(frame) || NaN;
    epochs.add(SOL);
  }

  private readPosition(frame: posLlh.Frame): void {
    const epochs = this.epochs;
    epochs.enter(posLlh.timeOfWeek(frame));
    epochs.solution.readPosition(frame, epochs.kinds);
    epochs.add(POSLLH);
  }

  private readStatus(frame: status.Frame): void {
    const epochs = this.epochs;
    epochs.enter(status.timeOfWeek(frame));
    epochs.solution.readStatus(frame, epochs.kinds);
    epochs.add(STATUS);
  }

  private readVelocity(frame: velNed.Frame): void {
    const epochs = this.epochs;
    epochs.enter(velNed.timeOfWeek(frame));
    epochs.solution.readVelocity(frame, epochs.kinds);
    epochs.add(VELNED);
  }

  private readDop(frame: dop.Frame): void {
    const epochs = this.epochs;
    epochs.enter(dop.timeOfWeek(frame));
    epochs.sky.readDop(frame);
    epochs.add(DOP);
  }

  private readUtc(frame: timeUtc.Frame): void {
    const epochs = this.epochs;
    epochs.enter(timeUtc.timeOfWeek(frame));
    epochs.time.readUtc(frame, epochs.kinds);
    epochs.add(TIMEUTC);
  }

  private readGpsTime(frame: timeGps.Frame): void {
    const epochs = this.epochs;
    epochs.enter(timeGps.timeOfWeek(frame));
    epochs.time.readGps(frame);
    epochs.add(TIMEGPS);
  }

  private readLeapSeconds(frame: timeLs.Frame): void {
    const epochs = this.epochs;
    epochs.enter(timeLs.timeOfWeek(frame));
    epochs.time.readLeapSeconds(frame);
    epochs.add(TIMELS);
  }

  private readSat(frame: sat.Frame): void {
    const epochs = this.epochs;
    epochs.enter(sat.timeOfWeek(frame));
    if (epochs.takesSky(SAT)) epochs.sky.readSat(frame);
    epochs.add(SAT);
  }

  private readSvInfo(frame: svInfo.Frame): void {
    const epochs = this.epochs;
    epochs.enter(svInfo.timeOfWeek(frame));
    if (epochs.takesSky(SVINFO)) epochs.sky.readSvInfo(frame);
    epochs.add(SVINFO);
  }

  private readEnd(frame: eoe.Frame): void {
    this.epochs.enter(eoe.timeOfWeek(frame));
    this.epochs.add(EOE);
  }

  private readPulse(frame: pulse.Frame): void {
    const output = this.output;
    if (!this.epochs.time.stampMark(output.mark, frame)) return;
    output.mark.ahead = true;
    output.reportMark();
  }
}

/** The binary protocol of u-blox receivers, alone or beside NMEA. */
export function ubx(parts: DecoderParts): Reader {
  return new UbxReader(parts);
}
