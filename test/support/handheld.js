import { Receiver } from "../../src/core/index.js";
import { KEYS } from "../../src/cli/handheld/script.js";
import { letterOf } from "../../src/handheld/display/label.js";
import { Handheld, standardPages, Waypoint } from "../../src/handheld/index.js";
import { Simulator } from "../../src/simulator/index.js";
import { DRIVERS, memoryStorage } from "./rig.js";

export const SIZES = [
  [128, 64],
  [160, 128],
  [176, 176],
  [240, 135],
  [240, 320],
  [320, 240],
];
export const HOME = { latitude: -33.856789, longitude: -170.654321, height: 1247 };
/** So many metres north and east of home. */
export const from = (north, east, seconds) => ({
  ...HOME,
  latitude: HOME.latitude + north / 110921,
  longitude: HOME.longitude + east / 92541,
  time: 1000 * seconds,
});

export function named(name, { latitude, longitude } = HOME) {
  const waypoint = Object.assign(new Waypoint(), { latitude, longitude });
  waypoint.name.set(Buffer.from(name));
  return waypoint;
}

/**
 * A handheld on a simulator. `panel` is the display, which gets only what is sent to it. With `listening` false it has
 * no `onText`, and so passes over cells as a firmware does.
 */
export function start(model = {}, { listening = true, ...options } = {}) {
  const simulator = model.drive ? model : new Simulator({ position: HOME, ...model });
  const { storage = memoryStorage(), width = 128, height = 64 } = options;
  const stride = Math.ceil(width / 8);
  const it = {
    simulator,
    storage,
    panel: new Uint8Array(stride * height),
    cells: [],
    beeps: 0,
    buzzing: false,
    sent: 0,
  };
  let keysDown = 0;
  let pass = [];

  function onText({ bytes, length }, x, y, across, down, fits) {
    const cell = { text: Array.from(bytes.subarray(0, length), letterOf).join(""), x, y, across, down, fits };
    // A pass starts with the marks, and then the title.
    if (x === 0 && y === 0) it.cells = pass = [cell, pass.pop()];
    else pass.push(cell);
  }

  it.handheld = new Handheld({
    receiver: new Receiver({ drivers: DRIVERS, onLine: simulator.setLine }),
    pages: standardPages(),
    storage,
    keypad: { read: () => keysDown },
    onBuzzer: (on) => (it.beeps += it.buzzing = on),
    onText: listening ? onText : undefined,
    onDraw(x, y, across, down) {
      const count = Math.ceil(across / 8);
      it.sent += count * down;
      for (let at = y * stride + x / 8; down-- > 0; at += stride)
        it.panel.set(it.handheld.screen.frame.bytes.subarray(at, at + count), at);
    },
    ...options,
  });
  it.navigator = it.handheld.navigator;

  it.run = (seconds) => {
    simulator.drive(it.handheld, 1000 * seconds, 25);
    for (let i = 0; i < 500 && it.handheld.busy; i++) simulator.drive(it.handheld, 1, 1);
  };

  /** Keys by name, digits after #, and seconds to wait. Gives what the screen then says. */
  it.use = (script) => {
    for (const word of script
      .split(" ")
      .flatMap((one) => (one[0] === "#" ? [...one.slice(1)].map((digit) => `#${digit}`) : one))) {
      const waits = /^\d/.test(word);
      if (!waits) it.handheld.press(KEYS.get(word.replace("#", "")));
      it.run(waits ? Number(word) : 0.1);
    }
    return it.says();
  };

  /** Puts keys down on the keypad, or with none lets go. */
  it.down = (...names) => (keysDown = names.reduce((bits, name) => bits | (1 << KEYS.get(name)), 0));

  /** A key on the keypad, with its real timing. */
  it.hold = (name, seconds = 0.1) => {
    it.down(name);
    it.run(seconds);
    it.down();
    return it.use("0.1");
  };

  it.says = () =>
    it.cells
      .map(({ text }) => text)
      .filter(Boolean)
      .join(" | ");

  it.turnTo = (title) => {
    for (let i = 0; i < 16 && !it.says().startsWith(title); i++) it.use("page");
    return it.says();
  };

  /** Moves the selection of the menu that is open to a row. */
  it.select = (name) => {
    const selected = () => {
      const { list, selected: index, subject } = it.handheld.view();
      const { text } = it.handheld.screen;
      list.name(it.handheld, index, subject);
      return Array.from(text.bytes.subarray(0, text.length), letterOf, (text.length = 0)).join("");
    };
    for (let i = 0; selected() !== name; i++) {
      if (i > 200) throw new Error(`There is no ${name} in: ${it.says()}`);
      it.use("down");
    }
    return it;
  };

  /** Selects an entry of Set-up. */
  it.choose = (entry) => (it.turnTo("Set-up"), it.select(entry));

  return it;
}
