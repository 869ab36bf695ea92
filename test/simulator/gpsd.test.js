// gpsd is an independent reader of all four protocols.
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { createInterface } from "node:readline";
import { describe, expect, test, vi } from "vitest";
import { Simulator } from "../../src/simulator/index.js";
import { background, freePort, hasTool, liveSimulator } from "../support/environment.js";
import { MODULES } from "./bench.js";

const PLACE = { lat: expect.closeTo(-33.5, 4), lon: expect.closeTo(-70.6, 4), altHAE: expect.closeTo(500, -1) };

/** What gpsd makes of the receiver at an address. */
async function* reportsOf(address, onTestFinished) {
  const port = await freePort();
  background("gpsd", ["-N", "-n", "-S", port, address], onTestFinished);
  const socket = await vi.waitFor(async () => {
    const attempt = connect(port, "127.0.0.1");
    return once(attempt, "connect").then(() => attempt);
  }, 10000);
  onTestFinished(() => socket.destroy());
  socket.write('?WATCH={"enable":true,"json":true}\n');
  for await (const line of createInterface(socket)) yield JSON.parse(line);
}

/** Serves a simulator on loopback, at ten times its speed. */
async function serve(simulator, onTestFinished) {
  const server = createServer((socket) => {
    const timer = setInterval(() => socket.write(simulator.advance(500)), 50);
    socket
      .on("error", () => {})
      .on("close", () => clearInterval(timer))
      .resume();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return `tcp://127.0.0.1:${server.address().port}`;
}

describe.skipIf(!hasTool("gpsd")).concurrent("gpsd", () => {
  test.for([
    ["jupiter", "Zodiac"],
    ["jupiter-nmea", "NMEA0183"],
    ["trimble", "Trimble TSIP"],
  ])("knows a %s as %s, and finds its place", async ([receiver, driver], { onTestFinished }) => {
    const address = await liveSimulator(["--receiver", receiver, "--position=-33.5,-70.6,500"], onTestFinished);
    let devices = "";
    for await (const report of reportsOf(address, onTestFinished)) {
      if (report.class.startsWith("DEVICE")) devices += JSON.stringify(report);
      if (report.class !== "TPV" || report.mode !== 3 || report.altHAE === undefined) continue;
      expect(devices).toContain(`"driver":"${driver}"`);
      expect(report).toMatchObject(PLACE);
      return;
    }
    expect.unreachable();
  });

  test.for([
    ...MODULES.map((receiver) => ({ receiver })),
    ...MODULES.filter((receiver) => receiver.startsWith("ublox")).map((receiver) => ({ receiver, binary: true })),
  ])("reads the place, time, motion and sky of %j", async (options, { onTestFinished }) => {
    const route = [-33.5, -33].map((latitude) => ({ latitude, longitude: -70.6, height: 500 }));
    const simulator = new Simulator({ ...options, route, speed: 10 });
    const start = simulator.truth.time;
    let used = 0;
    for await (const report of reportsOf(await serve(simulator, onTestFinished), onTestFinished)) {
      if (report.class === "SKY") used = report.satellites?.filter((satellite) => satellite.used).length ?? used;
      if (report.class !== "TPV" || used < 6 || [report.altHAE, report.time, report.speed].includes(undefined))
        continue;
      // A degree of latitude is 110,913 m there.
      const lat = -33.5 + (Date.parse(report.time) - start) / 100 / 110913;
      expect(report).toMatchObject({ ...PLACE, mode: 3, lat: expect.closeTo(lat, 4) });
      // With the old set, gpsd 3.22 reads NAV-VELNED's three components, and its `speed` stays 0.
      expect(report.velN ?? report.speed).toBeCloseTo(10, 0);
      return;
    }
    expect.unreachable();
  });
});
