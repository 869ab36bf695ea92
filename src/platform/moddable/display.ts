/** Puts the framebuffer in the middle of `screen`. Poco converts it to the panel's own pixels. */
import Bitmap from "commodetto/Bitmap";
import Poco from "commodetto/Poco";
import type { Framebuffer } from "../../handheld/index.js";

export class Display {
  private readonly poco = new Poco(screen, { displayListLength: 256 });
  private readonly ink: number;
  private readonly paper: number;
  private image: Bitmap | undefined;

  constructor(
    lightInk: boolean,
    private readonly wholeFrames: boolean,
  ) {
    const white = this.poco.makeColor(255, 255, 255);
    const black = this.poco.makeColor(0, 0, 0);
    this.ink = lightInk ? white : black;
    this.paper = lightInk ? black : white;
    this.poco.begin();
    this.poco.fillRectangle(black, 0, 0, this.poco.width, this.poco.height);
    this.poco.end();
  }

  show({ width, height, bytes }: Framebuffer): void {
    this.image = new Bitmap(width, height, Bitmap.Monochrome, bytes.buffer as ArrayBuffer, 0);
  }

  draw(x: number, y: number, width: number, height: number): void {
    const { poco } = this;
    const image = this.image as Bitmap;
    const left = (poco.width - image.width) >> 1;
    const top = (poco.height - image.height) >> 1;
    if (this.wholeFrames) poco.begin();
    else poco.begin(left + x, top + y, width, height);
    poco.drawMonochrome(image, this.ink, this.paper, left, top);
    poco.end();
  }
}
