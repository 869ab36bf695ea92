/** Which page of the cycle is current, the views that are open over it, and whose code is running. */
import type { Page } from "./page.js";

/** Opening one more than this replaces the topmost. */
export const DEEPEST = 4;

/** Whose code is running: no page's; a page's of the cycle, or its factory's, by its index; the title bar's marks; or a view's. */
export const NOBODY = 0;
export const FIRST_PAGE = 1;
export const FIRST_FACTORY = 127;
export const MARKS = 253;
const OVER_PAGE = 254;

export class Views {
  readonly pages: Page[] = [];
  /** What made each, by which it is known. */
  readonly factories: unknown[] = [];
  depth = 0;
  /** Its first byte says whose code is running. After a throw or a hang, it names the culprit. */
  readonly running: Uint8Array;
  private current = 0;
  private readonly stack: (Page | undefined)[] = [];
  /** It stands in for the current page, until the owner turns away. */
  private standIn: Page | undefined = undefined;

  constructor(running: Uint8Array = new Uint8Array(1)) {
    this.running = running;
    for (let i = 0; i < DEEPEST; i++) this.stack.push(undefined);
  }

  top(): Page {
    if (this.depth > 0) return this.stack[this.depth - 1] as Page;
    if (this.standIn) return this.standIn;
    if (this.pages[this.current].isHidden && this.isHidden(this.current)) this.turn(1);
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
    this.standIn = undefined;
    for (let tries = 0; tries < count; tries++) {
      this.current = (this.current + count + direction) % count;
      if (!this.isHidden(this.current)) return;
    }
  }

  /** To a page that is named by its factory or its index. False, with nothing changed, if it is absent or hidden. */
  turnTo(page: unknown): boolean {
    let index = 0;
    while (index < this.pages.length && index !== page && this.factories[index] !== page) index++;
    if (!this.pages[index] || this.isHidden(index)) return false;
    this.current = index;
    this.standIn = undefined;
    return true;
  }

  press(view: Page, key: number): void {
    const outer = this.enterView(view);
    view.press?.(key);
    this.leave(outer);
  }

  enterView(view: Page): number {
    return this.enter(view === this.pages[this.current] ? FIRST_PAGE + this.current : OVER_PAGE);
  }

  /** That code is about to run. Gives what `leave` is to be given afterwards. */
  enter(whose: number): number {
    const outer = this.running[0];
    this.running[0] = whose;
    return outer;
  }

  leave(outer: number): void {
    this.running[0] = outer;
  }

  /** Shows something else in place of whatever was running, and has thrown. */
  fail(standIn: Page): void {
    const culprit = this.running[0];
    this.leave(NOBODY);
    this.depth = 0;
    if (culprit >= FIRST_FACTORY) return this.open(standIn);
    this.current = culprit - FIRST_PAGE;
    this.standIn = standIn;
  }

  private isHidden(index: number): boolean | undefined {
    const outer = this.enter(FIRST_PAGE + index);
    const isHidden = this.pages[index].isHidden?.();
    this.leave(outer);
    return isHidden;
  }
}
