/** `jupiter-gps/moddable-handheld`: the handheld on a board, as `config.gps` describes it. */
import config from "mc/config";
import type { DriverFactory } from "../../core/receiver/driver.js";
import type { MemoryFactory } from "../../core/storage/memory.js";
import type { Storage } from "../../core/storage/records.js";
import { Handheld, standardPages, type PageFactory } from "../../handheld/index.js";
import { Display } from "./display.js";
import {
  jupiterDriver,
  jupiterMemory,
  Port,
  PreferenceStorage,
  Receiver,
  WarmStart,
  type PortOptions,
} from "./index.js";
import { io } from "./io.js";
import { LEAN } from "./lean.js";
import { openKeypad, type KeypadOptions } from "./keypad.js";

export interface FirmwareOptions extends PortOptions, KeypadOptions {
  /** A pin that is high while the buzzer sounds. */
  buzzer?: number;
  /** 240 by 128 if the panel has room for it, and else 128 by 64. */
  width?: number;
  height?: number;
  /** Light on dark, as suits an OLED. */
  lightInk?: boolean;
  /** The panel's driver takes only whole frames, as the SSD1306's does. */
  wholeFrames?: boolean;
  waypoints?: number;
  trackPoints?: number;
  /** False where the storage has no 3 KB for it. */
  warmStart?: boolean;
  /** As for `WarmStart`, `PreferenceStorage` and `Decoder`. */
  unit?: number;
  pieceBytes?: number;
  notBefore?: number;
  /** These can only be given in code. The defaults are the standard pages, a Jupiter, and Preference. */
  pages?: readonly PageFactory[];
  drivers?: readonly DriverFactory[];
  memories?: readonly MemoryFactory[];
  storage?: Storage;
}

function openBuzzer(pin: number): (on: boolean) => void {
  const { Digital } = io();
  const output = new Digital({ pin, mode: Digital.Output });
  return (on) => output.write(on ? 1 : 0);
}

/** `given` overrides `config.gps`. */
export function startHandheld(given: FirmwareOptions = {}): Handheld {
  const options: FirmwareOptions = { ...config.gps, ...given };
  const roomy = screen.width >= 240 && screen.height >= 128;
  const {
    width = roomy ? 240 : 128,
    height = roomy ? 128 : 64,
    lightInk = false,
    wholeFrames = false,
    buzzer,
  } = options;
  const {
    storage = new PreferenceStorage(undefined, options.pieceBytes),
    drivers = [jupiterDriver],
    memories = [jupiterMemory],
  } = options;
  const port = new Port(options);
  const room = options.warmStart === false ? {} : { capacity: 896, outputCapacity: 846 };
  const receiver = new Receiver({ ...port.line, ...LEAN, ...room, drivers, notBefore: options.notBefore });
  if (options.warmStart !== false) new WarmStart(receiver, { storage, memories, unit: options.unit });
  const display = new Display(lightInk, wholeFrames);
  const handheld = new Handheld({
    ...{ receiver, storage, width, height, pages: options.pages ?? standardPages(), keypad: openKeypad(options) },
    ...{
      waypoints: options.waypoints,
      trackPoints: options.trackPoints,
      rowsPerStep: wholeFrames ? height : undefined,
    },
    onDraw: display.draw.bind(display),
    onBuzzer: buzzer === undefined ? undefined : openBuzzer(buzzer),
  });
  display.show(handheld.screen.frame);
  port.start(handheld);
  return handheld;
}
