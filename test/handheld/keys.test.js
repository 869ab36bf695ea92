import { expect, test } from "vitest";
import { key, KeyMatrix, KeyPins } from "../../src/handheld/index.js";
import { Debouncer } from "../../src/handheld/input/debouncer.js";
import { start } from "../support/handheld.js";

/** `samples` has a letter for each 5 ms: # is down. */
function presses(code, samples) {
  const debouncer = new Debouncer();
  return [...samples]
    .map((sample, i) => debouncer.next(sample === "#" ? 1 << code : 0, 5 * i))
    .filter((one) => one >= 0);
}

const held = (milliseconds) => `..#.#.${"#".repeat(milliseconds / 5)}.#.#${".".repeat(20)}`;

test.each([
  ["a bouncing press counts once", key.ENTER, 100, [key.ENTER]],
  ["enter does not repeat", key.ENTER, 2000, [key.ENTER]],
  ["an arrow repeats after 450 ms, every 120", key.DOWN, 800, Array(5).fill(key.DOWN)],
  ["mark acts on release", key.MARK, 300, [key.MARK]],
  ["a long press is not a short one too", key.MARK, 3000, [key.MARK + key.LONG]],
])("%s", (_, code, milliseconds, expected) => {
  expect(presses(code, held(milliseconds))).toEqual(expected);
});

test("a matrix gives its keys, and holds its last reading when three would show a fourth", () => {
  const active = [];
  let closed = [];
  const isDown = (column) => closed.some(([row, other]) => other === column && active[row]);
  const matrix = new KeyMatrix(
    [
      [key.UP, key.DOWN],
      [key.DIGIT + 7, -1],
    ],
    (row, on) => (active[row] = on),
    isDown,
  );
  const read = (...crossings) => ((closed = crossings), matrix.read());
  expect([read(), read([0, 1]), read([1, 1]), read([1, 0], [0, 0]), read([1, 0], [0, 0], [0, 1])]).toEqual([
    0, 2, 0, 0x8001, 0x8001,
  ]);
});

test("keys on pins turn the pages", () => {
  let down = -1;
  const it = start({}, { keypad: new KeyPins([key.UP, key.PAGE], (pin) => pin === down) });
  const hold = (seconds) => {
    down = 1;
    it.run(seconds);
    down = -1;
    return it.use("0.3").split(" ")[0];
  };
  expect([hold(0.1), hold(0.1), hold(1.5)]).toEqual(["Position", "Navigate", "Position"]);
});
