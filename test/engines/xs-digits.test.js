// The twin in C of the handheld's writing of digits, against its JavaScript and against the language's own.
import { beforeAll, describe, expect, test } from "vitest";
import { random } from "../support/bytes.js";
import { hasTool } from "../support/environment.js";
import { bundle } from "./board/bundle.js";
import { buildHost, runOnXs } from "./xs-host.js";

const IMPORTS = `import { writeDigits as inC } from "jupiter-gps/native/digits";
  import { writeDigits as inJavaScript } from "build/es/handheld/display/digits.js";`;
const onXs = async (expression) => runOnXs(await bundle(`${IMPORTS} print(JSON.stringify(${expression}));`));

/** Runs on XS. Gives the whole array afterwards, and the end. */
function written(writeDigits, [units, fewest, decimals]) {
  const bytes = new Uint8Array(20).fill("_".charCodeAt(0));
  const end = writeDigits(bytes, 2, units, fewest, decimals);
  return [String.fromCharCode(...bytes), end];
}

/** Runs on XS. */
function thrownBy(writeDigits, args) {
  try {
    return writeDigits(new Uint8Array(8), ...args);
  } catch (error) {
    return error.name;
  }
}

function expected([units, fewest, decimals]) {
  const digits = (units > 0 ? String(units) : "").padStart(fewest, "0");
  const text = decimals > 0 ? `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}` : digits;
  return [`__${text}`.padEnd(20, "_"), 2 + text.length];
}

describe.skipIf(!hasTool("gcc"))("digits in C", () => {
  beforeAll(() => buildHost("native"));

  test("are those of the JavaScript", async () => {
    const below = random(1);
    const edges = [0, 2 ** 31 - 1, ...Array.from({ length: 10 }, (_, i) => [10 ** i - 1, 10 ** i]).flat()];
    const values = [...edges, ...Array.from({ length: 500 }, () => below(2 ** (1 + below(31))))];
    const cases = values.flatMap((units) => [0, below(10)].map((decimals) => [units, decimals + below(6), decimals]));
    const results = await onXs(
      `[inC, inJavaScript].map((write) => ${JSON.stringify(cases)}.map((one) => (${written})(write, one)))`,
    );
    expect(results).toEqual([cases.map(expected), cases.map(expected)]);
  });

  test("are never written outside the array", async () => {
    const calls = [
      [[0, 12345678, 1, 0], 8],
      [[0, 12345678, 2, 1], "RangeError"],
      [[8, 1, 1, 0], "RangeError"],
      [[9, 0, 0, 0], "RangeError"],
      [[-1, 1, 1, 0], "RangeError"],
      [[0, -1, 1, 0], "RangeError"],
      [[0, 1, 2 ** 31 - 1, 1], "RangeError"],
      [[0, 1, 1, 2], "RangeError"],
      [[0, 1, 1], "TypeError"],
    ];
    const results = await onXs(`${JSON.stringify(calls)}.map(([args]) => (${thrownBy})(inC, args))`);
    expect(results).toEqual(calls.map(([, result]) => result));
  });
});
