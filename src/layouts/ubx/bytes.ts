/** UBX's wire types, which are little-endian. Addresses are payload bytes from 0, and an id is the class and then the ID. */
import { partsOf, wireType, type Field, type Fields, type Layout } from "../layout.js";

export const u8 = wireType("u8");
export const i8 = wireType("i8");
export const u16 = wireType("u16");
export const i16 = wireType("i16");
export const u32 = wireType("u32");
export const i32 = wireType("i32");

export const { bits, bit } = partsOf(u8);

/** It ends at a NUL. */
export const text = (at: number, count: number): Field => ({ ...u8(at, { count }), form: "text" });

const message =
  (direction: Layout["direction"], standing: string) =>
  (id: number, length: number, summary: string, fields: Fields = {}, rest: Partial<Layout> = {}): Layout => ({
    id,
    length,
    summary,
    fields,
    direction,
    standing,
    ...rest,
  });

/** A report may be longer than its layout. The others have just their length. */
export const report = message("output", "real captures");
export const reply = message("output", "two sources that agree");
export const command = message("input", "two sources that agree");
export const shared = message("both", "two sources that agree");
