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
