// What bytes that are no frames cost Espruino's full modules, on its own firmware. docs/espruino.md has the figures.
import { describe, expect, test } from "vitest";
import { concat, random } from "../support/bytes.js";
import { decode } from "../support/decode.js";
import { capture, hasCaptures } from "../support/environment.js";
import { GSA, sentences } from "../support/nmea.js";
import * as protocols from "../../src/core/index.js";
import { source } from "./espruino-modules.js";
import { INSTRUCTIONS, startBoard } from "./espruino-qemu.js";

const LENGTH = 4096;
const below = random(1);
const STREAMS = {
  noise: () => concat(Array.from({ length: LENGTH }, () => below(256))),
  "a sentence and then noise": () => concat(sentences(GSA), STREAMS.noise()),
  jupiter: () => capture("jupiter/zodiac.log"),
  nmea: () => capture("nmea/mt3339.log"),
  tsip: () => capture("tsip/trimble-lassen_iq-3dfix.log"),
};

const IN_PIECES = `(function () {
  var listener = 0, spent = 0.5, at = 0, piece = "", before = 0;
  var port = { on: function (event, action) { listener = action; }, removeListener: function () {} };
  Modules.addCached("gps", flash.module);
  var connection = require("gps").connect(port, function () {});
  for (; at < flash.stream.length; at += 64) {
    piece = "" + flash.stream.substr(at, 64);
    before = ${INSTRUCTIONS};
    listener(piece);
    spent += (${INSTRUCTIONS} - before) >>> 0;
  }
  connection.close();
  return { spent: spent, counters: connection.counters };
})()`;

describe.skipIf(!process.env.ESPRUINO_IMAGE || !hasCaptures())("on the emulated board", { timeout: 600_000 }, () => {
  test.each([
    ["jupiter", "noise", 8800],
    ["jupiter", "nmea", 8700],
    ["jupiter", "tsip", 8800],
    ["nmea", "noise", 10600],
    ["nmea", "a sentence and then noise", 15000],
    ["nmea", "jupiter", 10500],
    ["nmea", "tsip", 9500],
    ["tsip", "noise", 9700],
    ["tsip", "jupiter", 8200],
    ["tsip", "nmea", 8200],
  ])("%s passes over %s at under %i instructions a byte, and counts as on Node", async (module, kind, budget) => {
    const stream = STREAMS[kind]().subarray(0, LENGTH);
    const board = await startBoard({ module: source(module), stream, main: IN_PIECES });
    const { spent, counters } = await board.run("eval(flash.main)");
    console.log(`${module} on ${kind}: ${Math.round(spent / stream.length)} instructions a byte`);
    expect(counters).toEqual(decode(stream, { protocols: [protocols[module]] }).counters);
    expect(spent / stream.length).toBeLessThanOrEqual(budget);
  });
});
