import { expect, test } from "vitest";
import { decode } from "../support/decode.js";
import { everySample, roughly } from "../support/samples.js";

// This shows that no two fields overlap. Their places are checked against the spec, beside each protocol.
test.each(everySample())("$protocol $name keeps every field", ({ name, fields, bytes }) => {
  expect(decode(bytes).messages).toMatchObject([{ name, fields: roughly(expect, fields) }]);
});
