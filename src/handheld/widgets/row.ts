import type { Label } from "../display/label.js";

/** One entry of a menu, with its value, its format and its action in one place. */
export interface RowOf<C> {
  readonly name: Label;
  /** The row is written again only when this changes, or a key is pressed. */
  value?(context: C, subject: number): number;
  /** Appends what stands at the right of the name to the screen's text. */
  write?(context: C, value: number, subject: number): void;
  /** Left is -1 and right 1. Enter is 1 too, unless the row has `open`. */
  change?(context: C, step: number, subject: number): void;
  /** Enter. */
  open?(context: C, subject: number): void;
  /** Appends the last line of a menu that has hints. */
  hint?(context: C, subject: number): void;
}
