// Binds esp32-target.c. The types are in ../boards/modules.d.ts.
/* global native */

export function chip() {
  return native("jupiter_esp32_chip").call(this);
}

export function hasPsram() {
  return native("jupiter_esp32_has_psram").call(this);
}

export function hasOctalMemory() {
  return native("jupiter_esp32_has_octal_memory").call(this);
}

export function spiPins() {
  return native("jupiter_esp32_spi_pins").call(this);
}

export function displayPins() {
  return native("jupiter_esp32_display_pins").call(this);
}
