// gpsd is an independent reader of all three protocols.
import { once } from "node:events";
import { connect } from "node:net";
import { createInterface } from "node:readline";
import { describe, expect, test, vi } from "vitest";
import { background, freePort, hasTool, liveSimulator } from "../support/environment.js";

describe.skipIf(!hasTool("gpsd")).concurrent("gpsd", () => {
  test.for([
    ["jupiter", "Zodiac"],
    ["jupiter-nmea", "NMEA0183"],
    ["trimble", "Trimble TSIP"],
  ])("knows a %s as %s, and finds its place", async ([receiver, driver], { onTestFinished }) => {
    const address = await liveSimulator(["--receiver", receiver, "--position=-33.5,-70.6,500"], onTestFinished);
    const port = await freePort();
    background("gpsd", ["-N", "-n", "-S", port, address], onTestFinished);
    const socket = await vi.waitFor(async () => {
      const attempt = connect(port, "127.0.0.1");
      return once(attempt, "connect").then(() => attempt);
    }, 10000);
    onTestFinished(() => socket.destroy());
    socket.write('?WATCH={"enable":true,"json":true}\n');
    let devices = "";
    for await (const line of createInterface(socket)) {
      const report = JSON.parse(line);
      if (report.class.startsWith("DEVICE")) devices += line;
      if (report.class !== "TPV" || report.mode !== 3 || report.altHAE === undefined) continue;
      expect(devices).toContain(`"driver":"${driver}"`);
      expect(report).toMatchObject({
        lat: expect.closeTo(-33.5, 4),
        lon: expect.closeTo(-70.6, 4),
        altHAE: expect.closeTo(500, -1),
      });
      return;
    }
    expect.unreachable();
  });
});
