// A maker's framer may be wrong. The decoder must neither hang nor lose the other protocols' frames.
import { expect, test } from "vitest";
import { Decoder, ubx } from "../../src/core/index.js";
import { NO_FRAME, WAIT } from "../../src/core/kit.js";
import { concat } from "../support/bytes.js";
import { ACK } from "../support/ubx.js";

const SYNC = 0xa0;

const careless = (answer) => (parts) => ({
  satellites: 1,
  framer: {
    message: { protocol: "careless", id: 0 },
    openings: Uint8Array.of(SYNC, 0, 255),
    frame: () => (parts.ring.bytes[parts.ring.head] === SYNC ? answer(parts.ring) : NO_FRAME),
  },
  interpret() {},
  flush() {},
});

test.each([
  ["waits for ever", () => WAIT],
  ["waits for more than the ring holds", (ring) => ((ring.wake = ring.head + 70000), WAIT)],
  ["waits for no number", (ring) => ((ring.wake = NaN), WAIT)],
  ["gives nothing", () => undefined],
  ["gives no number", () => NaN],
  ["gives a code of its own", () => -7],
  ["gives a length that has not come", () => 70000],
])("a framer that %s", (_, answer) => {
  const stream = concat([SYNC], ...Array(40).fill(ACK));
  for (const feed of [
    (decoder) => decoder.push(stream),
    (decoder) => stream.forEach((byte) => decoder.pushByte(byte)),
  ]) {
    const heard = [];
    const decoder = new Decoder({
      protocols: [careless(answer), ubx],
      capacity: 256,
      onMessage: ({ id }) => heard.push(id),
    });
    feed(decoder);
    expect(heard).toEqual(Array(40).fill(0x0501));
    expect(decoder.counters.skippedBytes).toBe(1);
  }
});
