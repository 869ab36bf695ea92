import { Receiver } from "../../src/core/index.js";
import { KEYS } from "../../src/cli/handheld/script.js";
import { Handheld, standardPages } from "../../src/handheld/index.js";
import { Simulator } from "../../src/simulator/index.js";
import { DRIVERS, memoryStorage } from "./rig.js";

export const SIZES = [
  [128, 64],
  [240, 128],
];
export const HOME = { latitude: -33.856789, longitude: -170.654321, height: 1247 };
/** So many metres north and east of home. */
export const from = (north, east, seconds) => ({
  ...HOME,
  latitude: HOME.latitude + north / 110921,
  longitude: HOME.longitude + east / 92541,
  time: 1000 * seconds,
});

/** A handheld on a simulator. `panel` is the display, which gets only what is sent to it. */
export function start(model = {}, options = {}) {
  const simulator = model instanceof Simulator ? model : new Simulator({ position: HOME, ...model });
  const { storage = memoryStorage(), width = 128, height = 64 } = options;
  const panel = new Uint8Array((width * height) / 8);
  const it = {
    simulator,
    storage,
    panel,
    cells: [],
    beeps: 0,
    buzzing: false,
    sent: 0,
    run,
    use,
    says,
    turnTo,
    choose,
  };
  it.handheld = new Handheld({
    receiver: new Receiver({ drivers: DRIVERS, onLine: simulator.setLine }),
    pages: standardPages(),
    storage,
    onBuzzer: (on) => (it.beeps += it.buzzing = on),
    onText({ bytes, length }, x, y, across, down, fits) {
      if (x === 0 && y === 0) it.cells = [];
      const text = Array.from(
        bytes.subarray(0, length),
        (code) => "°±◂▸✓"[code - 127] ?? String.fromCharCode(code),
      ).join("");
      it.cells.push({ text, x, y, across, down, fits });
    },
    onDraw(x, y, across, down) {
      it.sent += (across * down) / 8;
      for (let at = (y * width + x) / 8; down-- > 0; at += width / 8)
        panel.set(it.handheld.screen.frame.bytes.subarray(at, at + across / 8), at);
    },
    ...options,
  });

  function run(seconds) {
    simulator.drive(it.handheld, 1000 * seconds, 25);
    for (let i = 0; i < 500 && it.handheld.busy; i++) simulator.drive(it.handheld, 1, 1);
  }

  /** Keys by name, digits after #, and seconds to wait. Gives what the screen then says. */
  function use(script) {
    for (const word of script
      .split(" ")
      .flatMap((one) => (one[0] === "#" ? [...one.slice(1)].map((digit) => `#${digit}`) : one))) {
      const waits = /^\d/.test(word);
      if (!waits) it.handheld.press(KEYS.get(word.replace("#", "")));
      run(waits ? Number(word) : 0.1);
    }
    return says();
  }

  function says() {
    return it.cells
      .map(({ text }) => text)
      .filter(Boolean)
      .join(" | ");
  }

  function turnTo(title) {
    for (let i = 0; i < 12 && !says().startsWith(title); i++) use("page");
    return says();
  }

  /** Selects an entry of Set-up. */
  function choose(entry) {
    const entries =
      "Units|Position|Datum|Time zone|Arrival|Anchor|Track|Clear track|Mask|Motion|DGPS|Power save|First place|First time".split(
        "|",
      );
    turnTo("Set-up");
    for (it.entry ??= 0; entries[it.entry] !== entry; it.entry = (it.entry + 1) % entries.length) use("down");
    return it;
  }

  return it;
}
