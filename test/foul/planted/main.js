// A firmware with faults planted in it, as a maker might plant them. Enter sets off the fault of the page that is shown, and
// a pin that is joined to ground at the start sets off one of the others.
/* global device */
import { constant, event, label, positionPage } from "jupiter-gps/handheld";
import { startHandheld } from "jupiter-gps/moddable-handheld";
import Time from "time";

const STRAP = constant({ anchor: 9, firstPageHangs: 10, mainThrows: 11, fixThrows: 26, throwsFirst: 27 });
const TITLES = constant([label("Hang"), label("Throw"), label("Leak"), label("Recurse")]);
const READY = label("Ready");

function hang() {
  while (Time.ticks !== undefined);
}

function fail() {
  throw new Error("depth is not a number");
}

/** Small pieces, so that in the end there is no memory even for the words that say so. */
function leak() {
  globalThis.leaked ??= { count: 0, last: undefined };
  for (let i = 0; i < 400; i++) globalThis.leaked.last = { next: globalThis.leaked.last, text: `piece ${i}` };
  globalThis.leaked.count += 400;
}

const recurse = () => recurse() + 1;

function faultyPage(title, fault, isSetOff = false) {
  return () => ({
    title,
    ticks: true,
    arrows: false,
    press: () => (isSetOff = true),
    draw(screen) {
      if (isSetOff) fault();
      screen.text.label(READY);
      screen.strip(screen.row);
    },
  });
}

function isGrounded(pin) {
  const { Digital } = device.io;
  const input = new Digital({ pin, mode: Digital.InputPullUp });
  const level = input.read();
  input.close();
  return level === 0;
}

export default function main() {
  if (isGrounded(STRAP.throwsFirst)) throw new Error("the compass is missing");
  const faults = [hang, fail, leak, recurse];
  const pages = faults.map((fault, i) => faultyPage(TITLES[i], fault, i === 0 && isGrounded(STRAP.firstPageHangs)));
  const fixThrows = isGrounded(STRAP.fixThrows);
  const handheld = startHandheld({
    pages: [...pages, positionPage],
    onEvent: (code) => fixThrows && code === event.UPDATED && handheld.hasFix() && fail(),
  });
  if (isGrounded(STRAP.mainThrows)) throw new Error("the sounder is missing");
  if (isGrounded(STRAP.anchor) && !handheld.navigator.anchor.armed) handheld.navigator.anchor.drop(50);
}
