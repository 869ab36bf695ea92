/** Generates the readers and writers of UBX messages from their layouts. */
import type { Field, Layout } from "../../src/layouts/layout.js";
import { integerLimits, mergePart, readPart, type Codec } from "./codec.js";

const accessor = ({ type }: Field): string => (type[0] === "u" ? "Uint" : "Int") + type.slice(1);
const size = (field: Field): number => Number(field.type.slice(1)) / 8;
const offset = (frame: string, at: string): string => (at === "0" ? `${frame}.start` : `${frame}.start + ${at}`);
const littleEndian = (field: Field): string => (size(field) > 1 ? ", true" : "");

const whole = (field: Field, at: string, frame: string): string =>
  field.type === "u8"
    ? `${frame}.bytes[${offset(frame, at)}]`
    : `${frame}.view.get${accessor(field)}(${offset(frame, at)}${littleEndian(field)})`;

/** Later firmware adds to the end of a report. Commands that share an ID differ only in their lengths. */
function fits({ direction, length, otherLengths = [], list }: Layout): string {
  const mayBeLonger = direction === "output" || list;
  return `(message as UbxFrame).length ${mayBeLonger ? ">=" : "==="} ${Math.min(length, ...otherLengths)}`;
}

const constants = (layout: Layout): [string, number | string][] => Object.entries(layout.fixed ?? {});

export const ubx: Codec = {
  title: "u-blox UBX",
  frameType: "UbxFrame",
  writerType: "UbxWriter",
  address: "Byte",
  length: "frame.length",
  id: (layout) => Number(layout.id),
  label: (layout) => Number(layout.id).toString(16).toUpperCase().padStart(4, "0").replace(/^../, "$&-"),
  size,
  limits: integerLimits,
  read: (field, at) => readPart(field, whole(field, at, "frame")),
  write: (field, at, value) =>
    `writer.view.set${accessor(field)}(${at}, ${mergePart(field, whole(field, at, "writer"), value)}${littleEndian(field)})`,
  test: (layout) =>
    [
      `message.id === ${layout.id} && message.protocol === read.UBX`,
      fits(layout),
      ...constants(layout).map(
        ([at, value]) => `(message as UbxFrame).bytes[(message as UbxFrame).start + ${at}] === ${value}`,
      ),
    ].join(" && "),
  begin: (layout, length) =>
    `writer.begin(${layout.id}, ${length});` +
    constants(layout)
      .map(([at, value]) => `\n  writer.bytes[${at}] = ${value};`)
      .join(""),
};
