import { Decoder, jupiterDriver, NAVIGATING, nmea, outcome, Receiver, SEARCHING, setting } from "jupiter-gps";
import { copyMessage } from "jupiter-gps/node";
import { expect, test } from "vitest";
import { acme, acmeDriver } from "./acme.ts";

const frame = (id, payload) => {
  const body = [id, payload.length, ...payload];
  return Uint8Array.of(0xac, 0x3e, ...body, body.reduce((a, b) => a ^ b)); // prettier-ignore
};

const NOON = Date.UTC(2026, 11, 1, 12);

function position(second) {
  const payload = Buffer.alloc(13, 7);
  payload.writeInt32LE(514778000, 0);
  payload.writeInt32LE(-15000, 4);
  payload.writeUInt32LE(NOON / 1000 + second, 8);
  return frame(1, payload);
}

test("its frames are found among NMEA and damage, however they are cut", () => {
  const damaged = position(1).with(6, 0);
  const stream = Buffer.concat([position(0), Buffer.from("$GPZDA,,,,,,*48\r\n"), damaged, position(2), position(3)]);
  const fixes = [];
  const messages = [];
  const decoder = new Decoder({
    protocols: [nmea, acme],
    onFix: (fix) => fix.protocol === "acme" && fixes.push([fix.time - NOON, fix.latitude, fix.longitude]),
    onMessage: (message) => messages.push(copyMessage(message)),
  });
  for (const byte of stream.subarray(0, -1)) decoder.pushByte(byte);
  decoder.flush();
  expect(fixes).toEqual([
    [0, 51.4778, -0.0015],
    [2000, 51.4778, -0.0015],
  ]);
  expect(decoder.counters).toMatchObject({ checksumFailures: 1, malformed: 1 });
  expect(messages[0]).toMatchObject({ protocol: "acme", id: 1, length: 13 });
  expect(messages[0].view.getInt32(messages[0].start, true)).toBe(514778000);
});

test("a receiver finds it at 38400 baud, learns its version, and sets its mask once", () => {
  const unit = { mask: 5, writes: 0, baud: 0 };
  const receiver = new Receiver({ drivers: [jupiterDriver, acmeDriver], onLine: (baud) => (unit.baud = baud) });
  const send = (bytes) => receiver.push(unit.baud === 38400 ? bytes : bytes.map(() => 0));
  receiver.set(setting.elevationMask, 12.2);
  for (let now = 0; now < 200000; now += 50) {
    receiver.tick(now);
    if (now % 1000 === 0) send(position(now / 1000));
    const heard = Buffer.alloc(receiver.output.size);
    receiver.output.read(heard);
    if (unit.baud !== 38400) continue;
    if (heard.includes(frame(0x82, []))) send(frame(2, [9]));
    if (heard.includes(frame(0x83, []))) send(frame(3, [unit.mask]));
    if (heard[2] === 0x84) Object.assign(unit, { mask: heard[4], writes: unit.writes + 1 });
  }
  expect([receiver.state, receiver.protocol, receiver.identity.version]).toEqual([NAVIGATING, "acme", 9]);
  expect(receiver.outcomeOf(setting.elevationMask)).toBe(outcome.CONFIRMED);
  expect(unit).toMatchObject({ mask: 12, writes: 1 });
});

test("the echo of its question is no receiver", () => {
  const receiver = new Receiver({ drivers: [acmeDriver] });
  const echo = new Uint8Array(64);
  for (let now = 0; now < 10000; now += 50) {
    receiver.tick(now);
    receiver.push(echo, receiver.output.read(echo));
  }
  expect([receiver.state, receiver.decoder.counters.frames > 0]).toEqual([SEARCHING, true]);
});
