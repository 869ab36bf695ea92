/*
 * The twin of src/core/tsip/packet.ts. Reading a packet again, or copying one, costs C next to nothing. So it keeps no
 * progress, and the message stays as it was made: pointing at the start of the copy.
 */
#include "xsmc.h"
#include "xsHost.h"
#include "mc.xs.h"

enum { PROGRESS, BYTES, START, TAIL, ARGUMENTS };
enum { MESSAGE, COPY, SCRATCH, VARIABLES };

/* As in protocol.ts and frame.ts. */
enum { WAIT = 0, NO_FRAME = -1, TOO_LONG = -3 };
enum { DLE = 0x10, ETX = 0x03, MOST_DATA_BYTES = 256 };

typedef struct {
  int id;
  int length;
  uint8_t* data;
} Packet;

/* `size` bytes have come, from the first DLE on. */
static int readPacket(const uint8_t* bytes, int size, Packet* packet) {
  if (size < 2) return WAIT;
  packet->id = bytes[1];
  if (packet->id == DLE || packet->id == ETX) return NO_FRAME;
  int length = 0;
  for (int at = 2; at < size; at++) {
    if (bytes[at] == DLE) {
      at++;
      if (at == size) break;
      packet->length = length;
      if (bytes[at] == ETX) return at + 1;
      if (bytes[at] != DLE) return NO_FRAME;
    }
    if (length == MOST_DATA_BYTES) return TOO_LONG;
    packet->data[length] = bytes[at];
    length++;
  }
  return WAIT;
}

/* What is writable is never in an ESP8266's flash. */
static uint8_t* bufferOf(xsMachine* the, xsSlot slot, xsUnsignedValue leastSize) {
  void* data;
  xsUnsignedValue size;
  xsmcGetBufferWritable(slot, &data, &size);
  if (size < leastSize) xsRangeError("outside the buffer");
  return data;
}

static void setInteger(xsMachine* the, xsIdentifier name, int value) {
  xsmcSetInteger(xsVar(SCRATCH), value);
  xsmcSet(xsVar(MESSAGE), name, xsVar(SCRATCH));
}

void jupiter_read_packet(xsMachine* the) {
  if (xsmcArgc < ARGUMENTS) xsTypeError("too few arguments");
  xsmcVars(VARIABLES);
  /* Converting an argument or getting a property can move a buffer, so the buffers come last. */
  int start = xsmcToInteger(xsArg(START));
  int tail = xsmcToInteger(xsArg(TAIL));
  if (start < 0 || start > tail) xsRangeError("outside the buffer");
  xsmcGet(xsVar(MESSAGE), xsArg(PROGRESS), xsID_message);
  xsmcGet(xsVar(COPY), xsVar(MESSAGE), xsID_bytes);
  Packet packet = {.data = bufferOf(the, xsVar(COPY), MOST_DATA_BYTES)};
  int result = readPacket(bufferOf(the, xsArg(BYTES), tail) + start, tail - start, &packet);
  if (result > 0) {
    setInteger(the, xsID_id, packet.id);
    setInteger(the, xsID_length, packet.length);
  }
  xsmcSetInteger(xsResult, result);
}
