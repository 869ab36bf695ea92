/** Takes RTCM 2 from a second port or a stream to the receiver, and keeps its account of the corrections. */
import { Decoder } from "../decoder.js";
import { JupiterDriver } from "../jupiter/driver.js";
import * as dgpsStatus from "../jupiter/generated/dgpsStatus.js";
import * as rtcmData from "../jupiter/generated/rtcmData.js";
import { JupiterWriter } from "../jupiter/writer.js";
import type { Message, Protocol } from "../protocol.js";
import { NO_ROOM, SENT } from "../range-check.js";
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
import { TsipWriter } from "../tsip/writer.js";
import type { Link } from "./link/link.js";
import type { Receiver } from "./receiver.js";
import type { Scheduler } from "./scheduler.js";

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
const FINE = 0;
/** The largest correction in each scale, in metres. */
const COARSE_REACH = 10486;
const FINE_REACH = 655.35;
/** The statuses of 85 up to this one say that the correction is in use. */
const GOOD_DELTA = 1;
const WORD_BITS = 24;
/** Alternate ones and zeros. */
const FILL = 0xaa;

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
  private readonly scheduler: Scheduler;
  private readonly link: Link;
  private readonly output: TransmitRing;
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
    this.scheduler = receiver;
    this.link = receiver.link;
    this.output = receiver.output;
    this.auxiliary = auxiliary;
    this.decoder = new Decoder(this);
    receiver.attach(this);
  }

  /** Seconds since corrections last came; Infinity before the first. */
  get age(): number {
    return (this.scheduler.now - this.receivedAt) / 1000;
  }

  push(bytes: Uint8Array, length: number = bytes.length): void {
    if (this.auxiliary && this.auxiliary.write(bytes, length) !== SENT) this.dropped++;
    this.decoder.push(bytes, length);
  }

  /** @internal */
  onMessage(message: Message): void {
    if (!full.is(message) && !partial.is(message) && !delta.is(message)) return;
    this.receivedAt = this.scheduler.now;
    this.station = message.station;
    this.scheduler.wake();
    if (this.auxiliary || this.enqueue(message) === SENT) this.forwarded++;
    else this.dropped++;
  }

  private enqueue(message: RtcmMessage): number {
    const { driver } = this.link;
    if (driver instanceof JupiterDriver) return this.encode(message);
    if (driver instanceof TsipDriver) return this.translate(message as full.Frame);
    return NO_ROOM;
  }

  /** Encoding again leaves out the noise, and the types that the receiver has no use for. */
  private encode(message: RtcmMessage): number {
    const encoder = this.encoder;
    encoder.begin(message.id, WORD_BITS * message.count);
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
      const coarse = (this.coarse & bit) !== 0;
      const usable = Math.abs(range) < (coarse ? COARSE_REACH : FINE_REACH) && !isNaN(rate);
      const exponent = coarse ? COARSE : FINE;
      const scale = usable ? exponent : UNUSABLE;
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
    const { link, output, waiting } = this;
    const now = this.scheduler.now;
    if (waiting.size > 0) this.scheduler.wake();
    if (now < this.sendAt || output.size > 0 || !link.isClear) return;
    if (waiting.size === 1 && now - this.receivedAt > ODD_WAIT) {
      // Three words are fifteen bytes, which makes the count even.
      this.encoder.begin(filler.id, WORD_BITS);
      this.encoder.bytes.fill(FILL);
      this.encoder.send(waiting);
    }
    if (waiting.size > 1) {
      if (link.driver instanceof TsipDriver) this.sendPackets();
      else this.sendPiece();
      // The gap also leaves the line to requests.
      this.sendAt = now + PACE + link.line.timeOf(output.size);
    } else if (now >= this.statusAt) this.askForStatus(now);
  }

  private askForStatus(now: number): void {
    const { driver } = this.link;
    this.statusAt = now + STATUS_INTERVAL;
    // A Trimble reports only the satellites that it has corrections for.
    this.usable &= this.reported;
    this.reported = 0;
    if (now - this.receivedAt > STATUS_LIFE) return;
    if (driver instanceof JupiterDriver) driver.hint(dgpsStatus.id);
    if (driver instanceof TsipDriver) driver.askAboutCorrections();
  }

  private sendPackets(): void {
    while (this.waiting.size > 0 && this.output.room() > 0) this.output.put(this.waiting.readByte());
  }

  private sendPiece(): void {
    const size = Math.min(PIECE, this.waiting.size & ~1);
    rtcmData.begin(this.frames, size);
    for (let i = 0; i < size; i++) rtcmData.setData(this.frames, i, this.waiting.readByte());
    this.frames.send(this.output);
  }

  /** @internal */
  heard(message: Message): void {
    if (dgpsStatus.is(message)) {
      const open = !dgpsStatus.stationBad(message) && !dgpsStatus.disabled(message);
      this.usable = 0;
      for (let i = dgpsStatus.entries(message) - 1; i >= 0; i--)
        this.note(dgpsStatus.prn(message, i), open && !dgpsStatus.faults(message, i));
    } else if (tsipStatus.is(message)) this.note(tsipStatus.prn(message), tsipStatus.status(message) <= GOOD_DELTA);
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
