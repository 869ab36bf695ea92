// Binds pico-pins.c. The types are in ../boards/modules.d.ts.
/* global native */

export const watchKey = native("jupiter_watch_key");
export const watchPulse = native("jupiter_watch_pulse");
export const unwatch = native("jupiter_unwatch");
export const onKey = native("jupiter_on_key");
export const isKeyDown = native("jupiter_is_key_down");
export const replayKeys = native("jupiter_replay_keys");
export const wasKeyDown = native("jupiter_was_key_down");
export const takePulse = native("jupiter_take_pulse");
export const pullUp = native("jupiter_pull_up");
export const pullLow = native("jupiter_pull_low");
