// Seeded properties of the UBX framer, and of UBX beside NMEA. any-bytes.test.js feeds it forged frames too.
import { expect, test } from "vitest";
import { concat, damage, random } from "../support/bytes.js";
import { decode } from "../support/decode.js";
import { breathe, LONG, seeds } from "../support/effort.js";
import { ACK, at, dop, eoe, everyKind, frame, nmeaCycle, NOON, posLlh, pulse, pvt } from "../support/ubx.js";
import { sat, sol, status, timeGps, timeUtc } from "../support/ubx.js";

const QUIET = { onMessage: undefined };

async function forEachSeed(count, check) {
  for (const seed of seeds(count)) {
    check(random(seed * 7919), `seed ${seed}`);
    await breathe();
  }
}

test("frames of any content are found among noise, however the input is cut", LONG, () =>
  forEachSeed(60, (below, name) => {
    const byte = () => [0xb5, 0x62, 0x24, 0x10, 0x0a, below(256)][below(6)];
    const payloads = Array.from({ length: 30 }, () => Array.from({ length: below(below(4) ? 40 : 249) }, byte));
    function noise() {
      const bytes = Array.from({ length: below(3) ? 0 : below(12) }, () => [0xb5, 0x62, 0, below(256)][below(4)]);
      // The sync bytes and six zeros are a sound frame, and so no noise.
      return Buffer.from(bytes).includes(frame(0, [])) ? noise() : bytes;
    }
    const stream = concat(...payloads.flatMap((payload) => [noise(), frame(0x0215, payload)]));
    for (const cut of [() => 1, () => 1 + below(300)]) {
      const { messages, counters } = decode(stream, { capacity: [256, 1024][below(2)], cut });
      expect(
        messages.map(({ bytes }) => bytes),
        name,
      ).toEqual(payloads);
      expect(counters.skippedBytes, name).toBe(stream.length - payloads.flat().length - 8 * payloads.length);
    }
  }),
);

test("damage loses only the frames that it touches", LONG, () => {
  const frames = everyKind(12).filter((part) => part[0] === 0xb5);
  const said = decode(concat(...frames)).messages.map((message) => JSON.stringify(message));
  return forEachSeed(60, (below, name) => {
    const hit = frames.map(() => below(10) === 0);
    const spoil = (part) => (below(4) ? damage(part, below, 1) : part.subarray(0, below(part.length)));
    const spoilt = frames.map((part, i) => (hit[i] ? spoil(part) : part));
    const heard = new Set(decode(concat(...spoilt)).messages.map((message) => JSON.stringify(message)));
    // A frame that lost its last byte is made whole by the next one's first, if that is the same.
    const completed = (i) => hit[i] && frames[i].at(-1) === 0xb5;
    expect(
      said.filter((message, i) => !hit[i] && !completed(i - 1) && !heard.has(message)),
      name,
    ).toEqual([]);
    expect(
      [...heard].filter((message) => !said.includes(message)),
      name,
    ).toEqual([]);
  });
});

test("no flipped bit gives a wrong fix", LONG, () => {
  const [before, middle, after] = [0, 1, 2].map((second) => concat(pvt(at(second)), dop(at(second))));
  const placesOf = (part) =>
    decode(concat(before, part, after), QUIET).fixes.map(
      (fix) => `${fix.time} ${fix.latitude} ${fix.longitude} ${fix.height}`,
    );
  const clean = placesOf(middle);
  for (let bit = 0; bit < 8 * middle.length; bit++) {
    const flipped = middle.with(bit >> 3, middle[bit >> 3] ^ (1 << (bit & 7)));
    expect(clean).toEqual(expect.arrayContaining(placesOf(flipped)));
  }
});

const SETS = [[pvt], [pvt, dop, eoe], [timeGps, sol], [status, posLlh, timeUtc]];

test("whenever UBX and NMEA start or stop, each epoch is reported once, in order", LONG, () =>
  forEachSeed(200, (below, name) => {
    const step = [1, 0.2, 0.04, 10][below(4)];
    const from = [NOON, NOON + 43200000 - 20000 * step][below(2)];
    const set = SETS[below(SETS.length)];
    const [ubxFirst, every] = [below(2), [1 + below(2) * below(5), 1 + below(2) * below(5)]];
    const on = [true, true];
    const [byUbx, byNmea] = [[], []];
    const parts = Array.from({ length: 60 }, (_, i) => {
      const t = at(i * step, { from });
      if (i > 15 && below(8) === 0) on[below(2)] ^= true;
      const [hasUbx, hasNmea] = on.map((isOn, side) => isOn && i % every[side] === 0);
      if (hasUbx) byUbx.push(+t.utc);
      if (hasNmea) byNmea.push(+t.utc);
      const stray = [[], ACK, pulse(t), sat(t, [{ id: 1 }])][below(2) * below(4)];
      const pair = [hasUbx ? concat(...set.map((message) => message(t))) : [], hasNmea ? nmeaCycle(t) : []];
      return [...(ubxFirst ? pair : pair.toReversed()), stray];
    });
    const times = decode(concat(...parts.flat()), { ...QUIET, cut: () => 1 + below(200) }).fixes.map((fix) => fix.time);
    const sent = [...new Set([...byUbx, ...byNmea])].sort();
    // An epoch that one protocol is still learning from is late, and is left out if the other has reported a later one.
    const learning = [...byUbx.slice(0, 1), ...byNmea.slice(0, 2)];
    expect(times, name).toEqual(sent.filter((time) => times.includes(time) || !learning.includes(time)));
  }),
);
