/** What a u-blox's settings may be, whichever way they are set, and the numbers by which it knows its messages. */
import { UBX } from "../../core/ubx/frame.js";
import { layouts } from "../../layouts/index.js";
import type { Changes } from "../module/memory.js";
import { AUTOMATIC_FIX_MODE, type UbloxModel } from "./models.js";
import { REPORTS } from "./reports.js";

export const I2C = 0;
/** The port that the host is on. */
export const UART1 = 1;
export const USB = 3;

/** The other ports' settings are kept, and change nothing. */
export const onPort = (name: string, port: number): string => (port === UART1 ? name : `${name} on ${port}`);

const PLATFORMS = [0, 2, 3, 4, 5, 6, 7, 8];
const SENTENCE_IDS: Record<string, number> = {
  GGA: 0xf000,
  GLL: 0xf001,
  GSA: 0xf002,
  GSV: 0xf003,
  RMC: 0xf004,
  VTG: 0xf005,
  ZDA: 0xf008,
};

const RULES: Record<string, ((value: number, model: UbloxModel) => boolean) | undefined> = {
  baud: (baud, { bauds }) => bauds.includes(baud),
  interval: (interval, { shortestInterval }) => interval >= shortestInterval,
  measurements: (count) => count >= 1,
  platform: (code) => PLATFORMS.includes(code),
  elevationMask: (degrees) => Math.abs(degrees) <= 90,
  fixMode: (mode) => mode >= 1 && mode <= AUTOMATIC_FIX_MODE,
};

export const allows = (model: UbloxModel, changes: Changes): boolean =>
  Object.entries(changes).every(([name, value]) => RULES[name]?.(value, model) ?? true);

/** The name of a message, if this model has it. */
export const messageWith = (id: number, { messages }: UbloxModel): string | undefined =>
  messages.find((name) => {
    const report = REPORTS[name];
    return id === (report ? layouts[UBX][report.layout].id : SENTENCE_IDS[name]);
  });
