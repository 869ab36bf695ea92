// A product's own test: its code opens a serial port, and a simulated Jupiter is at the other end.
import { MockBinding } from "@serialport/binding-mock";
import { connect, mockReceiver } from "jupiter-gps/node";
import { Simulator } from "jupiter-gps/simulator";
import { expect, test, vi } from "vitest";

test("the product sets its mask and finds its place", async () => {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval", "performance"] });
  const simulator = new Simulator({ position: { latitude: 52, longitude: 5 }, baud: 4800, start: "cold" });
  const port = mockReceiver(MockBinding, simulator);

  const gps = await connect(port, { notBefore: 0 });
  const work = Promise.all([gps.configure({ elevationMask: 10 }), gps.fix()]);
  await vi.advanceTimersByTimeAsync(120_000);

  const [outcomes, fix] = await work;
  expect(outcomes).toEqual({ elevationMask: "confirmed" });
  expect(simulator.settings.elevationMask).toBeCloseTo(10, 1);
  expect(fix.latitude).toBeCloseTo(52, 4);
  await gps.close();
  vi.useRealTimers();
});
