import { beforeAll, describe, expect, test } from "vitest";
import { capture, hasCaptures, hasTool } from "../support/environment.js";
import { createBoard, STEP } from "./board/board.js";
import { load } from "./board/bundle.js";
import { GPS, keysOf, LAPS, onBoard, play, STACK_SLOTS } from "./board/session.js";
import { PORTS } from "./board/targets.js";
import { onMcu } from "./qemu.js";
import { buildHost } from "./xs-host.js";

const END = 255;
/** What an empty preloaded application holds. */
const SDK_HEAP = 189 * 16 + 1024;

const json = JSON.stringify;
const firmware = () =>
  load(
    `export { default as main } from "src/platform/moddable/main.js"; export * from "jupiter-gps/moddable-handheld"; export * from "jupiter-gps/handheld";`,
  );

/** The storage of a handheld that has been in use: warm-start data, 98 waypoints and 480 track points. */
async function usedStorage() {
  const { startHandheld, Waypoint } = await firmware();
  const board = createBoard("esp32", { ...GPS, flash: false });
  const { waypoints, track } = startHandheld({ unit: 7 });
  await play({}, "90", onBoard(board));
  for (let i = 0; i < 98; i++)
    waypoints.put(i, Object.assign(new Waypoint(), LAPS[i], { name: Buffer.from(`Buoy ${i}`.padEnd(10, "\0")) }));
  for (let i = 0; track.count < 480; i++) track.add(LAPS[i], 1.8e12, false);
  return [...board.preferences].map(([name, buffer]) => [name, [...new Uint8Array(buffer)]]);
}

/** Each page, the keys that lead to it, and then twenty seconds of watching it. There is a waypoint to steer for. */
const PAGES = {
  satellites: "45",
  position: "page 3",
  waypoints: "back back back back 3",
  navigate: "enter enter 3",
  map: "page 4 down 4",
  trip: "page 3",
  clock: "page 3",
  "set-up": `page page 2 ${"down ".repeat(9)}right 5`,
  diagnostics: "page 3",
};
const WATCH = 20;
const visits = Object.values(PAGES).map((keys) => `${keys} ${WATCH}`);
const TOUR = `${visits.join(" ")} mark+ 2 back 5`;
const mean = (values) => values.reduce((a, b) => a + b) / values.length;

describe.skipIf(!hasTool("arm-none-eabi-gcc") || !hasTool("qemu-system-arm"))("on an emulated Cortex-M4", () => {
  beforeAll(() => buildHost("arm"));

  test.skipIf(!hasCaptures()).each([
    ["jupiter/zodiac.log", "jupiter", 1500],
    ["tsip/trimble-lassen_iq-3dfix.log", "tsip", 3000],
    // This one misses the aim of 3000: see docs/performance.md.
    ["tsip/trimble-smtx.log", "tsip", 3250],
    ["nmea/garmin25lp.log", "nmea", 4000],
    ["nmea/mt3339.log", "nmea", 4000],
    ["nmea/neo-m8n.log", "nmea", 4000],
  ])("%s as %s costs at most %i instructions a byte", async (name, protocol, budget) => {
    const cost = await onMcu(`print(mcu.perByte("${protocol}", ${json([...capture(name)])}));`);
    console.log(`${name}: ${cost.toFixed(0)} instructions per byte`);
    expect(cost).toBeLessThanOrEqual(budget);
  });

  test("the Jupiter decoder takes at most 8 KB of heap, and with control and a port 15 KB", async () => {
    const [decoder, driver] = await onMcu(`print(JSON.stringify([mcu.decoderHeap(), mcu.driverHeap(${json(GPS)})]));`);
    console.log(`Bytes of heap: the Jupiter decoder ${decoder}, the whole driver ${driver}`);
    expect(decoder).toBeLessThanOrEqual(8192);
    // This misses the aim of 8 KB: see docs/performance.md.
    expect(driver).toBeLessThanOrEqual(15 * 1024);
  });

  // The heap misses its aim of 32 KB, and the limits keep it from growing: see docs/performance.md.
  test.each([
    { size: [128, 64], warmStart: false, port: "esp32", kilobytes: 44, longestStep: 3.2e6, perSecond: 2.0e6 },
    { size: [128, 64], warmStart: true, port: "nrf52", kilobytes: 49, longestStep: 3.4e6, perSecond: 2.4e6 },
    { size: [240, 128], warmStart: true, port: "esp32", kilobytes: 52, longestStep: 4.0e6, perSecond: 2.7e6 },
  ])(
    "the firmware at $size, warm start $warmStart, reading as an $port, does as on Node within its budgets",
    { timeout: 600_000 },
    async ({ size, warmStart, port, kilobytes, longestStep, perSecond }) => {
      const stored = await usedStorage();
      const gps = { ...GPS, flash: false, unit: 7, warmStart };
      const options = { start: "warm", baud: 4800, time: Date.UTC(2026, 11, 1, 12, 5) };
      let simulator;
      // As a literal, what is stored would take much of the memory that the parser has for the firmware.
      const result = await onMcu(
        `mcu.firmware(${json(gps)}, ${json(size)}, JSON.parse(${json(json(stored))}), ${PORTS[port].readsWhole});`,
        async (line, control) => {
          await control.read(1);
          simulator = await play(options, TOUR, async (bytes, keys) => {
            await Promise.all([control.write([bytes.length, keys]), line.write(bytes)]);
            const [count, high, low] = await control.read(3);
            return { left: await line.read(count), baud: 100 * (256 * high + low) };
          });
          await control.write([END]);
        },
      );
      const board = createBoard("esp32", gps, ...size);
      for (const [name, bytes] of stored) board.preferences.set(name, Uint8Array.from(bytes).buffer);
      (await firmware()).main();
      await play(options, TOUR, onBoard(board));

      const { seconds, longest, longestAt, heap, stack } = result;
      const steady = visits.map((_, i) => {
        const end = Math.floor((keysOf(visits.slice(0, i + 1).join(" ")).length * STEP) / 1000);
        return mean(seconds.slice(end - WATCH + 1, end));
      });
      const total = heap + SDK_HEAP + 16 * STACK_SLOTS;
      const million = (count) => (count / 1e6).toFixed(2);
      console.log(`${size.join("x")}, in millions of instructions: ${Object.keys(PAGES)
        .map((page, i) => `${page} ${million(steady[i])}`)
        .join(", ")} a second;
        ${million(mean(steady))} over the pages, ${million(mean(seconds))} over the whole tour; longest step ${million(longest)}, at ${longestAt} ms.
        ${total} bytes of heap in all, and ${stack} slots of stack.`);
      expect(result.panel).toEqual([...board.panel]);
      expect(result.panel.filter(Boolean).length).toBeGreaterThan(1000);
      expect(simulator.settings.elevationMask).toBeCloseTo(6, 1);
      expect(result.overruns).toBe(0);
      expect(longest).toBeLessThanOrEqual(longestStep);
      expect(stack).toBeLessThanOrEqual(STACK_SLOTS);
      expect(total).toBeLessThanOrEqual(1024 * kilobytes);
      expect(mean(steady)).toBeLessThanOrEqual(perSecond);
      expect(Math.max(...steady)).toBeLessThanOrEqual(1.5 * perSecond);
    },
  );
});
