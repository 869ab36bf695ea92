/** TSIP's wire types and recurring quantities. Addresses are data bytes from 0; a sub-id is byte 0. */
import { partsOf, plusMinus, wireType, type Fields, type Layout, type Quantity } from "../layout.js";

export const u8 = wireType("u8");
export const i8 = wireType("i8");
export const u16 = wireType("u16");
export const i16 = wireType("i16");
export const u32 = wireType("u32");
export const i32 = wireType("i32");
export const f32 = wireType("f32");
export const f64 = wireType("f64");

export const { bits, bit } = partsOf(u8);

/** Fields of one type that follow each other. */
export const run = (make: typeof u8, at: number, names: string, quantity?: Quantity): Fields =>
  Object.fromEntries(
    names.split(" ").map((name, i) => [name, make(at + (i * Number(make(0).type.slice(1))) / 8, quantity)]),
  );

// With no checksum, a received packet's ranges are its only test of content. They exclude the impossible and no more.
export const metres: Quantity = { unit: "m" };
export const seconds: Quantity = { unit: "s" };
export const radians: Quantity = { unit: "rad" };
export const latitude: Quantity = { unit: "rad", range: plusMinus(1.5708) };
export const longitude: Quantity = { unit: "rad", range: plusMinus(6.2832) };
export const height: Quantity = { unit: "m", range: [-1e5, 2e6] };
export const coordinate: Quantity = { unit: "m", range: plusMinus(1e7) };
export const velocity: Quantity = { unit: "m/s", range: plusMinus(1e4) };
export const timeOfWeek: Quantity = { unit: "s", range: plusMinus(604801), note: "Of the week; negative is none" };
export const week: Quantity = { unit: "week", range: [-1, 6000] };
export const offset: Quantity = { unit: "s", range: [0, 40], note: "GPS - UTC; 0 until known" };
export const prn: Quantity = { range: [1, 32] };
export const prnOrAll: Quantity = { range: [0, 32], note: "0 is all" };
export const level: Quantity = { note: "AMU, or dB-Hz if the I/O options say so; negative after loss of lock" };
export const onOff: Quantity = { range: [0, 1] };

const STANDINGS = {
  captured: "real captures",
  documented: "Trimble's manuals or tool kit",
  unverified: "unverified",
};

/** An id above 0xFF ends in a sub-id. */
const packet =
  (direction: Layout["direction"], standing: keyof typeof STANDINGS) =>
  (id: number, length: number, summary: string, fields: Fields = {}, rest: Partial<Layout> = {}): Layout => ({
    ...{ id, length, summary, fields, direction, standing: STANDINGS[standing] },
    ...rest,
  });

export const command = packet("input", "documented");
export const shared = packet("both", "documented");
export const report = packet("output", "documented");
export const capturedReport = packet("output", "captured");
export const unverifiedReport = packet("output", "unverified");
