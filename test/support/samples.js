import { layouts } from "../../src/layouts/index.js";
import { encodeMessage } from "../../src/platform/node/index.js";

/** A valid value that is not 0 where the field allows one. */
function sample(field) {
  if (field.form === "flag") return true;
  if (field.form === "text" || field.form === "letters") return "A";
  if (field.type === "time") return 86399.5;
  const step = field.step ?? 1;
  // A float rounds, and a scaled field's flags are set too.
  const top = field.range && (/^f/.test(field.type) ? field.range[1] / 2 : Math.floor(field.range[1] / step) * step);
  const value = field.oneOf?.at(-1) ?? top ?? step * (field.scaledBy?.[1] ?? 1);
  return field.count ? Array(field.count).fill(value) : value;
}

const samples = (fields) => Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, sample(field)]));

/** One message of every layout, with every field set. */
export const everySample = () =>
  Object.entries(layouts).flatMap(([protocol, messages]) =>
    Object.entries(messages).map(([name, { fields: declared, list, direction }]) => {
      const fields = samples(declared);
      // Jupiter's writer moves the sequence number on when the checksum would be unsafe.
      if (protocol === "jupiter") delete fields.sequence;
      if (list) {
        const entry = samples(list.fields);
        const entries = Array(list.most).fill(entry[list.name] ?? entry);
        fields[list.name] = entry[list.name] === "A" ? entries.join("") : entries;
        if (list.counter) fields[list.counter] = list.most;
      }
      return { protocol, name, direction, fields, bytes: encodeMessage(protocol, name, fields) };
    }),
  );

/** `expected` with each number replaced by a matcher that allows for rounding. */
export function roughly(expect, expected) {
  if (Array.isArray(expected)) return expected.map((item) => roughly(expect, item));
  if (typeof expected === "object") {
    return Object.fromEntries(Object.entries(expected).map(([name, item]) => [name, roughly(expect, item)]));
  }
  if (typeof expected !== "number" || Number.isInteger(expected) || Number.isNaN(expected)) return expected;
  return expect.closeTo(expected, 6 - Math.ceil(Math.log10(Math.abs(expected))));
}
