import type { Screen } from "./display/screen.js";
import type { Label } from "./display/text.js";
import type { Handheld } from "./handheld.js";

/** What is on the screen below the title. */
export interface Page {
  readonly title: Label;
  /** It shows the time, and so is drawn on each second as well. */
  readonly ticks?: boolean;
  /** Describes the whole page, with the same cells in the same order each time. It is called after each key and fix. */
  draw(screen: Screen): void;
  /** Any key but PAGE, MARK and BACK. */
  press?(key: number): void;
}

export type PageFactory = (handheld: Handheld) => Page;

/** Whoever opened an editor or asked a question. */
export interface Asker {
  /** The user has confirmed. False keeps an editor open. */
  answered(topic: number): boolean;
}
