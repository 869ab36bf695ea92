/*
 * The twin of src/core/nmea/sentence.ts. It keeps no progress, since finding a sentence's end again costs C next to
 * nothing, and it reads the fields only once the end has come.
 *
 * Numbers are made by the same operations on doubles as there, so the two agree even where the processor rounds in its
 * own way. NaN is only ever stored, because an RP2040's arithmetic cannot make one.
 */
#include "xsmc.h"
#include "xsHost.h"
#include "mc.xs.h"

enum { PROGRESS, SENTENCE, START, TAIL, LAST, ARGUMENTS };
enum { BYTES, VALUES, ENDS, SCRATCH, VARIABLES };

/* As in results.ts, frame.ts and address.ts. */
enum { IN_FIELDS = -1, IN_CHECKSUM = -2, NO_ADDRESS = -3, UNCHECKED = -4, WRONG_CHECKSUM = -5 };
enum { LONGEST = 512, MOST_FIELDS = 40, CHECKSUM_LENGTH = 3 };
enum { STANDARD_ADDRESS = 5, SHORTEST_ADDRESS = 3, LONGEST_ADDRESS = 20 };
#define THREE_CAPITALS 0x404040
#define HIGH_BITS 0xe0e0e0
/* So many digits always fit in 32 bits. */
#define SHORT_NUMBER 9

/* The bytes that have come, from the "$" on. They are writable, and so never in an ESP8266's flash. */
typedef struct {
  const uint8_t* bytes;
  int size;
} Text;

typedef struct {
  int talker;
  /* A proprietary address has no talker, and an id too long for an integer. */
  int standardId;
  double proprietaryId;
} Address;

/* The sentence's `values` and `ends`. XS aligns a buffer to four bytes, which is too few for a double. */
typedef struct {
  uint8_t* values;
  uint8_t* ends;
} Fields;

static int endsFields(uint8_t byte) {
  if (byte > '*') return byte > '~';
  return byte < ' ' || byte == '!' || byte == '$' || byte == '*';
}

static int lengthOf(Text text) {
  int length = 1;
  while (length < text.size && !endsFields(text.bytes[length])) length++;
  return length;
}

static int fitsAddress(uint8_t byte) { return byte >= '0' && byte <= 'Z'; }

static int readAddress(const uint8_t* name, int length, Address* address) {
  if (length == STANDARD_ADDRESS) {
    address->talker = (name[0] << 8) | name[1];
    address->standardId = ((name[2] << 16) | (name[3] << 8) | name[4]) ^ THREE_CAPITALS;
    if (!(address->standardId & HIGH_BITS) && name[0] != 'P' && fitsAddress(name[0]) && fitsAddress(name[1])) return 1;
  }
  if (length < SHORTEST_ADDRESS || length > LONGEST_ADDRESS || name[0] < 'A') return 0;
  double id = 0;
  for (int i = 0; i < length; i++) {
    if (!fitsAddress(name[i])) return 0;
    id = id * 64 + (name[i] & 63);
  }
  address->talker = 0;
  address->proprietaryId = -id;
  return 1;
}

static double tenTo(int exponent) {
  uint32_t small = 1;
  for (int i = 0; i < SHORT_NUMBER && i < exponent; i++) small *= 10;
  double power = small;
  for (int i = SHORT_NUMBER; i < exponent; i++) power *= 10;
  return power;
}

/* A sign or a space if any, and then digits with at most one point among them. */
static double numberOf(const uint8_t* at, const uint8_t* end) {
  if (at == end) return C_NAN;
  int negative = *at == '-';
  if (negative || *at == '+' || *at == ' ') at++;
  const uint8_t* point = NULL;
  int digits = 0;
  uint32_t small = 0;
  double value = 0;
  for (; at < end; at++) {
    unsigned digit = *at - '0';
    if (digit < 10) {
      if (digits < SHORT_NUMBER) small = small * 10 + digit;
      else value = (digits == SHORT_NUMBER ? small : value) * 10 + digit;
      digits++;
    } else if (*at == '.' && !point) point = at;
    else return C_NAN;
  }
  if (!digits) return C_NAN;
  if (digits <= SHORT_NUMBER) value = small;
  if (negative) value = 0 - value;
  return point ? value / tenTo(end - point - 1) : value;
}

static void setValue(Fields fields, int field, double value) {
  c_memcpy(fields.values + field * sizeof value, &value, sizeof value);
}

static void setEnd(Fields fields, int field, uint16_t end) {
  c_memcpy(fields.ends + field * sizeof end, &end, sizeof end);
}

static int commaFrom(Text text, int at, int length) {
  while (at < length && text.bytes[at] != ',') at++;
  return at;
}

/* Gives the count of those after the address, which ends at `end`. */
static int readFields(Text text, int end, int length, Fields fields) {
  int count = 0;
  setEnd(fields, 0, end);
  while (end < length) {
    int from = end + 1;
    end = commaFrom(text, from, length);
    if (count < MOST_FIELDS) count++;
    setValue(fields, count, numberOf(text.bytes + from, text.bytes + end));
    setEnd(fields, count, end);
  }
  for (int field = count + 1; field <= MOST_FIELDS; field++) setValue(fields, field, C_NAN);
  return count;
}

static int isHexOf(uint8_t byte, int value) {
  return value < 10 ? byte == '0' + value : byte == 'A' + value - 10 || byte == 'a' + value - 10;
}

/* The length with the checksum and any line end, or WRONG_CHECKSUM. */
static int checkedLength(Text text, int length) {
  int next = length + CHECKSUM_LENGTH;
  if (next > text.size) return WRONG_CHECKSUM;
  uint8_t sum = 0;
  for (int at = 1; at < length; at++) sum ^= text.bytes[at];
  if (!isHexOf(text.bytes[length + 1], sum >> 4) || !isHexOf(text.bytes[length + 2], sum & 15)) return WRONG_CHECKSUM;
  if (next < text.size && text.bytes[next] == '\r') next++;
  if (next < text.size && text.bytes[next] == '\n') next++;
  return next;
}

/* Converting an argument, or getting or setting a property, can move a buffer. The address holds until the next. */
static uint8_t* bufferOf(xsMachine* the, int variable, xsUnsignedValue leastSize) {
  void* data;
  xsUnsignedValue size;
  xsmcGetBufferWritable(xsVar(variable), &data, &size);
  if (size < leastSize) xsRangeError("outside the buffer");
  return data;
}

/* The SDK lets C see a buffer, but not a view of numbers. These views are each of a whole buffer. */
static void getBuffer(xsMachine* the, int variable, xsIdentifier view) {
  xsmcGet(xsVar(SCRATCH), xsArg(SENTENCE), view);
  xsmcGet(xsVar(variable), xsVar(SCRATCH), xsID_buffer);
}

static void setInteger(xsMachine* the, xsIdentifier name, int value) {
  xsmcSetInteger(xsVar(SCRATCH), value);
  xsmcSet(xsArg(SENTENCE), name, xsVar(SCRATCH));
}

static void setAddress(xsMachine* the, const Address* address) {
  setInteger(the, xsID_talker, address->talker);
  if (address->talker) xsmcSetInteger(xsVar(SCRATCH), address->standardId);
  else xsmcSetNumber(xsVar(SCRATCH), address->proprietaryId);
  xsmcSet(xsArg(SENTENCE), xsID_id, xsVar(SCRATCH));
}

static int readSentence(xsMachine* the, int start, int tail, int last) {
  xsmcGet(xsVar(BYTES), xsArg(SENTENCE), xsID_bytes);
  Text text = {bufferOf(the, BYTES, tail) + start, tail - start};
  int length = lengthOf(text);
  int checked = length < LONGEST && length < text.size && text.bytes[length] == '*';
  if (!last && checked && length + CHECKSUM_LENGTH > text.size) return IN_CHECKSUM;
  if (!last && length < LONGEST && length == text.size) return IN_FIELDS;

  Address address = {0};
  int addressEnd = commaFrom(text, 1, length);
  if (!readAddress(text.bytes + 1, addressEnd - 1, &address)) return NO_ADDRESS;
  int result = checked ? checkedLength(text, length) : UNCHECKED;

  getBuffer(the, VALUES, xsID_values);
  getBuffer(the, ENDS, xsID_ends);
  text.bytes = bufferOf(the, BYTES, tail) + start;
  Fields fields = {
    bufferOf(the, VALUES, (MOST_FIELDS + 1) * sizeof(double)),
    bufferOf(the, ENDS, (MOST_FIELDS + 1) * sizeof(uint16_t)),
  };
  setInteger(the, xsID_count, readFields(text, addressEnd, length, fields));
  setInteger(the, xsID_start, start);
  setInteger(the, xsID_length, length);
  setAddress(the, &address);
  return result;
}

void jupiter_read_sentence(xsMachine* the) {
  if (xsmcArgc < ARGUMENTS) xsTypeError("too few arguments");
  xsmcVars(VARIABLES);
  int start = xsmcToInteger(xsArg(START));
  int tail = xsmcToInteger(xsArg(TAIL));
  if (start < 0 || start >= tail) xsRangeError("outside the buffer");
  int result = readSentence(the, start, tail, xsmcToBoolean(xsArg(LAST)));
  xsmcSetInteger(xsResult, result);
}
