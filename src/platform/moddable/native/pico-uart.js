// Binds pico-uart.c. The types are in ../boards/modules.d.ts.
/* global native */

export function open(receive, transmit) {
  return native("jupiter_uart_open").call(this, receive, transmit);
}

export function close(unit) {
  return native("jupiter_uart_close").call(this, unit);
}

export function setLine(unit, baud, parity) {
  return native("jupiter_uart_set_line").call(this, unit, baud, parity);
}

export function read(unit, target) {
  return native("jupiter_uart_read").call(this, unit, target);
}

export function write(unit, ring, start, length) {
  return native("jupiter_uart_write").call(this, unit, ring, start, length);
}
