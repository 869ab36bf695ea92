/** Messages as plain objects, by walking the layouts. */
import { newRtcmMessage, readRelayedRtcm, SENT, TransmitRing, type Message, type Sendable } from "../core/index.js";
import { addedPlaces, type NmeaSentence } from "../core/nmea/frame.js";
import { layouts } from "../layouts/index.js";
import { setterName, type Field, type Fields, type List } from "../layouts/layout.js";
import { InputError } from "./input-error.js";
import { protocols } from "./protocols.js";

type Module = Record<string, (...parameters: unknown[]) => number>;
export type Values = Record<string, unknown>;

/** A frame's header, then `name` and `fields` if it has a layout, or else its raw content. */
export interface MessageCopy {
  protocol: string;
  id: number | string;
  name?: string;
  fields?: Values;
  [key: string]: unknown;
}

const moduleOf = (protocol: string, name: string): Module =>
  (protocols[protocol].messages as Record<string, Module>)[name];
const sequence = <T>(length: number, item: (index: number) => T): T[] => Array.from({ length }, (_, i) => item(i));
const toText = (codes: unknown[]): string => String.fromCharCode(...(codes as number[])).split("\0")[0];

/** NMEA's letter fields are numbers in the core, eight bits a letter, and strings here. */
const unpack = (code: number): string =>
  code >= 1 ? unpack(Math.floor(code / 256)) + String.fromCharCode(code % 256) : "";

function pack(path: string, text: unknown): number {
  if (typeof text !== "string" || !/^[\w?.-]{0,6}$/.test(text)) throw new InputError(`${path} takes up to six letters`);
  return [...text].reduce((code, letter) => code * 256 + letter.charCodeAt(0), 0) || NaN;
}

/** A list of one field is shown as plain values, or as a string. */
const soleField = (list: List): Field | undefined =>
  Object.keys(list.fields).length === 1 ? list.fields[list.name] : undefined;

function readFields(module: Module, fields: Fields, place: unknown[]): Values {
  const values: Values = {};
  for (const [name, field] of Object.entries(fields)) {
    const added = field.withPlaces === "grows" ? addedPlaces(place[0] as NmeaSentence) : 0;
    const items = field.count ? sequence(field.count + added, (index) => module[name](...place, index)) : undefined;
    values[name] = items ? (field.form === "text" ? toText(items) : items) : module[name](...place);
    if (field.form === "letters") values[name] = unpack(values[name] as number);
  }
  return values;
}

/** Of a protocol that is not ours, the view's own values and bytes are copied, so that they are read as the view is. */
function copyForeign(message: Message): MessageCopy {
  const copy: MessageCopy = { protocol: message.protocol, id: message.id };
  for (const [name, value] of Object.entries(message)) {
    if (value instanceof DataView) copy[name] = new DataView(value.buffer.slice(0), value.byteOffset, value.byteLength);
    else if (ArrayBuffer.isView(value) || Array.isArray(value)) copy[name] = (value as unknown[]).slice();
    else if (typeof value !== "object" && typeof value !== "function") copy[name] = value;
  }
  return copy;
}

/** Copies every field of a message out of the decoder's reused view. */
export function copyMessage(message: Message): MessageCopy {
  const { protocol } = message;
  if (!Object.hasOwn(protocols, protocol)) return copyForeign(message);
  const head = { protocol, id: message.id, ...protocols[protocol].header(message) };
  const name = Object.keys(layouts[protocol]).find((key) => moduleOf(protocol, key).is(message));
  if (!name) return { ...head, ...protocols[protocol].raw(message) };
  const module = moduleOf(protocol, name);
  const { list, open, fields: declared } = layouts[protocol][name];
  const fields = readFields(module, declared, [message]);
  if (list) {
    const sole = soleField(list);
    const entries = sequence(module.entries(message), (entry) => readFields(module, list.fields, [message, entry]));
    const items = sole ? entries.map((entry) => entry[list.name]) : entries;
    fields[list.name] = sole?.form === "text" ? toText(items) : items;
  }
  const relayed = newRtcmMessage();
  if (open) return { ...head, name, fields, ...protocols[protocol].raw(message) };
  return { ...head, name, fields, ...(readRelayedRtcm(message, relayed) && { rtcm: copyMessage(relayed) }) };
}

function toArray(path: string, value: unknown, most: number): unknown[] {
  const items = typeof value === "string" ? Array.from(value, (letter) => letter.codePointAt(0)) : value;
  if (Array.isArray(items) && items.length <= most) return items;
  throw new InputError(`${path} takes at most ${most} items`);
}

function writeFields(module: Module, fields: Fields, place: unknown[], values: Values, message: string): void {
  const stranger = Object.keys(values).find((name) => !Object.hasOwn(fields, name));
  if (stranger) throw new InputError(`${message} has no field ${stranger}; it has ${Object.keys(fields).join(", ")}`);
  for (const [name, field] of Object.entries(fields)) {
    if (values[name] === undefined) continue;
    const path = `${message}.${name}`;
    const value = field.form === "letters" ? pack(path, values[name]) : values[name];
    const items = field.count ? toArray(path, value, field.count) : [value];
    items.forEach((item, index) => {
      const type = field.form === "flag" ? "boolean" : "number";
      if (typeof item !== type) throw new InputError(`${path} takes a ${type}`);
      module[setterName(name)](...place, ...(field.count ? [index] : []), item);
      if (!(place[0] as { outOfRange: boolean }).outOfRange) return;
      const allowed = field.range ? ` (${field.range.join(" to ")}${field.unit ? ` ${field.unit}` : ""})` : "";
      throw new InputError(`${path}: ${String(item)} is out of range${allowed}`);
    });
  }
}

/** The bytes of a message, from fields shaped as `copyMessage` gives them. Throws an `InputError` for a bad one. */
export function encodeMessage(protocol: string, name: string, fields: Values = {}): Uint8Array {
  if (!Object.hasOwn(layouts, protocol) || !Object.hasOwn(layouts[protocol], name)) {
    throw new InputError(`there is no ${protocol} message called ${name}`);
  }
  const { list, fields: declared } = layouts[protocol][name];
  const module = moduleOf(protocol, name);
  const writer = protocols[protocol].writer();
  const plain = { ...fields };
  const entries = list ? toArray(`${name}.${list.name}`, plain[list.name] ?? [], list.most) : [];
  if (list) delete plain[list.name];
  for (const key of protocols[protocol].settable ?? []) {
    if (key in plain) Object.assign(writer, { [key]: plain[key] });
    delete plain[key];
  }
  if (list?.counter) plain[list.counter] ??= entries.length;
  module.begin(writer, entries.length);
  if (writer.outOfRange) throw new InputError(`${name} cannot have ${entries.length} entries`);
  writeFields(module, declared, [writer], plain, name);
  if (list) {
    entries.forEach((entry, index) => {
      const values = soleField(list) ? { [list.name]: entry } : (entry as Values);
      writeFields(module, list.fields, [writer, index], values, name);
    });
  }
  return bytesOf(writer, name);
}

/** The bytes of what a writer holds. */
export function bytesOf(writer: Sendable, name = "the message"): Uint8Array {
  const ring = new TransmitRing();
  if (writer.send(ring) !== SENT) throw new InputError(`${name} cannot be encoded with these values`);
  return drain(ring);
}

export function drain(ring: TransmitRing): Uint8Array {
  const bytes = new Uint8Array(ring.size);
  ring.read(bytes);
  return bytes;
}
