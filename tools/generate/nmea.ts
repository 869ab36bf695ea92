/** Generates the readers and writers of NMEA messages from their layouts. */
import type { Layout } from "../../src/layouts/layout.js";
import type { Codec } from "./codec.js";

/** The sentences whose fields are also read by number: by Espruino's `nmea-fix`, and by the sky's inner loops. */
const SPLIT = ["gga", "gll", "gsa", "gsv", "rmc", "vtg", "zda"];

/** As the framer does it: a byte for each of three letters, or else six bits a letter and negative. */
function id(layout: Layout): number {
  const letters = [...`${layout.id}`].map((letter) => letter.charCodeAt(0) & 63);
  const standard = letters.length === 3;
  return letters.reduce((code, letter) => code * (standard ? 256 : 64) + letter) * (standard ? 1 : -1);
}

/** For code that splits a sentence itself: its address, and the number of each field. In a list, that is the first entry's. */
function fieldNumbers(layout: Layout): string {
  const all = Object.entries({ ...layout.fields, ...layout.list?.fields });
  const fields = all.map(([name, { at }]) => `export const ${name} = ${at};\n`);
  if (layout.list) fields.push(`export const STRIDE = ${layout.list.stride};\n`);
  return `export const ADDRESS = "${layout.id}";\n${fields.join("")}`;
}

export const nmea: Codec = {
  title: "NMEA 0183",
  frameType: "NmeaSentence",
  writerType: "NmeaWriter",
  address: "Field",
  // Two fields more, so that a satellite that has lost its empty last fields still counts.
  length: "(frame.count + 2)",
  hasEmptyFields: true,
  id,
  label: (layout) => `${layout.id}`,
  size: () => 1,
  limits: () => undefined,
  read({ type, withPlaces }, at) {
    const field = withPlaces === "moves" ? `${at} + read.addedPlaces(frame)` : at;
    return type === "number" ? `frame.values[${field}]` : `read.${type}(frame, ${field})`;
  },
  write: ({ type, width = 0, decimals = 0 }, at, value) =>
    `write.put(writer, ${at}, ${value}, write.${type.replace(/[A-Z]/g, "_$&").toUpperCase()}, ${width}, ${decimals})`,
  test: (layout) => `message.id === ${id(layout)} && read.isNmea(message)`,
  begin: (layout, length) =>
    `writer.begin(${id(layout)}, ${length});` +
    Object.entries(layout.fixed ?? {})
      .map(([at, unit]) => `\n  write.put(writer, ${at}, ${`${unit}`.charCodeAt(0)}, write.UNIT, 0, 0);`)
      .join(""),
  extras: (layouts) => ({
    ...Object.fromEntries(SPLIT.map((name) => [`${name}Fields`, fieldNumbers(layouts[name])])),
    lengths: `/** The fields in a whole sentence, or -1 if no layout fixes their number. */
export function fewestFields(id: number): number {
  switch (id) {
${Object.values(layouts)
  .filter((layout) => !layout.open)
  .map((layout) => `    case ${id(layout)}: return ${layout.length};`)
  .join("\n")}
    default: return -1;
  }
}
`,
  }),
};
