// The references are libraries that the build does not use, and the time zone data in Node.
import * as Astronomy from "astronomy-engine";
import { magvar } from "magvar";
import * as SunCalc from "suncalc";
import { describe, expect, test } from "vitest";
import { magneticVariation, moonLight, moonPhase, sunTimes, turnBetween } from "../../src/handheld/index.js";
import { summerOffset } from "../../src/handheld/navigator/almanac/summer-time.js";
import { seeded } from "../../src/simulator/random.js";

const MINUTE = 60000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const largest = (errors) => errors.reduce((worst, error) => Math.max(worst, Math.abs(error)), 0);

test.each([2025, 2027, 2029])("in %i the variation is within 0.02° of magvar's from 60° S to 60° N", (year) => {
  const time = Date.UTC(year, 11, 1);
  const errors = [];
  for (let latitude = -60; latitude <= 60; latitude += 5) {
    for (let longitude = -180; longitude <= 180; longitude += 10)
      errors.push(
        turnBetween(magneticVariation({ latitude, longitude }, time), magvar(latitude, longitude, 0, new Date(time))),
      );
  }
  expect(largest(errors)).toBeLessThan(0.02);
});

test("at the poles the variation is a number", () => {
  for (const latitude of [-90, 90]) expect(magneticVariation({ latitude, longitude: 0 }, 1.8e12)).not.toBeNaN();
});

describe("the sun", () => {
  const random = seeded(1);
  const days = Array.from({ length: 300 }, () => {
    const place = { latitude: 120 * random() - 60, longitude: 360 * random() - 180 };
    const noon = Date.UTC(2025, 0, 1, 12) + DAY * Math.floor(5000 * random()) - (DAY * place.longitude) / 360;
    const ours = {};
    sunTimes(ours, place, noon);
    return { ...place, noon, ours };
  });

  test("rises and sets within 15 s of Astronomy Engine, from 60° S to 60° N", () => {
    const errors = days.flatMap(({ latitude, longitude, noon, ours }) => {
      const observer = new Astronomy.Observer(latitude, longitude, 0);
      const next = (direction, start) => Astronomy.SearchRiseSet("Sun", observer, direction, new Date(start), 1).date;
      return [ours.rise - next(1, noon - DAY / 2), ours.set - next(-1, noon)];
    });
    expect(largest(errors)).toBeLessThan(15000);
  });

  test("and within a minute of SunCalc", () => {
    const errors = days.flatMap(({ latitude, longitude, noon, ours }) => {
      const { sunrise, sunset } = SunCalc.getTimes(new Date(noon), latitude, longitude);
      return [ours.rise - sunrise, ours.set - sunset];
    });
    expect(largest(errors)).toBeLessThan(MINUTE);
  });

  test.each([
    [69.65, 5, 86400],
    [69.65, 11, 0],
    [-78, 5, 0],
    [90, 5, 86400],
  ])("at %d° on the 21st of month %i from 0, it neither rises nor sets", (latitude, month, daylight) => {
    const ours = {};
    sunTimes(ours, { latitude, longitude: 19 }, Date.UTC(2027, month, 21, 11));
    expect(ours).toEqual({ rise: NaN, set: NaN, daylight });
  });
});

test("the moon's phase is within 0.5° of Astronomy Engine, and its light within 1% of SunCalc", () => {
  const times = Array.from({ length: 500 }, (_, i) => Date.UTC(2025, 0) + 10.37 * DAY * i);
  const angles = times.map((time) => turnBetween(360 * moonPhase(time), Astronomy.MoonPhase(new Date(time))));
  const lights = times.map((time) => moonLight(moonPhase(time)) - SunCalc.getMoonIllumination(new Date(time)).fraction);
  expect(largest(angles)).toBeLessThan(0.5);
  expect(largest(lights)).toBeLessThan(0.01);
});

test.each([
  ["Europe/London", 2, 0],
  ["Europe/Helsinki", 2, 2],
  ["America/New_York", 3, -5],
  ["America/St_Johns", 3, -3.5],
  ["America/Los_Angeles", 3, -8],
  ["Australia/Sydney", 4, 10],
  ["Australia/Adelaide", 4, 9.5],
  ["Pacific/Auckland", 5, 12],
])("summer time changes when that of %s does, for seven years", (timeZone, choice, hours) => {
  const format = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
  function theirs(time) {
    const [, sign = "+", hour = 0, minute = 0] = /GMT(?:([+-])(\d+):(\d+))?/.exec(format.format(time));
    return Number(`${sign}1`) * (hour * HOUR + minute * MINUTE) - hours * HOUR;
  }
  const differs = (time) => summerOffset(choice, time, hours * HOUR) !== theirs(time);
  const times = [];
  for (let day = Date.UTC(2024, 0); day < Date.UTC(2031, 0); day += DAY) {
    const step = theirs(day) === theirs(day + DAY) ? DAY : HOUR / 2;
    for (let time = day; time < day + DAY; time += step) times.push(time - 1, time);
  }
  expect(times.filter(differs)).toEqual([]);
});
