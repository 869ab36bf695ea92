/**
 * The vocabulary of message layouts. A layout is stated once, in this folder. The build turns it into readers, range
 * checked writers and the reference page; the Node adapter walks it to print and to encode a message by name.
 */

export type Range = readonly [min: number, max: number];

/** What a field means, apart from where it lies. */
export interface Quantity {
  unit?: string;
  /** The value of one count. */
  step?: number;
  /** In the field's unit. Writers refuse anything else; the wire type's own limits apply by default. */
  range?: Range;
  /** A second range that is allowed too. */
  or?: Range;
  /** The only values allowed. */
  oneOf?: readonly number[];
  /** The count that stands for "unknown", which reads as NaN. */
  absent?: number;
  /** The value that a count of 0 stands for. */
  zero?: number;
  /** The step is multiplied by `factor` to the power of another field, which must be written first. */
  scaledBy?: readonly [field: string, factor: number];
  /** The field is an array of this length. */
  count?: number;
  note?: string;
  /** No source confirms this field. */
  unverified?: boolean;
}

export interface Field extends Quantity {
  /** A wire type of the protocol's codec. */
  type: string;
  /** In the protocol's own addresses: Jupiter words, TSIP bytes, NMEA fields, RTCM bits. */
  at: number;
  /** For part of an integer: its lowest bit. */
  shift?: number;
  /** In a GSA with more than twelve places, the array "grows", and what follows it "moves". */
  withPlaces?: "grows" | "moves";
  /** Bits in a part of an integer; digits before the point in NMEA. */
  width?: number;
  /** Digits after the point in NMEA. */
  decimals?: number;
  /** How a value is shown, when not as a number: a boolean, one character of a string, or packed letters. */
  form?: "flag" | "text" | "letters";
}

export type Fields = Readonly<Record<string, Field>>;

/** A block of fields that repeats. Addresses are those of the first entry. */
export interface List {
  name: string;
  stride: number;
  /** The most entries there can be. */
  most: number;
  /** The field that says how many entries are valid. */
  counter?: string;
  /** The message's length depends on the entries: `Layout.length` leaves them out. */
  grows?: boolean;
  /** The only numbers of entries that occur. */
  sizes?: readonly number[];
  /** The stated length is derived, so a frame with fewer entries is read as far as it goes. */
  mayBeShort?: boolean;
  fields: Fields;
}

export interface Layout {
  id: number | string;
  summary: string;
  /** The evidence for the layout. */
  standing: string;
  /** Sent by the receiver, to it, or both. */
  direction: "output" | "input" | "both";
  /** In the protocol's own addresses. */
  length: number;
  /** Other lengths that occur. Extra bytes have no layout, and fields that are missing read as NaN. */
  otherLengths?: readonly number[];
  /** The fields do not cover all of it, so a copy of the message has its raw content too. */
  open?: boolean;
  /** Constants by address, such as a sub-id. */
  fixed?: Readonly<Record<number, number | string>>;
  fields: Fields;
  list?: List;
}

export type Layouts = Readonly<Record<string, Layout>>;

type FieldMaker = (at: number, quantity?: Quantity) => Field;

export const wireType =
  (type: string): FieldMaker =>
  (at, quantity) => ({ type, at, ...quantity });

/** Makers of fields that are part of an integer of one wire type: a run of bits, and a flag. */
export function partsOf(whole: FieldMaker): {
  bits: (at: number, shift: number, width: number, quantity?: Quantity) => Field;
  bit: (at: number, shift: number, quantity?: Quantity) => Field;
} {
  return {
    bits: (at, shift, width, quantity) => ({ ...whole(at, quantity), shift, width }),
    bit: (at, shift, quantity) => ({ ...whole(at, quantity), shift, width: 1, form: "flag" }),
  };
}

export const plusMinus = (limit: number): Range => [-limit, limit];

/** The same fields, `distance` addresses later. */
export const moved = (fields: Fields, distance: number): Fields =>
  Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, { ...field, at: field.at + distance }]));

export const setterName = (field: string): string => `set${field[0].toUpperCase()}${field.slice(1)}`;
