import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { PNG } from "pngjs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { background, command, hasTool, scratchFolder, simulated } from "../support/environment.js";

const gpx = (points) =>
  `<?xml version="1.0"?><gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1">${points}</gpx>`;
const point = (name, lat = 52, lon = 5) => `<wpt lat="${lat}" lon="${lon}"><ele>3.6</ele><name>${name}</name></wpt>`;
const names = (text) => [...text.matchAll(/<name>(.*)<\/name>/g)].map(([, name]) => name);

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

test("waypoints go in and out, and their names stay text", () => {
  const state = ["--state", scratchFolder()];
  const file = gpx(
    point("A&amp;B &lt;x&gt;") +
      point("Größere Brücke", 53) +
      point("Größere Brücke Süd", -54, -180) +
      point("007", 1) +
      point("\u009b31m", 2),
  );
  const { stderr } = command(["waypoints", "import", "-", ...state], file);
  expect(stderr).toContain('"Größere Brücke Süd" is called "Grossere-2"');
  expect(stderr).not.toContain("\u009b");
  const { stdout } = command(["waypoints", "export", ...state]);
  expect(names(stdout)).toEqual(["A&#38;B &#60;x&#62;", "Grossere B", "Grossere-2", "007", "?31m"]);
  for (const again of [file, stdout])
    expect(command(["waypoints", "import", "-", ...state], again).stderr).toContain("imported 0; 5 were there already");
  if (!hasTool("gpsbabel")) return;
  const table = execFileSync("gpsbabel", "-i gpx -f - -o unicsv -F -".split(" "), { input: stdout, encoding: "utf8" });
  expect(table).toContain('1,52.000000,5.000000,"A&B <x>",4.0');
});

test.each([
  [gpx(Array.from({ length: 101 }, (_, i) => point(`P${i}`)).join("")), "nothing was imported"],
  [gpx(point("A") + point("B", 95)), "point 2 has no valid"],
  [gpx(point("A")).slice(0, -9), "not well-formed"],
  ["<kml/>", "not GPX"],
  [`<!DOCTYPE a [<!ENTITY b "c">]>${gpx("")}`, "entity"],
  [" ".repeat(17 << 20), "limit of 16 MB"],
])("bad import %# is refused whole", (text, complaint) => {
  const folder = scratchFolder();
  writeFileSync(`${folder}/in.gpx`, text);
  expect(command(["waypoints", "import", `${folder}/in.gpx`, "--state", folder])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(complaint),
  });
  expect(names(command(["waypoints", "export", "--state", folder]).stdout)).toEqual([]);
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

test("a GPX file is read in the encoding that it declares", () => {
  const folder = scratchFolder();
  // In ISO 8859-2, E8 is a c with a caron.
  writeFileSync(
    `${folder}/in.gpx`,
    '<?xml version="1.0" encoding="ISO-8859-2"?><gpx><wpt lat="1" lon="2"><name>Pore\xe8</name></wpt></gpx>',
    "latin1",
  );
  command(["waypoints", "import", `${folder}/in.gpx`, "--state", folder]);
  expect(command(["waypoints", "export", "--state", folder]).stdout).toContain("<name>Porec</name>");
});
