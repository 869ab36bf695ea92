/* The twin of src/core/ubx/checksum.ts. */
#include "xsmc.h"
#include "xsHost.h"

enum { BYTES, FROM, TO, ARGUMENTS };

void jupiter_ubx_checksum(xsMachine* the) {
  if (xsmcArgc < ARGUMENTS) xsTypeError("too few arguments");
  /* Converting an argument can move a buffer, so the numbers come first. */
  int from = xsmcToInteger(xsArg(FROM));
  int to = xsmcToInteger(xsArg(TO));
  uint8_t* bytes;
  xsUnsignedValue size;
  xsmcGetBufferReadable(xsArg(BYTES), (void**)&bytes, &size);
  if (from < 0 || from > to || (xsUnsignedValue)to > size) xsRangeError("outside the bytes");
  uint8_t sum = 0;
  uint8_t sumOfSums = 0;
  for (int at = from; at < to; at++) {
    sum += c_read8(bytes + at);
    sumOfSums += sum;
  }
  xsmcSetInteger(xsResult, sum | (sumOfSums << 8));
}
