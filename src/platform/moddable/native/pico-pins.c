/*
 * The Pico's keys and time pulse. An interrupt notes their edges, and JavaScript asks for what was noted. Nothing here uses
 * the SDK's four messages for interrupts, so nothing is lost when those run out.
 */
#include "xsmc.h"
#include "xsHost.h"
#include "modTimer.h"
#include "hardware/gpio.h"
#include "hardware/irq.h"
#include "hardware/sync.h"
#include "hardware/timer.h"

#define PINS 32
#define BOTH_EDGES (GPIO_IRQ_EDGE_FALL | GPIO_IRQ_EDGE_RISE)
/* In microseconds. A key that is down for less is bouncing, or has picked up a spike. */
#define SHORTEST_PRESS 10000
/* After so many interrupts a key gives no more until it is read, so that a signal on its pin cannot take all the time. */
#define MOST_EDGES 100
#define REPEATING 1

typedef struct {
  /* A key's last fall in microseconds, or the pulse's rise in milliseconds. */
  uint32_t edgeAt;
  uint8_t edges;
  /* The key has been down since `edgeAt` and was not read meanwhile; and it has come up again. */
  uint8_t isUnread, wasPressed;
} Pin;

static volatile Pin pins[PINS];
static volatile uint32_t keys, pulses;

/* A timer is the way from the interrupt to the callback. */
static modTimer waker;
static xsMachine* machine;
static xsSlot callback;

static void noteKey(int number, uint32_t events) {
  volatile Pin* pin = &pins[number];
  int isDown = !gpio_get(number);
  if (++pin->edges == MOST_EDGES) gpio_set_irq_enabled(number, BOTH_EDGES, false);
  if (events & GPIO_IRQ_EDGE_FALL) {
    pin->edgeAt = time_us_32();
    pin->isUnread = isDown;
    if (waker) modTimerReschedule(waker, 0, REPEATING);
  } else if (!isDown) {
    if (pin->isUnread && time_us_32() - pin->edgeAt >= SHORTEST_PRESS) pin->wasPressed = true;
    pin->isUnread = false;
  }
}

/* The pin gives no more interrupts until the edge is taken, so hum on an open one costs nothing. */
static void notePulse(int number) {
  pins[number].edgeAt = modMilliseconds();
  pins[number].edges = 1;
  gpio_set_irq_enabled(number, GPIO_IRQ_EDGE_RISE, false);
}

static void serve(void) {
  uint32_t rest = keys | pulses;
  for (int number = 0; rest; number++, rest >>= 1) {
    uint32_t events = rest & 1 ? gpio_get_irq_event_mask(number) : 0;
    if (!events) continue;
    gpio_acknowledge_irq(number, events);
    if (keys & (1u << number)) noteKey(number, events);
    else notePulse(number);
  }
  __sev();
}

/* The handler is told its pins, so that the SDK's own leaves them alone. */
static void setWatched(uint32_t newKeys, uint32_t newPulses) {
  irq_set_enabled(IO_IRQ_BANK0, false);
  if (keys | pulses) gpio_remove_raw_irq_handler_masked(keys | pulses, serve);
  keys = newKeys;
  pulses = newPulses;
  if (keys | pulses) gpio_add_raw_irq_handler_masked(keys | pulses, serve);
  irq_set_enabled(IO_IRQ_BANK0, true);
}

static int pinArgument(xsMachine* the) {
  int number = xsmcToInteger(xsArg(0));
  if (number < 0 || number >= PINS || number >= NUM_BANK0_GPIOS) xsRangeError("no such pin");
  return number;
}

static int watchedArgument(xsMachine* the, uint32_t watched) {
  int number = pinArgument(the);
  if (!(watched & (1u << number))) xsUnknownError("the pin is not watched");
  return number;
}

void jupiter_watch_key(xsMachine* the) {
  int number = pinArgument(the);
  setWatched(keys | (1u << number), pulses);
  gpio_set_irq_enabled(number, BOTH_EDGES, true);
}

void jupiter_watch_pulse(xsMachine* the) {
  int number = pinArgument(the);
  setWatched(keys, pulses | (1u << number));
  gpio_set_irq_enabled(number, GPIO_IRQ_EDGE_RISE, true);
}

void jupiter_unwatch(xsMachine* the) {
  int number = pinArgument(the);
  gpio_set_irq_enabled(number, BOTH_EDGES, false);
  setWatched(keys & ~(1u << number), pulses & ~(1u << number));
  pins[number] = (Pin){0};
}

static void wake(modTimer timer, void* refcon, int refconSize) {
  modTimerUnschedule(timer);
  xsBeginHost(machine);
  xsCallFunction0(xsAccess(callback), xsUndefined);
  xsEndHost(machine);
}

void jupiter_on_key(xsMachine* the) {
  if (waker) xsUnknownError("the keys are in use");
  waker = modTimerAdd(0, REPEATING, wake, NULL, 0);
  if (!waker) xsUnknownError("no memory");
  machine = the;
  callback = xsArg(0);
  xsRemember(callback);
}

void jupiter_is_key_down(xsMachine* the) {
  int number = watchedArgument(the, keys);
  volatile Pin* pin = &pins[number];
  uint32_t interrupts = save_and_disable_interrupts();
  if (pin->edges >= MOST_EDGES) gpio_set_irq_enabled(number, BOTH_EDGES, true);
  int isDown = !gpio_get(number) || pin->wasPressed;
  *pin = (Pin){0};
  restore_interrupts(interrupts);
  xsmcSetBoolean(xsResult, isDown);
}

void jupiter_take_pulse(xsMachine* the) {
  int number = watchedArgument(the, pulses);
  if (!pins[number].edges) return;
  xsmcSetInteger(xsResult, pins[number].edgeAt);
  pins[number].edges = 0;
  gpio_set_irq_enabled(number, GPIO_IRQ_EDGE_RISE, true);
}

void jupiter_pull_up(xsMachine* the) { gpio_pull_up(pinArgument(the)); }

void jupiter_pull_low(xsMachine* the) {
  int number = pinArgument(the);
  gpio_put(number, 0);
  gpio_set_dir(number, xsmcToBoolean(xsArg(1)));
}
