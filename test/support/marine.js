// The screens of the marine parts, for checking and for looking at.
import * as marine from "../../src/handheld/index.js";
import { routeOf } from "./boat.js";
import { from, named, start } from "./handheld.js";

const { event, key, preference, words } = marine;

export const MARINE = { pages: marine.marinePages(), features: [marine.dataPortFeature] };

const POINTS = [
  ["Quay", 0, 0],
  ["Buoy 7", 500, 200],
  ["MWMWMWMWMW", 600, 800],
  ["Harbour", 30000, 20000],
].map(([name, north, east]) => named(name, from(north, east)));
const VOYAGE = [from(0, 0, 0), from(250, 160, 60), from(500, 200, 110), from(800, 500, 200), from(900, 2000, 500)];

/** Calls `see` with a name while each screen is shown. The route may have another `end`. */
export function visitMarineScreens(options, see, { end = POINTS[3], units = preference.METRIC } = {}) {
  const it = start({ route: VOYAGE }, { ...MARINE, ...options });
  const { handheld, navigator, simulator } = it;
  const follower = handheld.part(marine.routeFeature);
  const show = (name, script = "0.1") => (it.use(script), see(name, it));
  const clear = () => {
    while (handheld.view().isOpen?.()) handheld.press(key.BACK);
  };
  const turnTo = (page) => (clear(), handheld.turnTo(page));
  const routePage = MARINE.pages.length;
  const tour = (state) => {
    const pages = { highway: marine.highwayPage, sun: marine.sunPage, routes: marine.routesPage, route: routePage };
    for (const [name, page] of Object.entries(pages)) if (turnTo(page)) show(`${name} ${state}`);
  };
  const awaitAlarm = (name, alarm) => {
    for (let second = 0; !navigator.alarms.has(alarm); second++) {
      if (second > 200) throw new Error(`There was no ${name} alarm`);
      clear();
      it.run(1);
    }
    show(`alarm ${name}`);
  };

  handheld.settings.set(preference.units, units);
  it.run(0.5);
  tour("with no fix");
  it.run(15);
  tour("under way");
  POINTS.forEach((point, slot) => handheld.waypoints.put(slot, point));
  follower.routes.put(0, routeOf("MWMWMWMWMW", Array(50).fill(POINTS[2])));
  follower.routes.put(1, routeOf("Homeward", POINTS.with(3, end)));
  handheld.settings.set(preference.north, preference.MAGNETIC_NORTH);
  handheld.part(marine.watchFeature).setRadius(2, 463);
  turnTo(marine.routesPage);
  show("menu of a full route", "enter");
  show("points of a full route", "down enter up");
  show("menu of a route", "back back down enter");
  show("points", "down enter");
  show("menu of a point", "down down enter");
  show("choosing a point", "enter");
  show("renaming a route", "back back down down enter");
  show("new route", "back back down enter");
  follower.follow(1);
  it.run(40);
  tour("following");
  show("steering menu", "enter");
  turnTo(marine.mapPage);
  show("map with a route");
  awaitAlarm("proximity", event.PROXIMITY);
  awaitAlarm("turn", event.TURN);
  handheld.settings.set(preference.offCourse, 100);
  awaitAlarm("off course", event.OFF_COURSE);
  tour("off course");
  navigator.anchor.drop(150);
  turnTo(marine.mapPage);
  show("map with an anchor circle", "2");
  show("map panning", "enter right up");
  show("map zoomed in", "enter up up");
  navigator.anchor.disarm();
  turnTo(marine.waypointsPage);
  show("waypoint with a warning", "up up up up up enter up");
  turnTo(marine.setupPage);
  show("set-up, data port", "up");
  show("data port", "enter");
  show("data port sending", "up enter");
  show("set-up, summer time", "back up");
  for (let choice = 1; choice <= preference.summerTime.most; choice++) show(`set-up, summer time ${choice}`, "right");
  show("set-up, north", "up");
  show("set-up, off course", "up");
  navigator.alarms.report(event.ARRIVED);
  show("alarm end of route");
  for (const name of ["routeEmpty", "noWaypoints", "trackEmpty", "variationExpired"]) {
    clear();
    handheld.notify(words[name], 2030);
    show(`dialog ${name}`);
  }
  simulator.faults.lostSky = true;
  it.run(20);
  tour("after losing the fix");
}
