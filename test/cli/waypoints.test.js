import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { background, command, hasTool, scratchFolder } from "../support/environment.js";
import { gpx, names, point, route } from "../support/gpx.js";

const many = (count) => Array.from({ length: count }, (_, i) => point(`P${i}`, i / 10)).join("");
const exported = (...flags) => command(["waypoints", "export", ...flags]).stdout;
const imported = (text, ...flags) => command(["waypoints", "import", "-", ...flags], text);

test("waypoints go in and out, and their names stay text", () => {
  const state = ["--state", scratchFolder()];
  const file = gpx(
    point("A&amp;B &lt;x&gt;") +
      point("Größere Brücke", 53) +
      point("Größere Brücke Süd", -54, -180) +
      point("007", 1) +
      point("\u009b31m", 2),
  );
  const { stderr } = imported(file, ...state);
  expect(stderr).toMatch(/"Größere Brücke Süd" is called "Gross.* Sud"/);
  expect(stderr).not.toContain("\u009b");
  const text = exported(...state);
  expect(names(text)).toEqual(["A&#38;B &#60;x&#62;", "Grossere B", "Grosse Sud", "007", "31m"]);
  for (const again of [file, text])
    expect(imported(again, ...state).stderr).toContain("imported 0; 5 were there already");
  if (!hasTool("gpsbabel")) return;
  const table = execFileSync("gpsbabel", "-i gpx -f - -o unicsv -F -".split(" "), { input: text, encoding: "utf8" });
  expect(table).toContain('1,52.000000,5.000000,"A&B <x>",4.0');
});

test("a bad point is named and costs only itself, and a route stays a route", () => {
  const state = ["--state", scratchFolder()];
  const file = gpx(point("Good") + point("Bad", 95) + route("Way", ["One", 1, 2], ["Two", 3, 4]));
  expect(imported(file, ...state)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/"Bad"[^]*imported 1 waypoint and 1 route/),
  });
  expect(exported(...state)).toMatch(/<wpt [^]*Good[^]*<rte><name>Way<[^]*<rtept lat="3\.0+" lon="4\.0+"><name>Two/);
});

test("--near takes the nearest of a file that is too large", () => {
  const state = ["--state", scratchFolder()];
  expect(imported(gpx(many(300)), "--near", "29.9,5", ...state).stderr).toContain(
    "imported 100; the store had no room for 200 more",
  );
  expect(names(exported(...state)).sort()).toEqual(Array.from({ length: 100 }, (_, i) => `P${200 + i}`));
});

test.each([
  [gpx(many(101)), /nothing was imported; --near/],
  [gpx('<trk><trkseg><trkpt lat="1" lon="2"/></trkseg></trk>'), /no waypoints or routes; --track/],
  [gpx(point("A")).slice(0, -9), /not well-formed/],
  ["<kml/>", /not GPX/],
  [`<!DOCTYPE a [<!ENTITY b "c">]>${gpx("")}`, /entity/],
  [" ".repeat(17 << 20), /limit of 16 MB/],
])("bad import %# is refused whole", (text, complaint) => {
  const folder = scratchFolder();
  writeFileSync(`${folder}/in.gpx`, text);
  expect(command(["waypoints", "import", `${folder}/in.gpx`, "--state", folder])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(complaint),
  });
  expect(exported("--state", folder)).not.toContain("<name>");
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
  expect(names(exported("--state", folder))).toEqual(["Porec"]);
});

test("it takes a folder or a port, and only one", () => {
  expect(command(["waypoints", "export"])).toMatchObject({ status: 2, stderr: expect.stringContaining("--port") });
  expect(command(["waypoints", "export", "--state", "a", "--port", "b"]).status).toBe(2);
});

test("GPX goes to a running handheld and back, over its data port", async () => {
  const folder = scratchFolder();
  const words = ["dist/cli.js", "handheld", "--state", folder, "--data-port", "tcp://127.0.0.1:0"];
  const device = background(process.execPath, words);
  const port = ["--port", /tcp:\S+/.exec(await once(device.stderr, "data"))[0]];
  const file = gpx(point("A,B*C") + route("Way", ["One", 1, 2], ["Two", -3, -179.5]));
  expect(imported(file, ...port)).toMatchObject({ status: 0, stderr: expect.stringContaining("1 route") });
  const text = exported(...port);
  expect(names(text)).toEqual(["A,B*C", "Way", "One", "Two"]);
  device.kill("SIGTERM");
  expect((await once(device, "exit"))[0]).toBe(0);
  expect(exported("--state", folder)).toBe(text);
});
