import { expect, test } from "vitest";
import { encodeMessage } from "../../../src/platform/node/index.js";
import { bytes, concat } from "../../support/bytes.js";
import { decode } from "../../support/decode.js";
import { long, sparse } from "../../support/jupiter.js";

// The spec's vectors: real messages, but for the last two.
const NINE = bytes(
  "66 51 4A 4C 5F 70 42 48 45 6F 4F 41 4A 66 7D 7B 7E 73 6F 55 40 70 7B 46 70 6D 7D 7E 77 7E 5A 7F 70 65 64",
);
const SHIFTED = bytes(
  "46 73 48 45 66 4F 58 41 64 62 77 67 40 45 73 7E 5D 7F 79 77 4A 40 78 5D 43 78 76 5E 7F 5B 5F 6D 5F 78 52 72",
);
const THREE = bytes("66 41 57 43 6D 55 41 75 66 5D 68 5D 76 5E 4D 67 40 7C 4B 65 64 6E 7D 51 4C 7F 70 69 45 59");
const SIXTEEN = bytes("59 76 6B 73 73 55 7A 75 61 66 75 74 57 7D 56 72 6B 6C 7E 6D 5D 55 5F 4D 75");
const SIX = bytes("59 5E 76 73 51 70 42 45 44 44 55 55 55 55 4F");
const TWO = bytes("66 41 49 4C 4C 70 62 4C 42 42 70 7E 7F 5B 69 7F 7D 6B 6A 44");

const satellites = [
  { prn: 13, range: -26.12, rate: 0.068, iod: 3 },
  { prn: 2, range: 1.22, rate: -0.08, iod: 73 },
  { prn: 8, range: 23.76, rate: 0.03, iod: 22 },
];
const station = { x: 3842290.92, y: 663782.76, z: 5030690.32 };

test.each([
  ["partialCorrections", NINE, { station: 268, zCount: 249.6, sequence: 1 }, { satellites }],
  ["stationPosition", THREE, { station: 688, zCount: 1650, sequence: 5, health: 6 }, station],
  [
    "corrections",
    bytes("66 41 72 6C 58 59 43 4B 40 55"),
    { station: 205, zCount: 2976.6, sequence: 5 },
    { satellites: [] },
  ],
])("%s", (name, wire, header, fields) => {
  expect(decode(wire).messages).toMatchObject([{ name, ...header, fields }]);
  expect(encodeMessage("rtcm", name, { ...header, ...fields })).toEqual(wire);
});

test("a message may start at any bit, or inverted", () => {
  expect(decode(SHIFTED).messages).toEqual(decode(NINE).messages);
  expect(decode(SIXTEEN).messages).toMatchObject([{ station: 652, fields: { text: "SAPOS_EPS" } }]);
});

test("parity runs on from message to message, past bytes that carry no bits", () => {
  const { messages } = decode(concat(NINE, SIX.slice(0, 7), "\n", [0xff], SIX.slice(7), TWO));
  expect(messages.map(({ id }) => id)).toEqual([9, 6, 2]);
  expect(messages[2].fields.satellites).toMatchObject([{ prn: 13, range: -0.2, rate: 0.002, iod: 2 }]);
});

test("a parity failure or a cut loses one message", () => {
  for (let bit = 0; bit < 28 * 6; bit++) {
    const damaged = NINE.slice();
    damaged[Math.floor(bit / 6)] ^= 1 << (bit % 6);
    expect(decode(concat(damaged, SIX, TWO)).messages.map(({ id }) => id)).toEqual([6, 2]);
  }
  expect(decode(concat(NINE.slice(0, 15), NINE.slice(-1), SIX, TWO)).messages.map(({ id }) => id)).toEqual([6, 2]);
});

test("PRN 32 and an unusable correction have their special codes", () => {
  const fields = { satellites: [{ coarse: true, prn: 32, range: NaN, rate: -0.256 }] };
  const seen = [];
  const wire = encodeMessage("rtcm", "corrections", fields);
  decode(wire, { onMessage: (message) => seen.push(...message.bytes.subarray(0, 6)) });
  expect(seen).toEqual([0x80, 0x80, 0, 0xf8, 0, 0xaa]);
  expect(decode(wire).messages).toMatchObject([{ fields }]);
});

test.each([0, 6, 8])("Jupiter's 1150 gives its message, with the data %i bits up", (shift) => {
  const words = [0x55f526, 0x660eb0, 0x16e6de, 0xe403f4, 0xda241d, 0xfc3968].flatMap((word) => long(word << shift));
  expect(decode(sparse(1150, 77, { 9: words })).messages[0].rtcm).toMatchObject({ station: 688, fields: station });
});
