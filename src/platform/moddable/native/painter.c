/* The framebuffer's loops over pixels. In JavaScript, one line of large letters holds a Pico's event loop for 45 ms. */
#include "xsmc.h"
#include "xsHost.h"

#define FRACTION_BITS 16
#define INTEGER(index) xsmcToInteger(xsArg(index))

typedef struct {
  uint8_t* bytes;
  xsUnsignedValue size;
  int stride;
} Pixels;

typedef enum { CLEAR, INK, FLIP } Stroke;

/* The first two arguments. Converting an argument can move a buffer, so call this after the others are read. */
static Pixels pixelsOf(xsMachine* the) {
  Pixels pixels = {.stride = INTEGER(1)};
  xsmcGetBufferWritable(xsArg(0), (void**)&pixels.bytes, &pixels.size);
  return pixels;
}

/* As in a typed array, what falls outside is dropped. */
static void apply(const Pixels* pixels, xsUnsignedValue at, uint8_t mask, Stroke stroke) {
  if (at >= pixels->size) return;
  if (stroke == FLIP) pixels->bytes[at] ^= mask;
  else if (stroke == INK) pixels->bytes[at] |= mask;
  else pixels->bytes[at] &= ~mask;
}

static void dot(const Pixels* pixels, int x, int y, Stroke stroke) {
  apply(pixels, y * pixels->stride + (x >> 3), 0x80 >> (x & 7), stroke);
}

static void block(const Pixels* pixels, int x, int y, int width, int height, Stroke stroke) {
  int last = x + width - 1;
  for (int column = x >> 3; column <= last >> 3; column++) {
    uint8_t mask = 0xff;
    if (column == x >> 3) mask &= 0xff >> (x & 7);
    if (column == last >> 3) mask &= 0xff << (7 - (last & 7));
    for (int row = y; row < y + height; row++) apply(pixels, row * pixels->stride + column, mask, stroke);
  }
}

void jupiter_paint_fill(xsMachine* the) {
  int x = INTEGER(2), y = INTEGER(3), width = INTEGER(4), height = INTEGER(5);
  Stroke stroke = xsmcToBoolean(xsArg(6)) ? INK : CLEAR;
  Pixels pixels = pixelsOf(the);
  block(&pixels, x, y, width, height, stroke);
}

/* With its leftmost dot in the top bit. The font is in flash, which an ESP8266 can read only through c_read8. */
static uint32_t rowOf(const uint8_t* font, int row, int bytesInRow) {
  const uint8_t* at = font + row * bytesInRow;
  uint32_t first = c_read8(at);
  return bytesInRow == 1 ? first << 24 : first << 16 | (uint32_t)c_read8(at + 1) << 24;
}

void jupiter_paint_letter(xsMachine* the) {
  int x = INTEGER(2), y = INTEGER(3), first = INTEGER(5), old = first + INTEGER(6), rows = INTEGER(7), times = INTEGER(8);
  if (rows != 8 && rows != 16) xsRangeError("no such font");
  int bytesInRow = rows / 8;
  Pixels pixels = pixelsOf(the);
  uint8_t* font;
  xsUnsignedValue size;
  xsmcGetBufferReadable(xsArg(4), (void**)&font, &size);
  int lastStart = size / bytesInRow - rows;
  if (first < 0 || first > lastStart || old < 0 || old > lastStart) return;
  for (int row = 0; row < rows; row++) {
    uint32_t dots = rowOf(font, first + row, bytesInRow) ^ rowOf(font, old + row, bytesInRow);
    for (int left = x; dots; dots <<= 1, left += times) {
      if (!(dots >> 31)) continue;
      if (times == 1) dot(&pixels, left, y + row, FLIP);
      else block(&pixels, left, y + row * times, times, times, FLIP);
    }
  }
}

void jupiter_paint_circle(xsMachine* the) {
  int x = INTEGER(2), y = INTEGER(3), across = INTEGER(4);
  Pixels pixels = pixelsOf(the);
  for (int up = 0, error = 1 - across; up <= across; up++) {
    for (int quarter = 0; quarter < 4; quarter++) {
      int east = quarter & 1 ? 1 : -1, south = quarter & 2 ? 1 : -1;
      dot(&pixels, x + east * across, y + south * up, INK);
      dot(&pixels, x + east * up, y + south * across, INK);
    }
    if (error >= 0) {
      across--;
      error -= 2 * across;
    }
    error += 2 * up + 3;
  }
}

void jupiter_paint_dots(xsMachine* the) {
  int x = INTEGER(2), y = INTEGER(3), stepX = INTEGER(4), stepY = INTEGER(5), count = INTEGER(6);
  Stroke stroke = xsmcToBoolean(xsArg(7)) ? FLIP : INK;
  Pixels pixels = pixelsOf(the);
  for (; count > 0; count--, x += stepX, y += stepY) dot(&pixels, x >> FRACTION_BITS, y >> FRACTION_BITS, stroke);
}
