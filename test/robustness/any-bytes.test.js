import { expect, onTestFinished, test, vi } from "vitest";
import { formats } from "../../src/cli/output-formats.js";
import { TextBuffer } from "../../src/formats/text-buffer.js";
import { Decoder } from "../../src/core/index.js";
import { allProtocols } from "../../src/messages/protocols.js";
import { concat, random } from "../support/bytes.js";
import { decode } from "../support/decode.js";
import { breathe, LONG, seeds } from "../support/effort.js";
import { jsonLines } from "../support/environment.js";
import { framesOf, MODELS, recorded } from "../support/frames.js";
import { start } from "../support/handheld.js";
import { hostile } from "../support/hostile.js";
import { everyKind } from "../support/ubx.js";

const common = MODELS.map((model) => framesOf(concat(...recorded(model, 20))));
const withUbx = framesOf(concat(...everyKind(20)));

async function forEachStream(count, check) {
  for (const seed of seeds(count)) {
    const below = random(seed * 104729);
    const stream = hostile(below, 200, seed % 4 < 3 ? common[seed % 4] : common.flat());
    await check(stream, below, `seed ${seed}`);
    if (seed % 3 === 0) await check(hostile(below, 200, withUbx), below, `seed ${seed}, with UBX`);
    await breathe();
  }
}

test("any way of cutting gives the same reports, and no position is off the Earth", LONG, () =>
  forEachStream(40, (stream, below, name) => {
    const capacity = [256, 1024, 1 << 17][below(3)];
    const whole = decode(stream, { capacity });
    expect(whole.counters.frames).toBeGreaterThan(20);
    expect(JSON.stringify(decode(stream, { capacity, cut: () => 1 })), name).toBe(JSON.stringify(whole));
    expect(JSON.stringify(decode(stream, { capacity, cut: () => 1 + below(400) })), name).toBe(JSON.stringify(whole));
    expect(
      whole.fixes.filter((fix) => Math.abs(fix.latitude) > 90.0001 || Math.abs(fix.longitude) > 180.0001),
      name,
    ).toEqual([]);
  }),
);

/** An array that tells of each index outside it. */
function guarded(Type, complain) {
  const check = (array, key) => {
    if (typeof key === "string" && /^(-|\d|NaN|undefined)/.test(key) && !(key in array))
      complain(new Error(`${Type.name}(${array.length})[${key}]`).stack.split("\n", 4).join());
  };
  return new Proxy(Type, {
    construct: (_, args) =>
      new Proxy(new Type(...args), {
        get: (array, key) => (
          check(array, key),
          typeof array[key] === "function" ? array[key].bind(array) : array[key]
        ),
        set: (array, key, value) => (check(array, key), (array[key] = value), true),
      }),
  });
}

test("the decoder reads and writes nothing outside its arrays", LONG, () => {
  onTestFinished(vi.unstubAllGlobals);
  return forEachStream(12, (stream, below, name) => {
    const complaints = new Set();
    for (const Type of [Uint8Array, Uint16Array, Int16Array, Int32Array, Uint32Array, Float32Array, Float64Array])
      vi.stubGlobal(
        Type.name,
        guarded(Type, (complaint) => complaints.add(complaint)),
      );
    const decoder = new Decoder({
      protocols: allProtocols,
      capacity: [256, 1024][below(2)],
      satellites: [4, 99][below(2)],
    });
    vi.unstubAllGlobals();
    for (let at = 0; at < stream.length;) decoder.push(stream.subarray(at, (at += 1 + below(300))));
    decoder.flush();
    expect([...complaints], name).toEqual([]);
    expect(decoder.ring.bytes[-1] ?? complaints.size, "the guard works").toBe(1);
  });
});

test.each(Object.keys(formats))("whatever is decoded can be written as %s", LONG, (kind) =>
  forEachStream(12, async (stream, _, name) => {
    const out = new TextBuffer();
    const format = (await formats[kind]())(out);
    out.text(format.head ?? "");
    const add = (writer) => (report) => out.text(format[writer]?.(report) ?? "");
    new Decoder({ protocols: allProtocols, onFix: add("fix"), onSky: add("sky"), onMessage: add("message") }).push(
      stream,
    );
    const text = Buffer.from(out.take()) + (format.end?.() ?? "");
    expect(text.match(/.*(NaN|Infinity|undefined).*/)?.[0], name).toBeUndefined();
    if (kind.endsWith("json"))
      expect(kind === "json" ? jsonLines(text) : JSON.parse(text).features).toBeInstanceOf(Array);
  }),
);

test("a handheld that is fed anything, under random keys, goes back to the true place", LONG, () =>
  forEachStream(9, (stream, below, name) => {
    const it = start({ receiver: MODELS[below(3)] });
    it.run(12);
    for (let at = 0; at < stream.length; at += 100) {
      it.handheld.push(stream.subarray(at, at + 100));
      it.use(["page", "page", "down", "mark", "back"][below(5)]);
    }
    it.run(200);
    expect(it.handheld.receiver.fix.latitude, name).toBeCloseTo(it.simulator.truth.latitude, 3);
  }),
);
