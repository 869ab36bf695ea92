/** Keys drawn along the bottom of a touch screen, in two rows of four. */
import { Screen } from "../../handheld/display/screen.js";
import { CENTRE, INVERSE, key, words, type Catalogue, type Keypad } from "../../handheld/standard.js";
import { Picture, type Display } from "./display.js";
import type { Point, TouchScreen } from "./touch.js";

const COLUMNS = 4;
const ROWS = 2;
const KEYS = Uint8Array.of(key.PAGE, key.UP, key.MARK, key.ENTER, key.LEFT, key.DOWN, key.RIGHT, key.BACK);
const GAP = 2;
/** In degrees. */
const QUARTER_TURN = 90;
const HALF_TURN = 180;
const THREE_QUARTERS = 270;
const CAPTION_HEIGHT = 18;

/** The rows that the keys take. A panel that is tall enough gets keys that a thumb can hit. */
export function heightOfKeys(panelHeight: number): number {
  return panelHeight >= 240 ? 96 : 64;
}

export class TouchKeys implements Keypad {
  /** The key that the finger came down on. It stays that key however the finger slides. */
  private down = 0;
  private touching = false;

  constructor(
    private readonly touchScreen: TouchScreen,
    private readonly display: Display,
    private readonly rotation: number,
    catalogue: Catalogue | undefined,
  ) {
    this.drawKeys(catalogue);
  }

  read(): number {
    const point = this.touchScreen();
    if (!point) this.down = 0;
    else if (!this.touching) this.down = this.keyAt(point);
    this.touching = point !== undefined;
    return this.down;
  }

  /** As a bit of a keypad's sample. */
  private keyAt(point: Point): number {
    const { width, height } = this.display;
    const rotation = this.rotation;
    // The panel turns the picture, and leaves the touch screen as it was.
    const sideways = rotation % HALF_TURN !== 0;
    let x = sideways ? point.y : point.x;
    let y = sideways ? point.x : point.y;
    if (rotation === HALF_TURN || rotation === THREE_QUARTERS) x = width - 1 - x;
    if (rotation === QUARTER_TURN || rotation === HALF_TURN) y = height - 1 - y;
    const keysHeight = heightOfKeys(height);
    const row = Math.floor((ROWS * (y - (height - keysHeight))) / keysHeight);
    const column = Math.floor((COLUMNS * x) / width);
    if (row < 0 || row >= ROWS || column < 0 || column >= COLUMNS) return 0;
    return 1 << KEYS[COLUMNS * row + column];
  }

  /** They never change, so their picture is not kept. */
  private drawKeys(catalogue: Catalogue | undefined): void {
    const display = this.display;
    const width = display.width - (display.width % 8);
    const height = heightOfKeys(display.height);
    const picture = new Picture((display.width - width) >> 1, display.height - height, width, height);
    const keys = new Screen(width, height, { pixels: picture.pixels });
    keys.text.catalogue = catalogue;
    const across = width / COLUMNS;
    const down = height / ROWS;
    do {
      keys.begin();
      for (let i = 0; i < KEYS.length; i++) {
        const x = across * (i % COLUMNS) + GAP / 2;
        const y = down * Math.floor(i / COLUMNS) + GAP;
        const lettering = Math.min(down - GAP, CAPTION_HEIGHT);
        if (keys.region(x, y, across - GAP, down - GAP, 1)) keys.frame.fill(x, y, across - GAP, down - GAP, true);
        keys.text.label(words.keyCaptions, i);
        keys.cell(x, y + ((down - GAP - lettering) >> 1), across - GAP, lettering, CENTRE + INVERSE);
      }
    } while (keys.unfinished);
    display.draw(picture, 0, 0, width, height);
  }
}
