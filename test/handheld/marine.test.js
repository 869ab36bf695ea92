// What an owner does with the marine parts, by the keys and by four buttons.
import * as Astronomy from "astronomy-engine";
import { describe, expect, test } from "vitest";
import { dataPortFeature, marineFeatures, preference, routeFeature, standardPages } from "../../src/handheld/index.js";
import { drain } from "../../src/messages/index.js";
import { pointsOf, routeOf } from "../support/boat.js";
import { pictureOf } from "../support/glass.js";
import { from, named, start } from "../support/handheld.js";
import { MARINE } from "../support/marine.js";
import { apart } from "../support/rig.js";

const PLACES = { Buoy: [1000, 0], Cape: [1000, 1000], Quay: [0, 0] };
/** At home for a minute, and then north at five metres a second. */
const NORTHWARD = { route: [from(0, 0, 0), from(0, 0, 60), from(5000, 0, 1060)] };

/** Gives it `page(title)`, `pick(row)` and `press(keys)`, which with four buttons use nothing else. */
function owned(model, options) {
  const it = start(model, { ...MARINE, ...options });
  const buttons = options?.buttons && { up: "a", down: "b", back: "x", enter: "y" };
  const { use, handheld } = it;
  Object.entries(PLACES).forEach(([name, place], slot) => handheld.waypoints.put(slot, named(name, from(...place))));
  if (buttons) it.use = (script) => use(script.replace(/[a-z]{2,}/g, (name) => buttons[name] ?? name));
  it.pick = (row) => it.select(row).use("enter");
  it.page = (title) => {
    if (!buttons) return it.turnTo(`${title} |`);
    while (handheld.views.depth > 0 || handheld.entered) use("x");
    for (let i = 0; i < 16 && !it.says().startsWith(`${title} |`); i++) use("b");
    return handheld.view().press && handheld.view().arrows !== false ? use("y") : it.says();
  };
  it.follower = handheld.part(routeFeature);
  it.points = (slot = 0) =>
    pointsOf(it.follower.routes, slot)
      .map(({ name }) => name)
      .join(" ");
  it.use("10");
  return it;
}

function withRoute(model, options) {
  const it = owned(model, options);
  const points = ["Quay", "Buoy", "Cape"].map((name) => named(name, from(...PLACES[name])));
  it.follower.routes.put(0, routeOf("Out", points));
  return it;
}

describe.each([
  ["the keys", {}],
  ["four buttons", { buttons: 4, width: 240, height: 135 }],
])("with %s", (_, options) => {
  test("a route is made, edited, reversed, renamed and deleted", () => {
    const it = owned({}, options);
    it.page("Routes");
    it.pick("New route");
    ["Add a point...", "Quay", "Add a point...", "Cape"].forEach(it.pick);
    const edit = (...rows) => (rows.forEach(it.pick), it.points());
    expect(edit("Cape", "Insert before", "Buoy")).toBe("Quay Buoy Cape");
    expect(it.says()).toMatch(/Quay \| Buoy \| 1\.00km \| Cape \| 1\.00km/);
    expect(edit("Cape", "Move up")).toBe("Quay Cape Buoy");
    expect(edit("Quay", "Move down")).toBe("Cape Quay Buoy");
    expect(edit("Quay", "Remove")).toBe("Cape Buoy");
    it.use("back");
    expect(edit("Reverse")).toBe("Buoy Cape");
    it.use("back");
    it.pick("Rename");
    expect(it.use(options.buttons ? "up long:y" : "up enter")).toContain("SOUTE 1 | 2 points");
    expect(it.pick("Delete")).toContain("Delete?");
    it.use("enter");
    expect([it.follower.routes.count, it.handheld.waypoints.count]).toEqual([0, 3]);
  });

  test("a route is followed, with a skip, a step back and a turn, and stopped", () => {
    const it = withRoute(NORTHWARD, options);
    it.page("Routes");
    it.pick("Out");
    expect(it.pick("Follow")).toMatch(/^Highway .* Buoy .* (1\.00km|99\dm) .* (000|359)°T/);
    const steer = (row) => (it.use("enter"), it.pick(row));
    expect([steer("Skip a point"), steer("Back a point")]).toEqual([
      expect.stringMatching(/Cape .* 1\.41km .* 045°T/),
      expect.stringContaining("Buoy"),
    ]);
    it.run(160 - it.simulator.elapsed / 1000);
    expect(it.page("Route")).toMatch(/Buoy \| 2\/3 \| To the end \| 1\.5[01]km \| Time to end \| (4:5\d|5:0\d)/);
    expect([it.use("98"), it.beeps > 0]).toEqual([
      expect.stringMatching(/^Route \| .* Turn \| Next: Cape \| Steer 090°T/),
      true,
    ]);
    expect([it.use("10"), it.buzzing]).toEqual([expect.stringMatching(/^Route .* Cape \| 3\/3/), false]);
    expect(steer("Stop")).toContain("Stop?");
    it.use("enter");
    expect(it.navigator.guidance.active).toBe(false);
  });

  test("reversing the route that is followed turns the boat round, and track back leads home", () => {
    const it = withRoute(NORTHWARD, options);
    it.run(150);
    it.follower.follow(0);
    it.page("Routes");
    it.pick("▸Out");
    expect(it.pick("Reverse")).toMatch(/^Highway .* Quay .* (179|18[01])°T/);
    it.page("Routes");
    it.pick("Track back");
    expect(it.use("2")).toMatch(/^Highway .* TB002 .* (179|18[01])°T/);
    expect(apart(it.navigator.guidance.destination, from(0, 0))).toBeLessThan(10);
  });

  test("a waypoint is given a warning circle, which sounds with its name", () => {
    const it = owned(NORTHWARD, options);
    it.page("Waypoints");
    it.pick("Buoy");
    it.select("Warn within");
    expect(it.use("enter enter enter")).toContain("Warn within | 100m");
    it.run(235 - it.simulator.elapsed / 1000);
    expect([it.beeps, it.use("10")]).toEqual([0, expect.stringContaining("TOO CLOSE | You are near | Buoy.")]);
  });

  test("the map pans, and comes back to the boat", () => {
    const it = owned({}, options);
    it.page("Map");
    const { view } = it.handheld.view();
    const eastward = options.buttons ? "long:y b" : "right";
    expect(it.use(`enter up ${eastward}`)).toContain("Panning");
    expect([view.latitude > from(100, 0).latitude, view.longitude > from(0, 200).longitude]).toEqual([true, true]);
    it.use("enter");
    expect(apart(view, from(0, 0))).toBeLessThan(10);
  });

  test("the data port's sentences are chosen, and it sends the waypoints", () => {
    const it = owned({}, options);
    const { output } = it.handheld.part(dataPortFeature);
    it.page("Set-up");
    ["Data port", "RMC", "GGA", "RMB", "XTE", "BOD", "BWC", "Send waypoints"].forEach(it.pick);
    // Nothing has drained the port so far.
    it.run(1);
    output.clear();
    const sent = Array.from({ length: 30 }, () => (it.run(0.1), Buffer.from(drain(output)))).join("");
    expect([new Set(sent.match(/\$GP.../g)), sent.match(/WPL/g).length]).toEqual([new Set(["$GPAPB", "$GPWPL"]), 3]);
  });
});

test("routes are reached from the standard pages", () => {
  const it = withRoute({}, { pages: standardPages(), features: marineFeatures() });
  it.page("Waypoints");
  ["Routes", "Out"].forEach(it.pick);
  expect(it.pick("Follow")).toMatch(/^Navigate .* Buoy/);
  expect(it.page("Route")).toContain("Buoy | 2/3");
});

test("waypoints are listed by name or nearest first", () => {
  const it = owned({ position: from(600, 1000) });
  expect(it.page("Waypoints")).toMatch(/Buoy .* Cape .* Quay/);
  expect(it.pick("Order")).toMatch(/Cape \| (39\d|40\d)m \| Buoy .* Quay/);
});

// There, in December 2026, magvar gives a variation of 19.7° east.
test("with magnetic bearings chosen, they are marked M, and a bearing that is typed is magnetic too", () => {
  const it = owned();
  it.choose("Bearings");
  expect(it.use("enter")).toMatch(/Bearings \| Magnetic .* Model good until 2030/);
  it.navigator.goTo(0);
  expect(it.page("Navigate")).toMatch(/Brg \| 340°M/);
  it.page("Waypoints");
  ["New...", "By bearing, distance"].forEach(it.pick);
  it.use("#07000010 enter");
  const place = {};
  it.handheld.waypoints.getPlace(place, 3);
  expect(apart(place, from(0, 100))).toBeLessThan(4);
});

test("once the magnetic model has expired, whoever steers by it is told, once", () => {
  const it = owned({ time: Date.UTC(2030, 0, 2) });
  it.choose("Bearings");
  expect(it.use("enter 2")).toContain("Variation | Its model ran out in | 2030");
  expect(it.use("back 5")).toMatch(/^Set-up .* Model expired in 2030/);
});

// SunCalc has the sun rise at 05:45:13 and set at 18:26:07 UTC there.
test("the sun's times and the clock follow summer time", () => {
  const it = owned({ position: { latitude: 51.4778, longitude: 0 }, time: Date.UTC(2027, 2, 28, 0, 59) });
  it.choose("Summer time").use("right right");
  expect(it.page("Clock")).toContain("00:59:");
  expect(it.use("60")).toMatch(/02:00:.* UTC\+1:00/);
  expect(it.page("Sun, moon")).toMatch(/Waning \| Rise \| 06:45 \| Set \| 19:26/);
});

test.each([3, 10, 17, 24])("on day %i of a month, the moon's age is that of Astronomy Engine", (day) => {
  const time = Date.UTC(2026, 11, day, 12);
  const newMoon = Astronomy.SearchMoonPhase(0, new Date(time), -30).date;
  const it = owned({ time }, { width: 240, height: 135 });
  expect(it.page("Sun, moon")).toContain(`| ${Math.floor((time - newMoon) / 86400000)}d`);
});

test.each([
  [-60, "right"],
  [60, "left"],
])("%i m east of the line, the highway lies to the %s", (east) => {
  const it = withRoute({ route: [from(100, east, 0), from(900, east, 200)] });
  it.follower.follow(0);
  expect(it.page("Highway")).toContain(east > 0 ? "◂" : "▸");
  const { x, y, radius } = it.handheld.dial;
  const { width, ink } = pictureOf(it.handheld.screen.frame);
  const dots = [];
  for (let row = y; row < y + radius - 10; row++)
    for (let column = 0; column <= x + radius; column++) if (ink[row * width + column]) dots.push(column - x);
  expect(dots.reduce((sum, dot) => sum + dot) / dots.length).toSatisfy((middle) => middle * Math.sign(east) < -3);
});

test.each([
  ["a small anchor circle", 30, 0],
  ["the near edge of one that is far larger than the screen", 1000, 970],
])("the map shows %s", (_, radius, distance) => {
  const it = owned();
  it.handheld.settings.set(preference.zoom, 0);
  it.page("Map");
  const { view } = it.handheld.view();
  const hasInkEast = () => {
    const { width, ink } = pictureOf(it.handheld.screen.frame);
    const at = Math.round(view.middleY) * width + view.middleX + 30;
    return ink.subarray(at - 6, at + 6).includes(1);
  };
  expect(hasInkEast()).toBe(false);
  it.navigator.anchor.drop(radius, 270, distance);
  it.use("2");
  expect(hasInkEast()).toBe(true);
});
