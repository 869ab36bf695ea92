// Bytes that belong to no frame are passed over in runs, and nothing among them may be missed.
import { describe, expect, test } from "vitest";
import * as gps from "../../src/core/index.js";
import { drain } from "../../src/messages/index.js";
import { bytes, concat, random } from "../support/bytes.js";
import { decode } from "../support/decode.js";
import { capture, hasCaptures } from "../support/environment.js";
import { CYCLE } from "../support/jupiter.js";
import { gga, sentences } from "../support/nmea.js";
import { DRIVERS } from "../support/rig.js";
import { health } from "../support/tsip.js";

const SIZES = [1, 2, 3, 5, 7, 64, 5000];

function receive(stream, size) {
  const receiver = new gps.Receiver({ drivers: DRIVERS });
  for (let at = 0; at < stream.length; at += size) receiver.push(stream.subarray(at, at + size));
  receiver.decoder.flush();
  return receiver;
}

test.skipIf(!hasCaptures())("a callback that flushes in the middle of a run of RTCM hears no message twice", () => {
  const stream = capture("rtcm2/sample.log").subarray(0, 900);
  const ids = [];
  const decoder = new gps.Decoder({
    protocols: [gps.rtcm],
    onMessage({ id }) {
      if (ids.push(id) === 1) decoder.flush();
    },
  });
  decoder.push(stream);
  expect(ids.length).toBeGreaterThan(3);
  expect(ids).toEqual(decode(stream).messages.map(({ id }) => id));
});

describe.each(SIZES)("in pieces of %i", (size) => {
  test("frames are found straight after false starts, and only the false starts are counted as skipped", () => {
    const junk = bytes("ff ff 80 24 24 21 2c 10 10 03 10 05 61 62 24 ff");
    const protocols = [gps.jupiter, gps.nmea, gps.tsip];
    for (const frames of [CYCLE, sentences(gga("120000")), concat(health(0), health(0))]) {
      const { messages, counters } = decode(concat(junk, frames), { protocols, cut: () => size });
      expect(messages).toEqual(decode(frames).messages);
      expect(counters).toMatchObject({ skippedBytes: junk.length, checksumFailures: 0 });
    }
  });

  test("line ends among noise are not counted once the stream is NMEA", () => {
    const stream = concat("ab\r\n", sentences(gga("120000")), "cd\r\nef\ngh");
    expect(decode(stream, { protocols: [gps.nmea], cut: () => size }).counters.skippedBytes).toBe(4 + 6);
  });

  test.each([
    ["xxEARTHA\r\n", "EARTHA\r\n"],
    ["EAEARTEARTHAA", "EARTHA\r\n"],
    ["EASTRAL", "ASTRAL\r\n"],
    ["ASTRASTRAL$", "ASTRAL\r\n"],
    ["$EARTHASTRAL", "EARTHA\r\nASTRAL\r\n"],
    ["EARTH A ASTRA L EARTHL earthA", ""],
  ])("the prompts in %j are answered", (text, answer) => {
    expect(Buffer.from(drain(receive(concat(text), size).output)).toString()).toBe(answer);
  });

  test.each([
    ["100310 90 0000 100310 a3", gps.TSIP_V1],
    ["1003 100310 91 10 100310 a1", gps.TSIP_V1],
    ["100310 90 0000 100310 a4 100310 8f 1003 00 10 90", gps.GARBLED],
  ])("%s among noise is trouble %i", (hex, trouble) => {
    const below = random(1);
    const noise = Array.from({ length: 300 }, () => 0x60 + below(64));
    expect(receive(concat(noise, bytes(hex), noise), size).trouble).toBe(trouble);
  });
});
