import { describe, expect, test } from "vitest";
import { NO_FIX, Receiver } from "../../src/core/index.js";
import { concat, damage, random } from "../support/bytes.js";
import { decode } from "../support/decode.js";
import { breathe, LONG, seeds } from "../support/effort.js";
import { capture, hasCaptures } from "../support/environment.js";
import { framesOf, MODELS, recorded } from "../support/frames.js";
import { gga, sentence, sentences } from "../support/nmea.js";
import { apart, DRIVERS, rig } from "../support/rig.js";
import { position, time } from "../support/tsip.js";

test.each(MODELS)("damage to a %s's stream loses only the frames that it touches", LONG, async (model) => {
  const frames = framesOf(concat(...recorded(model, 25)));
  const said = decode(concat(...frames)).messages.map((message) => JSON.stringify(message));
  for (const seed of seeds(100)) {
    const below = random(seed * 31337);
    const hit = frames.map((_, i) => i > 1 && below(12) === 0);
    const spoilt = frames.map((frame, i) =>
      !hit[i] ? frame : below(4) ? damage(frame, below, 1 + below(3)) : frame.subarray(0, below(frame.length)),
    );
    const heard = decode(concat(...spoilt)).messages.map((message) => JSON.stringify(message));
    // A TSIP fragment that ends in DLE turns the next packet's first byte into stuffing, and so touches that too.
    // So does a Jupiter fragment whose checksum the next frame's bytes happen to complete.
    const completed = (i) => {
      const data = concat(...spoilt.slice(i - 1)).slice(10, frames[i - 1].length & ~1);
      return (
        spoilt[i - 1].length < frames[i - 1].length &&
        new Uint16Array(data.buffer, 0, data.length >> 1).reduce((a, b) => a + b, 0) % 65536 === 0
      );
    };
    const touched = (i) =>
      hit[i] ||
      (hit[i - 1] && (model === "trimble" ? spoilt[i - 1].at(-1) === 16 : model === "jupiter" && completed(i)));
    let at = 0;
    const lost = said.filter(
      (message, i) => !touched(i) && !(heard.indexOf(message, at) >= 0 && (at = heard.indexOf(message, at) + 1)),
    );
    expect(lost, `seed ${seed}`).toEqual([]);
    await breathe();
  }
});

function* flips(bytes) {
  for (let bit = 0; bit < 8 * bytes.length; bit++) yield bytes.with(bit >> 3, bytes[bit >> 3] ^ (1 << (bit & 7)));
}

describe.skipIf(!hasCaptures())("no flipped bit gives a wrong fix", () => {
  test.each([
    "jupiter/zodiac.log",
    ...["garmin25lp", "garmin48", "haicom-305N", "mt3339", "neo-m8n"].map((name) => `nmea/${name}.log`),
  ])("in %s", LONG, async (name) => {
    const frames = framesOf(capture(name)).slice(-60);
    const [before, middle, after] = [[0, 30], [30, 45], [45]].map((range) => concat(...frames.slice(...range)));
    const fixesOf = (part) =>
      decode(concat(before, part, after), { onMessage: undefined, onSky: undefined }).fixes.filter(
        (fix) => fix.mode !== NO_FIX,
      );
    const clean = fixesOf(middle);
    // A lost sentence may leave a value unknown, or to another sentence that rounds it differently.
    const ROUNDING = {
      time: 999,
      timeOfDay: 0.999,
      latitude: 2e-5,
      longitude: 2e-5,
      altitude: 0,
      height: 0,
      speed: 0.06,
      track: 0.5,
    };
    const agrees = (fix, truth) =>
      Object.entries(ROUNDING).every(([key, most]) => !(Math.abs(fix[key] - truth[key]) > most));
    const wrong = [];
    for (const part of flips(middle))
      wrong.push(...fixesOf(part).filter((fix) => !clean.some((truth) => agrees(fix, truth))));
    expect(clean.length).toBeGreaterThan(2);
    expect(wrong.slice(0, 3)).toEqual([]);
  });
});

test("of the flipped bits in TSIP, few give a wrong fix, and none a wild one under a Receiver", LONG, () => {
  const seconds = recorded("trimble", 24);
  const byDecoder = (parts) => decode(concat(...parts), { onMessage: undefined, onSky: undefined }).fixes;
  function byReceiver(parts) {
    const fixes = [];
    const receiver = new Receiver({ drivers: DRIVERS, onFix: (fix) => fixes.push({ ...fix }) });
    parts.forEach((part, i) => (receiver.tick(1000 * i), receiver.push(part)));
    return fixes;
  }
  const [decoder, receiver] = [byDecoder, byReceiver].map((fixesOf) => {
    const clean = fixesOf(seconds).filter((fix) => fix.mode !== NO_FIX);
    const off = (fix, metres, time) =>
      !clean.some(
        (truth) =>
          !(
            Math.abs(fix.time - truth.time) > time ||
            apart(fix, truth) > metres ||
            Math.abs(fix.height - truth.height) > metres
          ),
      );
    const count = { flips: 0, wrong: 0, wild: 0 };
    for (let i = 14; i < 19; i++) {
      for (const part of flips(seconds[i])) {
        const fixes = fixesOf(seconds.with(i, part)).filter((fix) => fix.mode !== NO_FIX);
        count.flips++;
        count.wrong += fixes.some((fix) => off(fix, 1, 100));
        count.wild += fixes.some((fix) => off(fix, 100, 3000));
      }
    }
    expect(clean.length).toBeGreaterThan(15);
    return count;
  });
  console.log("TSIP, single flipped bits:", { decoder, receiver });
  expect(decoder.wrong / decoder.flips).toBeLessThan(0.15);
  expect(receiver.wrong / receiver.flips).toBeLessThan(0.035);
  expect(receiver.wild).toBe(0);
});

test("a sentence that a flipped bit has cut short is not read in its old, shorter form", () => {
  const [gll, vtg] = ["GPGLL,3339.7334,N,11751.7598,W,120003,V", "GPVTG,54.7,T,34.4,M,5.5,N,10.2,K"].map((body) =>
    sentence(body),
  );
  const head = sentences(gga("120001"), gga("120002"));
  expect(decode(head + gll.replace("W,", "W$")).messages.map(({ name }) => name)).toEqual(["gga", "gga"]);
  expect(decode(head + vtg.replace("M", "\r")).fixes.at(-1).speed).toBeNaN();
});

test("a satellite's number is whole", () => {
  expect(
    decode(sentences("GPGSV,1,1,02,0.5,10,020,30,07,10,020,30")).skies[0].satellites.map(({ prn }) => prn),
  ).toEqual([7]);
});

test.each(MODELS)("through spells of heavy noise, a %s's time does not jump", LONG, async (model) => {
  for (const seed of seeds(6)) {
    let worst = 0;
    const onFix = (fix) =>
      fix.mode !== NO_FIX && (worst = Math.max(worst, Math.abs(simulator.truth.time - fix.time) || 0));
    const { simulator, receiver, fixed } = rig({ receiver: model, seed }, { onFix });
    for (const bitErrors of [0.05, 0.01, 0.03, 0.005]) {
      simulator.faults.bitErrors = 0;
      fixed(900);
      simulator.drive(receiver, 20000, 100);
      simulator.faults.bitErrors = bitErrors;
      simulator.drive(receiver, 120000, 100);
    }
    expect(worst, `seed ${seed}`).toBeLessThan(5000);
    await breathe();
  }
});

test("a flipped bit that moves a TSIP week on by an era does not misdate all that follows", () => {
  const { fixes } = decode(concat(time(9, 2077 + 1024), position(9), time(400, 2077), position(400)));
  expect(fixes.at(-1).time).toBe(Date.UTC(1980, 0, 6 + 7 * 2077, 0, 0, 400 - 18));
});
