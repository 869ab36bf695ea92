/** `jupiter-gps/moddable-handheld`: the handheld on a board, as `config.gps` describes it. */
import config from "mc/config";
import type { DriverFactory } from "../../core/receiver/driver.js";
import type { MemoryFactory } from "../../core/storage/memory.js";
import type { Storage } from "../../core/storage/records.js";
import { Handheld, standardPages, type Keypad, type PageFactory } from "../../handheld/index.js";
import { Display, Picture, type DisplayOptions } from "./display.js";
import { jupiterDriver, jupiterMemory, Port, Receiver, WarmStart, type PortOptions } from "./index.js";
import { openKeypad, type KeypadOptions } from "./keypad.js";
import { LEAN } from "./lean.js";
import { hasPins, io } from "./pins.js";
import { openStorage, type StorageOptions } from "./storage.js";
import { heightOfKeys, TouchKeys } from "./touch-keys.js";
import { openTouchScreen } from "./touch.js";

export interface FirmwareOptions extends PortOptions, KeypadOptions, DisplayOptions, StorageOptions {
  /** Whether a touch screen gets keys drawn on it. By default it does if there are no others. */
  touch?: boolean;
  /** A pin that is high while the buzzer sounds. */
  buzzer?: number;
  /** 240 by 128 if the panel has room for it, and else 128 by 64. */
  width?: number;
  height?: number;
  waypoints?: number;
  trackPoints?: number;
  /** False where the storage has no 3 KB for it. */
  warmStart?: boolean;
  /** As for `WarmStart` and `Decoder`. */
  unit?: number;
  notBefore?: number;
  /** These can only be given in code. The defaults are the standard pages, a Jupiter, and `openStorage`. */
  pages?: readonly PageFactory[];
  drivers?: readonly DriverFactory[];
  memories?: readonly MemoryFactory[];
  storage?: Storage;
}

function openBuzzer(pin: number | undefined): ((on: boolean) => void) | undefined {
  if (pin === undefined || !hasPins()) return undefined;
  const { Digital } = io();
  const output = new Digital({ pin, mode: Digital.Output });
  return (on) => output.write(on ? 1 : 0);
}

/** The keys on pins and on the glass as one keypad, and the rows of the panel that they leave. */
function openKeys(options: FirmwareOptions, display: Display): { keypad: Keypad | undefined; rows: number } {
  const wired = openKeypad(options);
  const rows = display.height - heightOfKeys(display.height);
  const wanted = (options.touch ?? !wired) && rows >= 64 && !options.wholeFrames;
  const touchScreen = wanted ? openTouchScreen() : undefined;
  if (!touchScreen) return { keypad: wired, rows: display.height };
  const drawn = new TouchKeys(touchScreen, display, options.rotation ?? 0);
  return { keypad: wired ? { read: () => wired.read() | drawn.read() } : drawn, rows };
}

function openReceiver(options: FirmwareOptions, port: Port, storage: Storage): Receiver {
  const { drivers = [jupiterDriver], memories = [jupiterMemory], warmStart = true, notBefore, unit } = options;
  const roomForAlmanac = warmStart && { capacity: 896, outputCapacity: 846 };
  const receiver = new Receiver({ ...port.line, ...LEAN, ...roomForAlmanac, drivers, notBefore });
  if (warmStart) new WarmStart(receiver, { storage, memories, unit });
  return receiver;
}

/** `given` overrides `config.gps`. */
export function startHandheld(given: FirmwareOptions = {}): Handheld {
  const options: FirmwareOptions = { ...config.gps, ...given };
  const storage = options.storage ?? openStorage(options);
  const display = new Display(options);
  const { keypad, rows } = openKeys(options, display);
  const roomy = display.width >= 240 && rows >= 128;
  const { width = roomy ? 240 : 128, height = roomy ? 128 : 64 } = options;
  const picture = new Picture((display.width - width) >> 1, (rows - height) >> 1, width, height);
  const port = new Port(options);
  const handheld = new Handheld({
    receiver: openReceiver(options, port, storage),
    storage,
    pages: options.pages ?? standardPages(),
    keypad,
    width,
    height,
    waypoints: options.waypoints,
    trackPoints: options.trackPoints,
    pixels: picture.pixels,
    rowsPerStep: options.wholeFrames ? height : undefined,
    onDraw: display.draw.bind(display, picture),
    onBuzzer: openBuzzer(options.buzzer),
  });
  port.start(handheld, storage);
  return handheld;
}
