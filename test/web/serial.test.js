// No serial port is opened here: web-serial.js stands in for the browser's.
import { describe, expect, test } from "vitest";
import { hasTool } from "../support/environment.js";
import { button, chooseFile, eventually, reachFix, saved, screenOf, textOf, useBrowser } from "./browser.js";
import { HARBOUR } from "./trips.js";

const STAND_IN = { path: "test/web/web-serial.js" };

describe.skipIf(!hasTool("chromium"))("over Web Serial", { timeout: 180_000 }, () => {
  const open = useBrowser();

  test("a receiver is found at its own rate and parity, and missed when it is unplugged", async () => {
    const page = await open({ script: STAND_IN });
    await button(page, "Serial port…").click();
    expect(await button(page, "Simulator").getAttribute("aria-pressed")).toBe("true");
    expect(await page.textContent("#notices")).toBe("");

    const position = { latitude: -33.86, longitude: 151.21 };
    await page.evaluate((options) => window.wire.attachReceiver(options), { receiver: "trimble", position });
    await button(page, "Serial port…").click();
    await textOf(page, "link-fix").toMatch(/-33\.8[56]\d+ 151\.2[01]/);
    await textOf(page, "link-line").toBe("tsip at 9600 8O1");
    await reachFix(page);
    const { framingErrors, discarded } = await page.evaluate(() => ({ ...window.wire, farEnd: 0 }));
    expect(framingErrors).toBeGreaterThan(0);
    expect(discarded).toBe(0);

    await page.evaluate(() => window.wire.unplug());
    await textOf(page, "link-source").toBe("Serial port: the device was unplugged");
    await screenOf(page).not.toMatch(/^.* 3D/);
    await button(page, "Simulator").click();
    await eventually(() => page.evaluate(() => window.wire.state)).toBe("closed");
    await reachFix(page);
  });

  test("GPX goes to a device and comes back, and a busy port is reported", async () => {
    const page = await open({ script: STAND_IN });
    await page.evaluate(() => window.wire.attachHandheld());
    await button(page, "A real one…").click();
    await chooseFile(page, "Import GPX…", "harbour.gpx", HARBOUR);
    await textOf(page, "transfer-summary").toContain("1 waypoint and 1 route");
    expect(await page.evaluate(() => window.wire.farEnd.handheld.waypoints.count)).toBe(1);
    expect(String(await saved(page, "Export GPX"))).toMatch(/BUOY.*HARBOUR.*QUAY.*BEACON.*MOORING/s);
    expect(await page.evaluate(() => [window.wire.state, ...window.wire.opened])).toEqual([
      "closed",
      "4800 none",
      "4800 none",
    ]);

    await page.evaluate(() => (window.wire.isBusy = true));
    await button(page, "Export GPX").click();
    await textOf(page, "transfer-summary").toContain("it cannot be opened");
    await button(page, "This handheld").click();
    expect(String(await saved(page, "Export GPX"))).not.toContain("BUOY");
  });
});
