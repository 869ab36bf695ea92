/** Puts one-bit pictures on `screen`. Poco converts them to the panel's own pixels. */
import Bitmap from "commodetto/Bitmap";
import Poco from "commodetto/Poco";
import board from "jupiter-gps/board";
import config from "mc/config";
import type { PixelsOut } from "./boards/board.js";

export interface DisplayOptions {
  /** Degrees by which the panel itself is to turn the picture: 0, 90, 180 or 270. */
  rotation?: number;
  /** Light on dark, as suits an OLED. */
  lightInk?: boolean;
  /** The panel's driver takes only whole frames, as the SSD1306's does. */
  wholeFrames?: boolean;
}

/** A framebuffer's memory, and its place on the panel. */
export class Picture {
  readonly pixels: Uint8Array;
  /** @internal */
  readonly bitmap: Bitmap;

  constructor(
    readonly left: number,
    readonly top: number,
    width: number,
    height: number,
  ) {
    // Poco collects all garbage after each drawing from memory that could move. This kind cannot.
    const memory = new SharedArrayBuffer(Math.ceil(width / 8) * height);
    this.pixels = new Uint8Array(memory);
    this.bitmap = new Bitmap(width, height, Bitmap.Monochrome, memory as unknown as ArrayBuffer, 0);
  }
}

function openPanel(rotation: number | undefined): typeof screen {
  if (typeof screen === "undefined") throw new Error("no screen: include a display's driver, and give config.screen");
  if (config.rotation) throw new Error("build without -r, and have the panel turn by config.gps.rotation");
  if (!rotation) return screen;
  const panel = board.turn?.(screen as unknown as PixelsOut, rotation) ?? screen;
  Object.assign(screen, { rotation });
  return panel as typeof screen;
}

export class Display {
  readonly width: number;
  readonly height: number;
  private readonly poco: InstanceType<typeof Poco>;
  private readonly ink: number;
  private readonly paper: number;
  private readonly wholeFrames: boolean;

  constructor({ rotation, lightInk = false, wholeFrames = false }: DisplayOptions) {
    const panel = openPanel(rotation);
    this.width = panel.width;
    this.height = panel.height;
    // Poco draws in two halves of this buffer, and runs past its end unless each is a whole number of words.
    const pixels = 2 * 8 * Math.ceil(this.width / 8);
    const poco = new Poco(panel, { displayListLength: 256, pixels });
    const white = poco.makeColor(255, 255, 255);
    const black = poco.makeColor(0, 0, 0);
    this.poco = poco;
    this.ink = lightInk ? white : black;
    this.paper = lightInk ? black : white;
    this.wholeFrames = wholeFrames;
    this.clear(this.height);
  }

  /** From the top of the panel. */
  clear(rows: number): void {
    const poco = this.poco;
    poco.begin(0, 0, this.width, this.wholeFrames ? this.height : rows);
    poco.fillRectangle(this.paper, 0, 0, this.width, this.height);
    poco.end();
  }

  /** Sends a part of a picture, which is given in the picture's own coordinates. */
  draw(picture: Picture, x: number, y: number, width: number, height: number): void {
    const { bitmap, left, top } = picture;
    const poco = this.poco;
    if (this.wholeFrames) {
      poco.begin();
      poco.fillRectangle(this.paper, 0, 0, this.width, this.height);
    } else poco.begin(left + x, top + y, width, height);
    poco.drawMonochrome(bitmap, this.ink, this.paper, left, top);
    poco.end();
  }
}
