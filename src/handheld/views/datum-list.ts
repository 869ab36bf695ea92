import { DATUM_COUNT } from "../../core/datums.js";
import type { Screen } from "../display/screen.js";
import { label, type Label } from "../display/text.js";
import type { Handheld } from "../handheld.js";
import { BACK, ENTER } from "../input/key.js";
import type { Page } from "../page.js";
import { DATUM_NAMES } from "../pages/datum-names.js";
import { DATUM } from "../state/preferences.js";
import { List, type Rows } from "./list.js";

const TITLE = label("Datum");

export class DatumList implements Page, Rows {
  readonly title: Label = TITLE;
  private readonly handheld: Handheld;
  private readonly list = new List();

  constructor(handheld: Handheld) {
    this.handheld = handheld;
  }

  open(): void {
    this.list.selected = this.handheld.preferences.values[DATUM];
    this.handheld.open(this);
  }

  draw(screen: Screen): void {
    this.list.draw(screen, this, DATUM_COUNT, 1, 6, 16);
  }

  describe(entry: number): void {
    this.handheld.screen.text.label(DATUM_NAMES, entry);
  }

  press(key: number): void {
    this.list.press(key, DATUM_COUNT, true);
    if (key === BACK || key === ENTER) this.handheld.close(this);
    if (key !== ENTER) return;
    this.handheld.preferences.values[DATUM] = this.list.selected;
    this.handheld.remember();
  }
}
