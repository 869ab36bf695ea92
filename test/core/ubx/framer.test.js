import { expect, test } from "vitest";
import { Decoder, ubx } from "../../../src/core/index.js";
import { bytes, concat } from "../../support/bytes.js";
import { decode } from "../../support/decode.js";
import { ACK, at, frame, pvt } from "../../support/ubx.js";

const ids = (stream, options) => decode(stream, options).messages.map(({ id }) => id);

test("after a bad checksum, a frame that began inside the bad one is found", () => {
  const { messages, counters } = decode(concat(pvt(at(0)).slice(0, 30), ACK, pvt(at(1))));
  expect(messages.map(({ name }) => name)).toEqual(["ack", "navPvt"]);
  expect(counters).toMatchObject({ checksumFailures: 1, skippedBytes: 30 });
});

test("a first sync byte may come twice", () => expect(ids(concat([0xb5], ACK))).toEqual([0x0501]));

test.each([1, Infinity])("a frame may fill the ring, and a longer one is not waited for, in pieces of %d", (size) => {
  const options = { capacity: 256, flush: false, cut: () => size };
  expect(ids(concat(ACK, frame(0x0215, Array(248).fill(1)), ACK), options)).toEqual([0x0501, 0x0215, 0x0501]);
  expect(decode(concat(bytes("b562 0215 f900"), ACK), options).counters).toMatchObject({ frames: 1, overruns: 1 });
});

test("a frame that the input ends in is malformed, and does not hold up the next stream", () => {
  const decoder = new Decoder({ protocols: [ubx] });
  decoder.push(pvt(at(0)).slice(0, 20));
  decoder.flush();
  for (const byte of ACK) decoder.pushByte(byte);
  expect(decoder.counters).toMatchObject({ frames: 1, malformed: 1, skippedBytes: 20 });
});
