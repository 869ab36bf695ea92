// Binds pico-flash.c. The types are in ../boards/modules.d.ts.
/* global native */

export function sectors() {
  return native("jupiter_flash_sectors").call(this);
}

export function isShared() {
  return native("jupiter_flash_is_shared").call(this);
}

export function read(address, target, length) {
  return native("jupiter_flash_read").call(this, address, target, length);
}

export function write(address, source, length) {
  return native("jupiter_flash_write").call(this, address, source, length);
}

export function erase(sector) {
  return native("jupiter_flash_erase").call(this, sector);
}

export function crc32(bytes, start, end) {
  return native("jupiter_crc32").call(this, bytes, start, end);
}
