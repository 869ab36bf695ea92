import { expect, test } from "vitest";
import { Decoder, jupiter } from "../../../src/core/index.js";
import { bytes, concat, damage, random } from "../../support/bytes.js";
import { decode } from "../../support/decode.js";
import { CHANNELS, CYCLE, frame, MARK, POSITION } from "../../support/jupiter.js";

const ids = (result) => result.messages.map((message) => message.id);

test("a header-only frame has ten bytes, and every flag is named", () => {
  const { messages } = decode(concat(bytes("FF 81 F3 03 00 00 00 08 0E 72"), frame(1212, [], 0xef2a)));
  expect(messages).toMatchObject([
    { id: 1011, flags: ["query"], words: [] },
    { id: 1212, flags: ["disconnect", "connect", "log", "query", "request", "ack", "nak"], identifier: 42 },
  ]);
});

test("an unknown ID arrives as raw words, sync words among them", () => {
  const words = [...new Uint16Array(MARK.buffer)];
  expect(decode(frame(1102, words)).messages).toMatchObject([{ id: 1102, words }]);
});

test("850 bytes are a frame at any offset, and 852 an overrun", () => {
  for (let offset = 0; offset < 400; offset += 37) {
    const stream = concat(new Uint8Array(offset), MARK, frame(1040, Array(419).fill(7)), frame(1, Array(420).fill(7)));
    const result = decode(stream, { cut: () => 100 });
    expect(ids(result)).toEqual([1108, 1040]);
    expect(result.counters).toMatchObject({ overruns: 1, skippedBytes: offset + 852 });
  }
});

test("any one flipped bit loses that frame alone", () => {
  for (let bit = 0; bit < POSITION.length * 8; bit++) {
    const damaged = POSITION.slice();
    damaged[bit >> 3] ^= 1 << (bit & 7);
    const result = decode(concat(MARK, damaged, CHANNELS));
    expect(ids(result)).toEqual([1108, 1002]);
    expect(result.counters).toMatchObject({ frames: 2, checksumFailures: bit < 16 ? 0 : 1, skippedBytes: 110 });
  }
});

test("a frame that begins inside a cut one is found, also at the end of input", () => {
  for (let length = 1; length < POSITION.length; length++) {
    expect(ids(decode(concat(POSITION.slice(0, length), MARK, CHANNELS), { flush: false }))).toEqual([1108, 1002]);
    expect(ids(decode(concat(POSITION.slice(0, length), MARK)))).toEqual([1108]);
  }
});

test("how a damaged stream is cut makes no difference", () => {
  for (let seed = 1; seed <= 30; seed++) {
    const below = random(seed);
    const stream = damage(concat(...Array(12).fill(CYCLE)), below, 10);
    const whole = decode(stream);
    expect(whole.counters.frames).toBeGreaterThanOrEqual(26);
    expect(decode(stream, { cut: () => 1 })).toEqual(whole);
    expect(decode(stream, { cut: () => 1 + below(1200) })).toEqual(whole);
  }
});

test("push takes only the stated length", () => {
  const decoder = new Decoder({ protocols: [jupiter] });
  decoder.push(CYCLE, MARK.length + 5);
  decoder.push(CYCLE.slice(MARK.length + 5), POSITION.length - 5);
  expect(decoder.counters).toMatchObject({ frames: 2, skippedBytes: 0 });
  expect(() => decoder.push(MARK, 41)).toThrow("length");
});
