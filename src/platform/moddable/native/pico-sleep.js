// Binds pico-sleep.c. The types are in ../boards/modules.d.ts.
/* global native */

export default function sleepWhenIdle() {
  return native("jupiter_sleep_when_idle").call(this);
}
