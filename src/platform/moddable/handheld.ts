/** `jupiter-gps/moddable-handheld`: the handheld on a board, as `config.gps` describes it. */
import board from "jupiter-gps/board";
import painter from "jupiter-gps/native/painter";
import type { DriverFactory } from "../../core/receiver/driver.js";
import type { MemoryFactory } from "../../core/storage/memory.js";
import type { Storage } from "../../core/storage/records.js";
import { describe, FAULT } from "../../handheld/failure.js";
import {
  Handheld,
  standardPages,
  words,
  type HandheldOptions,
  type Keypad,
  type PageFactory,
} from "../../handheld/standard.js";
import { openBuzzer } from "./buzzer.js";
import { BEFORE_START } from "./crash-note.js";
import { Display, Picture, type DisplayOptions } from "./display.js";
import { Guard } from "./guard.js";
import { halt, showFailure, showHalted } from "./halt.js";
import { handheldOptions } from "./handheld-options.js";
import { jupiterDriver, jupiterMemory, Port, Receiver, WarmStart, type PortOptions } from "./index.js";
import { areButtons, openKeypad, type KeypadOptions } from "./keypad.js";
import type { LineMemory } from "./last-line.js";
import { LEAN } from "./lean.js";
import { hasPins } from "./pins.js";
import { roomFor, type Room } from "./room.js";
import { openStorage, type StorageOptions } from "./storage.js";
import { heightOfKeys, TouchKeys } from "./touch-keys.js";
import { openTouchScreen } from "./touch.js";

/** What is passed on to the `Handheld` as it is. These can only be given in code. */
type ProductOptions = Pick<
  HandheldOptions,
  | "words"
  | "features"
  | "lazySky"
  | "skyOnDemand"
  | "setup"
  | "marks"
  | "onEvent"
  | "onBacklight"
  | "onContrast"
  | "battery"
>;

export interface FirmwareOptions
  extends PortOptions, KeypadOptions, DisplayOptions, StorageOptions, Room, ProductOptions {
  /** Whether a touch screen gets keys drawn on it. By default it does if there are no others. */
  touch?: boolean;
  /** A pin that is high while the buzzer sounds. */
  buzzer?: number;
  /** On a Pico, the pins of an LED that is lit while they are low. It is kept dark. */
  led?: readonly number[];
  /** False leaves the watchdog off, for a product that holds the processor for seconds or has a watchdog of its own. */
  watchdog?: boolean;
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
  /** `lastLine` has the search begin where the receiver was last heard. Without it, that is at 9600 baud. */
  lineMemory?: (storage: Storage) => LineMemory;
}

const PASSED_ON = Object.freeze(
  "waypoints trackPoints words features lazySky skyOnDemand setup marks onEvent onBacklight onContrast battery".split(
    " ",
  ),
);

/** With so many starts in a row that have not worked, the last is not tried. */
const MOST_STARTS = 4;

interface Keys {
  keypad: Keypad | undefined;
  buttons?: 4;
  /** The rows of the panel that they leave. */
  rows: number;
}

function joinKeypads(wired: Keypad, drawn: Keypad): Keypad {
  return {
    read: () => wired.read() | drawn.read(),
    get age() {
      return wired.age;
    },
  };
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
  return { keypad: wired ? joinKeypads(wired, drawn) : drawn, rows };
}

function openReceiver(options: FirmwareOptions, port: Port, storage: Storage): Receiver {
  const { drivers = [jupiterDriver], memories = [jupiterMemory], warmStart = true, notBefore, unit } = options;
  const roomForAlmanac = warmStart && { capacity: 896, outputCapacity: 846 };
  const room = roomFor(drivers, { ...LEAN, ...roomForAlmanac }, options);
  const memory = options.lineMemory?.(storage);
  const firstLine = memory && { baud: memory.baud, parity: memory.parity };
  const receiver = new Receiver({ ...port.line, ...firstLine, ...room, drivers, notBefore });
  memory?.watch(receiver);
  if (warmStart) new WarmStart(receiver, { storage, memories, unit });
  return receiver;
}

function openHandheld(options: FirmwareOptions, guard: Guard): Handheld {
  const { failure } = guard;
  const display = new Display(options);
  // The handheld will say the same, unless it fails again before it has drawn.
  if (failure) showFailure(display, options.words, failure, words.restarted);
  board.checkEngine?.();
  for (const pin of options.led ?? []) board.pullUp?.(pin);
  // A first start may have much to erase, and takes what time that takes.
  const storage = options.storage ?? openStorage(options);
  if (options.watchdog !== false) guard.arm();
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
    painter,
    rowsPerStep: options.wholeFrames ? height : undefined,
    onDraw: display.draw.bind(display, picture),
    onBuzzer: openBuzzer(options.buzzer),
    running: guard.note.bytes,
    ...(failure && { failure }),
  });
  // A picture that fills the panel covers that by itself.
  if (failure && (width < display.width || height < rows)) display.clear(rows);
  port.start(handheld, storage);
  guard.watch(handheld);
  return handheld;
}

/** The last few starts have all failed. */
function isHopeless({ note }: Guard): boolean {
  return note.falseStarts >= MOST_STARTS && hasPins();
}

/** @internal For setup.js, which the SDK runs before the product's own code, so that a failure of that is no silent loop. */
export function beginGuard(): void {
  const guard = Guard.get();
  if (guard.failure?.culprit === BEFORE_START && isHopeless(guard)) halt({}, guard.failure);
}

/** `given` overrides `config.gps`. Where the last few starts have all failed, it shows why and does not return. */
export function startHandheld(given: FirmwareOptions = {}): Handheld {
  const guard = Guard.get();
  if (guard.failure && isHopeless(guard)) halt(given, guard.failure);
  guard.note.start();
  try {
    return openHandheld(handheldOptions(given), guard);
  } catch (error) {
    guard.giveUp(error);
    // Inside a promise, nothing else would ever say so.
    showHalted(given, { cause: FAULT, message: describe(error) });
    throw error;
  }
}
