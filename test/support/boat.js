// A navigator with all its marine parts and no screen, on NMEA that the test writes.
import { Receiver } from "../../src/core/index.js";
import * as marine from "../../src/handheld/index.js";
import { drain } from "../../src/messages/index.js";
import { from, named } from "./handheld.js";
import { sentence } from "./nmea.js";
import { DRIVERS, memoryStorage } from "./rig.js";

export const KNOT = 1852 / 3600;
const TICK = 25;
const EVENTS = Object.fromEntries(Object.entries(marine.event).map(([name, code]) => [code, name]));

export const nameOf = ({ name }) => Buffer.from(name).toString("latin1").replace(/\0+$/, "");

export function coordinates({ latitude, longitude }) {
  const field = (degrees, digits, letters) => {
    const parts = Math.round(Math.abs(degrees) * 6e7);
    const minutes = ((parts % 6e7) / 1e6).toFixed(6).padStart(9, 0);
    return `${`${Math.floor(parts / 6e7)}`.padStart(digits, 0)}${minutes},${letters[+(degrees < 0)]}`;
  };
  return `${field(latitude, 2, "NS")},${field(longitude, 3, "EW")}`;
}

/** Points are waypoints, or metres north and east of home, which are then named P0, P1 and so on. */
export function routeOf(name, points) {
  const route = new marine.Route();
  route.name.set(Buffer.from(name));
  points.forEach((point, i) => route.insert(point.name ? point : named(`P${i}`, from(...point))));
  return route;
}

export function pointsOf(routes, slot) {
  const route = new marine.Route();
  routes.get(route, slot);
  return Array.from({ length: route.count }, (_, i) => {
    const point = new marine.Waypoint();
    route.get(point, i);
    return { name: nameOf(point), latitude: point.latitude, longitude: point.longitude };
  });
}

export function trackOf(track) {
  return Array.from({ length: track.count }, (_, i) => {
    const point = { time: track.timeOf(i) };
    point.starts = track.get(point, i);
    return point;
  });
}

export function aboard({ storage = memoryStorage(), time = Date.UTC(2027, 5, 15, 10), ...options } = {}) {
  const receiver = new Receiver({ drivers: DRIVERS });
  /** `alarms` has the name of each that has sounded, and `lines` all that the data port has sent, with the time. */
  const boat = { storage, alarms: [], lines: [], now: 0, place: undefined };
  const onEvent = (code) => code < marine.event.UPDATED && boat.alarms.push(EVENTS[code]);
  const navigator = new marine.Navigator({ receiver, storage, onEvent, ...options });
  const routes = new marine.Routes(navigator);
  const follower = new marine.RouteFollower(navigator, routes);
  const proximity = new marine.ProximityWatch(navigator);
  new marine.OffCourseWatch(navigator);
  new marine.MagneticCompass(navigator);
  const port = new marine.DataPort(navigator, follower);
  Object.assign(boat, { navigator, routes, follower, proximity, port, guidance: navigator.guidance });

  /** Lets time pass with the receiver silent. Gives the sentences that were sent meanwhile. */
  boat.wait = (seconds = 1) => {
    const first = boat.lines.length;
    for (const end = boat.now + 1000 * seconds; boat.now < end; boat.now += TICK) {
      navigator.tick(boat.now);
      navigator.output.clear();
      if (port.output.size > 0)
        boat.lines.push({ at: boat.now, text: Buffer.from(drain(port.output)).toString("latin1") });
    }
    return boat.lines.slice(first).map(({ text }) => text);
  };

  /** One second with a fix, or without a place, one in which the receiver says that it has none. */
  boat.fix = (place, { speed = 0, course = 0, altitude = 3.5, mode = "A" } = {}) => {
    const [year, month, day, ...clock] = new Date(time + boat.now).toISOString().match(/\d+/g);
    const [hour, date] = [clock.slice(0, 3).join(""), day + month + year.slice(2)];
    const motion = `${(speed / KNOT).toFixed(2)},${course.toFixed(2)}`;
    const quality = { A: 1, D: 2, E: 6 }[mode];
    const bodies = place
      ? [
          `GPGGA,${hour},${coordinates(place)},${quality},08,1.2,${altitude},M,-34.4,M,,`,
          `GPRMC,${hour},A,${coordinates(place)},${motion},${date},,,${mode}`,
        ]
      : [`GPGGA,${hour},,,,,0,00,,,M,,M,,`, `GPRMC,${hour},V,,,,,,,${date},,,N`];
    navigator.tick(boat.now);
    navigator.push(Buffer.from(bodies.map((body) => sentence(body)).join("")));
    boat.place = place ?? boat.place;
    return boat.wait();
  };

  /** Stays at a place until the navigator believes it. Gives the last second's sentences. */
  boat.lieAt = (place, motion, seconds = 6) => Array.from({ length: seconds }, () => boat.fix(place, motion)).at(-1);

  /** In straight lines at 10 m/s, through places so many metres north and east of home. It starts from the first. */
  boat.sail = (...corners) => {
    for (let i = 1; i < corners.length; i++) {
      const [north, east] = corners[i - 1];
      const [up, across] = [corners[i][0] - north, corners[i][1] - east];
      const seconds = Math.ceil(Math.hypot(up, across) / 10);
      const course = (360 + (Math.atan2(across, up) * 180) / Math.PI) % 360;
      for (let second = 1; second <= seconds; second++)
        boat.fix(from(north + (up * second) / seconds, east + (across * second) / seconds), { speed: 10, course });
    }
  };

  /** Sentences for the data port, without their checksums. */
  boat.send = (...bodies) => bodies.forEach((body) => port.push(Buffer.from(sentence(body))));

  boat.target = () => (navigator.guidance.active ? nameOf(navigator.guidance.destination) : undefined);

  /** The power fails, and comes back. */
  boat.restarted = () => aboard({ storage, time: time + boat.now, ...options });
  return boat;
}
