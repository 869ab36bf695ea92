/* The twin of src/core/openings.ts. */
#include "xsmc.h"
#include "xsHost.h"

enum { BYTES, FROM, TO, OPENINGS, ARGUMENTS };
enum { FIRST, LEAST_NEXT, GREATEST_NEXT, OPENING_SIZE };

#define SIEVE_BIT(byte) ((uint32_t)1 << ((byte) & 31))

/* A preloaded table is in flash, which an ESP8266 can read only through c_read8. */
static int find(const uint8_t* bytes, int from, int to, const uint8_t* openings, const uint8_t* end) {
  uint32_t sieve = 0;
  for (const uint8_t* row = openings; row < end; row += OPENING_SIZE) sieve |= SIEVE_BIT(c_read8(row + FIRST));
  for (int at = from; at < to; at++) {
    uint8_t byte = c_read8(bytes + at);
    if (!(sieve & SIEVE_BIT(byte))) continue;
    for (const uint8_t* row = openings; row < end; row += OPENING_SIZE) {
      if (byte != c_read8(row + FIRST)) continue;
      if (at + 1 == to) return at;
      uint8_t next = c_read8(bytes + at + 1);
      if (next >= c_read8(row + LEAST_NEXT) && next <= c_read8(row + GREATEST_NEXT)) return at;
    }
  }
  return to;
}

void jupiter_find_opening(xsMachine* the) {
  if (xsmcArgc < ARGUMENTS) xsTypeError("too few arguments");
  /* Converting an argument can move a buffer, so the numbers come first. */
  int from = xsmcToInteger(xsArg(FROM));
  int to = xsmcToInteger(xsArg(TO));
  void *bytes, *openings;
  xsUnsignedValue size, tableSize;
  xsmcGetBufferReadable(xsArg(BYTES), &bytes, &size);
  xsmcGetBufferReadable(xsArg(OPENINGS), &openings, &tableSize);
  if (from < 0 || from > to || (xsUnsignedValue)to > size) xsRangeError("outside the bytes");
  if (tableSize % OPENING_SIZE) xsRangeError("part of an opening");
  xsmcSetInteger(xsResult, find(bytes, from, to, openings, (uint8_t*)openings + tableSize));
}
