/** Keys on Digital. Each connects its pin, or its column, to ground. */
import type Digital from "embedded:io/digital";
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

export function openKeypad({ keys = {}, matrix }: KeypadOptions): Keypad {
  const { Digital } = io();
  const input = (pin: number): Digital => new Digital({ pin, mode: Digital.InputPullUp });
  const inputs = (matrix ? matrix.columns : Object.values(keys)).map(input);
  const isDown = (index: number): boolean => inputs[index].read() === 0;
  if (!matrix) return new KeyPins(Object.keys(keys).map(keyCalled), isDown);
  // Open drain, so that two keys in one column do not short two rows.
  const rows = matrix.rows.map((pin) => new Digital({ pin, mode: Digital.OutputOpenDrain }));
  const codes = matrix.keys.map((row) => Int8Array.from(row.split(" "), keyCalled));
  return new KeyMatrix(codes, (row, active) => rows[row].write(active ? 0 : 1), isDown);
}
