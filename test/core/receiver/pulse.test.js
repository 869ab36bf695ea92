import { expect, test } from "vitest";
import { concat } from "../../support/bytes.js";
import { MARK, patched, POSITION } from "../../support/jupiter.js";
import { rig, scripted } from "../../support/rig.js";
import { timing } from "../../support/tsip.js";

test("the captured 1108 names the edge 400 ms after it, and its duplicate names none", () => {
  const { receiver, pass, now } = scripted();
  pass(10);
  receiver.push(concat(POSITION, MARK));
  pass(200);
  receiver.push(patched(MARK, { 6: 0x5c04 + 20, 14: 0x74ad + 1 }));
  pass(200);
  expect(receiver.utc(now())).toBeNaN();
  receiver.pulse(now() + 0.25);
  // Second 160941 of the UTC week.
  expect(receiver.utc(now() + 100.25)).toBe(Date.parse("2005-06-13T20:42:21.100Z"));
});

test("the spec's 8F-AB names the edge before it", () => {
  const { receiver, pass, now } = scripted();
  pass(1000);
  receiver.pulse(now());
  pass(50);
  receiver.push(timing(520352, 1849, 16));
  expect(receiver.utc(1000)).toBe(Date.parse("2015-06-20T00:32:16Z"));
});

test.each(["jupiter", "trimble"])(
  "hum on an open pin gives a %s no UTC, and does not move one that it has",
  (model) => {
    const { simulator, receiver } = rig({ receiver: model, timing: true });
    const pulse = receiver.pulse.bind(receiver);
    function hum(milliseconds) {
      const errors = [];
      receiver.pulse = () => {};
      for (let left = milliseconds; left > 0; left -= 20) {
        simulator.drive(receiver, 20, 20);
        pulse(simulator.elapsed - 7);
        errors.push(Math.abs(receiver.utc(simulator.elapsed) - simulator.truth.time));
      }
      receiver.pulse = pulse;
      return errors;
    }
    expect(hum(20000).filter((error) => !isNaN(error))).toEqual([]);
    simulator.drive(receiver, 5000, 20);
    expect(Math.max(...hum(20000))).toBeLessThan(1);
  },
);

test("a lone edge, which may be a spike, is not believed for long", () => {
  const { receiver, pass, now } = scripted();
  pass(1000);
  receiver.pulse(now());
  pass(50);
  receiver.push(timing(520352, 1849, 16));
  pass(3000);
  expect(receiver.utc(now())).toBeNaN();
});

test.each(["jupiter", "trimble"])(
  "a %s gives UTC on a fast host clock, through lost and false pulses and the hourly duplicate",
  (model) => {
    const { simulator, receiver } = rig({ receiver: model, timing: true });
    const clock = (elapsed) => (elapsed * 1.00008 + 2 ** 32 - 1e6) % 2 ** 32;
    const pulse = receiver.pulse.bind(receiver);
    let edges = 0;
    receiver.pulse = (time) => {
      if (++edges % 97 === 0) pulse(time - 150);
      if (edges % 100 < 70) pulse(time);
    };
    simulator.drive(receiver, 200000, 50, clock);
    let worst = 0;
    for (let i = 0; i < 1000; i++) {
      simulator.drive(receiver, 3550, 50, clock);
      worst = Math.max(worst, Math.abs(receiver.utc(clock(simulator.elapsed)) - simulator.truth.time));
    }
    expect(worst).toBeLessThan(0.01);
  },
);
