/* The twin of src/core/ubx/read-frame.ts, with the constants of frame.ts. */
#include "xsmc.h"
#include "xsHost.h"
#include "mc.xs.h"

enum { FRAME, HEAD, TAIL, ARGUMENTS };
enum { SCRATCH, VARIABLES };
enum { FIRST_SYNC = 0xb5, SECOND_SYNC = 0x62, SYNC_BYTES = 2, HEADER_BYTES = 6, CHECKSUM_BYTES = 2 };
enum { NO_SYNC, BAD_CHECKSUM };

static int hasChecksum(const uint8_t* frame, int end) {
  uint8_t sum = 0;
  uint8_t sumOfSums = 0;
  for (int at = SYNC_BYTES; at < end; at++) {
    sum += c_read8(frame + at);
    sumOfSums += sum;
  }
  return sum == c_read8(frame + end) && sumOfSums == c_read8(frame + end + 1);
}

static int measure(const uint8_t* frame, int held) {
  if (c_read8(frame) != FIRST_SYNC) return NO_SYNC;
  if (held < SYNC_BYTES) return -SYNC_BYTES;
  if (c_read8(frame + 1) != SECOND_SYNC) return NO_SYNC;
  if (held < HEADER_BYTES) return -HEADER_BYTES;
  int length = HEADER_BYTES + (c_read8(frame + 4) | (c_read8(frame + 5) << 8)) + CHECKSUM_BYTES;
  if (held < length) return -length;
  return hasChecksum(frame, length - CHECKSUM_BYTES) ? length : BAD_CHECKSUM;
}

static void setInteger(xsMachine* the, xsIdentifier name, int value) {
  xsmcSetInteger(xsVar(SCRATCH), value);
  xsmcSet(xsArg(FRAME), name, xsVar(SCRATCH));
}

void jupiter_read_ubx_frame(xsMachine* the) {
  if (xsmcArgc < ARGUMENTS) xsTypeError("too few arguments");
  xsmcVars(VARIABLES);
  /* Converting an argument can move a buffer, so the numbers come first. */
  int head = xsmcToInteger(xsArg(HEAD));
  int tail = xsmcToInteger(xsArg(TAIL));
  xsmcGet(xsVar(SCRATCH), xsArg(FRAME), xsID_bytes);
  uint8_t* bytes;
  xsUnsignedValue size;
  xsmcGetBufferReadable(xsVar(SCRATCH), (void**)&bytes, &size);
  if (head < 0 || head >= tail || (xsUnsignedValue)tail > size) xsRangeError("outside the bytes");
  int result = measure(bytes + head, tail - head);
  if (result > BAD_CHECKSUM) {
    /* Setting a property can move the buffer too, so this is the last that is read from it. */
    setInteger(the, xsID_id, (c_read8(bytes + head + 2) << 8) | c_read8(bytes + head + 3));
    setInteger(the, xsID_start, head + HEADER_BYTES);
    setInteger(the, xsID_length, result - HEADER_BYTES - CHECKSUM_BYTES);
  }
  xsmcSetInteger(xsResult, result);
}
