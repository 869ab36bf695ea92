import { expect, test } from "vitest";
import { NO_FIX } from "../../../src/core/index.js";
import { Continuity } from "../../../src/core/receiver/fixes/continuity.js";
import { sentences } from "../../support/nmea.js";
import { scripted } from "../../support/rig.js";

/** One RMC a second, of which `change` alters some, and one bad checksum. Gives the seconds whose fixes were withheld. */
function withheld(change, noise = "$GPTXT,1*00\r\n") {
  const offered = new Set();
  const { receiver, pass } = scripted({ onFix: (fix) => fix.mode !== NO_FIX && offered.add(fix.timeOfDay % 60) });
  const seconds = Array.from({ length: 20 }, (_, i) => 10 + i);
  for (const second of seconds) {
    const { minutes = 0, knots = 0, date = "010126", noisy = second === 13 } = change(second) || {};
    const latitude = (5200 + minutes).toFixed(4);
    receiver.push(Buffer.from(sentences(`GPRMC,1200${second},A,${latitude},N,00500.0000,E,${knots},0.0,${date},,`)));
    if (noisy) receiver.push(Buffer.from(noise));
    pass(1000);
  }
  return seconds.filter((second) => second > 12 && !offered.has(second));
}

test.each([
  ["one fix a mile off", (second) => second === 20 && { minutes: 1 }, [20]],
  ["one fix at 100 knots", (second) => second === 20 && { knots: 100 }, [20]],
  ["one fix on another day", (second) => second === 20 && { date: "020126" }, [20]],
  ["a place that stays a mile off", (second) => second >= 20 && { minutes: 1 }, [20, 21, 22]],
  ["a date that stays changed", (second) => second >= 20 && { date: "020126" }, [20, 21, 22]],
  [
    "a third date, just as a second was about to be believed",
    (second) => second >= 20 && second < 25 && { date: second < 24 ? "020126" : "030126", noisy: second === 22 },
    [20, 21, 22, 23, 24],
  ],
  ["an airliner", (second) => ({ knots: 600, minutes: second / 6 }), []],
  ["scatter of 20 m", (second) => ({ minutes: ((second % 2) * 20) / 1852 }), []],
])("with %s, only what cannot be is withheld, and not for long", (_, change, expected) => {
  expect(withheld(change)).toEqual(expected);
});

test("on a clean line, a jump is believed at once", () => {
  expect(withheld((second) => second >= 20 && { minutes: 1, date: "020126" }, "")).toEqual([]);
});

test("one time that is 2 s early does not put the true ones in doubt", () => {
  const continuity = new Continuity();
  const follows = (error, i) =>
    continuity.follows({ mode: 3, time: 1e12 + 1000 * i + error }, 1000 * i, { checksumFailures: 0, skippedBytes: i });
  expect([0, 0, 2000, -600, -600].map(follows)).toEqual(Array(5).fill(true));
});
