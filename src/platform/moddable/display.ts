/** Puts the framebuffer in the middle of `screen`. Poco converts it to the panel's own pixels. */
import Bitmap from "commodetto/Bitmap";
import Poco from "commodetto/Poco";
import type { Framebuffer } from "../../handheld/index.js";

export type Draw = (x: number, y: number, width: number, height: number) => void;

export function openDisplay(frame: Framebuffer, lightInk: boolean, wholeFrames: boolean): Draw {
  const poco = new Poco(screen, { displayListLength: 256 });
  const image = new Bitmap(frame.width, frame.height, Bitmap.Monochrome, frame.bytes.buffer as ArrayBuffer, 0);
  const white = poco.makeColor(255, 255, 255);
  const black = poco.makeColor(0, 0, 0);
  const left = (poco.width - frame.width) >> 1;
  const top = (poco.height - frame.height) >> 1;
  poco.begin();
  poco.fillRectangle(black, 0, 0, poco.width, poco.height);
  poco.end();
  return (x, y, width, height) => {
    if (wholeFrames) poco.begin();
    else poco.begin(left + x, top + y, width, height);
    poco.drawMonochrome(image, lightInk ? white : black, lightInk ? black : white, left, top);
    poco.end();
  };
}
