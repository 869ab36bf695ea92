// Real logs at their real rates, through the native path of the stock image.
import { describe, expect, test } from "vitest";
import { marinePages } from "../../src/handheld/index.js";
import { epochsOf, FILLERS, l76k, Talker } from "../foul/lines.js";
import { gpsdSays, hasCaptures } from "../support/environment.js";
import { shows } from "../support/glass.js";
import { Pico } from "./board.js";
import { stockImage } from "./image.js";
import { comesToShow, PAGE, press, wait } from "./use.js";

const image = stockImage();

/** As the Position page begins it: degrees, and minutes to a tenth. */
function start(degrees, digits) {
  const thousandths = Math.round(Math.abs(degrees) * 60000);
  const minutes = (Math.floor((thousandths % 60000) / 100) / 10).toFixed(1).padStart(4, "0");
  return `${String(Math.floor(thousandths / 60000)).padStart(digits, "0")}°${minutes}`;
}

describe.skipIf(!hasCaptures())("real logs", () => {
  test.each([
    ["nmea/mt3339.log", "GPGGA", 9600],
    ["nmea/neo-m8n.log", "GNRMC", 9600],
    ["nmea/garmin25lp.log", "GPRMC", 4800],
    ["nmea/quectel-l76k-dual.log", "GNGGA", 115200],
  ])("%s gives gpsd's place, while the data port is flooded", async (name, first, baud) => {
    const dataPort = Object.assign(new Talker(4800), { filler: FILLERS["another instrument"]() });
    const board = new Pico({ image, receiver: new Talker(baud, epochsOf(name, first)), dataPort });
    board.count("jupiter_read_sentence");
    expect(await comesToShow(board, 5, "Satellites")).toBe(true);
    press(board, PAGE);
    const { lat, lon } = gpsdSays(name, "TPV").findLast((report) => report.lat);
    expect(await comesToShow(board, 20, "Position", start(lat, 2), start(lon, 3))).toBe(true);
    console.log(`${name}: the place shows after ${(board.now / 1000).toFixed(1)} s.`);
    expect([board.dead, board.calls.jupiter_read_sentence > 5]).toEqual(["", true]);
  });

  // The log is of 1 Hz. Sent five times as fast, it lasts only for a brisk tour, in which the turning of pages weighs more.
  test.each([
    { rate: 1, seconds: 4, most: 10.6 },
    { rate: 5, seconds: 1.4, most: 33 },
  ])("an L76K at 115200 baud and $rate Hz, over a tour of the pages", async ({ rate, seconds, most }) => {
    const receiver = new Talker(115200, l76k());
    const board = new Pico({ image, receiver, dataPort: new Talker(4800) });
    expect(await comesToShow(board, 20, "3D")).toBe(true);
    receiver.rate = rate;
    board.longestTurn = 0;
    const share = board.meter();
    const withFix = [];
    const shares = [];
    for (let page = 0; page < marinePages().length; page++) {
      const shareOfPage = board.meter();
      await wait(board, seconds);
      shares.push(shareOfPage());
      withFix.push(shows(board.glass(), "3D"));
      press(board, PAGE);
    }
    const turn = board.longestTurn / 1e6;
    const mean = shares.reduce((a, b) => a + b) / shares.length;
    console.log(`The L76K at ${rate} Hz, not asleep: ${mean.toFixed(1)}%, by page ${shares.map(Math.round)};
      ${share().toFixed(1)}% with the turning of the pages. The longest turn is ${turn.toFixed(0)} ms.`);
    expect([board.dead, board.overruns, withFix.includes(false)]).toEqual(["", 0, false]);
    expect(mean).toBeLessThanOrEqual(25);
    expect(share()).toBeLessThanOrEqual(most);
    expect(turn).toBeLessThanOrEqual(30);
  });
});
