import { gzipSync } from "node:zlib";
import { PNG } from "pngjs";
import { describe, expect, test } from "vitest";
import { hasTool } from "../support/environment.js";
import { gga, GSA, rmc, sentences } from "../support/nmea.js";
import * as browser from "./browser.js";
import { gpxOf, HARBOUR } from "./trips.js";

const { button, choose, chooseFile, drop, eventually, press, reachFix, saved, screenOf, textOf, visit } = browser;

/** Puts a meter on whatever is sent to the loudspeaker. */
function listen() {
  const { connect } = AudioNode.prototype;
  window.loudness = () => 0;
  AudioNode.prototype.connect = function (target) {
    if (target instanceof AudioDestinationNode) {
      const meter = connect.call(this, new AnalyserNode(this.context, { fftSize: 32768 }));
      const samples = new Float32Array(meter.fftSize);
      window.loudness = () => {
        meter.getFloatTimeDomainData(samples);
        return Math.max(...samples);
      };
    }
    return connect.call(this, target);
  };
}

const exported = async (page) => String(await saved(page, "Export GPX"));

describe.skipIf(!hasTool("chromium"))("the page", { timeout: 180_000 }, () => {
  const open = browser.useBrowser();

  test("reaches a fix, marks a waypoint, and has it after a reload", async () => {
    const page = await open();
    await reachFix(page);
    await textOf(page, "link-line").toBe("jupiter at 9600 8N1");
    await textOf(page, "data-port").toMatch(/^\$GPRMC,[\d.]+,A,5128\./m);
    await page.locator("#messages summary", { hasText: "1000" }).click();
    await textOf(page, "messages").toMatch(/latitude: /);
    await press(page, "mark");
    await textOf(page, "said").toContain("WP001");
    await page.reload();
    expect(await exported(page)).toMatch(/<wpt lat="51\.47\d+" lon="-0\.00\d+">.*?<name>WP001</s);
  });

  test("follows an imported route, and sounds the alarm when the sky is cut", async () => {
    const page = await open({ script: listen });
    const loudness = () => page.evaluate(() => window.loudness());
    await chooseFile(page, "Travel a GPX…", "harbour.gpx", HARBOUR);
    await textOf(page, "link-fix").toMatch(/ 50\.00/);
    await chooseFile(page, "Import GPX…", "harbour.gpx", HARBOUR);
    await textOf(page, "transfer-summary").toContain("1 waypoint and 1 route");
    await press(page, "back", "back", "back");
    await screenOf(page).toContain("HARBOUR");
    await press(page, "enter", "enter");
    await textOf(page, "data-port").toMatch(/\$GPRMB,A,.*BEACON/);
    expect(await loudness()).toBe(0);

    await choose(page, "Speed of time", "20 ×");
    await screenOf(page).toContain("Next: MOORING");
    await choose(page, "Speed of time", "1 ×");
    await press(page, "enter");
    await eventually(loudness).toBeLessThan(0.001);
    await page.getByLabel("Lost sky").check();
    await textOf(page, "alarm-said").toContain("FIX LOST");
    await eventually(loudness).toBeGreaterThan(0.05);
    await page.keyboard.press("Enter");
    await screenOf(page).not.toContain("FIX LOST");
    await eventually(loudness).toBeLessThan(0.001);
  });

  test("takes the keyboard, and tells a press from a hold however fast time runs", async () => {
    const page = await open();
    await choose(page, "Speed of time", "60 ×");
    await reachFix(page);
    await page.keyboard.press("Space");
    await screenOf(page).toMatch(/^Position/);
    await page.keyboard.press("m", { delay: 150 });
    await screenOf(page).toContain("WP001");
    await page.keyboard.down("m");
    await page.locator("#lamp.lit").waitFor();
    await page.keyboard.up("m");
    await screenOf(page).toContain("OVERBOARD");
  });

  test("keeps the choice of display, buttons and language, and saves the screen", async () => {
    const page = await open({ profile: { viewport: { width: 320, height: 640 }, hasTouch: true } });
    await choose(page, "Display", "Another size");
    await page.getByLabel("Width").fill("200");
    await page.getByLabel("Height").fill("96");
    await page.getByLabel("Height").blur();
    await choose(page, "Buttons", "Four buttons");
    await choose(page, "Language", "Deutsch");
    await page.reload();
    await screenOf(page).toMatch(/^Satelliten/);
    await button(page, "b").tap();
    await screenOf(page).toMatch(/^Position/);
    const { width, height, data } = PNG.sync.read(await saved(page, "Save a screenshot"));
    expect([width, height]).toEqual([400, 192]);
    expect(new Set(new Uint32Array(Uint8Array.from(data).buffer)).size).toBe(2);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  });

  test("offers no choice on a slow connection until it can keep it", async () => {
    const page = await open();
    const held = new Promise((resolve) => page.route("**/product.js", resolve, { times: 1 }));
    await page.reload({ waitUntil: "commit" });
    const product = await held;
    expect(await page.getByRole("combobox").count()).toBe(0);
    expect(await page.getByText("Loading…").isVisible()).toBe(true);
    await product.continue();
    await choose(page, "Display", "128 × 64");
    expect(await page.getByText("Loading…").isVisible()).toBe(false);
    await page.reload();
    const { width, height } = PNG.sync.read(await saved(page, "Save a screenshot"));
    expect([width, height]).toEqual([3 * 128, 3 * 64]);
  });

  test("gives the store to the newest tab, and loses nothing of either", async () => {
    const first = await open();
    await reachFix(first);
    await press(first, "mark");
    await screenOf(first).toContain("WP001");
    const second = await first.context().newPage();
    await visit(second, first.url());
    await first.getByText("The handheld has moved to another tab").waitFor();
    await first.keyboard.press("m");
    await drop(second, "harbour.gpx", HARBOUR);
    await textOf(second, "transfer-summary").toContain("imported");
    await button(first, "Run it here").click();
    await second.getByText("The handheld has moved to another tab").waitFor();
    const names = [...(await exported(first)).matchAll(/<wpt.*?<name>(.*?)</gs)].map(([, name]) => name);
    expect(names).toEqual(["WP001", "BUOY"]);
  });

  test("plays a dropped log, and says what is wrong with a file as text", async () => {
    const page = await open();
    const log = sentences(...[1, 2, 3, 4, 5].flatMap((second) => [gga(`12000${second}`), GSA, rmc(`12000${second}`)]));
    await drop(page, "trip.log.gz", gzipSync(log.replaceAll("$", "[12:00:00] $")));
    await textOf(page, "messages").toMatch(/GPGGA.*GPGSA.*GPRMC/);
    await textOf(page, "link-source").toBe("trip.log.gz, at its end");
    await textOf(page, "link-receiver").not.toContain("check");

    await drop(page, "<i>notes.txt", "no receiver wrote this");
    await textOf(page, "notices").toContain("<i>notes.txt: no fixes");
    await drop(page, "cut.gz", gzipSync(log).subarray(0, 40));
    await textOf(page, "notices").toContain("cut.gz: the gzip data is cut short");
    await drop(page, "odd.gpx", gpxOf('<wpt lat="1" lon="2"/><wpt lon="2"><name>&lt;i>Rock</name></wpt>'));
    await textOf(page, "transfer-notes").toContain("<i>Rock");
    await drop(page, "walk.gpx", gpxOf('<trk><trkseg><trkpt lat="1" lon="2"/></trkseg></trk>'));
    await textOf(page, "transfer-summary").toContain("Choose “Tracks as routes”");
    expect(await page.locator("i").count()).toBe(0);
  });

  test("runs, and says what it lacks, in a browser with no Web Serial and no storage", async () => {
    const page = await open({
      script: () => {
        delete Navigator.prototype.serial;
        Object.defineProperty(window, "localStorage", {
          get() {
            throw new DOMException("Access is denied.", "SecurityError");
          },
        });
      },
    });
    await textOf(page, "no-serial").toContain("This browser has no Web Serial");
    expect(await button(page, "Serial port…").isDisabled()).toBe(true);
    await textOf(page, "notices").toContain("last only until a reload");
    await reachFix(page);
  });
});
