/** What the generators of message code share. */
import type { Field, Layout, Range } from "../../src/layouts/layout.js";

/**
 * How one protocol's layouts become source text. Generated code calls the frame `frame`, the writer `writer`, and the
 * protocol's `frame.ts` and `writer.ts` modules `read` and `write`.
 */
export interface Codec {
  title: string;
  frameType: string;
  writerType: string;
  /** What an address is called in the reference. */
  address: string;
  /** Any field may be empty, which is NaN, and reading past the end is safe. */
  hasEmptyFields?: boolean;
  /** The `id` of a message with this layout. */
  id(layout: Layout): number;
  label(layout: Layout): string;
  /** Addresses that one element of a field takes. */
  size(field: Field): number;
  /** What the wire type can hold, or nothing when it is not stored as a whole number of steps. */
  limits(field: Field): Range | undefined;
  read(field: Field, at: string): string;
  write(field: Field, at: string, value: string): string;
  /** Whether `message` has this layout. */
  test(layout: Layout): string;
  /** Statements that start the message; `length` is an expression. */
  begin(layout: Layout, length: string): string;
  /** The length of `frame`, comparable with `Layout.length`. */
  length: string;
  /** More files for the protocol's generated folder, by name. */
  extras?(layouts: Readonly<Record<string, Layout>>): Record<string, string>;
}

/** For types named like `u16` and `i32`. */
export function integerLimits(field: Field): Range | undefined {
  const width = field.width ?? Number(field.type.slice(1));
  if (field.type[0] === "u") return [0, 2 ** width - 1];
  return field.type[0] === "i" ? [-(2 ** (width - 1)), 2 ** (width - 1) - 1] : undefined;
}

/** Cuts a field that is part of an integer out of the expression for the whole. */
export function readPart(field: Field, whole: string): string {
  if (field.shift === undefined || field.width === undefined) return whole;
  return `(${field.shift ? `(${whole} >> ${field.shift})` : whole} & ${2 ** field.width - 1})`;
}

/** The whole integer, with such a field replaced by `value`. */
export function mergePart(field: Field, whole: string, value: string): string {
  if (field.shift === undefined || field.width === undefined) return value;
  return `(${whole} & ${~((2 ** field.width - 1) << field.shift)}) | (${value} << ${field.shift})`;
}

/** The length without the entries of a list that may be missing. */
export function leastLength({ length, list }: Layout): number {
  return list?.mayBeShort ? length - list.stride * list.most : length;
}

/** A test of `value` against a list of numbers. */
export const isOneOf = (value: string, allowed: readonly number[]): string =>
  `(${allowed.map((one) => `${value} === ${one}`).join(" || ")})`;
