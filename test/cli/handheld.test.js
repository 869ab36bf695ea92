import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { PNG } from "pngjs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { command, hasTool, scratchFolder, simulated } from "../support/environment.js";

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
