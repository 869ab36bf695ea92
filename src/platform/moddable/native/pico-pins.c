/*
 * The Pico's keys and time pulse. An interrupt notes their edges, and JavaScript replays what was noted. Nothing here uses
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
/* In milliseconds. What the keys are for a shorter time is forgotten, as a bounce or a spike. */
#define SHORTEST_STATE 10
/* After so many interrupts a key gives no more until it is read, so that a signal on its pin cannot take all the time. */
#define MOST_EDGES 100
/* A power of two. */
#define MOST_CHANGES 64
#define REPEATING 1

/* The keys that are down from a time on, as bits by their pins. */
typedef struct {
  uint32_t at, down;
} Change;

/* The pins that are watched, as bits, and each one's interrupts since it was last read. */
static volatile uint32_t keys, pulses;
static volatile uint8_t edges[PINS];
static volatile uint32_t roseAt[PINS];

/* The history of the keys: a ring of the changes that have not been replayed, and what is down before the first of them. */
static Change changes[MOST_CHANGES];
static uint32_t noted, replayed, replayedDown;
/* The moment just before the first change has been given. */
static int isAnnounced;

/* A timer is the way from the interrupt to the callback. */
static modTimer waker;
static xsMachine* machine;
static xsSlot callback;

static uint32_t keysDown(void) { return ~gpio_get_all() & keys; }

static Change* changeAt(uint32_t index) { return &changes[index % MOST_CHANGES]; }

static uint32_t downBefore(uint32_t index) { return index == replayed ? replayedDown : changeAt(index - 1)->down; }

/* When the ring is full, changes are lost until the replay has caught up with the present. */
static void noteChange(void) {
  Change change = {modMilliseconds(), keysDown()};
  if (change.down == downBefore(noted)) return;
  if (noted != replayed && change.at - changeAt(noted - 1)->at < SHORTEST_STATE) noted--;
  if (change.down != downBefore(noted) && noted - replayed < MOST_CHANGES) *changeAt(noted++) = change;
}

static void noteKey(int number, uint32_t events) {
  if (++edges[number] == MOST_EDGES) gpio_set_irq_enabled(number, BOTH_EDGES, false);
  if (waker && events & GPIO_IRQ_EDGE_FALL) modTimerReschedule(waker, 0, REPEATING);
  noteChange();
}

/* The pin gives no more interrupts until the edge is taken, so hum on an open one costs nothing. */
static void notePulse(int number) {
  roseAt[number] = modMilliseconds();
  edges[number] = 1;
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
  edges[number] = 0;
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

/* The key that the argument names, which is listened to afresh. */
static uint32_t keyArgument(xsMachine* the) {
  int number = watchedArgument(the, keys);
  uint32_t interrupts = save_and_disable_interrupts();
  if (edges[number] >= MOST_EDGES) gpio_set_irq_enabled(number, BOTH_EDGES, true);
  edges[number] = 0;
  restore_interrupts(interrupts);
  return 1u << number;
}

void jupiter_is_key_down(xsMachine* the) { xsmcSetBoolean(xsResult, keyArgument(the) & keysDown()); }

void jupiter_was_key_down(xsMachine* the) { xsmcSetBoolean(xsResult, keyArgument(the) & replayedDown); }

void jupiter_replay_keys(xsMachine* the) {
  uint32_t age = 0, interrupts = save_and_disable_interrupts();
  if (replayed == noted) {
    replayedDown = keysDown();
    isAnnounced = false;
  } else {
    Change* change = changeAt(replayed);
    /* Only the present has no age. */
    age = modMilliseconds() - change->at + 1;
    if (isAnnounced) {
      replayedDown = change->down;
      replayed++;
    }
    isAnnounced = !isAnnounced;
  }
  restore_interrupts(interrupts);
  xsmcSetInteger(xsResult, age);
}

void jupiter_take_pulse(xsMachine* the) {
  int number = watchedArgument(the, pulses);
  if (!edges[number]) return;
  xsmcSetInteger(xsResult, roseAt[number]);
  edges[number] = 0;
  gpio_set_irq_enabled(number, GPIO_IRQ_EDGE_RISE, true);
}

void jupiter_pull_up(xsMachine* the) { gpio_pull_up(pinArgument(the)); }

void jupiter_pull_low(xsMachine* the) {
  int number = pinArgument(the);
  gpio_put(number, 0);
  gpio_set_dir(number, xsmcToBoolean(xsArg(1)));
}
