/** Keys on Digital. Each connects its pin, or its column, to ground. */

import { keyCalled } from "../../handheld/input/names.js";
import { KeyMatrix, KeyPins, type Keypad } from "../../handheld/index.js";
import { io } from "./io.js";

/** A key is called up, down, left, right, enter, back, page or mark, or by its digit. */
export interface KeypadOptions {
  /** The pin of each key. */
  keys?: Record<string, number>;
  /** Pins, and for each row the names of its keys with spaces between; - is a gap. */
  matrix?: { rows: readonly number[]; columns: readonly number[]; keys: readonly string[] };
}

/** Reads the pins only from an edge until all keys are up again. */
class SleepingKeypad implements Keypad {
  awake = true;
  scanner: Keypad | undefined;

  read(): number {
    if (!this.awake) return 0;
    const down = (this.scanner as Keypad).read();
    this.awake = down !== 0;
    return down;
  }
}

export function openKeypad({ keys = {}, matrix }: KeypadOptions): Keypad {
  const { Digital } = io();
  const keypad = new SleepingKeypad();
  const options = { mode: Digital.InputPullUp, edge: Digital.Falling, onReadable: () => (keypad.awake = true) };
  const inputs = (matrix ? matrix.columns : Object.values(keys)).map((pin) => new Digital({ pin, ...options }));
  const isDown = (index: number): boolean => inputs[index].read() === 0;
  // Open drain, so that two keys in one column do not short two rows.
  const rows = matrix?.rows.map((pin) => new Digital({ pin, mode: Digital.OutputOpenDrain })) ?? [];
  keypad.scanner = matrix
    ? new KeyMatrix(
        matrix.keys.map((row) => row.split(" ").map(keyCalled)),
        (row, active) => rows[row].write(active ? 0 : 1),
        isDown,
      )
    : new KeyPins(Object.keys(keys).map(keyCalled), isDown);
  return keypad;
}
