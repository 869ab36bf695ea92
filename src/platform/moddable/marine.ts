/** `jupiter-gps/moddable-marine`: the data port on a board's second UART. */
import board from "jupiter-gps/board";
import config from "mc/config";
import { NO_PARITY } from "../../core/receiver/codes.js";
import { DATA_PORT_BAUD, dataPortFeature, type DataPort } from "../../handheld/marine.js";
import type { Handheld } from "../../handheld/standard.js";
import type { UartPins } from "./boards/board.js";
import { hasPins } from "./pins.js";

/** The pins default to `config.gps.dataPort`. Without any, and in the desktop simulator, there is no port. */
export function openDataPort(
  handheld: Handheld,
  pins: UartPins | undefined = config.gps?.dataPort,
): DataPort | undefined {
  if (!pins || !hasPins()) return undefined;
  const port = handheld.part(dataPortFeature);
  const uart = board.openUart(pins, port);
  uart.setLine(DATA_PORT_BAUD, NO_PARITY);
  // This follows the port's own step, so a sentence leaves in the tick that wrote it.
  handheld.navigator.listen({
    onEvent() {},
    step() {
      if (port.output.size > 0) uart.transmit();
      return uart.receive();
    },
  });
  return port;
}
