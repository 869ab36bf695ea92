import { expect, test } from "vitest";
import { nearest, simplify } from "../../src/formats/thin.js";

const at = (latitude, longitude) => ({ latitude, longitude });

/** A hundred points on each leg. */
function through(corners) {
  const legs = corners.slice(1).flatMap((to, leg) => {
    const from = corners[leg];
    const between = (key, step) => from[key] + ((to[key] - from[key]) * step) / 100;
    return Array.from({ length: 100 }, (_, step) => at(between("latitude", step), between("longitude", step)));
  });
  return [...legs, corners.at(-1)];
}

test.each([
  ["a dog-leg", [at(50, 1), at(50.1, 1), at(50.1, 1.1), at(50.2, 1.1)]],
  ["a round trip", [at(0, 0), at(0.1, 0), at(0.1, 0.1), at(0, 0.1), at(0, 0)]],
  ["a way out and half back", [at(10, 3), at(10.2, 3), at(10.1, 3)]],
])("%s keeps its corners", (_, corners) => expect(simplify(through(corners), corners.length)).toEqual(corners));

test("the larger bend is kept, and 180° is no bend", () => {
  const line = [at(0, 179.7), at(0.001, 179.8), at(0, 179.99), at(0, -179.99), at(0.05, -179.8), at(0, -179.7)];
  expect(simplify(line, 3)).toEqual([line[0], line[4], line[5]]);
});

test("a straight line needs only its ends, and a short one is left alone", () => {
  const line = through([at(0, 5), at(20, 5)]);
  expect(simplify(line, 50)).toEqual([at(0, 5), at(20, 5)]);
  expect(simplify(line, 101)).toEqual(line);
});

test("the nearest are by distance on the globe", () => {
  // At 60°, a degree of longitude is half a degree of latitude.
  const points = [at(60.7, 179.9), at(60, 178.9), at(60, -179.9), at(-60, 0)];
  expect(nearest(points, at(60, 179.9), 3)).toEqual([points[2], points[1], points[0]]);
});
