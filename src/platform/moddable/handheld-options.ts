/** The options of a handheld, from its manifest and its code. What cannot work is refused before a pin is touched. */
import config from "mc/config";
import type { KeypadOptions } from "./keypad.js";
import { settleHandheldPins, withConfig } from "./pin-options.js";
import { hasTouchScreen } from "./touch.js";

export function handheldOptions<Options extends KeypadOptions>(given: Options): Options {
  const options = settleHandheldPins(withConfig(given));
  const hasKeys = options.keys || options.matrix || options.buttons;
  // Only our own firmwares ask for this. A maker's may be just a display, or have keys that we do not know of.
  if (config.gps?.needsKeys && !hasKeys && !hasTouchScreen())
    throw new Error("no keys: give config.gps.buttons, keys or matrix");
  return options;
}
