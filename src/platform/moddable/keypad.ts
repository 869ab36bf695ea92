/** Keys on pins. Each connects its pin, or its column, to ground. */
import board from "jupiter-gps/board";
import { KeyMatrix, KeyPins, type Keypad } from "../../handheld/standard.js";
import { keyCalled } from "../../handheld/input/names.js";
import type { KeyHistory } from "./boards/board.js";
import { hasPins } from "./pins.js";

/** A key is called up, down, left, right, enter, back, page or mark, or by its digit. */
export interface KeypadOptions {
  /** The pin of each key. */
  keys?: Record<string, number>;
  /** Pins, and for each row the names of its keys with spaces between; - is a gap. */
  matrix?: { rows: readonly number[]; columns: readonly number[]; keys: readonly string[] };
  /** The pins of four buttons, which are all the keys there are: top left, bottom left, top right, bottom right. */
  buttons?: readonly number[];
}

/** The buttons that the desktop simulator draws on a device. */
type SimulatedButton = new (options: { onPush(): void }) => { read(): number | undefined };
declare const Host: { Button?: Record<string, SimulatedButton | undefined> } | undefined;

const BUTTON_KEYS = "a b x y";

/** It is woken when a key on a pin goes down. */
interface Sleeper {
  wake(): void;
}

/** Scans only from an edge until all keys are up again. */
class SleepingKeypad implements Keypad {
  readonly scanner: Keypad | undefined;
  age = 0;
  private awake = true;

  constructor(options: KeypadOptions, sleeper: Sleeper) {
    this.scanner = openScanner(options, () => {
      // Scanning a matrix makes edges too.
      if (!this.awake) sleeper.wake();
      this.awake = true;
    });
  }

  read(): number {
    if (!this.awake || !this.scanner) return 0;
    const down = this.scanner.read();
    this.age = this.scanner.age ?? 0;
    this.awake = down !== 0 || this.age > 0;
    return down;
  }
}

/** Gives each change with its own time, so that no press is lost in a long turn, and no hold is mistimed. */
class ReplayedKeys implements Keypad {
  age = 0;
  private readonly keys: Keypad;

  constructor(
    codes: readonly number[],
    pins: readonly number[],
    private readonly history: KeyHistory,
  ) {
    this.keys = new KeyPins(codes, (index) => history.wasDown(pins[index]));
  }

  read(): number {
    this.age = this.history.advance();
    return this.keys.read();
  }
}

function openPins(names: readonly string[], pins: readonly number[], wake: () => void): Keypad {
  const codes = names.map(keyCalled);
  const isDown = board.openKeys(pins, wake);
  const history = board.keyHistory;
  return history ? new ReplayedKeys(codes, pins, history) : new KeyPins(codes, isDown);
}

function openMatrix({ rows, columns, keys }: NonNullable<KeypadOptions["matrix"]>, wake: () => void): Keypad {
  // Open drain, so that two keys in one column do not short two rows.
  const drains = rows.map((pin) => board.openDrain(pin));
  const codes = keys.map((row) => row.split(" ").map(keyCalled));
  return new KeyMatrix(codes, (row, active) => drains[row](active), board.openKeys(columns, wake));
}

function openSimulatedButtons(): Keypad | undefined {
  const { A, B, X, Y } = (typeof Host === "undefined" ? undefined : Host.Button) ?? {};
  if (!A || !B || !X || !Y) return undefined;
  const buttons = [A, B, X, Y].map((Button) => new Button({ onPush() {} }));
  return new KeyPins(BUTTON_KEYS.split(" ").map(keyCalled), (index) => Boolean(buttons[index].read()));
}

/** Whether the keys that `openKeypad` finds are four buttons. */
export function areButtons({ keys, matrix }: KeypadOptions): boolean {
  return !hasPins() || !(matrix || keys);
}

/** Reads the pins at every call. A product's own `matrix` or `keys` take the place of a board's `buttons`. */
export function openScanner({ keys, matrix, buttons }: KeypadOptions, wake: () => void): Keypad | undefined {
  if (matrix) return openMatrix(matrix, wake);
  if (keys) return openPins(Object.keys(keys), Object.values(keys), wake);
  if (buttons && buttons.length !== 4) throw new Error("buttons takes four pins");
  return buttons && openPins(BUTTON_KEYS.split(" "), buttons, wake);
}

/** Undefined if there are no keys. */
export function openKeypad(options: KeypadOptions, sleeper: Sleeper): Keypad | undefined {
  if (!hasPins()) return openSimulatedButtons();
  const keypad = new SleepingKeypad(options, sleeper);
  return keypad.scanner && keypad;
}
