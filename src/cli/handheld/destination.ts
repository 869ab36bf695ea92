/** Where the handheld steers for when it starts: `--goto` and `--demo`. */
import { highwayPage, routeFeature, Waypoint, type Handheld } from "../../handheld/index.js";
import { InputError } from "../../platform/node/errors.js";
import { demonstrationRoute } from "../../simulator/demonstration.js";
import { LocalStore, textOfName } from "../../transfer/local-store.js";
import { say } from "../terminal.js";

interface Destination {
  name: string;
  /** False if someone is overboard. One that is steered for already goes on as it was. */
  start(): boolean;
}

/** Waypoints come first. */
function destinationsOf(handheld: Handheld): Destination[] {
  const { waypoints, navigator } = handheld;
  const follower = handheld.part(routeFeature);
  const { routes } = follower;
  const waypoint = new Waypoint();
  const list: Destination[] = [];
  for (let slot = waypoints.next(-1); slot >= 0; slot = waypoints.next(slot)) {
    waypoints.get(waypoint, slot);
    const start = (): boolean => navigator.guidance.slot === slot || navigator.goTo(slot);
    list.push({ name: textOfName(waypoint.name), start });
  }
  for (let slot = routes.next(-1); slot >= 0; slot = routes.next(slot)) {
    routes.getName(waypoint.name, slot);
    const start = (): boolean => (follower.slot === slot && !follower.finished) || follower.follow(slot);
    if (routes.pointsIn(slot) > 0) list.push({ name: textOfName(waypoint.name), start });
  }
  return list;
}

/** By its exact name, or else by one that differs only in case. */
export function goTo(handheld: Handheld, name: string): void {
  const list = destinationsOf(handheld);
  const destination =
    list.find((one) => one.name === name) ?? list.find((one) => one.name.toLowerCase() === name.toLowerCase());
  if (!destination) {
    const routes = list.slice(handheld.waypoints.count).map((one) => `"${one.name}"`);
    const hint = routes.length > 0 ? `; its routes are ${routes.join(", ")}` : "";
    throw new InputError(`--goto: the store has no waypoint or route called "${name}"${hint}`);
  }
  if (!destination.start()) say("--goto is ignored: someone is overboard");
}

export async function followDemonstration(handheld: Handheld): Promise<void> {
  const name = "GREENWICH";
  const points = demonstrationRoute().map((place) => ({ ...place, elevation: NaN, time: NaN }));
  await new LocalStore(handheld.navigator, handheld.part(routeFeature).routes).addRoute({ name, points });
  goTo(handheld, name);
  handheld.turnTo(highwayPage);
}
