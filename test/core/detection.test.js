import { expect, test } from "vitest";
import { Decoder, nmea, tsip } from "../../src/core/index.js";
import { concat, damage, random } from "../support/bytes.js";
import { decode } from "../support/decode.js";
import { CYCLE, frame, MARK } from "../support/jupiter.js";
import { gga, rmc, sentence, sentences } from "../support/nmea.js";
import { everySample } from "../support/samples.js";
import { health, packet, position, time } from "../support/tsip.js";

const NMEA = sentences(gga("120000"), rmc("120000"));
const TSIP = concat(time(1), position(1));
const protocolsOf = (items) => items.map((item) => item.protocol).join(" ");

test("a change of protocol loses no epoch, even in the middle of a frame", () => {
  const stream = concat(CYCLE, CYCLE.slice(0, 60), NMEA, NMEA.slice(0, 20), TSIP, TSIP.slice(0, 9), CYCLE, TSIP, NMEA);
  expect(protocolsOf(decode(stream).fixes)).toBe("jupiter nmea tsip jupiter tsip nmea");
});

test("a payload that looks like another protocol is only a payload", () => {
  const disguise = concat(sentence(gga("120000")), position(1), position(2), MARK, [0]);
  const words = [...new Uint16Array(disguise.buffer, 0, disguise.length >> 1)];
  expect(protocolsOf(decode(concat(MARK, frame(1102, words), MARK)).messages)).toBe("jupiter jupiter jupiter");
  const wrapped = packet(0x5f, `u8 ${disguise.join(" ")}`);
  expect(protocolsOf(decode(concat(health(0), wrapped, health(0))).messages)).toBe("tsip tsip tsip");
});

test("what has no checksum cannot interrupt another protocol alone", () => {
  const stream = concat(MARK, position(1), MARK, `$${gga("120000")}\r\n`, MARK);
  expect(protocolsOf(decode(stream).messages)).toBe("jupiter jupiter jupiter");
});

test("a stream that ends inside a packet does not hold up the next", () => {
  const decoder = new Decoder({ protocols: [nmea, tsip] });
  decoder.push(position(1).slice(0, 9));
  decoder.flush();
  for (const byte of concat(NMEA)) decoder.pushByte(byte);
  expect(decoder.counters.frames).toBe(2);
});

test("a megabyte of noise holds no frame", () => {
  const below = random(7);
  const { counters } = decode(Uint8Array.from({ length: 1 << 20 }, () => below(256)));
  expect(counters).toMatchObject({ frames: 0, skippedBytes: 1 << 20 });
});

test.each([256, 1024])("with a ring of %i, how a damaged mixture is cut makes no difference", (capacity) => {
  const samples = everySample().filter((sample) => sample.direction !== "input");
  const clean = concat(CYCLE, NMEA, TSIP, ...samples.map((sample) => sample.bytes));
  const intact = decode(clean, { capacity }).counters.frames;
  for (let seed = 1; seed <= 8; seed++) {
    const below = random(seed);
    const stream = damage(clean, below, 60);
    const whole = decode(stream, { capacity });
    expect(whole.counters.frames).toBeGreaterThanOrEqual(intact - 60);
    expect(decode(stream, { capacity, cut: () => 1 })).toEqual(whole);
    expect(decode(stream, { capacity, cut: () => 1 + below(300) })).toEqual(whole);
  }
});

test.each([["$GPGGA"], [""], [new ArrayBuffer(8)], [new DataView(new ArrayBuffer(8))]])("push refuses %o", (bytes) => {
  expect(() => new Decoder({ protocols: [] }).push(bytes)).toThrow("push takes a Uint8Array");
});
