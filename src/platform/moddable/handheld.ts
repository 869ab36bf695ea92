/** `jupiter-gps/moddable-handheld`: the handheld on a board, as `config.gps` describes it. */
import board from "jupiter-gps/board";
import type { DriverFactory } from "../../core/receiver/driver.js";
import type { MemoryFactory } from "../../core/storage/memory.js";
import type { Storage } from "../../core/storage/records.js";
import {
  Handheld,
  standardPages,
  type HandheldOptions,
  type Keypad,
  type PageFactory,
} from "../../handheld/standard.js";
import { Display, Picture, type DisplayOptions } from "./display.js";
import { handheldOptions } from "./handheld-options.js";
import { jupiterDriver, jupiterMemory, Port, Receiver, WarmStart, type PortOptions } from "./index.js";
import { areButtons, openKeypad, type KeypadOptions } from "./keypad.js";
import { LEAN } from "./lean.js";
import { hasPins, io } from "./pins.js";
import { openStorage, type StorageOptions } from "./storage.js";
import { heightOfKeys, TouchKeys } from "./touch-keys.js";
import { openTouchScreen } from "./touch.js";

/** What is passed on to the `Handheld` as it is. These can only be given in code. */
type ProductOptions = Pick<
  HandheldOptions,
  "words" | "features" | "lazySky" | "setup" | "marks" | "onEvent" | "onBacklight" | "onContrast" | "battery"
>;

export interface FirmwareOptions extends PortOptions, KeypadOptions, DisplayOptions, StorageOptions, ProductOptions {
  /** Whether a touch screen gets keys drawn on it. By default it does if there are no others. */
  touch?: boolean;
  /** A pin that is high while the buzzer sounds. */
  buzzer?: number;
  /** By default, all of the panel that on-screen keys leave. */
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

const PASSED_ON = Object.freeze(
  "waypoints trackPoints words features lazySky setup marks onEvent onBacklight onContrast battery".split(" "),
);

function openBuzzer(pin: number | undefined): ((on: boolean) => void) | undefined {
  if (pin === undefined || !hasPins()) return undefined;
  const { Digital } = io();
  const output = new Digital({ pin, mode: Digital.Output });
  return (on) => output.write(on ? 1 : 0);
}

interface Keys {
  keypad: Keypad | undefined;
  buttons?: 4;
  /** The rows of the panel that they leave. */
  rows: number;
}

/** The keys on pins and on the glass, as one keypad. */
function openKeys(options: FirmwareOptions, display: Display, port: Port): Keys {
  const wired = openKeypad(options, port);
  const rows = display.height - heightOfKeys(display.height);
  const wanted = (options.touch ?? !wired) && rows >= 64 && !options.wholeFrames;
  const touchScreen = wanted ? openTouchScreen() : undefined;
  port.maySleep = hasPins() && !touchScreen;
  if (!touchScreen)
    return { keypad: wired, buttons: wired && areButtons(options) ? 4 : undefined, rows: display.height };
  const drawn = new TouchKeys(touchScreen, display, options.rotation ?? 0, options.words);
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
  const options: FirmwareOptions = handheldOptions(given);
  const storage = options.storage ?? openStorage(options);
  const display = new Display(options);
  const port = new Port(options);
  const { keypad, buttons, rows } = openKeys(options, display, port);
  const { width = display.width, height = rows } = options;
  const picture = new Picture((display.width - width) >> 1, (rows - height) >> 1, width, height);
  const handheld = new Handheld({
    // Each property takes heap for good, so only those that are given are kept.
    ...Object.fromEntries(Object.entries(options).filter(([name]) => PASSED_ON.includes(name))),
    receiver: openReceiver(options, port, storage),
    storage,
    pages: options.pages ?? standardPages(),
    keypad,
    buttons,
    width,
    height,
    pixels: picture.pixels,
    painter: board.painter,
    rowsPerStep: options.wholeFrames ? height : undefined,
    onDraw: display.draw.bind(display, picture),
    onBuzzer: openBuzzer(options.buzzer),
  });
  port.start(handheld, storage);
  return handheld;
}
