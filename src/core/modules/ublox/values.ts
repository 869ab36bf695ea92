/** Reads and writes a u-blox's items, one command at a time since an ACK names no more than its kind, in either way. */
import { outcome, type Control, type Message } from "../../kit.js";
import * as ack from "../../ubx/generated/ack.js";
import * as nak from "../../ubx/generated/nak.js";
import type { UbxWriter } from "../../ubx/writer.js";
import { FIRST_OWN_KEY } from "../rates.js";
import { askByKey, readByKey, writeByKey } from "./by-key.js";
import { ByMessage } from "./by-message.js";
import { BAUD, ELEVATION_MASK, ITEMS, keyOf, UART1 } from "./items.js";

const READING = FIRST_OWN_KEY;
const WRITING = FIRST_OWN_KEY + 1;
export const FIRST_FREE_KEY = FIRST_OWN_KEY + 2;
/** The acknowledgement of a new baud rate may be lost, so only a refusal is waited for, for so many milliseconds. */
const SWITCHING = 100;

export interface ValuesClient {
  /** Every item has been read or refused. It ends the exchange, or goes on with it. */
  wasRead(): void;
}

/** ACCEPTED or REFUSED if the message is the verdict on a command with this id, and otherwise PENDING. */
export function verdictOn(id: number, message: Message): number {
  if (!ack.is(message) && !nak.is(message)) return outcome.PENDING;
  const verdict = message as ack.Frame;
  if (((ack.commandClass(verdict) << 8) | ack.commandId(verdict)) !== id) return outcome.PENDING;
  return message.id === ack.id ? outcome.ACCEPTED : outcome.REFUSED;
}

export class Values {
  /** The port that we are on, and whether the receiver takes keys. */
  port: number = UART1;
  hasKeys = false;
  /** What the receiver has: NaN for an item that it lacks, or that was not read. */
  readonly actual: Float32Array = new Float32Array(ITEMS);
  /** What it should have: NaN for an item that is left alone. */
  readonly goals: Float32Array = new Float32Array(ITEMS);
  private readonly control: Control;
  private readonly writer: UbxWriter;
  private readonly client: ValuesClient;
  private readonly byMessage: ByMessage;
  private item = 0;
  private unread = 0;

  constructor(control: Control, writer: UbxWriter, client: ValuesClient) {
    this.control = control;
    this.writer = writer;
    this.client = client;
    this.byMessage = new ByMessage(writer);
  }

  /** Starts the exchange that reads a set of items, and forgets the others and the goals. */
  read(items: number): void {
    this.actual.fill(NaN);
    this.goals.fill(NaN);
    this.unread = items;
    this.readNext();
  }

  /** Starts the exchange for the first of these items that differs from its goal. False if none does. */
  writeNext(items: number): boolean {
    const { actual, goals, writer } = this;
    let item = 0;
    while (item < ITEMS && !(items & (1 << item) && Math.abs(goals[item] - actual[item]) > 0)) item++;
    if (item === ITEMS) return false;
    this.item = item;
    actual[item] = goals[item];
    if (this.key() > 0) writeByKey(writer, this.key(), goals[item]);
    else this.byMessage.write(item, goals[item]);
    if (item === BAUD) this.control.ask(writer, WRITING, SWITCHING, 0);
    else this.control.ask(writer, WRITING);
    return true;
  }

  heard(message: Message): void {
    const { control } = this;
    if (control.awaits(READING)) return this.readAnswer(message);
    const verdict = control.awaits(WRITING) ? verdictOn(this.writer.id, message) : outcome.PENDING;
    // The read that follows shows what became of any other item. An ACK may be that of the poll before, and the port must
    // not change on the strength of it while the command is still leaving.
    if (this.item !== BAUD && verdict !== outcome.PENDING) control.end(outcome.ACCEPTED);
    else if (verdict === outcome.REFUSED) control.end(verdict);
  }

  private key(): number {
    return this.hasKeys ? keyOf(this.item, this.port) : 0;
  }

  private readNext(): void {
    if (this.unread === 0) return this.client.wasRead();
    this.item = 0;
    while (!(this.unread & (1 << this.item))) this.item++;
    this.unread &= ~(1 << this.item);
    if (this.key() > 0) askByKey(this.writer, this.key());
    else this.byMessage.ask(this.item, this.port);
    this.control.ask(this.writer, READING);
  }

  private readAnswer(message: Message): void {
    const { item } = this;
    const value = this.key() > 0 ? readByKey(message, this.key()) : this.byMessage.read(message, item, this.port);
    if (isNaN(value) && verdictOn(this.writer.id, message) !== outcome.REFUSED) return;
    // The mask is the one item with a sign.
    this.actual[item] = item === ELEVATION_MASK && value > 127 ? value - 256 : value;
    this.readNext();
  }
}
