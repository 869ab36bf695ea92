// The off-course and proximity alarms. Places are metres north and east of home.
import { describe, expect, test } from "vitest";
import { preference } from "../../src/handheld/index.js";
import { aboard } from "../support/boat.js";
import { from, named } from "../support/handheld.js";
import { tornWrites } from "../support/storage.js";

describe("off course", () => {
  function bound(limit) {
    const boat = aboard();
    boat.navigator.settings.set(preference.offCourse, limit);
    boat.lieAt(from(0, 0));
    boat.navigator.goTo(boat.navigator.markAt(from(5000, 0)));
    return boat;
  }

  test("sounds once beyond the limit, on either side, and again only after coming well back", () => {
    const boat = bound(100);
    const count = (...corners) => (boat.sail(...corners), boat.alarms.length);
    expect(count([0, 0], [200, 95])).toBe(0);
    expect(count([200, 95], [300, 130], [400, 90], [500, 130])).toBe(1);
    expect(count([500, 130], [700, -140])).toBe(2);
    expect(boat.alarms).toEqual(["OFF_COURSE", "OFF_COURSE"]);
  });

  test("is silent for one fix beyond it, when it is off, and while someone is overboard", () => {
    const [brushing, off, rescuing] = [bound(10), bound(0), bound(100)];
    for (const east of [0, 15, 0, 15, 0]) brushing.fix(from(0, east));
    off.sail([0, 0], [0, 500]);
    rescuing.navigator.manOverboard();
    rescuing.sail([0, 0], [300, 0], [300, 500]);
    expect([brushing.alarms, off.alarms, rescuing.alarms]).toEqual([[], [], ["OVERBOARD"]]);
  });
});

describe("proximity", () => {
  /** With a circle of 100 m round each. */
  function among(...places) {
    const boat = aboard();
    places.forEach((place, slot) => {
      boat.navigator.waypoints.put(slot, named(`Rock ${slot}`, from(...place)));
      boat.proximity.setRadius(slot, 100);
    });
    return boat;
  }

  test("sounds on entering a circle, after a power cut too, and again only after leaving it", () => {
    const boat = among([9000, 0], [300, 0]).restarted();
    const { alarms } = boat.navigator;
    const count = (...corners) => (boat.sail(...corners), alarms.acknowledge(), boat.alarms.length);
    boat.lieAt(from(0, 0));
    expect(count([0, 0], [195, 0])).toBe(0);
    expect([count([195, 0], [205, 0]), alarms.waypoint]).toEqual([1, 1]);
    expect(count([205, 0], [195, 0], [250, 0])).toBe(1);
    expect(count([250, 0], [450, 0], [350, 0])).toBe(2);
  });

  test("two circles at once are each told of, and taking one away does not sound the other again", () => {
    const boat = among([50, 0], [0, 50]);
    const { alarms } = boat.navigator;
    const told = [1, 2].map(() => (boat.lieAt(from(0, 0)), alarms.acknowledge(), alarms.waypoint));
    boat.proximity.setRadius(0, 0);
    boat.lieAt(from(0, 0));
    expect([told, boat.alarms.length]).toEqual([[0, 1], 2]);
  });

  test("an eleventh circle is refused", () => {
    const { proximity } = among(...Array.from({ length: 11 }, (_, i) => [i, 0]));
    expect([proximity.count, proximity.radiusOf(10), proximity.setRadius(3, 500)]).toEqual([10, 0, true]);
  });

  test("a power cut at any byte keeps the other circles, and a new waypoint never inherits one", () => {
    const boat = among([0, 0], [500, 0]);
    const change = () => (boat.proximity.setRadius(1, 463), boat.navigator.waypoints.put(0));
    const seen = Array.from(tornWrites(boat.storage, change), (storage) => {
      const { navigator, proximity } = aboard({ storage });
      const isKept = navigator.waypoints.has(0);
      if (!isKept) navigator.waypoints.put(0, named("Pub"));
      return [isKept, proximity.radiusOf(0), proximity.radiusOf(1)].join();
    });
    expect([...new Set(seen)]).toEqual(["true,100,100", "true,100,463", "false,0,463"]);
  });
});
