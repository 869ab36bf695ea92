// Binds watchdog.c. The types are in ../crash-note.ts.
/* global native */

export default Object.freeze({
  beginRun: native("jupiter_watchdog_begin_run"),
  note: native("jupiter_watchdog_note"),
  start: native("jupiter_watchdog_start"),
  feed: native("jupiter_watchdog_feed"),
  stop: native("jupiter_watchdog_stop"),
});
