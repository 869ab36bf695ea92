// Counts instructions and blocks on Espruino's own firmware, on an emulated Cortex-M4. docs/espruino.md has the figures.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { decode } from "../support/decode.js";
import { capture, hasCaptures } from "../support/environment.js";
import { gga, rmc, sentences } from "../support/nmea.js";
import { CAPTURES, source } from "./espruino-modules.js";
import { INSTRUCTIONS, startBoard } from "./espruino-qemu.js";

const { ESPRUINO_IMAGE } = process.env;
if (!ESPRUINO_IMAGE) console.warn("Skipping the tests on Espruino's firmware: ESPRUINO_IMAGE is not set.");

/** What a 64 MHz board does in a second, by estimate. */
const BOARD_SPEED = 26e6;
/** The most instructions a byte, and blocks. */
const BUDGETS = {
  "jupiter-fix": [6000, 500],
  "nmea-fix": [8000, 500],
  "tsip-fix": [14000, 500],
  jupiter: [15600, 1100],
  nmea: [61000, 1900],
  tsip: [40000, 2100],
  rtcm: [450000, 880],
};

/** Blocks are counted from before the module is loaded, whenever a piece has been decoded. */
const IN_PIECES = `(function () {
  var listener = 0, fixes = 0, latitude = 0.5, spent = 0.5, blocks = 0, at = 0, piece = "", before = 0;
  var port = { on: function (event, action) { listener = action; }, removeListener: function () {} };
  function onFix(fix) { if (fix.mode > 1) { fixes++; latitude = fix.latitude; } }
  var base = process.memory().usage;
  Modules.addCached("gps", flash.module);
  var connection = require("gps").connect(port, onFix);
  for (; at < flash.stream.length; at += 64) {
    piece = "" + flash.stream.substr(at, 64);
    before = ${INSTRUCTIONS};
    listener(piece);
    spent += (${INSTRUCTIONS} - before) >>> 0;
    piece = "";
    blocks = Math.max(blocks, process.memory().usage - base);
  }
  connection.close();
  return { spent: spent, blocks: blocks, fixes: fixes, latitude: latitude };
})()`;

const validFixes = (stream) => decode(stream).fixes.filter(({ mode }) => mode > 1);

describe.skipIf(!ESPRUINO_IMAGE || !hasCaptures())("on the emulated board", { timeout: 600_000 }, () => {
  const cases = Object.keys(BUDGETS).flatMap((module) => CAPTURES[module.split("-")[0]].map((name) => [module, name]));

  test.each(cases)("%s keeps its budgets on %s", async (module, name) => {
    const stream = capture(name).subarray(0, module === "rtcm" ? 1000 : 10000);
    const board = await startBoard({ module: source(module), stream, main: IN_PIECES });
    const { spent, blocks, fixes, latitude } = await board.run("eval(flash.main)");
    console.log(`${module}, ${name}: ${Math.round(spent / stream.length)} instructions a byte, ${blocks} blocks`);
    const expected = validFixes(stream);
    expect(fixes).toBe(expected.length);
    if (fixes) expect(latitude).toBeCloseTo(expected.at(-1).latitude, 7);
    expect(spent / stream.length).toBeLessThanOrEqual(BUDGETS[module][0]);
    expect(blocks).toBeLessThanOrEqual(BUDGETS[module][1]);
  });

  test.each([
    ["jupiter-fix", "jupiter/zodiac.log", 17000],
    ["nmea-fix", "nmea/haicom-305N.log", 18000],
    ["tsip-fix", "tsip/thunderbolt.tsip", 24000],
    ["jupiter", "jupiter/zodiac.log", 25000],
  ])("%s gathers %s from the UART a byte at a time, at under %i each", async (module, name, budget) => {
    const stream = capture(name).subarray(0, 2000);
    const board = await startBoard({ module: source(module) });
    await board.run(`Modules.addCached("gps", flash.module), Serial2.setup(4800), fixes = 0`);
    await board.run(`!(gps = require("gps").connect(Serial2, function (fix) { if (fix.mode > 1) fixes++; }))`);
    const cost = (await board.trickle(stream, 480)) / stream.length;
    console.log(`${module}, a byte at a time: ${Math.round(cost)} instructions a byte`);
    await board.run("gps.close()");
    expect(await board.run("fixes")).toBe(validFixes(stream).length);
    expect(cost).toBeLessThanOrEqual(budget);
  });

  test("two connections share a port", async () => {
    const stream = capture("jupiter/zodiac.log").subarray(0, 600);
    const board = await startBoard({ module: source("jupiter-fix") });
    await board.run(`Modules.addCached("gps", flash.module), Serial2.setup(4800), fixes = 0`);
    for (let i = 0; i < 2; i++) await board.run(`!require("gps").connect(Serial2, function () { fixes++; })`);
    await board.trickle(stream, 480);
    expect(await board.run("fixes")).toBe(2 * decode(stream).fixes.length);
  });

  /** What a Pixl.js has and this board lacks. Drawing is real; `screen` is the text of the last picture. */
  const AS_PIXL = `(function () {
    var texts = [], watches = [], saved = {}, real = require;
    var g = Graphics.createArrayBuffer(128, 64, 1, { msb: true }), drawString = g.drawString;
    g.drawString = function (text, x, y) { texts.push(text); drawString.call(g, text, x, y); };
    g.flip = function () { global.screen = texts.join("|"); texts = []; };
    global.g = g;
    global.press = function (button, seconds) { watches[button]({ time: seconds, lastTime: 0 }); return screen; };
    global.marked = function () { return saved.mark; };
    Modules.addCached("gps", flash.module);
    var storage = { readJSON: function () {}, writeJSON: function (name, value) { saved[name] = value; } };
    (function (require, Serial1, D0, Bluetooth, LED1, BTN1, BTN2, BTN3, BTN4, setWatch) { eval(flash.example); })(
      function (name) { return name === "Storage" ? storage : real("gps"); },
      Serial2, A3, { setConsole: function () {} }, { write: function () {} }, 1, 2, 3, 4,
      function (action, button) { watches[button] = action; });
  })()`;
  const startPixl = async (module) => {
    const board = await startBoard({
      module: source(module),
      example: readFileSync("examples/pixl.js", "latin1"),
      main: AS_PIXL,
    });
    await board.run("eval(flash.main)");
    return board;
  };

  test("the Pixl.js example shows its place, steers back to a mark, and notices silence", async () => {
    const board = await startPixl("nmea-fix");
    const send = (...bodies) => board.trickle(Buffer.from(sentences(...bodies)), 1000);
    const epochs = (...times) => times.flatMap((time) => [gga(time), rmc(time)]);
    expect(await board.run("screen")).toBe("No receiver");
    await send(...epochs("120000", "120001"));
    expect(await board.run("screen")).toBe("N 33.66222|W 117.86266|18.5 km/h|Course 122");
    expect(await board.run("press(4, 0.1)")).toContain("10.0 kn");
    await board.run("press(3, 0.1)");
    expect(await board.run("marked()")).toBeNull();
    expect(await board.run("press(3, 1.5)")).toContain("To mark|0 m");
    // Two minutes of latitude to the north, heading east: the mark is 2 NM off, to starboard.
    await send(...epochs("120002").map((body) => body.replace("3339.", "3341.").replace("121.7", "90.0")));
    expect(await board.run("screen")).toBe("To mark|2.0 NM|Brg 180");
    expect(await board.run("[g.getPixel(118, 32), g.getPixel(84, 32)]")).toEqual([1, 0]);
    await send(gga("120003", "0,00,,,M,,M,,"), rmc("120003", "160496", "V"));
    expect(await board.run("screen")).toBe("No fix");
    await expect.poll(() => board.run("screen"), { timeout: 20_000, interval: 500 }).toBe("No receiver");
  });

  /** A capture's first seconds. Each starts where `opener` matches. */
  const secondsOf = (name, opener) => Buffer.from(capture(name)).toString("latin1").split(opener).slice(1, 13);
  const nmeaSeconds = () => secondsOf("nmea/gp-320fw-2019-04-06-overflow.log", /(?=\$GPRMC)/);

  test.each([
    ["a Jupiter's default messages", "jupiter-fix", 9600, 0.2, () => secondsOf("jupiter/zodiac.log", /(?=\xff\x81T)/)],
    [
      "GGA and RMC",
      "nmea-fix",
      4800,
      0.2,
      () => nmeaSeconds().map((text) => text.match(/\$GP(GGA|RMC).*\r?\n/g).join("")),
    ],
    ["a full line of NMEA", "nmea-fix", 4800, 0.34, nmeaSeconds],
  ])(
    "the Pixl.js example steers by %s (%s, %i baud) in under %f of the processor",
    async (name, module, baud, most, read) => {
      const seconds = read().map((text) => Buffer.from(text, "latin1"));
      const board = await startPixl(module);
      for (const bytes of seconds.splice(0, 3)) await board.trickle(bytes, baud / 10);
      expect(await board.run("press(3, 1.5)")).toContain("To mark");
      let spent = 0;
      for (const bytes of seconds) spent += await board.trickle(bytes, baud / 10);
      const load = spent / seconds.length / BOARD_SPEED;
      const blocks = await board.run("process.memory().usage");
      const rate = Math.round(Buffer.concat(seconds).length / seconds.length);
      console.log(`The example, on ${name}: ${rate} bytes a second, ${(100 * load).toFixed(1)}%, ${blocks} blocks`);
      expect(await board.run("screen")).toMatch(/^To mark\|\d+ m/);
      expect(load).toBeLessThan(most);
    },
  );
});
