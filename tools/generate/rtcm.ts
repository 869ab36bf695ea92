/** Generates the readers and writers of RTCM messages from their layouts. */
import { integerLimits, type Codec } from "./codec.js";

export const rtcm: Codec = {
  title: "RTCM 2",
  frameType: "RtcmMessage",
  writerType: "RtcmWriter",
  address: "Bit",
  length: "frame.count * 24",
  id: (layout) => Number(layout.id),
  label: (layout) => `${layout.id}`.padStart(2, "0"),
  size: (field) => Number(field.type.slice(1)),
  limits: integerLimits,
  read: ({ type }, at) => `read.${type[0] === "i" ? "signed" : "unsigned"}(frame, ${at}, ${type.slice(1)})`,
  write: ({ type }, at, value) => `write.put(writer, ${at}, ${type.slice(1)}, ${value})`,
  test: ({ id, length }) => `message.id === ${id} && read.isRtcm(message) && message.count >= ${length / 24}`,
  begin: ({ id, list }, length) => `writer.begin(${id}, ${length}, ${list?.fields.text ? 0 : 0xaa});`,
};
