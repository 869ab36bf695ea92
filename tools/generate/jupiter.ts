/** Generates the readers and writers of Jupiter binary messages from their layouts. */
import type { Field } from "../../src/layouts/layout.js";
import { integerLimits, leastLength, mergePart, readPart, type Codec } from "./codec.js";

const size = (field: Field): number => Number(field.type.slice(1)) / 16;

function whole({ type }: Field, at: string, frame: string): string {
  if (type === "u16") return `${frame}.unsigned[${frame}.origin + ${at}]`;
  if (type === "i16") return `${frame}.signed[${frame}.origin + ${at}]`;
  const next = /^\d+$/.test(at) ? `${Number(at) + 1}` : `${at} + 1`;
  const halves = (high: string): [string, string] => [
    `${frame}.unsigned[${frame}.origin + ${at}]`,
    `${frame}.${high}[${frame}.origin + ${next}]`,
  ];
  if (type === "u32") return `(${halves("unsigned").join(" + ")} * 65536)`;
  if (type === "i32") return `(${halves("signed").join(" + ")} * 65536)`;
  return `read.${type}(${frame}, ${at})`;
}

export const jupiter: Codec = {
  title: "Jupiter binary",
  frameType: "JupiterFrame",
  writerType: "JupiterWriter",
  address: "Word",
  length: "(frame.count + 6)",
  id: (layout) => Number(layout.id),
  label: (layout) => `${layout.id}`,
  size,
  limits: integerLimits,
  read: (field, at) => readPart(field, whole(field, at, "frame")),
  write: (field, at, value) =>
    size(field) < 1
      ? `write.putByte(writer, ${at}, ${value})`
      : `write.put(writer, ${at}, ${size(field)}, ${mergePart(field, whole(field, at, "writer"), value)})`,
  test: (layout) =>
    // A log request has the ID of a message, and three data words, without being one.
    leastLength(layout) > 9
      ? `message.id === ${layout.id} && message.protocol === read.JUPITER && (message as JupiterFrame).count >= ${leastLength(layout) - 6}`
      : `message.id === ${layout.id} && read.holds(message, ${leastLength(layout) - 6})`,
  begin: (layout, length) => `writer.begin(${layout.id}, ${length} - 6, ${layout.fields.sequence?.at ?? 0});`,
};
