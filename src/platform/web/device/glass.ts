/** The framebuffer on a canvas. */
import type { Framebuffer } from "../../../handheld/index.js";
import { element } from "../dom.js";

const INK = [24, 32, 24, 255];
const PAPER = [196, 212, 176, 255];

function imageOf({ bytes, width, height, stride }: Framebuffer): ImageData {
  const image = new ImageData(width, height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const isInk = bytes[y * stride + (x >> 3)] & (0x80 >> (x & 7));
      image.data.set(isInk ? INK : PAPER, INK.length * (y * width + x));
    }
  }
  return image;
}

/** Each of the frame's pixels becomes a square of `zoom` by `zoom`. */
function paint(canvas: HTMLCanvasElement, frame: Framebuffer, zoom: number): void {
  const small = element("canvas", { width: frame.width, height: frame.height });
  small.getContext("2d")?.putImageData(imageOf(frame), 0, 0);
  canvas.width = zoom * frame.width;
  canvas.height = zoom * frame.height;
  const context = canvas.getContext("2d");
  if (!context) return;
  context.imageSmoothingEnabled = false;
  context.drawImage(small, 0, 0, canvas.width, canvas.height);
}

export function screenshotOf(frame: Framebuffer): Promise<Blob | null> {
  const canvas = element("canvas");
  paint(canvas, frame, frame.width > 128 ? 2 : 3);
  return new Promise((resolve) => canvas.toBlob(resolve));
}

export class Glass {
  private isStale = true;

  constructor(private readonly canvas: HTMLCanvasElement) {
    new ResizeObserver(this.onDraw).observe(canvas);
  }

  readonly onDraw = (): void => {
    this.isStale = true;
  };

  /** It is painted a little larger than it is shown, so that pixels stay even at any size. */
  show(frame: Framebuffer): void {
    if (!this.isStale) return;
    this.isStale = false;
    this.canvas.style.setProperty("--shape", `${frame.width / frame.height}`);
    paint(this.canvas, frame, Math.ceil((this.canvas.clientWidth * devicePixelRatio) / frame.width) || 1);
  }
}
