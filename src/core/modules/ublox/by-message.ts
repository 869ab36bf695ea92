/** The way of setting up to generation 8: a CFG message for each group of values. */
import type { Message } from "../../kit.js";
import type { UbxFrame } from "../../ubx/frame.js";
import * as m from "../../ubx/generated/index.js";
import type { UbxWriter } from "../../ubx/writer.js";
import { BAUD, ELEVATION_MASK, MEASUREMENT_INTERVAL, MEASUREMENTS, messageOf, MODEL, NMEA_OUT } from "./items.js";

const PORT_BYTES = 20;
const RATE_BYTES = 6;

function keep(copy: Uint8Array, frame: UbxFrame): void {
  for (let i = 0; i < copy.length; i++) copy[i] = frame.bytes[frame.start + i];
}

export class ByMessage {
  private readonly writer: UbxWriter;
  /** The last of each that was read or written, of which a write keeps the rest. */
  private readonly lastPort = new Uint8Array(PORT_BYTES);
  private readonly lastRate = new Uint8Array(RATE_BYTES);

  constructor(writer: UbxWriter) {
    this.writer = writer;
  }

  ask(item: number, port: number): void {
    const { writer } = this;
    if (item <= MEASUREMENTS) m.pollRate.begin(writer);
    else if (item <= ELEVATION_MASK) m.pollNavigation.begin(writer);
    else if (item === BAUD || item === NMEA_OUT) {
      writer.begin(m.cfgPrt.id, 1);
      m.cfgPrt.setPort(writer, port);
    } else {
      m.pollMessageRate.begin(writer);
      m.pollMessageRate.setMessageClass(writer, messageOf(item) >> 8);
      m.pollMessageRate.setMessageId(writer, messageOf(item) & 0xff);
    }
  }

  /** The value, or NaN if the message is not the answer. */
  read(message: Message, item: number, port: number): number {
    if (message.id !== this.writer.id) return NaN;
    if (m.cfgRate.is(message)) {
      keep(this.lastRate, message);
      return item === MEASUREMENTS ? m.cfgRate.measurements(message) : m.cfgRate.interval(message);
    }
    if (m.cfgNav5.is(message)) return item === MODEL ? m.cfgNav5.model(message) : m.cfgNav5.elevationMask(message);
    if (m.cfgPrt.is(message) && m.cfgPrt.port(message) === port) {
      keep(this.lastPort, message);
      return item === BAUD ? m.cfgPrt.baud(message) : Number(m.cfgPrt.nmeaOut(message));
    }
    if (!m.cfgMsg.is(message)) return NaN;
    const about = (m.cfgMsg.messageClass(message) << 8) | m.cfgMsg.messageId(message);
    return about === messageOf(item) ? m.cfgMsg.rate(message, port) : NaN;
  }

  /** The item must have been read. */
  write(item: number, value: number): void {
    if (item <= MEASUREMENTS) this.writeRate(item, value);
    else if (item <= ELEVATION_MASK) this.writeNavigation(item, value);
    else if (item === BAUD || item === NMEA_OUT) this.writePort(item, value);
    else this.writeMessageRate(messageOf(item), value);
  }

  private writeRate(item: number, value: number): void {
    const { writer } = this;
    m.cfgRate.begin(writer);
    writer.bytes.set(this.lastRate);
    if (item === MEASUREMENT_INTERVAL) m.cfgRate.setInterval(writer, value);
    else m.cfgRate.setMeasurements(writer, value);
    keep(this.lastRate, writer);
  }

  private writeNavigation(item: number, value: number): void {
    const { writer } = this;
    m.cfgNav5.begin(writer);
    m.cfgNav5.setAppliesModel(writer, item === MODEL);
    m.cfgNav5.setAppliesMask(writer, item !== MODEL);
    if (item === MODEL) m.cfgNav5.setModel(writer, value);
    else m.cfgNav5.setElevationMask(writer, value);
  }

  private writePort(item: number, value: number): void {
    const { writer } = this;
    m.cfgPrt.begin(writer);
    writer.bytes.set(this.lastPort);
    if (item === BAUD) m.cfgPrt.setBaud(writer, value);
    else m.cfgPrt.setNmeaOut(writer, value > 0);
  }

  private writeMessageRate(message: number, rate: number): void {
    const { writer } = this;
    m.setMessageRate.begin(writer);
    m.setMessageRate.setMessageClass(writer, message >> 8);
    m.setMessageRate.setMessageId(writer, message & 0xff);
    m.setMessageRate.setRate(writer, rate);
  }
}
