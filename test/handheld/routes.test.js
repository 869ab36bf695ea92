// Following routes, with no screen. Places are metres north and east of home.
import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { event, turnBetween } from "../../src/handheld/index.js";
import { aboard, nameOf, pointsOf, routeOf, trackOf } from "../support/boat.js";
import { hasTool } from "../support/environment.js";
import { from, named } from "../support/handheld.js";
import { apart } from "../support/rig.js";
import { tornWrites } from "../support/storage.js";

/** North, east and then south, a kilometre each. */
// prettier-ignore
const HOOK = [[0, 0], [1000, 0], [1000, 1000], [0, 1000]];

function following(points, place) {
  const boat = aboard();
  boat.routes.put(0, routeOf("Hook", points));
  if (place) boat.lieAt(place.latitude === undefined ? from(...place) : place);
  boat.follower.follow(0);
  return boat;
}

const within = (metres, of) => (value) => Math.abs(value - of) <= metres;

test("twenty routes of fifty points are kept, and take no room from the waypoints", () => {
  const boat = aboard();
  const points = (slot) => Array.from({ length: 51 }, (_, i) => [slot, i]);
  for (let slot = 0; slot < 20; slot++) boat.routes.put(boat.routes.freeSlot(), routeOf(`R${slot}`, points(slot)));
  const { routes, navigator } = boat.restarted();
  expect([routes.count, routes.freeSlot(), routes.pointsIn(19), navigator.waypoints.count]).toEqual([20, -1, 50, 0]);
  expect(apart(pointsOf(routes, 19)[49], from(19, 49))).toBeLessThan(0.02);
});

describe("joining", () => {
  test.each([
    ["before the start", [-300, 50], "P0", 0],
    ["at the start", [5, -5], "P1", -5],
    ["beside the first leg", [400, -120], "P1", -120],
    ["beside the second leg", [1100, 600], "P2", -100],
    ["inside, nearest the third leg", [300, 700], "P3", 300],
    ["outside a corner", [1200, -200], "P1", 0],
    ["just round a corner", [1000, 40], "P2", 0],
    ["beyond the end", [-400, 1000], "P3", 0],
  ])("%s", (_, place, target, off) => {
    const boat = following(HOOK, place);
    expect([boat.target(), boat.guidance.crossTrack]).toEqual([target, expect.closeTo(off, -0.3)]);
  });

  test("over several ticks, it comes to the same leg, and tells an autopilot of no other", () => {
    const boat = aboard();
    const points = Array.from({ length: 50 }, (_, i) => [300 * i, 0]);
    boat.routes.put(0, routeOf("Long", points));
    boat.lieAt(from(300 * 47.5, 40));
    boat.follower.followSoon(0);
    const lines = [...boat.fix(boat.place), ...boat.fix(boat.place)];
    const steeredFor = lines
      .filter((line) => /^\$GP(RMB|APB|BOD|BWC)/.test(line))
      .map((line) => /,(P\d+)/.exec(line)[1]);
    expect(boat.target()).toBe("P48");
    expect(boat.guidance.crossTrack).toSatisfy(within(0.5, 40));
    expect(new Set(steeredFor)).toEqual(new Set(["P47", "P48"]));
  });

  test("a round trip starts at its start, though its end is as near", () => {
    const boat = following([...HOOK, [0, 0]], [-2, 8]);
    boat.lieAt(from(-2, 8));
    expect([boat.target(), boat.alarms]).toEqual(["P1", []]);
  });

  test("with no fix it waits for one, through a power cut too", () => {
    const boat = following(HOOK).restarted();
    boat.lieAt(from(1100, 600));
    expect([boat.target(), boat.guidance.course]).toEqual(["P2", expect.closeTo(90, 1)]);
  });

  test("a route with no points, or while someone is overboard, is refused", () => {
    const boat = following([], [0, 0]);
    expect(boat.follower.active).toBe(false);
    boat.routes.put(1, routeOf("Hook", HOOK));
    boat.navigator.manOverboard();
    expect([boat.follower.follow(1), boat.target()]).toEqual([false, "MOB001"]);
  });
});

describe("under way", () => {
  test("it moves on at the arrival circle, announces the turn for ten seconds, and knows how far the end is", () => {
    const boat = following(HOOK, [0, 0]);
    const { follower, navigator } = boat;
    boat.sail([0, 0], [960, 0]);
    expect([boat.target(), boat.alarms, follower.nextCourse]).toEqual(["P1", [], expect.closeTo(90, 1)]);
    expect(follower.distanceToEnd).toSatisfy(within(2, 2040));
    expect(follower.timeToEnd).toSatisfy(within(1, 204));
    boat.sail([960, 0], [980, 0]);
    expect([boat.target(), boat.alarms, navigator.alarms.first()]).toEqual(["P2", ["TURN"], event.TURN]);
    boat.sail([980, 0], [1000, 110]);
    expect(navigator.alarms.count()).toBe(0);
  });

  test("it moves on when a point is abeam, and sounds once at the end", () => {
    const boat = following(HOOK, [100, -200]);
    boat.sail([100, -200], [990, -200]);
    expect(boat.target()).toBe("P1");
    boat.sail([990, -200], [1020, -200]);
    expect([boat.target(), boat.guidance.crossTrack]).toEqual(["P2", expect.closeTo(-20, 0)]);
    boat.sail([1020, -200], [1020, 1100], [-200, 1100]);
    expect([boat.target(), boat.follower.finished, boat.alarms]).toEqual(["P3", true, ["TURN", "TURN", "ARRIVED"]]);
    const again = boat.restarted();
    again.lieAt(boat.place);
    expect([again.target(), again.follower.finished, again.alarms]).toEqual(["P3", true, []]);
  });

  test("a stray fix at the next point does not move it on", () => {
    const boat = following(HOOK, [100, 0]);
    boat.fix(from(1000, 0));
    boat.lieAt(from(100, 0));
    expect([boat.target(), boat.alarms]).toEqual(["P1", []]);
  });

  test("a point that is there twice is passed", () => {
    const boat = following([HOOK[0], HOOK[1], HOOK[1], HOOK[2]], [800, 0]);
    boat.sail([800, 0], [1000, 0], [1000, 50]);
    expect([boat.target(), boat.guidance.course]).toEqual(["P3", expect.closeTo(90, 1)]);
  });

  test("skip and back steer straight for their point, and stop at the ends", () => {
    const boat = following(HOOK, [500, 0]);
    const { follower, guidance } = boat;
    expect([follower.skip(), boat.target(), guidance.crossTrack]).toEqual([true, "P2", expect.closeTo(0)]);
    expect(guidance.course).toSatisfy(within(0.1, 63.4));
    expect([follower.skip(), follower.skip(), boat.target()]).toEqual([true, false, "P3"]);
    expect([1, 2, 3, 4].map(() => follower.back())).toEqual([true, true, true, false]);
    boat.lieAt(from(500, 0));
    expect([boat.target(), guidance.course]).toEqual(["P0", expect.closeTo(180, 1)]);
  });

  test("going back to the point just reached does not move on again at once", () => {
    const boat = following(HOOK, [900, 0]);
    boat.sail([900, 0], [980, 0]);
    boat.follower.back();
    boat.lieAt(boat.place);
    expect(boat.target()).toBe("P1");
  });

  test("after a power cut it is on the same leg, though another is nearer", () => {
    const boat = following(HOOK, [300, 0]).restarted();
    boat.lieAt(from(300, 900));
    expect([boat.target(), boat.guidance.crossTrack]).toEqual(["P1", expect.closeTo(900, -0.3)]);
    expect(boat.follower.distanceToEnd).toSatisfy(within(3, 2000 + Math.hypot(700, 900)));
  });

  test.each([
    ["a waypoint", ({ navigator }) => navigator.goTo(navigator.markAt(from(600, 0)))],
    ["a product's own leg", ({ navigator }) => navigator.steerLeg(named("WP001", from(600, 0)))],
  ])("%s ends the route", (_, steer) => {
    const boat = following(HOOK, [500, 0]);
    steer(boat);
    boat.sail([500, 0], [700, 0]);
    expect([boat.follower.active, boat.target(), boat.restarted().target()]).toEqual([false, "WP001", "WP001"]);
  });
});

describe("a change to the route that is followed", () => {
  function edited(place, change) {
    const boat = following(HOOK, place);
    const route = routeOf("Hook", HOOK);
    change(route);
    boat.routes.put(0, route);
    boat.lieAt(boat.place);
    return boat;
  }

  test("keeps to its point, and does not take it for reached", () => {
    const boat = edited([500, 1000], (route) => route.remove(0));
    expect([boat.target(), boat.follower.index, boat.follower.finished, boat.alarms]).toEqual(["P3", 2, false, []]);
    boat.sail([500, 1000], [0, 1000]);
    expect(boat.alarms).toEqual(["ARRIVED"]);
  });

  test("joins afresh if its point has gone, and says so", () => {
    const boat = edited([500, 0], (route) => route.remove(1));
    expect([boat.target(), boat.guidance.course, boat.alarms]).toEqual(["P2", expect.closeTo(45, 1), ["TURN"]]);
  });

  test("ends guidance if it is deleted", () => {
    const boat = following(HOOK, [500, 0]);
    boat.routes.put(0);
    expect([boat.target(), boat.restarted().target()]).toEqual([undefined, undefined]);
  });
});

describe("a power cut at any byte", () => {
  const outcomes = (boat, change, look) => [
    ...new Set(Array.from(tornWrites(boat.storage, change), (storage) => look(aboard({ storage })))),
  ];
  const state = (boat) =>
    `${pointsOf(boat.routes, 0).map(({ name }) => name)} to ${boat.target()}@${boat.follower.index}`;

  test("of a change leaves the old route or the new, and guidance on its point", () => {
    const boat = following(HOOK, [500, 1000]);
    const route = routeOf("Hook", HOOK);
    route.remove(0);
    expect(outcomes(boat, () => boat.routes.put(0, route), state)).toEqual(["P0,P1,P2,P3 to P3@3", "P1,P2,P3 to P3@2"]);
  });

  test("of moving on leaves the old leg or the new", () => {
    const boat = following(HOOK, [950, 0]);
    const look = (again) => `${again.target()}@${again.follower.index} ${Math.round(again.guidance.course) % 360}`;
    expect(outcomes(boat, () => boat.sail([950, 0], [980, 0]), look)).toEqual(["P1@1 0", "P2@2 90"]);
  });

  test("of deleting leaves the whole route or no guidance", () => {
    const boat = following(HOOK, [500, 0]);
    const look = (again) => `${again.routes.pointsIn(0)} ${again.target()}`;
    expect(outcomes(boat, () => boat.routes.put(0), look)).toEqual(["4 P1", "0 undefined"]);
  });
});

describe("track back", () => {
  const TRACK_BACK = 20;

  /** In metres from the nearest leg. */
  function offRoute(place, points) {
    const flat = ({ latitude, longitude }) => [
      110921 * (latitude - place.latitude),
      92541 * (longitude - place.longitude),
    ];
    const offLeg = ([y, x], [toY, toX]) => {
      const part = Math.max(0, Math.min(1, (y * (y - toY) + x * (x - toX)) / ((toY - y) ** 2 + (toX - x) ** 2) || 0));
      return Math.hypot(y + part * (toY - y), x + part * (toX - x));
    };
    return Math.min(...points.slice(1).map((point, i) => offLeg(flat(points[i]), flat(point))));
  }

  test("keeps the corners of the way out, and leads home", () => {
    const boat = aboard();
    boat.lieAt(from(0, 0));
    boat.sail(...HOOK);
    boat.follower.trackBack();
    boat.lieAt(boat.place);
    const points = pointsOf(boat.routes, TRACK_BACK);
    expect(points.length).toBeLessThan(9);
    for (const corner of HOOK) expect(offRoute(from(...corner), points)).toBeLessThan(50);
    boat.sail(...HOOK.toReversed());
    expect([boat.follower.finished, apart(boat.guidance.destination, from(0, 0)) < 1]).toEqual([true, true]);
  });

  test("fits a full track of a winding river into fifty points, and stays in the river", () => {
    const boat = aboard();
    for (let i = 0; i < 500; i++) boat.navigator.track.add(from(300 * Math.sin(i / 12), 30 * i), 1.8e12, i === 0);
    const track = trackOf(boat.navigator.track);
    boat.follower.trackBack();
    boat.wait(5);
    const points = pointsOf(boat.routes, TRACK_BACK);
    expect(points.length).toBeLessThanOrEqual(50);
    expect(Math.max(...track.map((place) => offRoute(place, points)))).toBeLessThan(45);
    // There has been no fix, so the way starts at the end of the track.
    expect([apart(boat.guidance.destination, track[499]) < 0.1, apart(points.at(-1), track[0]) < 0.1]).toEqual([
      true,
      true,
    ]);
  });

  test("one that was renamed is not lost to the next", () => {
    const boat = aboard();
    boat.lieAt(from(0, 0));
    boat.routes.put(TRACK_BACK, routeOf("Creek", HOOK));
    for (let i = 0; i < 2; i++) {
      boat.follower.trackBack();
      boat.lieAt(boat.place);
    }
    expect([boat.routes.count, boat.routes.pointsIn(0), nameOf(boat.follower.route)]).toEqual([2, 4, "TRACKBACK"]);
  });
});

describe.skipIf(!hasTool("GeodSolve"))("across the antimeridian, against GeographicLib", () => {
  const solve = (flags, ...numbers) =>
    execFileSync("GeodSolve", [...flags, "-p", "9"], {
      input: numbers.map((one) => one.toFixed(10)).join(" "),
      encoding: "utf8",
    })
      .split(" ")
      .map(Number);
  function inverse(one, other) {
    const [bearing, , distance] = solve(["-i"], one.latitude, one.longitude, other.latitude, other.longitude);
    return { bearing, distance };
  }
  function direct(start, bearing, distance) {
    const [latitude, longitude, course] = solve([], start.latitude, start.longitude, bearing, distance);
    return { latitude, longitude, course };
  }

  // prettier-ignore
  describe.each([
    ["Fiji, eastward", [-16.8, 179.98], [-16.75, -179.96], [-16.7, -179.9]],
    ["Fiji, westward", [-17.5, -179.2], [-16.9, 179.4], [-16.9, 179]],
    ["the Aleutians", [51.4, 179.2], [51.9, -176.6], [53.9, -166.5]],
    ["the North Pacific", [35, 140], [37.8, -122.6], [33, -118]],
    ["the Southern Ocean", [-55, 100], [-57, -120], [-56, -67]],
  ])("%s", (_, ...places) => {
    const points = places.map(([latitude, longitude], i) => named(`P${i}`, { latitude, longitude }));
    /** So many metres to the right of the first leg, at a part of its length. */
    function beside(part, right) {
      const leg = inverse(points[0], points[1]);
      const abeam = direct(points[0], leg.bearing, part * leg.distance);
      return { ...direct(abeam, abeam.course + 90, right), lineCourse: abeam.course };
    }

    test.each([[0.1, 400], [0.5, -250], [0.95, 120]])("at %d of the first leg and %i m to its right", (part, right) => {
      const place = beside(part, right);
      const boat = following(points, place);
      const { guidance, follower } = boat;
      boat.lieAt(place, {}, 2);
      const ahead = inverse(place, points[1]);
      expect([boat.target(), guidance.passed]).toEqual(["P1", false]);
      expect(guidance.crossTrack).toSatisfy(within(1, right));
      expect(guidance.distance).toSatisfy(within(0.2, ahead.distance));
      expect(turnBetween(guidance.bearing, ahead.bearing)).toSatisfy(within(0.01, 0));
      expect(turnBetween(guidance.courseHere, place.lineCourse)).toSatisfy(within(0.1, 0));
      expect(follower.distanceToEnd).toSatisfy(within(0.4, ahead.distance + inverse(points[1], points[2]).distance));
    });

    test("it moves on when the point is abeam, and not before", () => {
      const length = inverse(points[0], points[1]).distance;
      const boat = following(points, beside(0.5, 0));
      const targets = [-15, 15].map((beyond) => (boat.lieAt(beside(1 + beyond / length, 500)), boat.target()));
      expect(targets).toEqual(["P1", "P2"]);
    });
  });
});
