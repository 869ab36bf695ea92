/** Jupiter's wire types and recurring quantities. Words count from 1, as in the manual. */
import {
  partsOf,
  plusMinus,
  wireType,
  type Field,
  type Fields,
  type Layout,
  type List,
  type Quantity,
} from "../layout.js";

export const u16 = wireType("u16");
export const i16 = wireType("i16");
export const u32 = wireType("u32");
export const i32 = wireType("i32");
export const i48 = wireType("i48");
/** `word + 0.5` is a word's high byte. */
export const u8 = wireType("u8");
export const i8 = wireType("i8");

export const { bits, bit } = partsOf(u16);
export const text = (at: number, count: number, note: string): Field => ({
  ...u8(at, { count, note, range: [0, 127] }),
  form: "text",
});

export const unverified: Quantity = { unverified: true };
export const week: Quantity = { unit: "week", range: [0, 32767] };
export const secondOfWeek: Quantity = { unit: "s", range: [0, 604799] };
export const nanoseconds: Quantity = { unit: "ns", range: [0, 999999999] };
export const timeout: Quantity = { unit: "s", range: [0, 32767] };
export const latitude: Quantity = { unit: "rad", step: 1e-8, range: plusMinus(Math.PI / 2) };
export const longitude: Quantity = { unit: "rad", step: 1e-8, range: plusMinus(Math.PI) };
export const metres: Quantity = { unit: "m", step: 0.01 };
export const height: Quantity = { ...metres, range: plusMinus(50000) };
export const coordinate: Quantity = { ...metres, range: plusMinus(9000000) };
export const errorLimit: Quantity = { ...metres, range: [0, 1000] };
export const velocity: Quantity = { unit: "m/s", step: 0.01, range: plusMinus(1000) };
export const speed: Quantity = { ...velocity, range: [0, 1000] };
export const climb: Quantity = { ...velocity, range: plusMinus(300) };
export const course: Quantity = { unit: "rad", step: 1e-3, range: [0, 2 * Math.PI] };
export const datum: Quantity = { range: [0, 188], or: [300, 304], note: "0 is WGS 84; 300-304 are user datums" };
export const counter: Quantity = { range: [0, 32767] };
export const satelliteCount: Quantity = { range: [0, 12] };
export const satelliteMask: Quantity = { note: "Bit k is PRN k+1" };
export const platform: Quantity = {
  range: [0, 6],
  note: "0 default, 1 static, 2 pedestrian, 3 lake, 4 sea, 5 land, 6 air",
};
export const dutyCycle: Quantity = { unit: "s", range: [0, 4], note: "Least RF off time; 0 is always on" };

export interface Shape {
  /** The whole frame, header and checksums included. */
  words: number;
  summary: string;
  standing?: string;
  list?: List;
}

export const layout = (direction: Layout["direction"], id: number, shape: Shape, fields: Fields): Layout => ({
  id,
  direction,
  length: shape.words,
  summary: shape.summary,
  standing: shape.standing ?? "manual",
  fields,
  list: shape.list,
});
