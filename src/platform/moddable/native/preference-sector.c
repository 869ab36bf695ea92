/* A copy of the sector that Preference has in use, on the Pico, the ESP8266 and the nRF52. It keeps two, and marks one. */
#include "xsmc.h"
#include "xsHost.h"

#define IN_USE 0x81213141

extern uint8_t _MODPREF_start;

void jupiter_preference_sector(xsMachine* the) {
  uint32_t size = kFlashSectorSize, first = (uintptr_t)&_MODPREF_start - (uintptr_t)kFlashStart;
  for (uint32_t offset = first; offset <= first + size; offset += size) {
    uint32_t mark;
    if (!modSPIRead(offset, sizeof(mark), (uint8_t*)&mark) || mark != IN_USE) continue;
    modSPIRead(offset, size, xsmcSetArrayBuffer(xsResult, NULL, size));
    return;
  }
}
