/** `jupiter almanac`: from a YUMA or SEM file, a log or a receiver; to YUMA, a table of what is visible, or a receiver. */
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import * as core from "../core/index.js";
import * as jupiterMessages from "../core/jupiter/generated/index.js";
import { GPS_EPOCH, WEEK } from "../core/navigation/calendar.js";
import { listedOffset } from "../core/navigation/clock.js";
import { nearestWeek } from "../core/orbits/orbit.js";
import { loadAlmanac as loadTsipAlmanac } from "../core/tsip/generated/index.js";
import { bytesOf, encodeMessage } from "../messages/index.js";
import type { Connection } from "../platform/node/connection.js";
import { InputError } from "../platform/node/errors.js";
import { readLog } from "../platform/node/logs/index.js";
import { UsageError } from "./arguments.js";
import { nameOf, readWhole } from "./files.js";
import { fromSem, isSem } from "../formats/sem.js";
import { fromYuma, isYuma, toYuma } from "../formats/yuma.js";
import { withReceiver, type TargetFlags } from "./target.js";
import { emit, say } from "./terminal.js";

export interface AlmanacFlags extends TargetFlags {
  position?: core.Position;
  time?: number;
  mask: number;
  force?: boolean;
}

const PRNS = Array.from({ length: 32 }, (_, index) => index + 1);
const orbits = new core.JupiterOrbits();

/** The last almanac of each satellite in a receiver's output. */
function almanacIn(bytes: Uint8Array, week: number): core.Orbit[] {
  const found: core.Orbit[] = [];
  function onMessage(message: core.Message): void {
    for (const prn of jupiterMessages.almanac.is(message) ? PRNS : core.isTsip(message) ? [0] : []) {
      const orbit = new core.Orbit();
      if (!(prn ? orbits.readAlmanac(message, prn, orbit) : core.readTsipAlmanac(message, week, orbit))) continue;
      found[orbit.prn] = Object.assign(orbit, { week: nearestWeek(orbit.week, 1024, week) });
    }
  }
  const decoder = new core.Decoder({ protocols: [core.jupiter, core.tsip], onMessage });
  decoder.push(bytes);
  decoder.flush();
  return found.flat();
}

async function almanacInFile(path: string, week: number): Promise<core.Orbit[]> {
  const saved = await readWhole(path);
  // SEM is tried before the file is read as a log, since its lines of whole numbers can pass for a hex dump.
  const savedText = saved.toString("latin1");
  if (isSem(savedText)) return fromSem(savedText, week);
  const bytes = await buffer(readLog(Readable.from([saved])));
  const text = bytes.toString("latin1");
  return isYuma(text) ? fromYuma(text, week) : almanacIn(bytes, week);
}

function binaryProtocol({ receiver: { protocol } }: Connection): string | undefined {
  if (protocol === "nmea")
    throw new InputError(
      "NMEA has no almanac; on a Jupiter or a Trimble, first run: jupiter config set protocol=binary",
    );
  if (protocol === "ubx") throw new InputError("only a Jupiter or a Trimble gives and takes an almanac");
  return protocol;
}

async function download(connection: Connection): Promise<Buffer> {
  const heard: Uint8Array[] = [];
  const query = new core.JupiterWriter();
  query.query(jupiterMessages.almanac.id);
  connection.on("data", (bytes) => heard.push(bytes));
  if (binaryProtocol(connection) === "jupiter") await connection.send(bytesOf(query));
  else for (const prn of PRNS) await connection.send(encodeMessage("tsip", "requestSystemData", { type: 2, prn }));
  return Buffer.concat(heard);
}

async function upload(connection: Connection, satellites: core.Orbit[]): Promise<void> {
  if (binaryProtocol(connection) === "jupiter") {
    const writer = new core.JupiterWriter();
    jupiterMessages.loadAlmanac.begin(writer);
    for (const orbit of satellites) orbits.writeAlmanac(writer, orbit);
    return void (await connection.send(bytesOf(writer)));
  }
  for (const orbit of satellites) {
    const writer = new core.TsipWriter();
    loadTsipAlmanac.begin(writer);
    core.writeTsipAlmanac(writer, orbit);
    if ((await connection.send(bytesOf(writer)))?.fields?.operation !== 1)
      throw new InputError(`the receiver refused PRN ${orbit.prn}`);
  }
}

function table(satellites: core.Orbit[], place: core.Position, gpsTime: number, mask: number): string {
  const dilution = new core.Dilution();
  const seen = (orbit: core.Orbit, time: number): core.Direction => {
    const state = { x: 0, y: 0, z: 0, clock: 0 };
    const direction = { azimuth: 0, elevation: 0 };
    core.locate(state, orbit, Math.floor(time / WEEK), (time % WEEK) / 1000);
    core.lookAt(direction, state, place);
    return direction;
  };
  const visible = satellites
    .map((orbit) => ({ orbit, ...seen(orbit, gpsTime) }))
    .filter(({ elevation }) => elevation >= mask);
  const rows = visible
    .sort((a, b) => b.elevation - a.elevation)
    .map(({ orbit, azimuth, elevation }) => {
      if (!orbit.health) dilution.add(azimuth, elevation);
      const trend = seen(orbit, gpsTime + 1000).elevation > elevation ? "rising" : "setting";
      return `${`${orbit.prn}`.padStart(3)} ${elevation.toFixed(1).padStart(10)} ${azimuth.toFixed(1).padStart(8)}  ${trend}${orbit.health ? ", unhealthy" : ""}\n`;
    });
  dilution.solve();
  const dops = dilution.pdop ? `, PDOP ${dilution.pdop.toFixed(1)}, HDOP ${dilution.hdop.toFixed(1)}` : "";
  return `PRN  elevation  azimuth\n${rows.join("")}${rows.length} above ${mask}°${dops}\n`;
}

export async function almanac(path: string | undefined, flags: AlmanacFlags): Promise<void> {
  const time = flags.time ?? Date.now();
  const gpsTime = time + 1000 * listedOffset(time) - GPS_EPOCH;
  const week = Math.floor(gpsTime / WEEK);
  const uploads = path && (flags.port || flags.simulator);
  if (uploads && !flags.force)
    throw new UsageError("this replaces the receiver's almanac, in a form that is unverified; add --force");
  const satellites = path ? await almanacInFile(path, week) : almanacIn(await withReceiver(flags, download), week);
  if (satellites.length === 0) throw new InputError(`${path ? nameOf(path) : "the receiver"} has no almanac`);
  const age = Math.max(...satellites.map((orbit) => Math.abs(orbit.week - week)));
  if (age > 26 && (uploads || flags.position))
    say(`the almanac is ${age} weeks from that time, so its positions are poor`);
  if (uploads) {
    await withReceiver(flags, (connection) => upload(connection, satellites));
    say(`sent the almanac of ${satellites.length} satellites`);
  }
  if (flags.position) await emit(table(satellites, flags.position, gpsTime, flags.mask));
  else if (!uploads) await emit(satellites.map(toYuma).join(""));
}
