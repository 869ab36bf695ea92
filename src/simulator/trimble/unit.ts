/** A Trimble, as its commands and reports see it. */
import type { TsipPacket } from "../../core/index.js";
import type { Values } from "../../messages/index.js";
import type { Fields, SimulatorCounters } from "../device.js";
import type { Navigator, Solution, Start } from "../navigator.js";
import type { Wire } from "../wire.js";
import type { World } from "../world.js";
import type { TrimbleSettings } from "./settings.js";
import type { SystemData } from "./system-data.js";

export interface TrimbleUnit {
  readonly navigator: Navigator;
  readonly wire: Wire;
  readonly counters: SimulatorCounters;
  readonly settings: TrimbleSettings;
  readonly solution: Solution;
  readonly systemData: SystemData;
  readonly memoryLost: boolean;
  disabled: number;
  healthIgnored: number;
  status(): number;
  setPort(port: Fields): void;
  restart(start: Start, forgetSettings: boolean): void;
  send(name: string, prn?: number): void;
  packet(name: string, fields: Values): void;
  sendSelection(): void;
  sendFix(): void;
}

/** Gives false to be refused. */
export type Command = (trimble: TrimbleUnit, fields: Fields, packet: TsipPacket, world: World) => boolean | void;

/** `prn` is 0 for all satellites. */
export type Report = (trimble: TrimbleUnit, world: World, prn: number) => Values | Values[];

/** What sets one model apart. */
export interface TrimbleModel {
  commands: Record<string, Command | undefined>;
  reports: Record<string, Report>;
  /** Changes the SVeeSix's factory settings into its own. */
  factory?(settings: TrimbleSettings): void;
  /** What it sends unasked at this second of its life. A model with this has one fix a second, whatever 35 says. */
  unasked?(age: number): string[];
}
