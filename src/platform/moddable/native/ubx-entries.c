/* The twin of src/core/ubx/entries.ts, with the numbers of satellites.ts and the offsets of the two layouts. */
#include <string.h>
#include "xsmc.h"
#include "xsHost.h"
#include "mc.xs.h"

enum { SKY, FRAME, ARGUMENTS };
enum { BYTES, PRN, ELEVATION, AZIMUTH, SIGNAL, USED, PLACES, SCRATCH, VARIABLES };
enum { HEAD_BYTES = 8, ENTRY_BYTES = 12 };
enum { IN_USE, TRACKED, SILENT, ANY_RANK };
enum { GPS, SBAS, GALILEO, BEIDOU, IMES, QZSS, GLONASS, NAVIC };
enum { GLONASS_BASE = 64, QZSS_BASE = 192, GALILEO_BASE = 300, BEIDOU_BASE = 400, NAVIC_BASE = 800 };

/* The bits of a float that is NaN. */
static const uint32_t UNKNOWN = 0x7fc00000;

typedef struct {
  int prn, used, signal, elevation, azimuth;
} Satellite;

/* The wider arrays are reached through memcpy, so they need not be aligned. */
typedef struct {
  uint8_t *prn, *elevation, *azimuth, *signal, *used, *places;
  int count, capacity, slots;
} Sky;

static int numberInSat(int system, int satellite) {
  if (satellite < 1) return 0;
  if (system == GPS) return satellite <= 32 ? satellite : 0;
  if (system == GLONASS) return satellite <= 32 ? GLONASS_BASE + satellite : 0;
  if (system == GALILEO) return satellite <= 36 ? GALILEO_BASE + satellite : 0;
  if (system == BEIDOU) return satellite <= 63 ? BEIDOU_BASE + satellite : 0;
  if (system == SBAS) return satellite >= 120 && satellite <= 158 ? satellite : 0;
  if (system == QZSS) return satellite <= 10 ? QZSS_BASE + satellite : 0;
  return system == NAVIC && satellite <= 14 ? NAVIC_BASE + satellite : 0;
}

static int numberInSvInfo(int satellite) {
  if (satellite <= 32) return satellite;
  if (satellite <= 64) return BEIDOU_BASE + 6 + (satellite - 33);
  if (satellite <= 96 || (satellite >= 120 && satellite <= 158)) return satellite;
  if (satellite >= 159 && satellite <= 163) return BEIDOU_BASE + 1 + (satellite - 159);
  if (satellite >= 193 && satellite <= 202) return satellite;
  return satellite >= 211 && satellite <= 246 ? GALILEO_BASE + 1 + (satellite - 211) : 0;
}

static void readLook(Satellite* satellite, const uint8_t* at) {
  satellite->signal = c_read8(at);
  satellite->elevation = (int8_t)c_read8(at + 1);
  satellite->azimuth = (int16_t)(c_read8(at + 2) | (c_read8(at + 3) << 8));
}

static void readSat(Satellite* satellite, const uint8_t* entry) {
  satellite->prn = numberInSat(c_read8(entry), c_read8(entry + 1));
  satellite->used = (c_read8(entry + 8) >> 3) & 1;
  readLook(satellite, entry + 2);
}

static void readSvInfo(Satellite* satellite, const uint8_t* entry) {
  satellite->prn = numberInSvInfo(c_read8(entry + 1));
  satellite->used = c_read8(entry + 2) & 1;
  readLook(satellite, entry + 4);
}

static int rankOf(const Satellite* satellite) {
  if (satellite->used) return IN_USE;
  return satellite->signal > 0 ? TRACKED : SILENT;
}

static void setFloat(uint8_t* array, int index, float value) {
  memcpy(array + index * sizeof value, &value, sizeof value);
}

/* As satelliteIndex in navigation/sky.ts, when it may add. */
static int satelliteIndex(Sky* sky, uint16_t prn) {
  int index = 0;
  for (; index < sky->count; index++) {
    const uint8_t* there = sky->prn + index * sizeof prn;
    if ((there[0] | (there[1] << 8)) == prn) return index;
  }
  if (index == sky->capacity) return -1;
  sky->count++;
  sky->places[prn % sky->slots] = index;
  memcpy(sky->prn + index * sizeof prn, &prn, sizeof prn);
  memcpy(sky->elevation + index * sizeof UNKNOWN, &UNKNOWN, sizeof UNKNOWN);
  memcpy(sky->azimuth + index * sizeof UNKNOWN, &UNKNOWN, sizeof UNKNOWN);
  return index;
}

static void add(Sky* sky, const Satellite* satellite) {
  int index = satellite->prn > 0 ? satelliteIndex(sky, satellite->prn) : -1;
  if (index < 0) return;
  sky->used[index] = satellite->used;
  setFloat(sky->signal, index, satellite->signal);
  if (satellite->elevation < -90 || satellite->elevation > 90) return;
  setFloat(sky->elevation, index, satellite->elevation);
  if (satellite->azimuth >= 0 && satellite->azimuth <= 360) setFloat(sky->azimuth, index, satellite->azimuth % 360);
}

/* The SDK lets C see a buffer, but not a view of numbers. The sky's views are each of a whole buffer. */
static void getBuffer(xsMachine* the, int variable, xsIdentifier view) {
  xsmcGet(xsVar(SCRATCH), xsArg(SKY), view);
  xsmcGet(xsVar(variable), xsVar(SCRATCH), xsID_buffer);
}

static uint8_t* writable(xsMachine* the, int variable, xsUnsignedValue leastSize, xsUnsignedValue* size) {
  void* data;
  xsmcGetBufferWritable(xsVar(variable), &data, size);
  if (*size < leastSize) xsRangeError("outside the buffer");
  return data;
}

static void openSky(xsMachine* the, Sky* sky) {
  xsUnsignedValue size;
  sky->count = 0;
  sky->prn = writable(the, PRN, 0, &size);
  sky->capacity = size / sizeof(uint16_t);
  sky->places = writable(the, PLACES, 1, &size);
  sky->slots = size;
  sky->elevation = writable(the, ELEVATION, sky->capacity * sizeof(float), &size);
  sky->azimuth = writable(the, AZIMUTH, sky->capacity * sizeof(float), &size);
  sky->signal = writable(the, SIGNAL, sky->capacity * sizeof(float), &size);
  sky->used = writable(the, USED, sky->capacity, &size);
}

static void fill(xsMachine* the, int countAt, void (*readEntry)(Satellite*, const uint8_t*)) {
  if (xsmcArgc < ARGUMENTS) xsTypeError("too few arguments");
  xsmcVars(VARIABLES);
  /* Reading a property can move a buffer, so all are read before any address is taken. */
  xsmcGet(xsVar(SCRATCH), xsArg(FRAME), xsID_start);
  xsUnsignedValue start = xsmcToInteger(xsVar(SCRATCH));
  xsmcGet(xsVar(BYTES), xsArg(FRAME), xsID_bytes);
  getBuffer(the, PRN, xsID_prn);
  getBuffer(the, ELEVATION, xsID_elevation);
  getBuffer(the, AZIMUTH, xsID_azimuth);
  getBuffer(the, SIGNAL, xsID_signal);
  getBuffer(the, USED, xsID_used);
  getBuffer(the, PLACES, xsID_places);

  Sky sky;
  openSky(the, &sky);
  uint8_t* bytes;
  xsUnsignedValue size;
  xsmcGetBufferReadable(xsVar(BYTES), (void**)&bytes, &size);
  if (start > size || size - start < HEAD_BYTES) xsRangeError("outside the bytes");
  int count = c_read8(bytes + start + countAt);
  if (size - start - HEAD_BYTES < (xsUnsignedValue)count * ENTRY_BYTES) xsRangeError("outside the bytes");

  int allFit = count <= sky.capacity;
  for (int rank = allFit ? ANY_RANK : IN_USE; rank <= (allFit ? ANY_RANK : SILENT); rank++) {
    for (int entry = 0; entry < count; entry++) {
      Satellite satellite;
      readEntry(&satellite, bytes + start + HEAD_BYTES + entry * ENTRY_BYTES);
      if (rank == ANY_RANK || rank == rankOf(&satellite)) add(&sky, &satellite);
    }
  }
  xsmcSetInteger(xsVar(SCRATCH), sky.count);
  xsmcSet(xsArg(SKY), xsID_count, xsVar(SCRATCH));
}

void jupiter_fill_from_sat(xsMachine* the) {
  fill(the, 5, readSat);
}

void jupiter_fill_from_sv_info(xsMachine* the) {
  fill(the, 4, readSvInfo);
}
