// Binds pico-uart.c. The types are in ../boards/modules.d.ts.
/* global native */

export const open = native("jupiter_uart_open");
export const close = native("jupiter_uart_close");
export const setLine = native("jupiter_uart_set_line");
export const read = native("jupiter_uart_read");
export const write = native("jupiter_uart_write");
