import { expect, test } from "vitest";
import * as gps from "../../../src/core/index.js";
import { drain } from "../../../src/messages/index.js";
import { bytes, concat, hex } from "../../support/bytes.js";
import { decode } from "../../support/decode.js";
import { capture, hasCaptures } from "../../support/environment.js";
import { rig, scripted } from "../../support/rig.js";
import { health } from "../../support/tsip.js";

// The spec's vectors: a real type 9, then a type 6 and a type 2 that continue it.
const TYPE_9 = bytes("66514A4C5F704248456F4F414A667D7B7E736F5540707B46706D7D7E777E5A7F706564");
const REST = bytes("595E7673517042454444555555554F 6641494C4C70624C4242707E7F5B697F7D6B6A44");

test("RTCM becomes the spec's TSIP packets", () => {
  const { receiver, pass } = scripted();
  const corrections = new gps.Corrections(receiver);
  receiver.push(concat(health(0), health(0)));
  corrections.push(concat(TYPE_9, REST));
  const sent = hex(pass(500));
  expect(sent).toContain(hex(bytes("106001A000C30DFAE6220302003DD8490804A40F161003")));
  expect(sent).toContain(hex(bytes("106101A2810DFFF61003")));
  expect(corrections).toMatchObject({ forwarded: 2, dropped: 0, station: 268 });
});

test.skipIf(!hasCaptures())("a real stream reaches a Jupiter whole, in even pieces at most ten a second", () => {
  const { simulator, receiver, sent, fixed, run } = rig();
  const corrections = new gps.Corrections(receiver);
  const stream = capture("rtcm2/sample.log");
  fixed();
  for (let at = 0; at < stream.length; at += 150) {
    corrections.push(stream.subarray(at, at + 150));
    run(1);
  }
  run(2);
  const pieces = sent.flatMap(({ at, bytes }) =>
    decode(bytes).messages.flatMap(({ id, fields }) => (id === 1351 ? [{ at, data: fields.data }] : [])),
  );
  const content = (data) =>
    decode(data, { protocols: [gps.rtcm] }).messages.flatMap(({ id, zCount, fields }) =>
      id === 9 ? [{ zCount, fields }] : [],
    );
  expect(content(concat(...pieces.map(({ data }) => data)))).toEqual(content(stream));
  expect(Math.min(...pieces.slice(1).map(({ at }, i) => at - pieces[i].at))).toBeGreaterThanOrEqual(100);
  expect([corrections.forwarded, simulator.counters.refused]).toEqual([131, 0]);
});

test.each([
  ["jupiter", false],
  ["trimble", false],
  ["jupiter", true],
  ["trimble", true],
])("a %s uses corrections while they come; second port: %s", (model, direct) => {
  const { simulator, receiver, set, fixed, run } = rig({ receiver: model });
  const auxiliary = direct ? new gps.TransmitRing() : undefined;
  const corrections = new gps.Corrections(receiver, auxiliary);
  set({ dgps: 1, dgpsTimeout: 10 });
  fixed();
  for (let i = 0; i < 10; i++) {
    corrections.push(simulator.corrections());
    if (direct) simulator.writeAuxiliary(drain(auxiliary));
    run(2);
  }
  expect(receiver.fix.status).toBe(2);
  expect((corrections.usable >>> 0).toString(2).replaceAll("0", "").length).toBeGreaterThanOrEqual(7);
  run(45);
  expect([receiver.fix.status, corrections.usable]).toEqual([1, 0]);
});

test("with no receiver, or too fast, corrections are counted as dropped", () => {
  const { simulator, receiver, fixed } = rig();
  const corrections = new gps.Corrections(receiver);
  corrections.push(simulator.corrections());
  fixed();
  for (let i = 0; i < 10; i++) corrections.push(simulator.corrections());
  expect(corrections.forwarded + corrections.dropped).toBe(11);
  expect(corrections.dropped).toBeGreaterThan(1);
});
