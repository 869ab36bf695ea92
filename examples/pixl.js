// A Pixl.js that shows position, speed and course, and steers back to a marked place. docs/espruino.md has the wiring.
//
//   BTN1 light     BTN2 next page
//   BTN4 units     BTN3 held for a second: mark this place
/* eslint-disable @typescript-eslint/no-require-imports -- It is how Espruino loads a module. */
/* global g, Serial1, D0, LED1, BTN1, BTN2, BTN3, BTN4, Bluetooth, setWatch */
var storage = require("Storage");

/** A Jupiter's binary protocol. For NMEA they are "nmea-fix" and 4800. */
var MODULE = "jupiter-fix";
var BAUD = 9600;

var RADIANS = Math.PI / 180;
var EARTH_RADIUS = 6371000;
/** Metres a second, below which the course is noise. */
var SLOWEST = 0.5;
/** Milliseconds without a report, after which the last one no longer holds. */
var SILENCE = 3000;
var UNITS = [
  { speed: "km/h", distance: "km", metres: 1000 },
  { speed: "kn", distance: "NM", metres: 1852 },
];
/** Around the origin, pointing up. */
var ARROW = [0, -24, 14, 20, 0, 10, -14, 20];

var mark = storage.readJSON("mark", true);
/** The latest fix, or else why there is none. */
var here;
var trouble = "No receiver";
var watchdog;
var page = 0;
var units = 0;
var lit = false;

/** The great circle from one place to another, in metres and degrees. */
function leg(from, to) {
  var start = from.latitude * RADIANS;
  var end = to.latitude * RADIANS;
  var across = (to.longitude - from.longitude) * RADIANS;
  // In this form a Pixl.js's approximate sine stays accurate over a few metres.
  var half = Math.sin(across / 2);
  var bulge = 2 * half * half * Math.cos(end);
  var east = Math.sin(across) * Math.cos(end);
  var north = Math.sin(end - start) + bulge * Math.sin(start);
  var up = Math.cos(end - start) - bulge * Math.cos(start);
  return {
    distance: EARTH_RADIUS * Math.atan2(Math.sqrt(east * east + north * north), up),
    bearing: (Math.atan2(east, north) / RADIANS + 360) % 360,
  };
}

function degrees(angle) {
  return ("00" + (Math.round(angle) % 360)).substr(-3);
}

function coordinate(angle, letters) {
  return letters[angle < 0 ? 1 : 0] + " " + Math.abs(angle).toFixed(5);
}

function isMoving() {
  return here.speed >= SLOWEST && here.track >= 0;
}

function drawPosition() {
  var speed = (here.speed * 3600) / UNITS[units].metres;
  g.drawString(coordinate(here.latitude, "NS"), 0, 0);
  g.drawString(coordinate(here.longitude, "EW"), 0, 16);
  g.drawString((speed >= 0 ? speed.toFixed(1) : "-") + " " + UNITS[units].speed, 0, 32);
  g.drawString("Course " + (isMoving() ? degrees(here.track) : "-"), 0, 48);
}

function drawSteering() {
  if (!mark) return g.drawString("Hold BTN3\nto mark", 0, 0);
  var way = leg(here, mark);
  var far = (way.distance / UNITS[units].metres).toFixed(1) + " " + UNITS[units].distance;
  g.drawString("To mark", 0, 0);
  g.drawString(way.distance < 1000 ? Math.round(way.distance) + " m" : far, 0, 24);
  g.drawString("Brg " + degrees(way.bearing), 0, 48);
  if (isMoving())
    g.fillPoly(g.transformVertices(ARROW, { x: 100, y: 32, rotate: (way.bearing - here.track) * RADIANS }));
}

var PAGES = [drawPosition, drawSteering];

function draw() {
  g.clear().setFont("4x6", 2);
  if (here) PAGES[page]();
  else g.drawString(trouble, 0, 24);
  g.flip();
}

function lose(reason) {
  here = undefined;
  trouble = reason;
}

function onSilence() {
  watchdog = undefined;
  lose("No receiver");
  draw();
}

function onFix(fix) {
  if (watchdog) clearTimeout(watchdog);
  watchdog = setTimeout(onSilence, SILENCE);
  // The module reuses its fix, so what the buttons need later is copied.
  if (fix.mode < 2) lose("No fix");
  else here = { latitude: fix.latitude, longitude: fix.longitude, speed: fix.speed, track: fix.track };
  draw();
}

function onRelease(button, action) {
  setWatch(
    function (event) {
      action(event.time - event.lastTime);
      draw();
    },
    button,
    { repeat: true, edge: "falling", debounce: 25 },
  );
}

onRelease(BTN1, function () {
  lit = !lit;
  LED1.write(lit);
});
onRelease(BTN2, function () {
  page = (page + 1) % PAGES.length;
});
onRelease(BTN3, function (secondsHeld) {
  if (!here || !(secondsHeld >= 1)) return;
  mark = { latitude: here.latitude, longitude: here.longitude };
  storage.writeJSON("mark", mark);
  page = PAGES.indexOf(drawSteering);
});
onRelease(BTN4, function () {
  units = (units + 1) % UNITS.length;
});

// Otherwise the console moves to Serial1 whenever Bluetooth is not connected.
Bluetooth.setConsole(true);
Serial1.setup(BAUD, { rx: D0 });
require(MODULE).connect(Serial1, onFix);
draw();
