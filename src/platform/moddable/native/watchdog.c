/*
 * A watchdog, and some bytes of RAM that outlast a restart but not the power. Each chip has the same five functions. A
 * debug build never starts its watchdog, since the debugger stops the program.
 */
#include "xsmc.h"
#include "xsHost.h"

#define NOTE_BYTES 256
/* Says that the note is from a run of ours, and not what the RAM came up with. */
#define MARK 0x4a475053

/* As in crash-note.ts. */
typedef enum { POWER_ON, BITTEN, RESTARTED } Reset;

#if ESP32

/*
 * The SDK builds ESP-IDF without its watchdogs, so this is one of its timers. Their task comes before the one that runs
 * JavaScript, and so is served while that hangs.
 */
#include "esp_attr.h"
#include "esp_system.h"
#include "esp_timer.h"

static RTC_NOINIT_ATTR uint8_t note[NOTE_BYTES];
static RTC_NOINIT_ATTR uint32_t mark;
static RTC_NOINIT_ATTR uint32_t hasBitten;
static esp_timer_handle_t timer;
static uint64_t patience;

static void bite(void* unused) {
  hasBitten = 1;
  esp_restart();
}

static Reset lastReset(void) {
  esp_reset_reason_t reason = esp_reset_reason();
  if (mark != MARK || (reason != ESP_RST_SW && reason != ESP_RST_PANIC)) return POWER_ON;
  return hasBitten ? BITTEN : RESTARTED;
}

static void markRun(void) {
  mark = MARK;
  hasBitten = 0;
}

static void feed(void) {
  if (!timer) return;
  esp_timer_stop(timer);
  esp_timer_start_once(timer, patience);
}

static void stop(void) {
  if (timer) esp_timer_stop(timer);
}

static void start(int milliseconds) {
  const esp_timer_create_args_t options = {.callback = bite, .name = "watchdog"};
  patience = 1000ull * milliseconds;
  if (!timer) esp_timer_create(&options, &timer);
  feed();
}

#else

/* The RP2040 and the RP2350. The power and the RUN pin clear the watchdog's scratch registers, and a restart does not. */
#include "hardware/watchdog.h"

static uint8_t __uninitialized_ram(note)[NOTE_BYTES];

static Reset lastReset(void) {
  if (watchdog_hw->scratch[0] != MARK || !watchdog_caused_reboot()) return POWER_ON;
  return watchdog_enable_caused_reboot() ? BITTEN : RESTARTED;
}

static void markRun(void) { watchdog_hw->scratch[0] = MARK; }

static void feed(void) { watchdog_update(); }

static void stop(void) { watchdog_disable(); }

static void start(int milliseconds) { watchdog_enable(milliseconds, true); }

#endif

void jupiter_watchdog_begin_run(xsMachine* the) {
  xsmcSetInteger(xsResult, lastReset());
  markRun();
}

void jupiter_watchdog_note(xsMachine* the) {
  xsResult = xsNewHostObject(NULL);
  xsmcSetHostBuffer(xsResult, note, NOTE_BYTES);
}

void jupiter_watchdog_start(xsMachine* the) {
  int milliseconds = xsmcToInteger(xsArg(0));
  if (milliseconds <= 0) xsRangeError("bad time");
#ifndef mxDebug
  start(milliseconds);
#endif
}

void jupiter_watchdog_feed(xsMachine* the) { feed(); }

void jupiter_watchdog_stop(xsMachine* the) { stop(); }
