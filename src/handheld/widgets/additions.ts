import { checkLabel, numberOf, type Label } from "../display/label.js";
import type { RowOf } from "./row.js";

/** The rows that a product has added to menus. A menu is known by its title, which is one of `words`. */
export class Additions<C> {
  private readonly all: { word: number; row: RowOf<C> }[] = [];

  add(title: Label, rows: readonly RowOf<C>[]): void {
    const word = numberOf(checkLabel(title));
    if (word === 0) throw new Error("rows can be added only to a menu whose title is one of `words`");
    for (let i = 0; i < rows.length; i++) {
      checkLabel(rows[i].name);
      if (this.indexOf(word, rows[i]) < 0) this.all.push({ word, row: rows[i] });
    }
  }

  countFor(title: Label): number {
    let count = 0;
    for (let i = 0; i < this.all.length; i++) if (this.all[i].word === numberOf(title)) count++;
    return count;
  }

  /** `index` is below `countFor`. */
  rowFor(title: Label, index: number): RowOf<C> {
    const word = numberOf(title);
    let at = -1;
    for (let left = index; left >= 0; left--) {
      do at++;
      while (this.all[at].word !== word);
    }
    return this.all[at].row;
  }

  private indexOf(word: number, row: RowOf<C>): number {
    for (let i = 0; i < this.all.length; i++) if (this.all[i].word === word && this.all[i].row === row) return i;
    return -1;
  }
}
