/** The CFG messages, by the names of their layouts. They set a u-blox up to generation 8. */
import type { Fields } from "../device.js";
import type { Changes } from "../module/memory.js";
import { PROTOCOLS } from "./models.js";
import { allows, messageWith, onPort, UART1, USB } from "./settings.js";
import type { Command, UbloxUnit } from "./unit.js";

const MODE_8N1 = 0x08d0;
const RESERVED_MODE_BIT = 0x10;
const PROTOCOL_FLAGS = Object.keys(PROTOCOLS);
const PORTS = [0, 1, 2, 3, 4, 5];

const set = (ublox: UbloxUnit, changes: Changes): boolean | void =>
  allows(ublox.model, changes) && ublox.write(changes);

const messageIn = ({ messageClass, messageId }: Fields, { model }: UbloxUnit): string | undefined =>
  messageWith(256 * messageClass + messageId, model);

/** Every generation has this one. */
export const cfgCfg: Command = (ublox, { clear, save, load }) => {
  if (clear) ublox.memory.erase();
  if (save) ublox.save();
  if (load) ublox.write(ublox.memory.saved);
};

export const CFG_COMMANDS: Record<string, Command | undefined> = {
  cfgCfg,
  pollPort(ublox, { port = UART1 }) {
    const stated = (name: string): number => ublox.memory.stated[onPort(name, port)] ?? 0;
    const flags = Object.fromEntries(PROTOCOL_FLAGS.map((name) => [name, stated(name) > 0]));
    return (
      port <= USB &&
      ublox.frame("cfgPrt", { port, mode: port === UART1 ? MODE_8N1 : 0, baud: stated("baud"), ...flags })
    );
  },
  cfgPrt(ublox, fields) {
    const { port, mode } = fields;
    if (port > USB || (port === UART1 && (mode | RESERVED_MODE_BIT) !== MODE_8N1)) return false;
    return set(
      ublox,
      Object.fromEntries(["baud", ...PROTOCOL_FLAGS].map((name) => [onPort(name, port), Number(fields[name])])),
    );
  },
  pollMessageRate(ublox, fields) {
    const name = messageIn(fields, ublox);
    if (!name) return false;
    return ublox.frame("cfgMsg", {
      ...fields,
      rate: PORTS.map((port) => ublox.memory.stated[onPort(name, port)] ?? 0),
    });
  },
  setMessageRate(ublox, fields) {
    const name = messageIn(fields, ublox);
    return name !== undefined && set(ublox, { [name]: fields.rate });
  },
  cfgMsg(ublox, fields) {
    const name = messageIn(fields, ublox);
    const rates = fields.rate as unknown as number[];
    return name !== undefined && set(ublox, Object.fromEntries(rates.map((rate, port) => [onPort(name, port), rate])));
  },
  pollRate(ublox) {
    const { interval, measurements, grid } = ublox.memory.stated;
    ublox.frame("cfgRate", { interval, measurements, grid });
  },
  cfgRate: set,
  pollNavigation(ublox) {
    const { platform, fixMode, elevationMask } = ublox.memory.stated;
    const applies = { appliesModel: true, appliesMask: true, appliesFixMode: true };
    ublox.frame("cfgNav5", { ...applies, model: platform, fixMode, elevationMask });
  },
  cfgNav5: (ublox, { appliesModel, appliesMask, appliesFixMode, model, fixMode, elevationMask }) =>
    set(ublox, {
      ...(appliesModel ? { platform: model } : {}),
      ...(appliesMask ? { elevationMask } : {}),
      ...(appliesFixMode ? { fixMode } : {}),
    }),
};
