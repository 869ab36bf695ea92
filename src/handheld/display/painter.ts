/**
 * The loops over pixels, where a board has them in native code. Each does to `pixels` exactly what the method of
 * `Framebuffer` that calls it would do itself. `stride` is the bytes in a row.
 */
export interface Painter {
  fill(pixels: Uint8Array, stride: number, x: number, y: number, width: number, height: number, ink: boolean): void;
  /**
   * Inverts a square of `times` dots each way for each dot in which a letter differs from the one `toOld` rows further on.
   * A font's rows are as wide as it is high.
   */
  letter(
    pixels: Uint8Array,
    stride: number,
    x: number,
    y: number,
    font: ArrayBufferLike,
    first: number,
    toOld: number,
    rows: number,
    times: number,
  ): void;
  /** One that lies wholly on the screen. */
  circle(pixels: Uint8Array, stride: number, x: number, y: number, radius: number): void;
  /** `count` dots at even steps. Places and steps are in 65536ths of a pixel. */
  dots(
    pixels: Uint8Array,
    stride: number,
    x: number,
    y: number,
    stepX: number,
    stepY: number,
    count: number,
    flips: boolean,
  ): void;
}
