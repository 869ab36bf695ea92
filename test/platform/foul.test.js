// The foul-weather suites on the stand-ins. test/pico runs the same on real images.
import { describe, expect, onTestFinished, test } from "vitest";
import { Simulator } from "../../dist/simulator.js";
import { load } from "../engines/board/bundle.js";
import { LiveBoard, slowDown } from "../engines/board/live.js";
import { romArithmetic } from "../engines/board/rom-arithmetic.js";
import { PLATFORMS } from "../engines/board/targets.js";
import { testFailures } from "../foul/failures.js";
import { testFloods } from "../foul/floods.js";
import { l76k, Talker, wpl } from "../foul/lines.js";
import { BUTTON, comesToShow, press, timeUntil, wait } from "../foul/owner.js";
import { hasCaptures } from "../support/environment.js";
import { shows } from "../support/glass.js";

const GPS = {
  receive: 5,
  transmit: 4,
  dataPort: { receive: 1, transmit: 0 },
  buttons: Object.values(BUTTON),
  buzzer: 22,
};
/** The shortest press that each is sure of, in milliseconds. Only on the Pico is one noted in the middle of a turn. */
const TAPS = { pico: 60, esp32: 100, nrf52: 100 };
const ENTRIES = ["moddable", "moddable-nmea", "moddable-handheld", "moddable-marine", "handheld", "marine"];

/** Gives the bundle, with `start`, which switches on a board that runs its `main` or another. */
async function firmwareOf(path, port) {
  const exports = ENTRIES.map((name) => `export * from "jupiter-gps/${name}";`).join("");
  const programs = `export { default as main } from "${path}"; export { default as setup } from "setup/watchdog";`;
  const firmware = await load(programs + exports, PLATFORMS[port]);
  slowDown(firmware);
  function start({ main = firmware.main, ...parts }) {
    return new LiveBoard({ main: () => firmware.setup(main), port, gps: GPS, ...parts });
  }
  return { ...firmware, start };
}

describe.each(Object.keys(TAPS))("on %s", async (port) => {
  const full = await firmwareOf("src/platform/moddable/main-stock.js", port);
  const planted = await firmwareOf("test/foul/planted/main.js", port);

  describe.skipIf(!hasCaptures())("floods", () => testFloods(full.start, TAPS[port]));
  describe("failures", () => testFailures(planted.start, { hasWatchdog: port !== "nrf52" }));

  test.skipIf(!hasCaptures())("no fix is offered that waited while the product held the processor", async () => {
    const ages = [];
    let receiver;
    function main() {
      const location = new full.Location({
        drivers: [full.nmeaDriver],
        // The log's first epoch is of 07:15:51.
        onSample: () => ages.push(board.now - (location.sample().timestamp - Date.UTC(2026, 7, 6, 7, 15, 51))),
      });
      receiver = location.receiver;
    }
    const board = full.start({ main, receiver: new Talker(115200, l76k()) });
    await wait(board, 20);
    ages.length = 0;
    for (const milliseconds of [700, 1100, 1400, 2500, 3000]) {
      await wait(board, 4 - (board.now % 1000) / 1000 - 0.05);
      board.stall(milliseconds);
    }
    await wait(board, 4);
    // Bytes may wait for a second, and an epoch of this log takes 130 ms to send.
    expect([ages.length > 10, ages.filter((age) => age > 1130)]).toEqual([true, []]);
    expect(receiver.droppedBytes).toBeGreaterThan(0);
  });

  test("an upload with no pause loses no waypoint, and the glass goes on", async () => {
    let handheld;
    let data;
    function main() {
      handheld = full.startHandheld({ pages: full.marinePages() });
      data = full.openDataPort(handheld);
    }
    const upload = Buffer.from(Array.from({ length: 100 }, (_, i) => wpl(i, i / 2)).join(""));
    const board = full.start({ main, receiver: new Simulator(), dataPort: new Talker(4800, [[], [], [], upload]) });
    await wait(board, 5);
    press(board, BUTTON.b);
    expect([await comesToShow(board, 0.5, "Position"), handheld.waypoints.count < 50]).toEqual([true, true]);
    await wait(board, 10);
    expect([handheld.waypoints.count, data.droppedBytes, data.rejected]).toEqual([100, 0, 0]);
  });

  test("a page that is never finished, beside a listener that is never idle, still reaches the glass", async () => {
    const title = full.label("Restless");
    const restless = (handheld) => ({
      title,
      draw(screen) {
        screen.text.number(Math.floor(handheld.receiver.now / 1000), 0, 4);
        screen.strip(screen.row);
        handheld.redraw();
      },
    });
    const main = () => full.startHandheld({ pages: [restless] }).navigator.listen({ onEvent() {}, step: () => true });
    const board = full.start({ main, receiver: new Simulator() });
    await wait(board, 20);
    const isRecent = ["0018", "0019", "0020"].some((second) => shows(board.glass(), second));
    expect([isRecent, shows(board.glass(), "3D"), board.restarts]).toEqual([true, true, 0]);
  });
});

describe("on the Pico", async () => {
  const full = await firmwareOf("src/platform/moddable/main-stock.js", "pico");

  function startWith(options, after = () => {}) {
    return full.start({ main: () => after(full.startHandheld(options)), receiver: new Simulator() });
  }

  test("the watchdog is not fed by a loop that runs while the glass stands still", async () => {
    let handheld;
    const board = startWith({}, (made) => (handheld = made));
    await wait(board, 20);
    expect(board.restarts).toBe(0);
    handheld.tick = () => {};
    expect(await timeUntil(board, 10, () => shows(board.glass(), "Restarted", "hung"))).toBeLessThan(10_000);
  });

  /** A page that takes so many milliseconds to draw, each second, and notes its keys. */
  function slowPage(milliseconds, keys = []) {
    const title = full.label("Slow");
    return () => ({
      title,
      ticks: true,
      draw: () => globalThis.board.spend(milliseconds),
      press: (key) => keys.push(key),
    });
  }

  function tapLater(board, pin, ...delays) {
    for (const delay of delays)
      for (const isDown of [true, false]) board.setButton(pin, isDown, delay + (isDown ? 0 : 60));
  }

  test("a slow page still has fixes, and gets every press that came while it was drawn", async () => {
    const keys = [];
    const board = startWith({ pages: [slowPage(700, keys)] });
    expect(await comesToShow(board, 20, "3D")).toBe(true);
    // The first goes into the page.
    tapLater(board, BUTTON.y, ...Array.from({ length: 11 }, (_, i) => 130 * i));
    await wait(board, 12);
    expect([keys.length, board.restarts]).toEqual([10, 0]);
  });

  test("under a slow page, taps are never taken for a hold, nor a hold for a tap", async () => {
    let handheld;
    const board = startWith({ pages: [slowPage(1100)] }, (made) => (handheld = made));
    await wait(board, 5);
    tapLater(board, BUTTON.x, 0, 550, 1100, 1650, 2200);
    await wait(board, 8);
    expect(handheld.isAlarming()).toBe(false);
    board.setButton(BUTTON.x, true);
    board.setButton(BUTTON.x, false, 1050);
    await wait(board, 4);
    expect([handheld.isAlarming(), board.restarts]).toEqual([true, 0]);
  });

  test("several pages that cannot be made are all left out, and the rest runs", async () => {
    const broken = (name) => () => {
      throw new Error(name);
    };
    const board = startWith({ pages: [..."abcde"].map(broken).concat(full.positionPage) });
    await wait(board, 10);
    for (const pin of [BUTTON.y, BUTTON.a]) press(board, pin);
    expect([await comesToShow(board, 5, "Position", "3D"), board.restarts]).toEqual([true, 5]);
  });

  test("a page that has hung is still made, so that the watches that it brings go on", async () => {
    let made = 0;
    function hangs(handheld) {
      made++;
      return slowPage(60_000)(handheld);
    }
    const board = startWith({ pages: [hangs] });
    await wait(board, 10);
    press(board, BUTTON.y);
    expect([await comesToShow(board, 1, "Page failed", "hung"), made, board.restarts]).toEqual([true, 2, 1]);
  });

  test("a battery that throws is told of once, and left out", async () => {
    const battery = () => {
      throw 42;
    };
    const board = startWith({ battery });
    expect(await comesToShow(board, 3, "Page failed", "42")).toBe(true);
    press(board, BUTTON.y);
    expect([await comesToShow(board, 10, "Satellites", "3D"), board.restarts]).toEqual([true, 0]);
  });

  test("a start that fails inside a promise is shown, with the pin that is at fault", async () => {
    const main = () => (async () => full.startHandheld({ buzzer: BUTTON.a }))().catch(() => {});
    expect(await comesToShow(full.start({ main }), 1, "Halted", "GPIO 12: in use")).toBe(true);
  });

  test("with the watchdog off, a product may hold the processor", async () => {
    const board = startWith({ watchdog: false });
    await wait(board, 5);
    board.stall(20_000);
    await wait(board, 5);
    expect([shows(board.glass(), "3D"), board.restarts]).toEqual([true, 0]);
  });

  test("a product that catches a failed start is not restarted", async () => {
    const main = () => expect(() => full.startHandheld({ pages: [] })).toThrow("there are no pages");
    const board = full.start({ main });
    await wait(board, 20);
    expect(board.restarts).toBe(0);
  });

  test("a product's own abort hook is still called, and the reason is kept", async () => {
    const heard = [];
    const board = startWith({}, () => {
      const before = globalThis.abort;
      globalThis.abort = (reason, exception) => (heard.push(exception.message), before(reason, exception));
    });
    await wait(board, 5);
    function callback() {
      throw new Error("no sounder");
    }
    board.state.timers.push({ callback, left: 0, repeat: 1000 });
    expect([await comesToShow(board, 3, "Notice", "Restarted", "no sounder"), heard]).toEqual([true, ["no sounder"]]);
  });

  test("on the wrong engine it stops, and says what to do", async () => {
    const rightEngine = globalThis.rp2040;
    globalThis.rp2040 = romArithmetic(false);
    onTestFinished(() => void (globalThis.rp2040 = rightEngine));
    const board = full.start({ receiver: new Simulator() });
    expect(await comesToShow(board, 10, "Halted", "the engine was", "build again")).toBe(true);
    expect(await timeUntil(board, 10, () => board.isBuzzing)).toBeLessThan(10_000);
  });
});
