import type { Label } from "./display/label.js";
import type { Screen } from "./display/screen.js";

/** What is on the screen below the title: a page of the cycle, or a view that is open over one. */
export interface Page {
  readonly title: Label;
  /** It shows the time, and so is drawn on each second as well. */
  readonly ticks?: boolean;
  /** It shows the satellites' signals. This matters only with the option `lazySky`. */
  readonly signals?: boolean;
  /** False if `press` wants only ENTER. Four buttons then need not enter the page first. */
  readonly arrows?: boolean;
  /** Describes the whole page, with the same cells in the same order each time. It is called after each key and fix. */
  draw(screen: Screen): void;
  /** Any key but PAGE, MARK and BACK. */
  press?(key: number): void;
  /** It is about to be drawn in place of something else. */
  appear?(): void;
  /** While this is true, the page key passes it by. */
  isHidden?(): boolean;
}
