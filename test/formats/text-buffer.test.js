import { expect, test } from "vitest";
import { Field, Label, TextBuffer } from "../../src/formats/text-buffer.js";
import { random } from "../support/bytes.js";

const named = (value, places) => Object.assign(new Field("x=", places), { value });
const textOf = (out) => Buffer.from(out.take()).toString();

function written(write) {
  const out = new TextBuffer();
  write(out);
  return textOf(out);
}

test.each([
  [0, 3, "x=0"],
  [-0.0004, 3, "x=0"],
  [999, 0, "x=999"],
  [1000, 0, "x=1000"],
  [999.9996, 3, "x=1000"],
  [-5.0100004, 4, "x=-5.01"],
  [1002003.000004, 6, "x=1002003.000004"],
  [6.4e-9, 10, "x=6.4e-9"],
  [1e21, 0, "x=1e+21"],
  [NaN, 3, ""],
  [-Infinity, 3, ""],
])("%d to %d places is '%s'", (value, places, text) => {
  expect(written((out) => out.fields([named(value, places)]))).toBe(text);
});

test("numbers are written as the language writes them, however many there are", () => {
  const below = random(7919);
  const out = new TextBuffer();
  let expected = "";
  for (let i = 0; i < 50000; i++) {
    const places = below(11);
    const value = (below(20001) - 10000) * 10 ** (below(20) - 12);
    out.fields([named(value, places)]);
    expected += `x=${Math.round(value * 10 ** places) / 10 ** places}`;
  }
  expect(textOf(out)).toBe(expected);
  expect(textOf(out)).toBe("");
});

test("times cross midnight and show a leap second", () => {
  const text = written((out) => {
    out.time(Date.UTC(2016, 11, 31, 23, 59, 59, 5), 86400.005);
    out.time(Date.UTC(2017, 0, 1, 1, 2, 3, 450));
  });
  expect(text).toBe("2016-12-31T23:59:60.005Z2017-01-01T01:02:03.450Z");
});

test("long text is whole, in UTF-8", () => {
  const text = "é€".repeat(200000);
  expect(written((out) => [out.label(new Label("x=")), out.text(text)])).toBe(`x=${text}`);
});

test("a label that would be cut is refused", () => expect(() => new Label("x".repeat(17))).toThrow("too long"));
