import type { Field, Layout, Layouts } from "../../src/layouts/layout.js";
import { integerLimits, isOneOf, mergePart, readPart, type Codec } from "./codec.js";

const FREQUENT = [0x5c, 0x8f20, 0x8fab, 0x8fac, 0x8f23, 0x6d, 0x82, 0x83, 0x84, 0x4a, 0x56, 0x46, 0x4b, 0x41];

const hasSubId = (layout: Layout): boolean => Number(layout.id) > 0xff;
const id = (layout: Layout): number => Number(layout.id) >> (hasSubId(layout) ? 8 : 0);
const constants = (layout: Layout): [string, number | string][] =>
  Object.entries({ ...(hasSubId(layout) && { 0: Number(layout.id) & 0xff }), ...layout.fixed });
const accessor = ({ type }: Field): string => ({ u: "Uint", i: "Int", f: "Float" })[type[0]] + type.slice(1);

/** A negative address counts from the end. */
const offset = (frame: string, at: string): string =>
  `${frame}.start + ${at.startsWith("-") ? `${frame}.length ${at}` : at}`;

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

/** The tests that a packet's values pass if they are plausible. */
function plausible(name: string, { fields }: Layout): string[] {
  return Object.entries(fields).flatMap(([key, { range, or, oneOf, count }]) => {
    const value = `${name}.${key}(message as ${name}.Frame)`;
    if (oneOf) return [isOneOf(value, oneOf)];
    const ranges = [range, or].flatMap((one) =>
      one && !count ? [`(value = ${value}) >= ${one[0]} && value <= ${one[1]}`] : [],
    );
    return ranges.length ? [`(${ranges.join(" || ")})`] : [];
  });
}

function verdicts(layouts: Layouts): string {
  const groups = new Map<number, string[]>();
  for (const [name, layout] of Object.entries(layouts)) {
    const fixed = Object.entries(layout.fixed ?? {}).map(isConstant);
    const tests = [fits(layout), ...fixed, ...plausible(name, layout)].join(" && ");
    const line = `      if (${tests}) return ${layout.direction === "input" ? "COMMAND" : "REPORT"};\n`;
    groups.set(Number(layout.id), [...(groups.get(Number(layout.id)) ?? []), line]);
  }
  // An interpreter searches a switch in order, so the packets that real receivers send all day come first.
  const cases = (keys: number[]): string =>
    keys.map((key) => `    case ${key}:\n${groups.get(key)?.join("")}      return IMPOSSIBLE;\n`).join("");
  const keys = [...new Set([...FREQUENT, ...groups.keys()])];
  const withSubId = (id: number): string => `    case ${id}:
      switch (message.length > 0 ? ${id * 256} + message.bytes[message.start] : 0) {
${cases(keys.filter((key) => key >> 8 === id))}      default: return UNKNOWN;
      }\n`;
  const ids = [...new Set(keys.map((key) => (key > 0xff ? key >> 8 : key)))];
  return `import { COMMAND, IMPOSSIBLE, REPORT, UNKNOWN, type TsipPacket } from "../frame.js";
${Object.keys(layouts)
  .filter((name) => plausible(name, layouts[name]).length)
  .map((name) => `import * as ${name} from "./${name}.js";`)
  .join("\n")}

/** Whether a packet's id, length and values agree with a layout. */
export function verdict(message: TsipPacket): number {
  let value = 0;
  switch (message.id) {
${ids.map((id) => (groups.has(id) ? cases([id]) : withSubId(id))).join("")}    default: return UNKNOWN;
  }
}
`;
}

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
  extras: (layouts) => ({ verdict: verdicts(layouts) }),
};
