/** Which page of the cycle is current, and the views that are open over it. */
import type { Page } from "./page.js";

/** Opening one more than this replaces the topmost. */
export const DEEPEST = 4;

export class Views {
  readonly pages: Page[] = [];
  /** What made each, by which it is known. */
  readonly factories: unknown[] = [];
  current = 0;
  depth = 0;
  private readonly stack: (Page | undefined)[] = [];

  constructor() {
    for (let i = 0; i < DEEPEST; i++) this.stack.push(undefined);
  }

  top(): Page {
    if (this.depth > 0) return this.stack[this.depth - 1] as Page;
    if (this.pages[this.current].isHidden?.()) this.turn(1);
    return this.pages[this.current];
  }

  /** Gives the level that the next view will have, from 0. */
  nextLevel(): number {
    return Math.min(this.depth, DEEPEST - 1);
  }

  open(view: Page): void {
    this.depth = this.nextLevel() + 1;
    this.stack[this.depth - 1] = view;
  }

  close(): void {
    this.depth = Math.max(0, this.depth - 1);
  }

  /** To the next page that is not hidden, or with -1 the one before. */
  turn(direction: number): void {
    const count = this.pages.length;
    for (let tries = 0; tries < count; tries++) {
      this.current = (this.current + count + direction) % count;
      if (!this.pages[this.current].isHidden?.()) return;
    }
  }
}
