// The core's costs on an emulated Cortex-M4, with its twins in C. docs/performance.md has the figures.
import { beforeAll, describe, expect, test } from "vitest";
import { bytes, concat, random } from "../support/bytes.js";
import { capture, hasCaptures, hasTool } from "../support/environment.js";
import { GSA, sentences } from "../support/nmea.js";
import { onMcu } from "./qemu.js";
import { ubxWithC } from "./ubx-twin.js";
import { buildHost } from "./xs-host.js";

const LENGTH = 6400;
const below = random(1);
const NOISE = Array.from({ length: 4 * LENGTH }, () => below(256));
const repeated = (unit, length = LENGTH) => Array.from({ length }, (_, i) => unit[i % unit.length]);

/** `target` is an expression on board/costs.js, and on what `imports` brings. */
async function measure(name, how, target, stream, imports = "") {
  const cost = await onMcu(`import * as costs from "test/engines/board/costs.js"; ${imports}
    print(costs.${how}(${target}, JSON.parse("[${[...stream]}]")));`);
  console.log(`${name}: ${cost.toFixed(0)} instructions (${how})`);
  return cost;
}

describe.skipIf(!hasTool("arm-none-eabi-gcc") || !hasTool("qemu-system-arm"))("with C on a Cortex-M4", () => {
  beforeAll(() => buildHost("arm"));

  describe.skipIf(!hasCaptures())("real captures", () => {
    test.each([
      ["jupiter/zodiac.log", "jupiter", 1310],
      ["tsip/trimble-lassen_iq-3dfix.log", "tsip", 2270],
      ["tsip/trimble-smtx.log", "tsip", 2180],
      ["nmea/garmin25lp.log", "nmea", 1970],
      ["nmea/mt3339.log", "nmea", 1720],
      ["nmea/neo-m8n.log", "nmea", 1860],
    ])("%s as %s costs at most %i instructions a byte", async (name, protocol, budget) => {
      expect(await measure(name, "perByte", `costs.decoderOf(["${protocol}"])`, capture(name))).toBeLessThanOrEqual(
        budget,
      );
    });

    test.each([
      "u-blox-m8t-time",
      "ublox-lea-4t",
      "ublox-neo-f9v",
      "ublox-neo-m8n",
      "ublox-neo-m8t-s",
      "ublox-zed-f9p-hp",
      "ublox8-uniqid-monhw",
    ])("UBX in %s costs at most 1,500 instructions a byte", async (name) => {
      const imports = `import { Decoder, nmea, ubx } from "${await ubxWithC()}";`;
      const target = "new Decoder({ protocols: [nmea, ubx], onFix() {}, onSky() {}, onTimeMark() {} })";
      const stream = capture(`ubx/${name}.log`).subarray(0, 15000);
      expect(await measure(name, "perByte", target, stream, imports)).toBeLessThanOrEqual(1500);
    });

    test.each([
      ["nmea/garmin25lp.log", 1480],
      ["nmea/mt3339.log", 1550],
      ["nmea/neo-m8n.log", 1240],
    ])("%s without the sky costs at most %i instructions a byte", async (name, budget) => {
      const target = `costs.withoutSky(costs.decoderOf(["nmea"]))`;
      expect(await measure(`${name}, no sky`, "perByte", target, capture(name))).toBeLessThanOrEqual(budget);
    });

    test.each([
      ["with the sky", "costs.receiver()", 1780],
      ["without it", "costs.withoutSky(costs.receiver())", 1430],
    ])("an L76K's NMEA and binary through a Receiver, %s", async (name, target, budget) => {
      const stream = capture("nmea/quectel-l76k-dual.log").subarray(0, 30000);
      expect(await measure(`L76K ${name}`, "perByte", target, stream)).toBeLessThanOrEqual(budget);
    });
  });

  test.each([
    ["with C", "costs.receiver()", 880],
    ["in JavaScript alone", "costs.plainReceiver()", 4600],
  ])("noise through a Receiver, %s", async (name, target, budget) => {
    expect(await measure(`Noise ${name}`, "perByte", target, NOISE)).toBeLessThanOrEqual(budget);
  });

  test.each([
    ["dollars", "24", 1070],
    ["sync bytes", "ff", 1000],
    ["sync words", "ff81", 19200],
    ["DLEs", "10", 3300],
    ["addresses of one letter", "2441", 18900],
    ["prompts", "454152544841", 3900],
    ["packets with no data", "10411003", 11900],
    ["packets cut off", "1041", 19300],
    ["packet starts inside stuffing", "101041", 15400],
  ])("endless %s through a Receiver", async (name, pattern, budget) => {
    const stream = repeated(bytes(pattern));
    expect(await measure(`Endless ${name}`, "perByte", "costs.receiver()", stream)).toBeLessThanOrEqual(budget);
  });

  /** Nothing after a Jupiter's header is looked at until its whole length has come, and failed its checksum. */
  const LONGEST_HEADER = bytes("ff81 e803 a301 0000 7678");
  const STUFFED_STARTS = bytes("101041");
  const STUFFED_PACKET = concat(repeated(STUFFED_STARTS, 381), bytes("1003"));

  test.each([
    ["noise", NOISE, 0.41e6],
    ["packet starts inside stuffing", repeated(STUFFED_STARTS), 1.55e6],
    ["packets full of such starts", repeated(STUFFED_PACKET), 6e6],
    ["such packets behind a Jupiter's header", concat(LONGEST_HEADER, repeated(STUFFED_PACKET, 1000)), 12e6],
    ["cut-off packets behind a Jupiter's header", concat(LONGEST_HEADER, repeated(bytes("1041"), 1000)), 16.6e6],
    [
      "noise between line ends behind a sentence and a Jupiter's header",
      concat(sentences(GSA), LONGEST_HEADER, repeated(bytes("450d"), 1000)),
      5.7e6,
    ],
    ["short sentences behind a Jupiter's header", concat(LONGEST_HEADER, repeated(concat("$GPRMC*4B"), 1000)), 14.6e6],
  ])("the dearest push of %s", async (name, stream, budget) => {
    expect(await measure(name, "worstPush", "costs.receiver()", stream)).toBeLessThanOrEqual(budget);
  });
});
