/** The store of a running device, through its data port. docs/data-port.md gives the protocol. */
import { DAY } from "../core/navigation/calendar.js";
import type { GpxLine, GpxPoint } from "../formats/gpx-reader.js";
import * as protocol from "../handheld/data-port/protocol.js";
import { PER_DEGREE, toStored } from "../handheld/navigator/places.js";
import { Conversation, type Reply } from "./conversation.js";
import { TransferError, type Store, type Survey } from "./store.js";

const REFUSALS = new Map([
  [protocol.FULL, "its store is full"],
  [protocol.NOT_STORED, "its storage failed"],
]);
/** A route is sent again from its start if the device drops it half-way, as it does when it loses power. */
const ROUTE_ATTEMPTS = 3;
const MOST_FRUITLESS_BATCHES = 200;

const numberIn = (field: string | undefined): number => (field ? Number(field) : NaN);

function pointOf(latitude: string, longitude: string, name = "", elevation?: string): GpxPoint {
  return {
    name,
    latitude: numberIn(latitude) / PER_DEGREE,
    longitude: numberIn(longitude) / PER_DEGREE,
    elevation: numberIn(elevation),
    time: NaN,
  };
}

function trackPointOf({ fields: [, latitude, longitude, days, seconds, starts] }: Reply): GpxPoint {
  const time = DAY * numberIn(days) + 1000 * numberIn(seconds);
  return { ...pointOf(latitude, longitude), time, starts: starts === "1" };
}

const identityOf = ({ latitude, longitude, time }: GpxPoint): string => `${latitude} ${longitude} ${time}`;

function refusal(what: string, { kind }: Reply): TransferError {
  return new TransferError(`the device did not store ${what}: ${REFUSALS.get(kind) ?? "it was refused"}`);
}

export class RemoteStore implements Store {
  private readonly conversation: Conversation;

  /** `write` sends bytes to the device. */
  constructor(write: (bytes: Uint8Array) => void) {
    this.conversation = new Conversation(write);
  }

  /** Bytes from the device. */
  push(bytes: Uint8Array): void {
    this.conversation.push(bytes);
  }

  async survey(): Promise<Survey> {
    const fields = await this.fetch(protocol.ASK_SUMMARY, [], protocol.SUMMARY);
    const [waypoints, capacity, routes, routeRoom, trackPoints] = (fields ?? []).map(numberIn);
    return { waypoints, routes, trackPoints, waypointRoom: capacity - waypoints, routeRoom };
  }

  async *waypoints(): AsyncIterable<GpxPoint> {
    for await (const [latitude, longitude, altitude, name] of this.slots(protocol.ASK_WAYPOINT, protocol.WAYPOINT))
      yield pointOf(latitude, longitude, name, altitude);
  }

  async *routes(): AsyncIterable<GpxLine> {
    for await (const [count, name, slot] of this.slots(protocol.ASK_ROUTE, protocol.ROUTE)) {
      const points: GpxPoint[] = [];
      while (points.length < Number(count)) {
        const fields = await this.fetch(protocol.ASK_POINT, [slot, points.length], protocol.POINT);
        if (!fields) throw new TransferError(`the route "${name}" was changed on the device while it was read`);
        const [, latitude, longitude, pointName] = fields;
        points.push(pointOf(latitude, longitude, pointName));
      }
      yield { name, points };
    }
  }

  /**
   * A boat under way wraps or thins its track, which moves the points to lower indices. So each batch starts with a point
   * that has been read, and where it does not, the reading steps back until it finds one.
   */
  async *track(): AsyncIterable<GpxPoint> {
    const known = new Set<string>();
    let from = 0;
    for (let fruitless = 0; fruitless < MOST_FRUITLESS_BATCHES; fruitless++) {
      const { points, isEnd } = await this.batchOfTrack(from);
      const lastKnown = points.findLastIndex((point) => known.has(identityOf(point)));
      if (lastKnown < 0 && from > 0 && (isEnd || points.length > 0)) {
        from = Math.max(0, from - protocol.TRACK_BATCH);
        continue;
      }
      for (const point of points.slice(lastKnown + 1)) {
        known.add(identityOf(point));
        fruitless = 0;
        if (!Number.isNaN(point.latitude)) yield point;
      }
      if (isEnd) return;
      from += Math.max(0, points.length - 1);
    }
    throw new TransferError("the track could not be read: too much is lost on the line");
  }

  async addWaypoint({ name, latitude, longitude, elevation }: GpxPoint): Promise<void> {
    const fields = ["", toStored(latitude), toStored(longitude), Math.round(elevation), name];
    const [reply] = await this.conversation.ask(protocol.WAYPOINT, fields);
    if (reply.kind !== protocol.DONE) throw refusal(`"${name}"`, reply);
  }

  async addRoute(route: GpxLine): Promise<void> {
    let reply = await this.sendRoute(route);
    for (let attempt = 1; attempt < ROUTE_ATTEMPTS && reply.kind === protocol.REFUSED; attempt++)
      reply = await this.sendRoute(route);
    if (reply.kind !== protocol.DONE) throw refusal(`the route "${route.name}"`, reply);
  }

  /** Gives the last reply. */
  private async sendRoute({ name, points }: GpxLine): Promise<Reply> {
    const { conversation } = this;
    await conversation.ask(protocol.ROUTE, ["", "", name]);
    for (const [index, point] of points.entries()) {
      const fields = [index, toStored(point.latitude), toStored(point.longitude), point.name];
      const [reply] = await conversation.ask(protocol.POINT, fields);
      if (reply.kind !== protocol.DONE) return reply;
    }
    const [reply] = await conversation.ask(protocol.COMMIT_ROUTE, [points.length]);
    return reply;
  }

  /** The fields of the reply, or nothing if the device has no more. */
  private async fetch(request: number, fields: (number | string)[], expected: number): Promise<string[] | undefined> {
    const [reply] = await this.conversation.ask(request, fields);
    if (reply.kind === expected) return reply.fields;
    if (reply.kind === protocol.END) return undefined;
    throw new TransferError("the reply is not a device's: is the port looped back?");
  }

  /** For each slot in use, the fields after its number, and then its number. */
  private async *slots(request: number, expected: number): AsyncIterable<string[]> {
    let reply = await this.fetch(request, [0], expected);
    while (reply) {
      const [slot, ...fields] = reply;
      yield [...fields, slot];
      reply = await this.fetch(request, [Number(slot) + 1], expected);
    }
  }

  /** The points from an index on, as far as none is missing. */
  private async batchOfTrack(from: number): Promise<{ points: GpxPoint[]; isEnd: boolean }> {
    const indexOf = ({ fields }: Reply): number => Number(fields[0]);
    const isLast = (reply: Reply): boolean =>
      reply.kind !== protocol.TRACK_POINT || indexOf(reply) === from + protocol.TRACK_BATCH - 1;
    const replies = await this.conversation.ask(protocol.ASK_TRACK, [from], isLast);
    const firstOther = replies.findIndex(
      (reply, i) => reply.kind !== protocol.TRACK_POINT || indexOf(reply) !== from + i,
    );
    const points = (firstOther < 0 ? replies : replies.slice(0, firstOther)).map(trackPointOf);
    const next = replies.at(points.length);
    // The last points before the end may have been lost, so the end says how many there are.
    return { points, isEnd: next?.kind === protocol.END && Number(next.fields[0]) <= from + points.length };
  }
}
