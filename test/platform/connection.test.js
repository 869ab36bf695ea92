import { once } from "node:events";
import { createServer } from "node:net";
import { MockBinding } from "@serialport/binding-mock";
import { expect, onTestFinished, test, vi } from "vitest";
import { connect, encodeMessage, FileStorage, mockReceiver } from "../../src/platform/node/index.js";
import { Simulator } from "../../src/simulator/index.js";
import { scratchFolder } from "../support/environment.js";
import { CYCLE } from "../support/jupiter.js";

async function open(source, options) {
  const gps = await connect(source, { pace: 100, ...options });
  onTestFinished(() => gps.close());
  return gps;
}

test("more requests than the queue holds all resolve, with their replies", async () => {
  const gps = await open(new Simulator({ receiver: "trimble" }));
  const replies = await Promise.all(
    Array.from({ length: 12 }, (_, i) => gps.send(encodeMessage("tsip", "requestAlmanac", { prn: i + 1 }))),
  );
  expect(replies.map(({ fields }) => fields.prn)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]);
});

test("a failure rejects with its reason, a bad value changes nothing, and closing cancels", async () => {
  const simulator = new Simulator();
  const gps = await open(simulator);
  await expect(gps.configure({ dgpsTimeout: 9, elevationMask: 99 })).rejects.toThrow("elevationMask");
  expect((await gps.settings()).dgpsTimeout).toBe(45);
  simulator.faults.ignoredCommands = true;
  await expect(gps.identify()).rejects.toMatchObject({ reason: "timed out" });
  const waiting = Promise.allSettled([gps.selfTest(), gps.until(() => false, 1e9)]);
  await gps.close();
  expect((await waiting).map(({ reason }) => reason.reason)).toEqual(["cancelled", "cancelled"]);
  await expect(gps.identify()).rejects.toMatchObject({ reason: "cancelled" });
});

test("a socket that is closed is opened again", async () => {
  const server = createServer((socket) =>
    socket
      .on("error", () => {})
      .resume()
      .end(CYCLE),
  ).listen(0, "127.0.0.1");
  onTestFinished(() => server.close());
  await once(server, "listening");
  const gps = await open(`tcp://127.0.0.1:${server.address().port}`);
  await once(gps, "down");
  expect((await once(gps, "fix"))[0].latitude).toBeCloseTo(52.062625946, 9);
});

test("a port that goes away is opened again, and is set to a Trimble's parity", async () => {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval", "performance"] });
  onTestFinished(() => vi.useRealTimers());
  MockBinding.reset();
  const port = mockReceiver(MockBinding, new Simulator({ receiver: "trimble" }));
  const { open: openPort } = port.binding;
  const opened = [];
  port.binding.open = async (options) => opened[opened.push(await openPort(options)) - 1];
  const gps = await open(port);
  const states = [];
  await vi.advanceTimersByTimeAsync(12000);
  gps.on("state", (state) => states.push(state));
  await opened.at(-1).close();
  MockBinding.reset();
  await vi.advanceTimersByTimeAsync(15000);
  MockBinding.createPort(port.path, { record: true });
  await vi.advanceTimersByTimeAsync(30000);
  expect([states, gps.receiver.parity]).toEqual([["stale", "searching", "acquiring", "navigating"], 1]);
});

test("warm start keeps its records in files", async () => {
  const storage = new FileStorage(`${scratchFolder()}/new`);
  const first = await open(new Simulator(), { warmStart: { storage } });
  await first.fix();
  await first.request("saving", () => first.warmStart.save());
  const simulator = new Simulator({ start: "cold" });
  const second = await open(simulator, { warmStart: { storage } });
  second.warmStart.setTime(simulator.truth.time);
  expect((await second.fix(30000)).mode).toBeGreaterThan(1);
});

test("a port that will not open with parity still gives a Trimble's fixes, and says what it lacks", async () => {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval", "performance"] });
  onTestFinished(() => vi.useRealTimers());
  MockBinding.reset();
  const port = mockReceiver(MockBinding, new Simulator({ receiver: "trimble" }));
  const { open: openPort } = port.binding;
  port.binding.open = (options) =>
    options.parity === "none" ? openPort(options) : Promise.reject(new Error("EINVAL"));
  const gps = await open(port);
  await vi.advanceTimersByTimeAsync(30000);
  expect([gps.receiver.fix.mode, gps.receiver.commandable]).toEqual([3, false]);
  expect(gps.trouble).toContain("cannot do the odd parity");
});
