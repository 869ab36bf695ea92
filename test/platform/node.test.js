import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { setImmediate as turn } from "node:timers/promises";
import { MockBinding } from "@serialport/binding-mock";
import { beforeEach, expect, test, vi } from "vitest";
import { DecodeStream, openSource, readReports } from "../../src/platform/node/index.js";
import { concat } from "../support/bytes.js";
import { scratchFolder } from "../support/environment.js";
import { CYCLE } from "../support/jupiter.js";

const mock = { path: "/dev/gps", binding: MockBinding };
beforeEach(() => MockBinding.reset());

async function types(reports) {
  const seen = [];
  for await (const report of reports) seen.push(report.type);
  return seen.join(" ");
}

test("a file gives reports, with messages on request", async () => {
  const path = `${scratchFolder()}/log`;
  writeFileSync(path, CYCLE);
  expect(await types(readReports(path))).toBe("timeMark fix sky");
  expect(await types(readReports(path, { messages: true }))).toBe("message timeMark message fix message sky");
  await expect(types(readReports(`${path}.missing`))).rejects.toThrow("no such file");
});

test("TCP gives reports, and a refusal is named", async () => {
  const server = createServer((socket) => socket.end(CYCLE)).listen(0, "127.0.0.1");
  await once(server, "listening");
  const address = `tcp://127.0.0.1:${server.address().port}`;
  expect(await types(readReports(address))).toBe("timeMark fix sky");
  await once(server.close(), "close");
  await expect(openSource(address)).rejects.toThrow("connection refused");
});

test("leaving the loop closes the port", async () => {
  MockBinding.createPort(mock.path, { echo: true, readyData: Buffer.from(CYCLE) });
  for await (const report of readReports(mock)) {
    if (report.type !== "fix") continue;
    expect(report.latitude).toBeCloseTo(52.062625946, 9);
    await expect(openSource(mock)).rejects.toThrow("busy");
    break;
  }
  await vi.waitFor(async () => (await openSource(mock)).destroy());
});

test("one large write is decoded only as fast as it is read, into separate copies", async () => {
  const stream = new DecodeStream();
  stream.end(concat(...Array(1000).fill(CYCLE)));
  await turn();
  expect(stream.counters.frames).toBeLessThan(100);
  const fixes = (await stream.toArray()).filter((report) => report.type === "fix");
  expect(new Set(fixes).size).toBe(1000);
});
