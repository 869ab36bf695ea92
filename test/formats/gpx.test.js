import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { decodeGpx, fromGpx } from "../../src/formats/gpx-reader.js";
import { toGpx } from "../../src/formats/gpx-writer.js";
import { hasTool } from "../support/environment.js";

const read = (body) => fromGpx(`<gpx version="1.1">${body}</gpx>`, "in.gpx");
const waypoint = (body, lat = 52, lon = 5) => read(`<wpt lat="${lat}" lon="${lon}">${body}</wpt>`).waypoints[0];
const point = (name, latitude, longitude, more) => ({ name, latitude, longitude, elevation: NaN, time: NaN, ...more });

test("waypoints, every route and every track are kept apart", () => {
  expect(
    read(`<metadata><name>File</name></metadata>
      <rte><name>Out</name><rtept lat="1" lon="2"><name>A</name></rtept><rtept lat="3" lon="4"/></rte>
      <wpt lat="5" lon="6"><link><name>No</name></link><name>HOME</name></wpt>
      <rte><rtept lat="7" lon="8"><extensions><rtept lat="9" lon="9"/></extensions></rtept><name>Back</name></rte>
      <trk><trkseg><trkpt lat="1" lon="1"/><trkpt lat="2" lon="2"/></trkseg><trkseg><trkpt lat="3" lon="3"/></trkseg></trk>`),
  ).toEqual({
    waypoints: [point("HOME", 5, 6)],
    routes: [
      { name: "Out", points: [point("A", 1, 2), point("", 3, 4)] },
      { name: "Back", points: [point("", 7, 8)] },
    ],
    tracks: [
      { name: "", points: [point("", 1, 1, { starts: true }), point("", 2, 2), point("", 3, 3, { starts: true })] },
    ],
    problems: [],
  });
});

test("a namespace prefix and leading blank lines make no difference", () => {
  const text =
    '\ufeff\n<?xml version="1.0"?><g:gpx xmlns:g="x"><g:wpt lat="1" lon="2"><g:name>A</g:name></g:wpt></g:gpx>';
  expect(fromGpx(text, "in.gpx").waypoints).toEqual([point("A", 1, 2)]);
});

test.each([
  ['lat="" lon=""', "it has no latitude"],
  ['lat="1"', "it has no longitude"],
  ['lat="NaN" lon="2"', 'its latitude "NaN" is not a number'],
  ['lat="1,2,3" lon="2"', 'its latitude "1,2,3" is not a number'],
  ['lat="90.1" lon="2"', 'its latitude "90.1" is out of range'],
  ['lat="1" lon="1130.5"', 'its longitude "1130.5" is out of range'],
])("a point with %s is named and left out", (attributes, cause) => {
  const gpx = read(`<wpt lat="1" lon="2"/><wpt ${attributes}><name>Bad</name></wpt><wpt lat="3" lon="4"/>`);
  expect(gpx.waypoints).toEqual([point("", 1, 2), point("", 3, 4)]);
  expect(gpx.problems).toEqual([`waypoint 2 ("Bad") is left out: ${cause}`]);
});

test("a segment starts at its first good point, and a line with none is named", () => {
  const gpx = read(
    '<rte><name>Plan</name></rte><trk><name>Day</name><trkseg><trkpt/><trkpt lat="1" lon="2"/></trkseg></trk>',
  );
  expect(gpx.routes).toEqual([]);
  expect(gpx.tracks[0].points).toEqual([point("", 1, 2, { starts: true })]);
  expect(gpx.problems).toEqual([
    'route 1 ("Plan") is left out: it has no usable points',
    'point 1 of track 1 ("Day") is left out: it has no latitude',
  ]);
});

test.each([
  ["180.25", -179.75],
  ["-181.1", 178.9],
  ["359.9", -0.1],
  ["180", 180],
  [" -7,25 ", -7.25],
  ["\u22127.25", -7.25],
  ["1,5E-3", 0.0015],
])("the longitude %s is %d", (text, longitude) => expect(waypoint("", 1, text).longitude).toBe(longitude));

test.each([
  ["52.1", "12,5", 12.5],
  ["52,1", "1,234", 1.234],
  ["52.1", "1,234", NaN],
  ["52.1", "", NaN],
])("beside latitude %s the height '%s' is %d", (lat, text, metres) => {
  expect(waypoint(`<ele>${text}</ele>`, lat).elevation).toBe(metres);
});

test.each([
  ["2025-03-01T10:20:30Z", Date.UTC(2025, 2, 1, 10, 20, 30)],
  ["2025-03-01 10:20:30", Date.UTC(2025, 2, 1, 10, 20, 30)],
  ["2025-03-01T10:20:30,25+0130", Date.UTC(2025, 2, 1, 8, 50, 30, 250)],
  ["01/03/2025 10:20", NaN],
])("the time %s", (text, time) => expect(waypoint(`<time>${text}</time>`).time).toBe(time));

test.each([
  ["A &amp; <![CDATA[B & <C>]]>", "A & B & <C>"],
  ["Caf&eacute; &#233; <!-- & -->&own;", "Café é &own;"],
  ["\n  A\x01B\n", "A\x01B"],
])("the name %j", (text, name) => expect(waypoint(`<name>${text}</name>`).name).toBe(name));

test.each([
  ["", "not GPX: it is empty"],
  ["name,lat,lon", "not GPX: it is not XML"],
  ["<kml/>", 'not GPX: its outermost element is "kml"'],
  ["\n<gpx>\n<wpt>", "not well-formed XML, at line 3: unclosed tag: wpt"],
  ["<gpx>\n<name>B & B</name>\n\n</gpx>", "not well-formed XML, at line 2: an & must be written &amp;"],
  ['<!DOCTYPE a [<!ENTITY b "c">]><gpx/>', "entity declarations are not accepted"],
])("%j is refused", (text, why) => expect(() => fromGpx(text, "in.gpx")).toThrow(`in.gpx: ${why}`));

const declaring = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>`;

test.each([
  ["UTF-8 with a mark", Buffer.from("\ufeff<a>é"), "<a>é"],
  ["UTF-16", Buffer.from("\ufeff<a>é", "utf16le"), "<a>é"],
  ["big-endian UTF-16 with no mark", Buffer.from("<a>é", "utf16le").swap16(), "<a>é"],
  ["a declared code page", Buffer.from(`${declaring("windows-1251")}\xcc\xfb\xf1`, "latin1"), "Мыс"],
  ["UTF-8 that is declared otherwise", Buffer.from(`${declaring("ISO-8859-1")}é`), ">é"],
  ["Windows-1252 that is declared as UTF-8", Buffer.from(`${declaring("UTF-8")}\x8aibenik`, "latin1"), "Šibenik"],
  ["UTF-8 with half a character", Buffer.from("<a>Мыса").subarray(0, -1), "Мыс\ufffd"],
])("%s is decoded", (_, bytes, ending) => expect(decodeGpx(bytes, "in.gpx").slice(-ending.length)).toBe(ending));

test("an unknown encoding is named", () => {
  expect(() => decodeGpx(Buffer.from(`${declaring("x-own")}\xe8`, "latin1"), "in.gpx")).toThrow("x-own is unknown");
});

const WRITTEN = {
  waypoints: [point('A&B <"x">', 52.5, 180, { elevation: 4.5 })],
  routes: [{ name: "</rte>\x01", points: [point("R1", 1, 2), point("R2", 3, 4)] }],
  tracks: [{ name: "", points: [point("", 5, 6, { starts: true, time: 1e12 }), point("", 7, 8, { starts: true })] }],
};

test("written names stay text", () => {
  const text = toGpx(WRITTEN);
  expect(text).toContain('lon="-180"><ele>4.5</ele><name>A&#38;B &#60;&#34;x&#34;&#62;</name></wpt>');
  expect(text).toContain("<rte><name>&#60;/rte&#62;?</name>");
  expect(text.match(/<trkseg>/g)).toHaveLength(2);
});

test.skipIf(!hasTool("gpsbabel")).each([
  ["-w", ['52.500000,-180.000000,"A&B <""x"">",4.5']],
  ["-r", ['1.000000,2.000000,"R1"', '3.000000,4.000000,"R2"']],
  ["-t", ["5.000000,6.000000", "2001/09/09,01:46:40", "7.000000,8.000000"]],
])("GPSBabel %s reads what is written", (kind, rows) => {
  const args = [kind, ..."-i gpx -f - -o unicsv,utc=0 -F -".split(" ")];
  const table = execFileSync("gpsbabel", args, { input: toGpx(WRITTEN), encoding: "utf8" });
  for (const row of rows) expect(table).toContain(row);
});
