/* The twin of src/core/jupiter/checksum.ts. */
#include "xsmc.h"
#include "xsHost.h"

enum { BUFFER, OFFSET, COUNT, ARGUMENTS };

void jupiter_sum_words(xsMachine* the) {
  if (xsmcArgc < ARGUMENTS) xsTypeError("too few arguments");
  /* Converting an argument can move a buffer, so the numbers come first. A negative one becomes too large. */
  xsUnsignedValue offset = xsmcToInteger(xsArg(OFFSET));
  xsUnsignedValue count = xsmcToInteger(xsArg(COUNT));
  void* buffer;
  xsUnsignedValue size;
  xsmcGetBufferReadable(xsArg(BUFFER), &buffer, &size);
  if (offset > size || count > (size - offset) / 2) xsRangeError("outside the words");
  /* Read by bytes, the words need not be aligned, and may be in an ESP8266's flash. The low byte is first. */
  const uint8_t* word = (uint8_t*)buffer + offset;
  uint16_t sum = 0;
  for (; count > 0; count--, word += 2) sum += c_read8(word) | (c_read8(word + 1) << 8);
  xsmcSetInteger(xsResult, sum);
}
