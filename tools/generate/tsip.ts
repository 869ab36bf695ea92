/** Generates the readers and writers of TSIP messages from their layouts. */
import type { Field, Layout } from "../../src/layouts/layout.js";
import { integerLimits, isOneOf, mergePart, readPart, type Codec } from "./codec.js";
import { verdictModules } from "./tsip-verdict.js";

const hasSubId = (layout: Layout): boolean => Number(layout.id) > 0xff;
const id = (layout: Layout): number => Number(layout.id) >> (hasSubId(layout) ? 8 : 0);
const constants = (layout: Layout): [string, number | string][] =>
  Object.entries({ ...(hasSubId(layout) && { 0: Number(layout.id) & 0xff }), ...layout.fixed });
const accessor = ({ type }: Field): string => ({ u: "Uint", i: "Int", f: "Float" })[type[0]] + type.slice(1);

/** A negative address counts from the end. */
const offset = (frame: string, at: string): string =>
  at === "0" ? `${frame}.start` : `${frame}.start + ${at.startsWith("-") ? `${frame}.length ${at}` : at}`;

const whole = (field: Field, at: string, frame: string): string =>
  field.type === "u8"
    ? `${frame}.bytes[${offset(frame, at)}]`
    : `${frame}.view.get${accessor(field)}(${offset(frame, at)})`;

const isConstant = ([at, value]: [string, number | string]): string =>
  `message.bytes[message.start + ${at}] === ${value}`;

function fits({ length, otherLengths = [], list, fields }: Layout): string {
  if (!list?.grows) return isOneOf("message.length", [length, ...otherLengths]);
  if (list.sizes)
    return isOneOf(
      "message.length",
      list.sizes.map((size) => length + size * list.stride),
    );
  if (!list.counter) return `message.length >= ${length}`;
  const counter = fields[list.counter];
  return `message.length === ${length} + ${list.stride} * ${readPart(counter, whole(counter, `${counter.at}`, "message"))}`;
}

/** What a packet with this id and sub-id must pass to have the layout. */
const shape = (layout: Layout): string[] => [fits(layout), ...Object.entries(layout.fixed ?? {}).map(isConstant)];

export const tsip: Codec = {
  title: "Trimble TSIP",
  frameType: "TsipPacket",
  writerType: "TsipWriter",
  address: "Byte",
  length: "frame.length",
  id,
  label: (layout) =>
    Number(layout.id)
      .toString(16)
      .toUpperCase()
      .replace(/^(..)(..)$/, "$1-$2"),
  size: (field) => Number(field.type.slice(1)) / 8,
  limits: integerLimits,
  read: (field, at) => readPart(field, whole(field, at, "frame")),
  write: (field, at, value) =>
    `writer.view.set${accessor(field)}(${offset("writer", at)}, ${mergePart(field, whole(field, at, "writer"), value)})`,
  test: (layout) =>
    [
      `message.id === ${id(layout)} && message.protocol === read.TSIP`,
      ...constants(layout).map(isConstant),
      fits(layout),
    ]
      .join(" && ")
      .replace(/message\.(bytes|start|length)/g, "(message as TsipPacket).$1"),
  begin: (layout, length) =>
    `writer.begin(${id(layout)}, ${length});` +
    constants(layout)
      .map(([at, value]) => `\n  writer.bytes[${at}] = ${value};`)
      .join(""),
  extras: (layouts) => verdictModules(layouts, shape),
};
