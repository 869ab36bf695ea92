/** Turns one layout into a module of small functions, so that a bundle carries only the fields it uses. */
import { setterName, type Field, type Fields, type Layout, type List, type Range } from "../../src/layouts/layout.js";
import { isOneOf, leastLength, type Codec } from "./codec.js";

/** A step as a ratio of whole numbers: Espruino reads a literal like 1e-7 slightly wrong. */
function ratio(step: number): [times: number, over: number] {
  for (const over of [1, Math.round(1 / step), 100, 2 ** 31]) {
    const times = Math.round(step * over);
    if (times > 0 && Math.abs(times / over / step - 1) < 1e-12) return [times, over];
  }
  throw new Error(`The step ${step} is no simple ratio`);
}

const scale = (value: string, times: number, over: number): string =>
  value + (times === 1 ? "" : ` * ${times}`) + (over === 1 ? "" : ` / ${over}`);

/** One field of one message: where it is, and the parameters that find it. */
interface Place {
  codec: Codec;
  name: string;
  field: Field;
  siblings: Fields;
  list?: List;
  /** The shortest form of the message ends before it. */
  mayBeMissing?: boolean;
}

function address({ codec, field, list }: Place): string {
  const times = (name: string, size: number): string => (size === 1 ? ` + ${name}` : ` + ${name} * ${size}`);
  return field.at + (list ? times("entry", list.stride) : "") + (field.count ? times("index", codec.size(field)) : "");
}

const indices = ({ field, list }: Place): string =>
  (list ? ", entry: number" : "") + (field.count ? ", index: number" : "");

/** `exponentOf` gives the expression for the field that scales this one. */
function multiplier({ field, siblings }: Place, exponentOf: (name: string) => string): string {
  const [name, factor] = field.scaledBy ?? [];
  if (!name) return "";
  const exponent = exponentOf(name);
  return siblings[name].form === "flag" ? `(${exponent} ? ${factor} : 1)` : `Math.pow(${factor}, ${exponent})`;
}

/** Read in place and not by a call, so that the build can inline the whole accessor. */
function readSibling(place: Place, name: string): string {
  const field = place.siblings[name];
  return place.codec.read(field, address({ ...place, field, list: place.list?.fields[name] && place.list }));
}

function reader(place: Place): string {
  const { codec, name, field, list } = place;
  const flag = field.form === "flag";
  let value = codec.read(field, address(place));
  if (field.zero !== undefined) value = `(${value} || ${field.zero})`;
  // Reading twice costs less than the call that a variable would keep the build from inlining.
  else if (field.absent !== undefined) value = `(${value} === ${field.absent} ? NaN : ${value})`;
  if (field.scaledBy) value += ` * ${multiplier(place, (sibling) => readSibling(place, sibling))}`;
  value = flag ? `${value} !== 0` : scale(value, ...ratio(field.step ?? 1));
  if ((list?.grows || list?.mayBeShort || place.mayBeMissing) && !codec.hasEmptyFields) {
    value = `${address(place)} + ${codec.size(field)} > ${codec.length} ? ${flag ? "false" : "NaN"} : ${value}`;
  }
  const about = [field.unit && `In ${field.unit}.`, field.note && `${field.note}.`, field.unverified && "Unverified."];
  const comment = about.some(Boolean) ? `/** ${about.filter(Boolean).join(" ")} */\n` : "";
  return `${comment}export function ${name}(frame: Frame${indices(place)}): ${flag ? "boolean" : "number"} {
  return ${value};
}`;
}

/** The expression for what goes on the wire, which notes a fault in the writer if `value` is not allowed. */
function checked(place: Place): string {
  const { codec, field } = place;
  if (field.form === "flag") return "(value ? 1 : 0)";
  const limits = codec.limits(field);
  const [times, over] = ratio(field.step ?? 1);
  const written = (name: string): string =>
    `${name}(writer as unknown as Frame${place.list?.fields[name] ? ", entry" : ""})`;
  const counts = scale(field.scaledBy ? `value / ${multiplier(place, written)}` : "value", over, times);
  const within = (range: Range | undefined): string => {
    if (!limits)
      return `check.real(writer, value, ${range?.[0] ?? "-check.LARGEST"}, ${range?.[1] ?? "check.LARGEST"})`;
    let [min, max] = range?.map((end) => Math.round((end * over) / times)) ?? limits;
    if (min === field.absent) min++;
    if (max === field.absent) max--;
    const rounding = field.step === undefined ? "whole" : "rounded";
    const clamped = field.zero === undefined ? [Math.max(min, limits[0]), Math.min(max, limits[1])] : [min, max];
    return `check.${rounding}(writer, ${counts}, ${clamped.join(", ")})`;
  };
  let value = within(field.range);
  if (field.oneOf) value = `check.only(writer, value, ${isOneOf("value", field.oneOf)})`;
  if (field.or) value = `(value >= ${field.or[0]} && value <= ${field.or[1]} ? ${within(field.or)} : ${value})`;
  if (field.zero !== undefined) value = `(${value} % ${field.zero})`;
  const absent = codec.hasEmptyFields ? NaN : field.absent;
  return absent === undefined ? value : `(value !== value ? ${absent} : ${value})`;
}

function setter(place: Place): string {
  const { codec, name, field, list } = place;
  const room = list?.grows ? `held(writer as unknown as Frame)` : list?.most;
  const guards = [
    list && `check.index(writer, entry, ${room})`,
    field.count && `check.index(writer, index, ${field.count})`,
  ];
  const guard = guards.some(Boolean) ? `if (${guards.filter(Boolean).join(" && ")}) ` : "";
  const type = field.form === "flag" ? "boolean" : "number";
  return `export function ${setterName(name)}(writer: ${codec.writerType}${indices(place)}, value: ${type}): void {
  ${guard}${codec.write(field, address(place), checked(place))};
}`;
}

function entries(codec: Codec, layout: Layout, list: List): string {
  const variable = list.grows || list.mayBeShort;
  const held = `function held(frame: Frame): number {
  return Math.min(${list.most}, Math.floor((${codec.length} - ${leastLength(layout)}) / ${list.stride}));
}\n`;
  const most = variable ? "held(frame)" : `${list.most}`;
  return `${variable ? held : ""}/** How many ${list.name} the message holds. */
export const entries: (frame: Frame) => number = (${variable || list.counter ? "frame" : ""}) =>
  ${list.counter ? `Math.min(${list.counter}(frame), ${most})` : most};`;
}

function begin(codec: Codec, layout: Layout): string {
  const { list } = layout;
  if (!list?.grows) {
    return `export function begin(writer: ${codec.writerType}): void {\n  ${codec.begin(layout, `${layout.length}`)}\n}`;
  }
  const sizes = list.sizes && list.sizes.length < 8 ? isOneOf("size", list.sizes) : undefined;
  const whole = list.stride < 1 ? ` && size > 0 && size % ${1 / list.stride} === 0` : "";
  return `export function begin(writer: ${codec.writerType}, size: number): void {
  const fits = ${sizes ?? `size >= 0 && size <= ${list.most} && size % 1 === 0${whole}`};
  ${codec.begin(layout, `(fits ? size : 0) * ${list.stride} + ${layout.length}`)}
  check.only(writer, size, fits);${list.counter ? `\n  ${setterName(list.counter)}(writer, size);` : ""}
}`;
}

export function messageModule(codec: Codec, layout: Layout): string {
  const { list } = layout;
  const siblings = { ...layout.fields, ...list?.fields };
  const shortest = Math.min(...(layout.otherLengths ?? []));
  const places: Place[] = [
    ...Object.entries(layout.fields).map(([name, field]) => {
      return { codec, name, field, siblings, mayBeMissing: field.at >= shortest };
    }),
    ...Object.entries(list?.fields ?? {}).map(([name, field]) => ({ codec, name, field, siblings, list })),
  ];
  const body = [
    `export type Frame = ${codec.frameType} & { readonly layout: "${codec.label(layout)}" };`,
    `export const id = ${codec.id(layout)};`,
    `/** ${layout.summary}. */\nexport function is(message: Message): message is Frame {\n  return ${codec.test(layout)};\n}`,
    begin(codec, layout),
    list ? entries(codec, layout, list) : "",
    ...places.flatMap((place) => [reader(place), setter(place)]),
  ].join("\n");
  const imports = Object.entries({ check: "../../range-check.js", read: "../frame.js", write: "../writer.js" })
    .filter(([name]) => new RegExp(`\\b${name}\\.\\w`).test(body))
    .map(([name, path]) => `import * as ${name} from "${path}";\n`);
  return `import type { Message } from "../../protocol.js";
import type { ${codec.frameType} } from "../frame.js";
import type { ${codec.writerType} } from "../writer.js";
${imports.join("")}
${body}
`;
}
