/** A u-blox, as its commands see it. */
import type { Values } from "../../messages/index.js";
import type { Fields } from "../device.js";
import type { Changes, Memory } from "../module/memory.js";
import type { UbloxModel } from "./models.js";

export interface UbloxUnit {
  readonly model: UbloxModel;
  readonly memory: Memory;
  write(changes: Changes, count?: number): void;
  save(changes?: Changes): void;
  frame(layout: string, fields: Values): void;
}

/** Gives false to be refused. */
export type Command = (ublox: UbloxUnit, fields: Fields) => boolean | void;
