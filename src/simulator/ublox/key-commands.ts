/** CFG-VALSET and CFG-VALGET, which set a u-blox from generation 9. One bad key or value refuses the whole message. */
import type { Fields } from "../device.js";
import type { Changes } from "../module/memory.js";
import { cfgCfg } from "./cfg-commands.js";
import { allows, I2C, onPort, UART1, USB } from "./settings.js";
import type { Command } from "./unit.js";

const SETTING_KEYS: Record<string, number> = {
  interval: 0x30210001,
  measurements: 0x30210002,
  grid: 0x20210003,
  platform: 0x20110021,
  elevationMask: 0x201100a4,
  fixMode: 0x20110011,
  baud: 0x40520001,
  ubxIn: 0x10730001,
  nmeaIn: 0x10730002,
  ubxOut: 0x10740001,
  nmeaOut: 0x10740002,
};

/** Those of UART1. The other ports' are beside them. */
const RATE_KEYS: Record<string, number> = {
  "NAV-PVT": 0x20910007,
  "NAV-SAT": 0x20910016,
  "NAV-DOP": 0x20910039,
  "NAV-EOE": 0x20910160,
  "NAV-TIMEGPS": 0x20910048,
  "NAV-TIMELS": 0x20910061,
  "TIM-TP": 0x2091017e,
  GGA: 0x209100bb,
  GLL: 0x209100ca,
  GSA: 0x209100c0,
  GSV: 0x209100c5,
  RMC: 0x209100ac,
  VTG: 0x209100b1,
  ZDA: 0x209100d9,
};

const NAMES: Record<number, string | undefined> = Object.fromEntries([
  ...Object.entries(SETTING_KEYS).map(([name, key]) => [key, name]),
  ...Object.entries(RATE_KEYS).flatMap(([name, key]) =>
    [I2C, UART1, USB].map((port) => [key + port - UART1, onPort(name, port)]),
  ),
]);

const KEY_BYTES = 4;
const MOST_KEYS = 64;
/** By the top hex digit of the key. */
const VALUE_BYTES = [0, 1, 1, 2, 4];
/** The bits of VALSET's layers. */
const TO_RAM = 1;
const TO_BACKUP_OR_FLASH = 6;
/** VALGET's layers. */
const LAYERS: Record<number, "stated" | "saved" | "factory" | undefined> = {
  0: "stated",
  1: "saved",
  2: "saved",
  7: "factory",
};

interface Item {
  key: number;
  name: string;
  value: number;
}

const sizeOf = (key: number): number => VALUE_BYTES[key >>> 28];
const fromBytes = (bytes: number[]): number => bytes.reduceRight((value, byte) => 256 * value + byte, 0);
const toBytes = (value: number, size: number): number[] =>
  Array.from({ length: size }, (_, i) => (value >> (8 * i)) & 0xff);

/** Nothing, unless every key is known and whole. */
function itemsIn(fields: Fields, withValues: boolean): Item[] | undefined {
  const bytes = [...(fields.items as unknown as number[])];
  const items: Item[] = [];
  while (bytes.length > 0) {
    const key = fromBytes(bytes.splice(0, KEY_BYTES));
    const name = NAMES[key];
    const size = withValues ? sizeOf(key) : 0;
    if (!name || bytes.length < size) return undefined;
    const value = fromBytes(bytes.splice(0, size));
    items.push({ key, name, value: name === "elevationMask" ? Int8Array.of(value)[0] : value });
  }
  return items.length > 0 && items.length <= MOST_KEYS ? items : undefined;
}

export const KEY_COMMANDS: Record<string, Command | undefined> = {
  cfgCfg,
  valSet(ublox, fields) {
    const items = itemsIn(fields, true);
    if (!items || !(fields.layers & (TO_RAM | TO_BACKUP_OR_FLASH))) return false;
    const changes: Changes = Object.fromEntries(items.map(({ name, value }) => [name, value]));
    if (!allows(ublox.model, changes)) return false;
    if (fields.layers & TO_RAM) ublox.write(changes, items.length);
    if (fields.layers & TO_BACKUP_OR_FLASH) ublox.save(changes);
    return true;
  },
  valGet(ublox, fields) {
    const asked = itemsIn(fields, false);
    const layer = LAYERS[fields.layer];
    if (!asked || !layer) return false;
    const settings = ublox.memory[layer];
    const items = asked.flatMap(({ key, name }) => [
      ...toBytes(key, KEY_BYTES),
      ...toBytes(settings[name] ?? 0, sizeOf(key)),
    ]);
    return ublox.frame("values", { layer: fields.layer, items });
  },
};
