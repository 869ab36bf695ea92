/* The twin of src/handheld/display/digits.ts. */
#include "xsmc.h"
#include "xsHost.h"

enum { BYTES, START, UNITS, FEWEST, DECIMALS, ARGUMENTS };

static int digitsIn(int units) {
  int count = 0;
  for (; units > 0; units /= 10) count++;
  return count;
}

void jupiter_write_digits(xsMachine* the) {
  if (xsmcArgc < ARGUMENTS) xsTypeError("too few arguments");
  /* Converting an argument can move a buffer, so the numbers come first. */
  int start = xsmcToInteger(xsArg(START));
  int units = xsmcToInteger(xsArg(UNITS));
  int fewest = xsmcToInteger(xsArg(FEWEST));
  int decimals = xsmcToInteger(xsArg(DECIMALS));
  uint8_t* bytes;
  xsUnsignedValue size;
  xsmcGetBufferWritable(xsArg(BYTES), (void**)&bytes, &size);
  if (units < 0 || decimals < 0 || fewest < decimals) xsRangeError("no such number");
  int needed = digitsIn(units);
  xsUnsignedValue length = (xsUnsignedValue)(needed > fewest ? needed : fewest) + (decimals > 0);
  if (start < 0 || (xsUnsignedValue)start > size || length > size - start) xsRangeError("outside the bytes");
  int end = start + length;
  int point = decimals > 0 ? end - decimals - 1 : -1;
  for (int at = end - 1; at >= start; at--) {
    if (at == point) bytes[at] = '.';
    else {
      bytes[at] = '0' + units % 10;
      units /= 10;
    }
  }
  xsmcSetInteger(xsResult, end);
}
