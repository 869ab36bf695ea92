/**
 * The desktop simulator's `screen` takes a `rotation` and ignores it. This stands between it and Poco, and turns each
 * update in the direction that an ILI9341 does.
 */
import type { PixelsOut } from "./board.js";

/** These have no whole bytes to a pixel, and are not turned: Monochrome, Gray16, CLUT16, RGB444, MonochromeAligned, Gray4. */
const PACKED_FORMATS: readonly number[] = Object.freeze([3, 4, 11, 13, 21, 24]);

type Area = Parameters<PixelsOut["begin"]>[0];

/** Where an area of a picture of `down` rows lies once that is turned a quarter clockwise. */
const quarterTurn = ({ x, y, width, height }: Area, down: number): Area => ({
  x: down - y - height,
  y: x,
  width: height,
  height: width,
});

function turnPixels(pixels: Uint8Array, { width, height }: Area): Uint8Array {
  const size = pixels.length / (width * height);
  const turned = new Uint8Array(pixels.length);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const from = size * (y * width + x);
      const to = size * (x * height + height - 1 - y);
      for (let byte = 0; byte < size; byte++) turned[to + byte] = pixels[from + byte];
    }
  }
  return turned;
}

class TurnedScreen implements PixelsOut {
  readonly width: number;
  readonly height: number;
  readonly pixelFormat: number;
  private area: Area = { x: 0, y: 0, width: 0, height: 0 };
  /** Poco would take a member called `pixels` for a method. */
  private update: Uint8Array = new Uint8Array(0);
  private received = 0;

  constructor(
    private readonly panel: PixelsOut,
    private readonly quarters: number,
  ) {
    const isSideways = quarters % 2 === 1;
    this.width = isSideways ? panel.height : panel.width;
    this.height = isSideways ? panel.width : panel.height;
    this.pixelFormat = panel.pixelFormat;
  }

  pixelsToBytes(count: number): number {
    return this.panel.pixelsToBytes(count);
  }

  begin(area: Area): void {
    this.area = area;
    this.update = new Uint8Array(this.pixelsToBytes(area.width * area.height));
    this.received = 0;
  }

  send(source: ArrayBufferLike, offset = 0, count = source.byteLength - offset): void {
    this.update.set(new Uint8Array(source, offset, count), this.received);
    this.received += count;
  }

  end(): void {
    let { area, update: pixels } = this;
    for (let done = 0; done < this.quarters; done++) {
      pixels = turnPixels(pixels, area);
      area = quarterTurn(area, done % 2 === 0 ? this.height : this.width);
    }
    this.panel.begin(area);
    this.panel.send(pixels.buffer);
    this.panel.end();
  }
}

export function turn(panel: PixelsOut, degrees: number): PixelsOut {
  return PACKED_FORMATS.includes(panel.pixelFormat) ? panel : new TurnedScreen(panel, degrees / 90);
}
