/** The SDK runs a preloaded module as it builds, so this stops the build of a firmware that could not show its own error. */
import config from "mc/config";

if (!config.Screen)
  throw new Error(
    "this target has no screen: include jupiter-gps's manifest_pico_display.json or manifest_pico_display_2.json, " +
      "or a display's driver and config.screen",
  );
