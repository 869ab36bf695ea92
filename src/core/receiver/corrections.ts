/** Takes RTCM 2 from a second port or a stream to the receiver, and keeps its account of the corrections. */
import { Decoder } from "../decoder.js";
import { JupiterDriver } from "../jupiter/driver.js";
import * as dgpsStatus from "../jupiter/generated/dgpsStatus.js";
import * as rtcmData from "../jupiter/generated/rtcmData.js";
import { JupiterWriter } from "../jupiter/writer.js";
import type { Message, Protocol } from "../protocol.js";
import { SENT } from "../range-check.js";
import type { RtcmMessage } from "../rtcm/frame.js";
import * as full from "../rtcm/generated/corrections.js";
import * as delta from "../rtcm/generated/deltaCorrections.js";
import * as filler from "../rtcm/generated/nullFrame.js";
import * as partial from "../rtcm/generated/partialCorrections.js";
import { rtcm } from "../rtcm/reader.js";
import { RtcmWriter } from "../rtcm/writer.js";
import { TransmitRing } from "../transmit-ring.js";
import { TsipDriver } from "../tsip/driver.js";
import * as tsipFull from "../tsip/generated/corrections.js";
import * as tsipStatus from "../tsip/generated/correctionStatus.js";
import * as tsipDelta from "../tsip/generated/deltaCorrections.js";
import * as requestStatus from "../tsip/generated/requestCorrectionStatus.js";
import * as dgpsMode from "../tsip/generated/setDgpsMode.js";
import { TsipWriter } from "../tsip/writer.js";
import type { Receiver } from "./receiver.js";

/** 1351 holds 64 bytes, and may come ten times a second. */
const PIECE = 64;
const PACE = 100;
const STATUS_INTERVAL = 5000;
/** The status is asked for until so long after the last correction. */
const STATUS_LIFE = 120000;
/** Milliseconds for which the odd last byte of a message waits for the next, before filler pushes it out. */
const ODD_WAIT = 300;
/** TSIP's exponent for RTCM's coarse scale, and for a satellite that must not be used. */
const COARSE = 4;
const UNUSABLE = 7;

export class Corrections {
  /** Messages with corrections that were passed on, and that were dropped for lack of a receiver or of room. */
  forwarded = 0;
  dropped = 0;
  /** Of the latest corrections. */
  station = NaN;
  /** Bit k is set if the receiver can use its correction for PRN k + 1. */
  usable = 0;
  /** For the `counters` of the RTCM stream. */
  readonly decoder: Decoder;
  /** @internal */
  readonly protocols: Protocol[] = [rtcm];
  /** @internal */
  readonly capacity: number = 256;
  private readonly receiver: Receiver;
  private readonly auxiliary: TransmitRing | undefined;
  /** Whole RTCM messages for a Jupiter, or whole packets for a Trimble. */
  private readonly waiting = new TransmitRing(512);
  private readonly encoder = new RtcmWriter();
  private readonly frames = new JupiterWriter(1 + PIECE / 2);
  private readonly packets = new TsipWriter();
  /** Bit k: the last 60 had PRN k + 1 in the coarse scale. */
  private coarse = 0;
  private reported = 0;
  private receivedAt = -Infinity;
  private sendAt = 0;
  private statusAt = 0;

  /** With `auxiliary`, the bytes go there unchanged, for the host to drain to the receiver's second port. */
  constructor(receiver: Receiver, auxiliary?: TransmitRing) {
    this.receiver = receiver;
    this.auxiliary = auxiliary;
    this.decoder = new Decoder(this);
    receiver.companions.push(this);
  }

  /** Seconds since corrections last came; Infinity before the first. */
  get age(): number {
    return (this.receiver.now - this.receivedAt) / 1000;
  }

  push(bytes: Uint8Array, length: number = bytes.length): void {
    if (this.auxiliary && this.auxiliary.write(bytes, length) !== SENT) this.dropped++;
    this.decoder.push(bytes, length);
  }

  /** @internal */
  onMessage(message: Message): void {
    if (!full.is(message) && !partial.is(message) && !delta.is(message)) return;
    const driver = this.receiver.driver;
    let result = this.auxiliary ? SENT : -1;
    this.receivedAt = this.receiver.now;
    this.station = message.station;
    this.receiver.restUntil = 0;
    if (result !== SENT && driver instanceof JupiterDriver) result = this.encode(message);
    if (result !== SENT && driver instanceof TsipDriver) result = this.translate(message as full.Frame);
    if (result === SENT) this.forwarded++;
    else this.dropped++;
  }

  /** Encoding again leaves out the noise, and the types that the receiver has no use for. */
  private encode(message: RtcmMessage): number {
    const encoder = this.encoder;
    encoder.begin(message.id, 24 * message.count);
    encoder.bytes.set(message.bytes);
    encoder.station = message.station;
    encoder.zCount = message.zCount;
    encoder.health = message.health;
    return encoder.send(this.waiting);
  }

  /** Types 1, 2 and 9 have the same layout. */
  private translate(message: full.Frame): number {
    const w = this.packets;
    const count = full.entries(message);
    const isDelta = message.id === delta.id;
    if (isDelta) {
      tsipDelta.begin(w, count);
      tsipDelta.setZCount(w, message.zCount);
      tsipDelta.setVersion2(w, true);
    } else {
      tsipFull.begin(w, count);
      tsipFull.setZCount(w, message.zCount);
      tsipFull.setHealth(w, message.health);
      tsipFull.setVersion2(w, true);
      tsipFull.setPartial(w, message.id === partial.id);
    }
    for (let i = 0; i < count; i++) {
      const prn = full.prn(message, i);
      const bit = 1 << (prn - 1);
      const range = full.range(message, i);
      const rate = full.rate(message, i);
      if (!isDelta) this.coarse = full.coarse(message, i) ? this.coarse | bit : this.coarse & ~bit;
      // A delta goes in the scale of the satellite's last full correction.
      const usable = Math.abs(range) < (this.coarse & bit ? 10486 : 655.35) && !isNaN(rate);
      const scale = !usable ? UNUSABLE : this.coarse & bit ? COARSE : 0;
      if (isDelta) {
        tsipDelta.setPrn(w, i, prn);
        tsipDelta.setScale(w, i, scale);
        tsipDelta.setRange(w, i, usable ? range : 0);
        continue;
      }
      tsipFull.setPrn(w, i, prn);
      tsipFull.setScale(w, i, scale);
      tsipFull.setRange(w, i, usable ? range : 0);
      tsipFull.setRate(w, i, usable ? rate : 0);
      tsipFull.setIode(w, i, full.iod(message, i));
    }
    return w.send(this.waiting);
  }

  /** @internal */
  tick(): void {
    const { now, driver, output, line } = this.receiver;
    const waiting = this.waiting;
    if (waiting.size > 0) this.receiver.restUntil = 0;
    if (!driver || now < this.sendAt || output.size > 0 || line.moving) return;
    if (waiting.size === 1 && now - this.receivedAt > ODD_WAIT) {
      // Three words are fifteen bytes, which makes the count even.
      this.encoder.begin(filler.id, 24);
      this.encoder.bytes.fill(0xaa);
      this.encoder.send(waiting);
    }
    if (waiting.size > 1) {
      if (driver instanceof TsipDriver) while (waiting.size > 0 && output.room() > 0) output.put(waiting.readByte());
      else this.sendPiece();
      // The gap also leaves the line to requests.
      this.sendAt = now + PACE + line.timeOf(output.size);
    } else if (now >= this.statusAt) {
      this.statusAt = now + STATUS_INTERVAL;
      // A Trimble reports only the satellites that it has corrections for.
      this.usable &= this.reported;
      this.reported = 0;
      if (now - this.receivedAt > STATUS_LIFE) return;
      if (driver instanceof JupiterDriver) driver.hint(dgpsStatus.id);
      if (!(driver instanceof TsipDriver)) return;
      driver.hint(requestStatus.id, 0);
      // Its answer says whether fixes are corrected.
      driver.hint(dgpsMode.id, 255);
    }
  }

  private sendPiece(): void {
    const size = Math.min(PIECE, this.waiting.size & ~1);
    rtcmData.begin(this.frames, size);
    for (let i = 0; i < size; i++) rtcmData.setData(this.frames, i, this.waiting.readByte());
    this.frames.send(this.receiver.output);
  }

  /** @internal */
  heard(message: Message): void {
    if (dgpsStatus.is(message)) {
      const open = !dgpsStatus.stationBad(message) && !dgpsStatus.disabled(message);
      this.usable = 0;
      for (let i = dgpsStatus.entries(message); i-- > 0;)
        this.note(dgpsStatus.prn(message, i), open && !dgpsStatus.faults(message, i));
    } else if (tsipStatus.is(message)) this.note(tsipStatus.prn(message), tsipStatus.status(message) < 2);
  }

  private note(prn: number, usable: boolean): void {
    const bit = 1 << (prn - 1);
    this.reported |= bit;
    this.usable = usable ? this.usable | bit : this.usable & ~bit;
  }

  /** @internal */
  started(): void {
    this.waiting.clear();
    this.usable = 0;
  }
}
