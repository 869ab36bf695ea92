import { once } from "node:events";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { background, commandAsync, scratchFolder, webServer } from "../support/environment.js";

/** Unlike `fetch`, it sends the path and the host as they are given. */
async function ask(address, path, options = {}) {
  const [response] = await once(request(address, { path, ...options }).end(), "response");
  return { status: response.statusCode, type: response.headers["content-type"], body: await text(response) };
}

test("it prints a loopback address, serves the page there, and ends at an interrupt", async () => {
  const child = background(process.execPath, ["dist/cli.js", "web", "--listen", "0"]);
  const address = String(await once(child.stdout, "data"));
  expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\n$/);
  expect(await ask(address, "/?from=a-bookmark")).toEqual({
    status: 200,
    type: "text/html; charset=utf-8",
    body: readFileSync("dist/web/index.html", "utf8"),
  });
  expect(await ask(address, "/lib/handheld.js")).toMatchObject({ status: 200, type: "text/javascript; charset=utf-8" });
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([0, null]);
});

test.skipIf(process.platform !== "linux")("it listens on loopback alone", async () => {
  const port = Number(new URL(await webServer()).port)
    .toString(16)
    .toUpperCase()
    .padStart(4, "0");
  const listener = new RegExp(`(\\w+):${port} 0+:0000 0A`, "g");
  const addresses = [...readFileSync("/proc/net/tcp", "utf8").matchAll(listener)].map(([, address]) => address);
  expect(addresses).toEqual(["0100007F"]);
});

test("it gives out the product as it is now, and nothing beside it or above its own folder", async () => {
  const folder = scratchFolder();
  writeFileSync(`${folder}/mine.js`, "// first");
  writeFileSync(`${folder}/private.js`, "// private");
  const address = await webServer(["--product", `${folder}/mine.js`]);
  expect((await ask(address, "/product.js")).body).toBe("// first");
  writeFileSync(`${folder}/mine.js`, "// second");
  expect((await ask(address, "/product.js")).body).toBe("// second");
  for (const path of ["/private.js", `${folder}/private.js`, "/../cli.js", "/%2e%2e/cli.js", "/lib", "/lib/", "/%"])
    expect((await ask(address, path)).status, path).toBe(404);
  rmSync(`${folder}/mine.js`);
  expect((await ask(address, "/product.js")).status).toBe(404);
  expect((await ask(address, "/")).status).toBe(200);
});

test("it answers only to its own names, and only to reading", async () => {
  const address = await webServer();
  const statusAs = async (host) => (await ask(address, "/", { headers: { host } })).status;
  expect(await statusAs(`localhost:${new URL(address).port}`)).toBe(200);
  for (const host of ["example.invalid", "localhost.example.invalid", "127.0.0.1.example.invalid:80"])
    expect(await statusAs(host), host).toBe(403);
  expect((await ask(address, "/product.js", { method: "PUT" })).status).toBe(405);
});

test("a busy port, a missing product and a wrong port are each told in a line", async () => {
  const { port } = new URL(await webServer());
  const folder = scratchFolder();
  const web = (...args) => commandAsync(["web", "--listen", ...args]);
  expect(await web(port)).toEqual({
    status: 1,
    stdout: "",
    stderr: `jupiter: cannot listen on port ${port} (--listen chooses another): it is in use\n`,
  });
  expect(await web("0", "--product", `${folder}/none.js`)).toMatchObject({
    status: 1,
    stderr: `jupiter: cannot read ${folder}/none.js: no such file or device\n`,
  });
  expect((await web("0", "--product", folder)).stderr).toContain("it is a directory");
  expect((await web("70000")).status).toBe(2);
});
