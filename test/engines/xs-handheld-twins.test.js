// The handheld's twins in C, against their JavaScript and against known results.
import { beforeAll, describe, expect, test } from "vitest";
import { random } from "../support/bytes.js";
import { hasTool } from "../support/environment.js";
import { bundle } from "./board/bundle.js";
import { buildHost, runOnXs } from "./xs-host.js";

const IMPORTS = `import { writeDigits as inC } from "jupiter-gps/native/digits";
  import { writeDigits as inJavaScript } from "build/es/handheld/display/digits.js";
  import { checksumOf as sumInC } from "jupiter-gps/native/nmea-checksum";
  import { checksumOf as sumInJavaScript } from "build/es/handheld/data-port/checksum.js";`;
const onXs = async (expression) => runOnXs(await bundle(`${IMPORTS} print(JSON.stringify(${expression}));`));

/** Runs on XS. Gives the whole array afterwards, and the end. */
function written(writeDigits, [units, fewest, decimals]) {
  const bytes = new Uint8Array(20).fill("_".charCodeAt(0));
  const end = writeDigits(bytes, 2, units, fewest, decimals);
  return [String.fromCharCode(...bytes), end];
}

/** Runs on XS. */
function thrownBy(twin, args) {
  try {
    return twin(new Uint8Array(8), ...args);
  } catch (error) {
    return error.name;
  }
}

function expected([units, fewest, decimals]) {
  const digits = (units > 0 ? String(units) : "").padStart(fewest, "0");
  const text = decimals > 0 ? `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}` : digits;
  return [`__${text}`.padEnd(20, "_"), 2 + text.length];
}

describe.skipIf(!hasTool("gcc"))("in C", () => {
  beforeAll(() => buildHost("native"));

  test("digits are those of the JavaScript", async () => {
    const below = random(1);
    const edges = [0, 2 ** 31 - 1, ...Array.from({ length: 10 }, (_, i) => [10 ** i - 1, 10 ** i]).flat()];
    const values = [...edges, ...Array.from({ length: 500 }, () => below(2 ** (1 + below(31))))];
    const cases = values.flatMap((units) => [0, below(10)].map((decimals) => [units, decimals + below(6), decimals]));
    const results = await onXs(
      `[inC, inJavaScript].map((write) => ${JSON.stringify(cases)}.map((one) => (${written})(write, one)))`,
    );
    expect(results).toEqual([cases.map(expected), cases.map(expected)]);
  });

  test("digits are never written outside the array", async () => {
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

  test("a checksum is that of the JavaScript, and of a real receiver", async () => {
    const text = [...Buffer.from("$GNGLL,4739.71754,N,12219.58177,W,071551.000,A,A*5E")];
    const stretches = [[1, text.length - 3], ...text.map((_, from) => [from, text.length - (from % 2)])];
    const [c, js] = await onXs(
      `[sumInC, sumInJavaScript].map((sum) => ${JSON.stringify(stretches)}.map((ends) => sum(Uint8Array.of(${text}), ...ends)))`,
    );
    expect([c[0], c]).toEqual([0x5e, js]);
  });

  test("a checksum is never read from outside the array", async () => {
    const results = await onXs(`[[0, 8], [0, 9], [-1, 4], [5, 4], [0]].map((args) => (${thrownBy})(sumInC, args))`);
    expect(results).toEqual([0, "RangeError", "RangeError", "RangeError", "TypeError"]);
  });
});
