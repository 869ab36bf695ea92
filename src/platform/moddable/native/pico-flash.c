/* 128 KB of the Pico's flash. It ends 96 KB below Preference, which leaves the SDK's 64 KB of files to the product. */
#include "xsmc.h"
#include "xsHost.h"

#define REGION_BYTES (128 * 1024)
#define REGION_START (kModulesEnd - 96 * 1024 - REGION_BYTES)
#define REGION_OFFSET (REGION_START - kFlashStart)

static int isFree(void) { return kModulesStart <= REGION_START; }

/* Gives the offset in the whole flash. */
static uint32_t checkedOffset(xsMachine* the, uint32_t address, uint32_t length, uint32_t bufferLength) {
  if (!isFree() || address > REGION_BYTES || length > REGION_BYTES - address || length > bufferLength)
    xsRangeError("outside the region");
  return REGION_OFFSET + address;
}

void jupiter_flash_sectors(xsMachine* the) { xsmcSetInteger(xsResult, isFree() ? REGION_BYTES / FLASH_SECTOR_SIZE : 0); }

/* A product can give the SDK's files more room with the define file.lfs.partition_size. They grow downwards. */
void jupiter_flash_is_shared(xsMachine* the) {
  uint32_t offset = 0, size = 0;
  int hasFiles = modGetPartition(kPartitionStorage, &offset, &size) && size > 0;
  xsmcSetBoolean(xsResult, hasFiles && offset < REGION_OFFSET + REGION_BYTES);
}

void jupiter_flash_read(xsMachine* the) {
  uint32_t address = xsmcToInteger(xsArg(0)), length = xsmcToInteger(xsArg(2));
  void* target;
  xsUnsignedValue room;
  xsmcGetBufferWritable(xsArg(1), &target, &room);
  modSPIRead(checkedOffset(the, address, length, room), length, target);
}

/* The chip reports no failure, so what was written is read back. */
void jupiter_flash_write(xsMachine* the) {
  uint32_t address = xsmcToInteger(xsArg(0)), length = xsmcToInteger(xsArg(2));
  void* source;
  xsUnsignedValue available;
  xsmcGetBufferReadable(xsArg(1), &source, &available);
  uint32_t offset = checkedOffset(the, address, length, available);
  int written = modSPIWrite(offset, length, source);
  xsmcSetBoolean(xsResult, written && c_memcmp((void*)(kFlashStart + offset), source, length) == 0);
}

void jupiter_flash_erase(xsMachine* the) {
  uint32_t address = xsmcToInteger(xsArg(0)) * FLASH_SECTOR_SIZE;
  uint32_t offset = checkedOffset(the, address, FLASH_SECTOR_SIZE, FLASH_SECTOR_SIZE);
  xsmcSetBoolean(xsResult, modSPIErase(offset, FLASH_SECTOR_SIZE));
}

/* The CRC-32 of zlib. In JavaScript, that of one route would hold the event loop for 23 ms. */
void jupiter_crc32(xsMachine* the) {
  const uint32_t polynomial = 0xedb88320;
  uint32_t start = xsmcToInteger(xsArg(1)), end = xsmcToInteger(xsArg(2)), crc = 0xffffffff;
  uint8_t* bytes;
  xsUnsignedValue available;
  xsmcGetBufferReadable(xsArg(0), (void**)&bytes, &available);
  if (end > available) xsRangeError("outside the buffer");
  for (uint32_t i = start; i < end; i++) {
    crc ^= bytes[i];
    for (int bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? polynomial : 0);
  }
  xsmcSetInteger(xsResult, (int32_t)~crc);
}
