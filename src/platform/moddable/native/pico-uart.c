/* The Pico's two UARTs. An interrupt moves bytes between each and its rings, and JavaScript polls the rings. */
#include "xsmc.h"
#include "xsHost.h"
#include "builtinCommon.h"
#include "hardware/gpio.h"
#include "hardware/irq.h"
#include "hardware/uart.h"

/* Powers of two. The first lasts 350 ms at 115200 baud. */
#define RECEIVE_BYTES 4096
#define TRANSMIT_BYTES 128
#define NO_PIN -1
/* As the UART codes it: an interrupt once 8 of the 32 places in its own buffer are taken. Each wakes the processor. */
#define QUARTER_FULL 1

/* The counts only ever go up, each in one place, so the rings need no lock. */
typedef struct {
  volatile uint32_t arrived, taken, given, sent;
  /* Bytes that found the ring full, or the UART's own buffer; and how many of those JavaScript knows of. */
  volatile uint32_t lost, reported;
  int receivePin, transmitPin;
  uint8_t received[RECEIVE_BYTES], waiting[TRANSMIT_BYTES];
} Port;

static Port* ports[2];

/* Bytes that found a ring full, on either port. */
uint32_t jupiter_uart_overruns;

static void serve(int unit) {
  Port* port = ports[unit];
  uart_inst_t* uart = uart_get_instance(unit);
  while (uart_is_readable(uart)) {
    uint32_t byte = uart_get_hw(uart)->dr;
    /* Interrupts were off, as they are while flash is erased. The UART does not say how many it lost. */
    if (byte & UART_UARTDR_OE_BITS) port->lost++;
    if (port->arrived - port->taken == RECEIVE_BYTES) {
      jupiter_uart_overruns++;
      port->lost++;
      continue;
    }
    port->received[port->arrived % RECEIVE_BYTES] = byte;
    port->arrived++;
  }
  for (; port->sent != port->given && uart_is_writable(uart); port->sent++)
    uart_get_hw(uart)->dr = port->waiting[port->sent % TRANSMIT_BYTES];
  uint32_t sending = port->sent != port->given ? UART_UARTIMSC_TXIM_BITS : 0;
  uart_get_hw(uart)->imsc = UART_UARTIMSC_RXIM_BITS | UART_UARTIMSC_RTIM_BITS | sending;
}

static void serveFirst(void) { serve(0); }
static void serveSecond(void) { serve(1); }
static const irq_handler_t handlers[] = {serveFirst, serveSecond};

/* GPIO 4n transmits and 4n + 1 receives. The UARTs take turns in the order 0, 1, 1, 0. */
static int unitOf(int pin) { return ((pin + 4) / 8) % 2; }

static int freePin(xsMachine* the, int argument, int role) {
  if (xsmcTypeOf(xsArg(argument)) == xsUndefinedType) return NO_PIN;
  int pin = xsmcToInteger(xsArg(argument));
  if (pin < 0 || pin > 29 || pin % 4 != role) xsRangeError(role ? "bad receive pin" : "bad transmit pin");
  if (!builtinIsPinFree(pin)) xsUnknownError("pin in use");
  return pin;
}

static int openUnit(xsMachine* the) {
  int unit = xsmcToInteger(xsArg(0));
  if (unit < 0 || unit > 1 || !ports[unit]) xsUnknownError("closed");
  return unit;
}

static void claim(int pin) {
  if (pin == NO_PIN) return;
  builtinUsePin(pin);
  gpio_set_function(pin, GPIO_FUNC_UART);
  /* An unplugged line then idles, and does not read as noise. */
  gpio_pull_up(pin);
}

static void release(int pin) {
  if (pin == NO_PIN) return;
  gpio_deinit(pin);
  builtinFreePin(pin);
}

void jupiter_uart_open(xsMachine* the) {
  int receive = freePin(the, 0, 1), transmit = freePin(the, 1, 0);
  if (receive == NO_PIN && transmit == NO_PIN) xsRangeError("bad receive pin");
  int unit = unitOf(receive == NO_PIN ? transmit : receive);
  if (transmit != NO_PIN && unitOf(transmit) != unit) xsRangeError("the pins belong to different UARTs");
  if (ports[unit] || irq_get_exclusive_handler(UART0_IRQ + unit)) xsUnknownError("port in use");
  Port* port = c_calloc(1, sizeof(Port));
  if (!port) xsUnknownError("no memory");
  port->receivePin = receive;
  port->transmitPin = transmit;
  ports[unit] = port;
  irq_set_exclusive_handler(UART0_IRQ + unit, handlers[unit]);
  xsmcSetInteger(xsResult, unit);
  claim(receive);
  claim(transmit);
}

void jupiter_uart_close(xsMachine* the) {
  int unit = openUnit(the);
  irq_set_enabled(UART0_IRQ + unit, false);
  irq_remove_handler(UART0_IRQ + unit, handlers[unit]);
  uart_deinit(uart_get_instance(unit));
  release(ports[unit]->receivePin);
  release(ports[unit]->transmitPin);
  c_free(ports[unit]);
  ports[unit] = NULL;
}

void jupiter_uart_set_line(xsMachine* the) {
  static const uart_parity_t parities[] = {UART_PARITY_NONE, UART_PARITY_ODD, UART_PARITY_EVEN};
  int unit = openUnit(the), baud = xsmcToInteger(xsArg(1)), parity = xsmcToInteger(xsArg(2));
  if (baud <= 0 || parity < 0 || parity > 2) xsRangeError("bad line");
  uart_inst_t* uart = uart_get_instance(unit);
  irq_set_enabled(UART0_IRQ + unit, false);
  uart_init(uart, baud);
  uart_set_format(uart, 8, 1, parities[parity]);
  uart_get_hw(uart)->ifls = QUARTER_FULL << UART_UARTIFLS_RXIFLSEL_LSB;
  ports[unit]->sent = ports[unit]->given;
  serve(unit);
  ports[unit]->taken = ports[unit]->arrived;
  ports[unit]->reported = ports[unit]->lost;
  irq_set_enabled(UART0_IRQ + unit, true);
}

void jupiter_uart_read(xsMachine* the) {
  Port* port = ports[openUnit(the)];
  uint8_t* target;
  xsUnsignedValue room, count = 0;
  int32_t lost = port->lost - port->reported;
  if (lost) {
    port->reported += lost;
    xsmcSetInteger(xsResult, -lost);
    return;
  }
  xsmcGetBufferWritable(xsArg(1), (void**)&target, &room);
  for (; count < room && port->taken != port->arrived; port->taken++)
    target[count++] = port->received[port->taken % RECEIVE_BYTES];
  xsmcSetInteger(xsResult, count);
}

void jupiter_uart_write(xsMachine* the) {
  int unit = openUnit(the);
  Port* port = ports[unit];
  uint8_t* ring;
  xsUnsignedValue size, start = xsmcToInteger(xsArg(2)), length = xsmcToInteger(xsArg(3)), count = 0;
  xsmcGetBufferReadable(xsArg(1), (void**)&ring, &size);
  if (length > size) xsRangeError("outside the buffer");
  for (; count < length && port->given - port->sent < TRANSMIT_BYTES; count++, port->given++)
    port->waiting[port->given % TRANSMIT_BYTES] = ring[(start + count) % size];
  irq_set_pending(UART0_IRQ + unit);
  xsmcSetInteger(xsResult, count);
}
