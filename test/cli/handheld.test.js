import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { PNG } from "pngjs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { background, command, hasTool, scratchFolder, simulated } from "../support/environment.js";
import { gpx, names, point, route } from "../support/gpx.js";

test("with no terminal it prints a screen that has a fix", () => {
  expect(command(["handheld"]).stdout).toMatch(/^┌─{128}┐\n(│[ ▀▄█]{128}│\n){32}└/);
  expect(command(["handheld", "--text"]).stdout).toMatch(/^Satellites +3D\nReady/);
});

test("headless, it presses keys, keeps its state and saves a picture", () => {
  const folder = scratchFolder();
  const state = ["--state", `${folder}/state`];
  expect(
    command([
      "handheld",
      ...state,
      "--keys",
      "wait:180,mark,back,page,page",
      "--screenshot",
      `${folder}/out.png`,
      "--size",
      "240x128",
    ]),
  ).toMatchObject({ status: 0, stdout: "" });
  expect(PNG.sync.read(readFileSync(`${folder}/out.png`))).toMatchObject({ width: 480, height: 256 });
  expect(command(["handheld", ...state, "--keys", "wait:5,back,back,back", "--text"]).stdout).toMatch(
    /WP001 +1\.\d\dkm/,
  );
  expect(command(["waypoints", "export", "--track", ...state]).stdout).toMatch(
    /<name>WP001<\/name>[^]*<trkpt .*<time>2026-12-01T12:00/,
  );
  expect(command(["handheld", "--keys", "jump"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("wait:SECONDS"),
  });
});

test("any size, four buttons and German are flags, and a size out of range is wrong usage", () => {
  const { stdout } = command(
    "handheld --size 240x135 --buttons 4 --language de --keys wait:8,x,y,b,b --text".split(" "),
  );
  expect(stdout).toMatch(/^Navigation +3D\n[^]*Kein Ziel[^]*◥Ort\/MOB/);
  for (const size of ["100x64", "128", "481x320"])
    expect(command(["handheld", "--size", size])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("128x64"),
    });
});

test("--goto steers for a stored waypoint, and --anchor keeps a watch from the first fix", () => {
  const state = ["--state", scratchFolder()];
  const here = ["--position", "52,5", "--text", ...state];
  command(["waypoints", "import", "-", ...state], gpx(point("Reef", 52.1)));
  expect(command(["handheld", "--goto", "Rock", ...here])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('"Rock"'),
  });
  expect(command(["handheld", "--goto", "reef", "--keys", "wait:8,page,page", ...here]).stdout).toMatch(/Reef\n11.1km/);
  expect(command(["handheld", "--anchor", "35", "--keys", "wait:60,back", ...here]).stdout).toMatch(
    /^Anchor[^]*Radius +35m/,
  );
  expect(command(["handheld", "--anchor", "35", "--keys", "wait:20", "--text"]).stdout).toMatch(/^ALARM[^]*drifted/);
});

test("--goto follows a route, --pages marine adds its pages, and --data-log has what the port would send", () => {
  const folder = scratchFolder();
  const here = ["--position", "52,5", "--state", folder, "--data-log", `${folder}/port.nmea`];
  const logged = () => readFileSync(`${folder}/port.nmea`, "latin1");
  command(["waypoints", "import", "-", "--state", folder], gpx(route("Out", ["Quay", 52, 5], ["Reef", 52.1, 5])));
  command(["handheld", "--keys", "wait:10", ...here]);
  expect(logged()).toContain("$GPAPB,V,V,");
  expect(logged()).not.toContain("$GPAPB,A");
  const { stdout } = command([
    "handheld",
    "--goto",
    "out",
    "--pages",
    "marine",
    "--keys",
    "wait:10,back",
    "--text",
    ...here,
  ]);
  expect(stdout).toContain("Reef");
  // A tenth of a degree of latitude is six miles.
  expect(logged()).toMatch(/\$GPRMB,A,0\.00\d,[LR],Quay,Reef,5206\.000,N,00500\.000,E,6\.01,/);
  expect([...new Set(logged().match(/(?<=^\$GP).../gm))].sort().join()).toBe("APB,BOD,BWC,GGA,RMB,RMC,XTE");
});

test("--demo follows a route beside the built-in trip", () => {
  expect(command("handheld --pages marine --demo --keys wait:20 --text".split(" ")).stdout).toMatch(/MARK \d/);
});

describe("a state folder", () => {
  function filled(count, ...flags) {
    const folder = scratchFolder();
    const points = Array.from({ length: count }, (_, i) => point(`P${i}`, i / 10));
    command(["waypoints", "import", "-", "--state", folder, ...flags], gpx(points.join("")));
    return folder;
  }

  test("that is damaged exports what it has, says what is lost, and keeps the bytes", () => {
    const folder = filled(30);
    for (const slot of [64, 65])
      writeFileSync(`${folder}/slot-${slot}`, readFileSync(`${folder}/slot-${slot}`).subarray(0, 300));
    const damaged = readFileSync(`${folder}/slot-64`);
    const { status, stdout, stderr } = command(["waypoints", "export", "--state", folder]);
    expect([status, names(stdout).length, stderr]).toEqual([
      1,
      5,
      expect.stringContaining("waypoints 1 to 25 is lost"),
    ]);
    command(["handheld", "--state", folder, "--keys", "wait:8,back,mark,enter,mark"]);
    expect(readFileSync(`${folder}/slot-1088`)).toEqual(damaged);
    expect(command(["waypoints", "export", "--state", folder]).stderr).toContain("slot-1088");
  });

  test("that holds more than --capacity hides nothing", () => {
    const folder = filled(130, "--capacity", "200");
    const { stdout, stderr } = command([
      "handheld",
      "--state",
      folder,
      "--goto",
      "P129",
      "--keys",
      "wait:8,page,page",
      "--text",
    ]);
    expect([stdout, stderr]).toEqual([
      expect.stringContaining("P129"),
      expect.stringContaining("raised from 100 to 130"),
    ]);
  });

  test("is locked against a second process, until the first ends in any way", async () => {
    const folder = filled(1);
    const first = background(process.execPath, ["dist/cli.js", "handheld", "--state", folder, "--keys", "wait:86400"]);
    await vi.waitFor(() => expect(existsSync(`${folder}/lock`)).toBe(true), { timeout: 15000 });
    const add = () => command(["waypoints", "import", "-", "--state", folder], gpx(point("New")));
    expect(add()).toMatchObject({ status: 1, stderr: expect.stringContaining("in use by another process") });
    first.kill("SIGKILL");
    await once(first, "exit");
    expect([add().status, existsSync(`${folder}/lock`)]).toEqual([0, false]);
  });
});

test("a capture is played a fix a second", () => {
  const log = simulated("--receiver", "trimble", "--seconds", "20", "--position=10.5,20.25");
  expect(command(["handheld", "-", "--keys", "wait:12,page", "--text"], log).stdout).toMatch(
    /N10°(30\.00|29\.99)\d'\nE020°1(5\.00|4\.99)/,
  );
});

describe.skipIf(!hasTool("tmux"))("in a terminal", () => {
  test.each([
    ["handheld", "q", /m: mark/],
    ["handheld", "C-c", /[⠁-⣿]/],
    ["monitor --simulator", "q", /dB-Hz/],
  ])("%s draws, and after %s the terminal is as it was", async (words, key, shown) => {
    const socket = `${scratchFolder()}/tmux`;
    const tmux = (...args) => execFileSync("tmux", ["-u", "-S", socket, ...args], { encoding: "utf8" });
    tmux(
      "new",
      "-d",
      "-x",
      "80",
      "-y",
      "24",
      `echo before; a=$(stty -g); "${process.execPath}" dist/cli.js ${words}; echo "status $?"; [ "$a" = "$(stty -g)" ] && echo restored; sleep 60`,
    );
    onTestFinished(() => tmux("kill-server"));
    const see = (pattern) =>
      vi.waitFor(() => expect(tmux("capture-pane", "-p")).toMatch(pattern), { timeout: 15000, interval: 200 });
    await see(shown);
    tmux("send-keys", "Space", key);
    await see(words === "handheld" ? /^before\nstatus 0\nrestored/ : /status 0\nrestored/);
  });

  test("one that is too small is told what the screen needs", async () => {
    const socket = `${scratchFolder()}/tmux`;
    const tmux = (...args) => execFileSync("tmux", ["-u", "-S", socket, ...args], { encoding: "utf8" });
    tmux("new", "-d", "-x", "140", "-y", "24", `"${process.execPath}" dist/cli.js handheld --size 320x240; sleep 60`);
    onTestFinished(() => tmux("kill-server"));
    await vi.waitFor(() => expect(tmux("capture-pane", "-p")).toContain("needs 162 columns by 65 rows"), {
      timeout: 15000,
    });
  });
});
