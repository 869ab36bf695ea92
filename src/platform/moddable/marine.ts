/** `jupiter-gps/moddable-marine`: the data port on a board's second UART. */
import config from "mc/config";
import { NO_PARITY } from "../../core/receiver/codes.js";
import { DATA_PORT_BAUD, dataPortFeature, type DataPort } from "../../handheld/marine.js";
import type { Handheld } from "../../handheld/standard.js";
import type { UartPins } from "./boards/board.js";
import { hasPins } from "./pins.js";
import { Scheduler } from "./scheduler.js";

/** The pins default to `config.gps.dataPort`. Without any, and in the desktop simulator, there is no port. */
export function openDataPort(
  handheld: Handheld,
  pins: UartPins | undefined = config.gps?.dataPort,
): DataPort | undefined {
  if (!pins || !hasPins()) return undefined;
  const port = handheld.part(dataPortFeature);
  // A waypoint is none the worse for waiting.
  const isPerishable = false;
  Scheduler.of(handheld).open(pins, port, isPerishable).uart.setLine(DATA_PORT_BAUD, NO_PARITY);
  return port;
}
