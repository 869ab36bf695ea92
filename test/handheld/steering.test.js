// What the data port tells an autopilot, as Signal K's parser reads it.
import Parser from "@signalk/nmea0183-signalk";
import { magvar } from "magvar";
import { describe, expect, test } from "vitest";
import { preference } from "../../src/handheld/index.js";
import { aboard, routeOf } from "../support/boat.js";
import { from, HOME, named } from "../support/handheld.js";
import { sentence } from "../support/nmea.js";
import { apart } from "../support/rig.js";

const ALL = ["RMC", "GGA", "RMB", "APB", "XTE", "BOD", "BWC"];
const DEGREES = 180 / Math.PI;
const VARIATION = magvar(HOME.latitude, HOME.longitude, 0, 2027.45);
const kindOf = (line) => line.slice(3, 6);
const parser = new Parser();

/** By the end of Signal K's paths, with angles in degrees. It is undefined if the parser finds nothing to steer by. */
function read(lines, kind) {
  const delta = parser.parse(lines.findLast((line) => kindOf(line) === kind).trim());
  const entry = ({ path, value }) => [
    path.replace(/^(navigation|notifications|steering)\.(courseRhumbline\.|courseGreatCircle\.)?/, ""),
    /(True|Magnetic|Variation)$/.test(path) ? value * DEGREES : value,
  ];
  return delta ? Object.fromEntries(delta.updates[0].values.map(entry)) : undefined;
}

const near = (value, within) => expect.closeTo(value, -Math.log10(2 * within));
const at = ({ latitude, longitude }, within) => ({
  latitude: near(latitude, within),
  longitude: near(longitude, within),
});

/** On a leg that runs 4 km east, 1 km along it and so many metres to its right. */
function onLeg(right, names = ["Quay", "Buoy 7"]) {
  const boat = aboard();
  boat.routes.put(0, routeOf("Out", [named(names[0], from(0, 0)), named(names[1], from(0, 4000))]));
  boat.lieAt(from(-right, 1000));
  boat.follower.follow(0);
  boat.said = boat.lieAt(boat.place, { speed: 3, course: 100 }, 2);
  return boat;
}

describe.each([
  ["right", 300, "L"],
  ["left", -300, "R"],
])("to the %s of the line", (_, right, side) => {
  const { said, place } = onLeg(right);
  const bearing = 90 - Math.atan(right / 3000) * DEGREES;
  const distance = Math.hypot(3000, 300);

  test(`every sentence says to steer ${side}, which Signal K takes for an error of ${right} m`, () => {
    expect(said.map(kindOf)).toEqual(ALL);
    for (const kind of ["RMB", "APB", "XTE"]) {
      expect(read(said, kind).crossTrackError, kind).toEqual(near(right, 1.5));
      expect(said[ALL.indexOf(kind)]).toMatch(new RegExp(`,0\\.16\\d+,${side},`));
    }
  });

  test("RMC and GGA", () => {
    expect(read(said, "RMC")).toMatchObject({
      position: at(place, 2e-6),
      courseOverGroundTrue: near(100, 0.06),
      speedOverGround: near(3, 0.03),
      magneticVariation: near(VARIATION, 0.07),
      datetime: "2027-06-15T10:00:07.000Z",
    });
    expect(read(said, "GGA")).toMatchObject({
      position: at(place, 2e-6),
      "gnss.methodQuality": "GNSS Fix",
      "gnss.satellites": 8,
      "gnss.antennaAltitude": 3.5,
      "gnss.horizontalDilution": 1.2,
      "gnss.geoidalSeparation": -34.4,
    });
  });

  test("RMB and APB", () => {
    expect(read(said, "RMB")).toMatchObject({
      "previousPoint.ID": "Quay",
      "nextPoint.ID": "Buoy 7",
      "nextPoint.position": at(from(0, 4000), 1e-5),
      "nextPoint.bearingTrue": near(bearing, 0.1),
      "nextPoint.distance": near(distance, 10),
      "nextPoint.velocityMadeGood": near(3 * Math.cos((100 - bearing) / DEGREES), 0.03),
    });
    expect(read(said, "APB")).toMatchObject({
      "nextPoint.ID": "Buoy 7",
      bearingOriginToDestinationTrue: near(90, 0.1),
      bearingToDestinationTrue: near(bearing, 0.1),
      "autopilot.target.headingTrue": near(bearing, 0.1),
      arrivalCircleEntered: null,
      perpendicularPassed: null,
    });
  });

  test("BOD and BWC", () => {
    expect(read(said, "BOD")).toEqual({
      "previousPoint.ID": "Quay",
      "nextPoint.ID": "Buoy 7",
      bearingTrackTrue: near(90, 0.1),
      bearingTrackMagnetic: near(90 - VARIATION, 0.1),
    });
    expect(read(said, "BWC")).toEqual({
      "nextPoint.position": at(from(0, 4000), 1e-5),
      "nextPoint.distance": near(distance, 10),
      bearingTrackTrue: near(bearing, 0.1),
      bearingTrackMagnetic: near(bearing - VARIATION, 0.1),
    });
  });
});

test("APB is magnetic if the owner's bearings are, and tells of the arrival circle and of passing abeam", () => {
  const boat = onLeg(0);
  boat.navigator.settings.set(preference.north, preference.MAGNETIC_NORTH);
  expect(read(boat.fix(boat.place), "APB").bearingOriginToDestinationMagnetic).toEqual(near(90 - VARIATION, 0.1));
  const flags = (east) => {
    const { arrivalCircleEntered, perpendicularPassed } = read(boat.lieAt(from(0, east)), "APB");
    return [Boolean(arrivalCircleEntered), Boolean(perpendicularPassed)];
  };
  // prettier-ignore
  expect([3985, 4100].map(flags)).toEqual([[true, false], [false, true]]);
});

test("only the sentences that are chosen go out", () => {
  const boat = onLeg(0);
  boat.navigator.settings.set(preference.sentences, 0b0001001);
  expect(boat.lieAt(boat.place).map(kindOf)).toEqual(["RMC", "APB"]);
  boat.navigator.settings.set(preference.sentences, 0);
  expect(boat.lieAt(boat.place)).toEqual([]);
});

test("a name with NMEA's own letters stays one field", () => {
  const { said } = onLeg(0, ["Q", "a,b*$"]);
  for (const kind of ["RMB", "APB", "BOD"]) expect(read(said, kind)["nextPoint.ID"]).toBe("a^2Cb^2A^24");
});

describe("invalid", () => {
  const NO_STEERING = [
    "GPRMB,V,,,,,,,,,,,,V,N",
    "GPAPB,V,V,,,N,V,V,,,,,,,,N",
    "GPXTE,V,V,,,N,N",
    "GPBOD,,T,,M,,",
    "GPBWC,TIME,,,,,,T,,M,,N,,N",
  ];
  const NO_FIX = ["GPRMC,TIME,V,,,,,,,150627,,,N", "GPGGA,TIME,,,,,0,00,,,,,,,", ...NO_STEERING];
  const bodies = (lines) => lines.map((line) => line.slice(1, -5).replace(/^(\w+),10\d{4},/, "$1,TIME,"));

  test("with no destination, and after guidance is stopped", () => {
    const stopped = onLeg(50);
    stopped.navigator.stop();
    for (const said of [aboard().lieAt(HOME), stopped.fix(stopped.place)]) {
      expect(bodies(said).slice(2)).toEqual(NO_STEERING);
      expect([read(said, "RMC").position, read(said, "APB"), read(said, "BOD")]).toEqual([
        at(HOME, 0.02),
        undefined,
        undefined,
      ]);
      expect(() => read(said, "XTE")).toThrow("void");
    }
  });

  test("with no receiver at all", () => {
    const said = aboard().wait(3);
    expect(bodies(said.slice(0, 7))).toEqual(NO_FIX.map((body) => body.replace(/TIME|150627/g, "")));
    expect(said.length).toBe(21);
  });

  test.each([
    ["says that it has no fix", (boat) => boat.fix()],
    ["falls silent", (boat) => boat.wait()],
    ["sends strays", (boat) => boat.fix(from(5000 * (boat.now % 7), 9000))],
  ])("when the receiver %s, and no old steering comes first", (_, second) => {
    const boat = onLeg(50);
    const seconds = Array.from({ length: 12 }, () => bodies(second(boat)));
    expect(new Set(seconds.flat())).toEqual(new Set(NO_FIX));
    expect(seconds.slice(0, 3).flat()).toEqual(expect.arrayContaining(NO_FIX));
    expect(read(boat.lieAt(from(-50, 1000)), "APB").crossTrackError).toEqual(near(50, 1));
  });

  test("while the receiver only reckons", () => {
    const boat = onLeg(50);
    const said = bodies(boat.lieAt(boat.place, { mode: "E" }));
    expect([said[0].split(",")[2], ...said.slice(2)]).toEqual(["V", ...NO_STEERING]);
  });

  test("after a power cut, until a second fix bears out the first", () => {
    const boat = onLeg(50).restarted();
    const said = [from(3000, 0), ...Array(9).fill(from(-50, 1000))].flatMap((place) => boat.fix(place));
    const errors = said
      .filter((line) => line.startsWith("$GPXTE,A"))
      .map((line) => read([line], "XTE").crossTrackError);
    expect(errors.length).toBeGreaterThan(3);
    expect(errors).toEqual(errors.map(() => near(50, 1)));
  });
});

test.each([
  ["MWMWMWMWMW", "WMWMWMWMWM"],
  ["**********", "$$$$$$$$$$"],
  ["abcdef", "ghijkl"],
  ["^", "a,b,c,d,e,"],
])(
  "from %s to %s, at the worst figures and with a listing going out, all keeps to 82 letters and 4800 baud",
  (...names) => {
    const boat = aboard();
    const ends = [-179.9, -0.2].map((longitude, i) => named(names[i], { latitude: -48.888888, longitude }));
    const place = { latitude: -58.888888, longitude: -178.888888 };
    const motion = { speed: 500, course: 359.94, altitude: 17999.9, mode: "D" };
    boat.routes.put(0, routeOf(names[0], ends));
    boat.routes.put(1, routeOf(names[1], Array(50).fill(ends[0])));
    boat.lieAt(place, motion);
    boat.follower.follow(0);
    boat.lieAt(place, motion, 20);
    boat.port.sendRoutes();
    boat.lieAt(place, motion, 40);
    expect(boat.port.isSending).toBe(false);
    let freeAt = 0;
    for (const { at: time, text } of boat.lines) {
      expect([text, text.length <= 82]).toEqual([sentence(text.slice(1, -5)), true]);
      expect(text).toMatch(/^\$[^$*!\\~]+\*\w\w\r\n$/);
      // The bytes that wait for the line never amount to more than a tenth of a second.
      expect(freeAt - time).toBeLessThanOrEqual(100);
      freeAt = Math.max(freeAt, time) + text.length / 0.48;
    }
    for (const kind of ALL) {
      const times = boat.lines.filter((line) => line.at > 7000 && kindOf(line.text) === kind).map((line) => line.at);
      const longestGap = Math.max(...times.slice(1).map((time, i) => time - times[i]));
      expect([times.length > 35, longestGap < 2500], kind).toEqual([true, true]);
    }
    expect(boat.lines.findLast(({ text }) => kindOf(text) === "RMB").text).toMatch(
      /^\$GPRMB,A,9\.990,.*,999\.9,.*,-\d{3}\.\d,/,
    );
  },
);

test("a boat steered only by APB follows ten legs to their end, across a current, a lost fix and a power cut", () => {
  // prettier-ignore
  const corners = [
    [0, 0], [600, 0], [900, 500], [500, 900], [1100, 1200], [1100, 1800], [400, 1750], [350, 1200], [-200, 1300],
    [-300, 600], [-100, 150],
  ];
  const [SPEED, CURRENT, TURNING] = [4, 0.6, 12];
  let boat = aboard();
  let [north, east, heading] = [-150, -80, 200];
  let blind = 0;
  let worst = 0;
  const targets = [];
  const nearest = corners.map(() => Infinity);
  boat.routes.put(0, routeOf("Ten legs", corners));
  boat.follower.follow(0);
  for (let second = 0, hasArrived = false; !hasArrived; second++) {
    expect(second).toBeLessThan(2500);
    if (second === 900) boat = boat.restarted();
    const place = from(north, east);
    const isOff = second >= 900 && second < 915;
    const isLost = second >= 400 && second < 430;
    const said = isOff ? boat.wait() : boat.fix(isLost ? undefined : place, { speed: SPEED, course: heading });
    const apb = said.some((line) => kindOf(line) === "APB") ? read(said, "APB") : undefined;
    if (isOff || isLost) expect(apb).toBeUndefined();
    // With nothing to steer by, the pilot holds its heading.
    if (!apb) blind++;
    else {
      const wanted = apb.bearingOriginToDestinationTrue - Math.max(-60, Math.min(60, 1.5 * apb.crossTrackError));
      const turn = ((wanted - heading + 900) % 360) - 180;
      heading = (heading + Math.max(-TURNING, Math.min(TURNING, turn)) + 360) % 360;
      if (targets.at(-1) !== apb["nextPoint.ID"]) targets.push(apb["nextPoint.ID"]);
      if (targets.length > 1) worst = Math.max(worst, Math.abs(apb.crossTrackError));
      hasArrived = Boolean(apb.arrivalCircleEntered) && targets.at(-1) === "P10";
    }
    corners.forEach((corner, i) => (nearest[i] = Math.min(nearest[i], apart(place, from(...corner)))));
    north += SPEED * Math.cos(heading / DEGREES);
    east += SPEED * Math.sin(heading / DEGREES) + CURRENT;
  }
  expect(targets).toEqual(corners.map((_, i) => `P${i}`));
  expect(Math.max(...nearest)).toBeLessThan(31);
  expect(worst).toBeLessThan(50);
  expect(blind).toSatisfy((seconds) => seconds >= 45 && seconds < 55);
  expect(boat.alarms.at(-1)).toBe("ARRIVED");
});
