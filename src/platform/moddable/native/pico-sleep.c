/*
 * The SDK's event loop on the Pico spins while it has nothing to do. This adds a timer that is due in every round of that
 * loop, and waits in it until the next other timer or any interrupt. A message is posted with an event, which ends the
 * wait too, so the timers, promises and pins of the rest of the firmware are served as promptly as before.
 */
#include "xsmc.h"
#include "xsHost.h"
#include "modTimer.h"
#include "hardware/sync.h"
#include "hardware/timer.h"

/* A timer that has no second interval is removed once it has fired. */
#define REPEATING 1

static modTimer sleeper;
static int alarm;
/* In microseconds: when the alarm is set for, and when the last round's millisecond began. */
static uint64_t alarmAt, millisecondAt;

static void ring(uint number) { __sev(); }

static void waitForWork(modTimer timer, void* refcon, int refconSize) {
  /* Dividing the time since the last round is far quicker than dividing the whole. */
  millisecondAt += (time_us_64() - millisecondAt) / 1000 * 1000;
  modTimerUnschedule(timer);
  int wait = modTimersNext();
  modTimerReschedule(timer, 0, REPEATING);
  uint64_t until = millisecondAt + 1000ull * wait;
  if (wait <= 0 || time_us_64() >= until) return;
  /* A UART ends the wait many times before the same deadline. */
  int isMissed = until != alarmAt && hardware_alarm_set_target(alarm, from_us_since_boot(until));
  alarmAt = until;
  if (isMissed) return;
  __wfe();
  /* The interrupt that ended the wait has left an event behind. A whole round follows, so it need not cause another. */
  __sev();
  __wfe();
}

void jupiter_sleep_when_idle(xsMachine* the) {
  if (sleeper) return;
  alarm = hardware_alarm_claim_unused(false);
  if (alarm < 0) xsUnknownError("no hardware alarm is free");
  hardware_alarm_set_callback(alarm, ring);
  sleeper = modTimerAdd(0, REPEATING, waitForWork, NULL, 0);
  if (!sleeper) xsUnknownError("no memory");
}
