/** What the package offers, as modules of src. */

const onEspruino = ["jupiter", "nmea", "tsip", "rtcm"];
const protocols = [...onEspruino, "ubx"];

/** By their specifiers under `jupiter-gps/`, on Moddable as elsewhere. */
export const moddableEntries = {
  moddable: "platform/moddable/index",
  "moddable-nmea": "platform/moddable/nmea",
  "moddable-tsip": "platform/moddable/tsip",
  "moddable-ublox": "platform/moddable/ublox",
  "moddable-mediatek": "platform/moddable/mediatek",
  "moddable-casic": "platform/moddable/casic",
  "moddable-receivers": "platform/moddable/receivers",
  "moddable-protocol-jupiter": "platform/moddable/protocols/jupiter",
  "moddable-protocol-nmea": "platform/moddable/protocols/nmea",
  "moddable-protocol-tsip": "platform/moddable/protocols/tsip",
  "moddable-protocol-ubx": "platform/moddable/protocols/ubx",
  "moddable-storage": "platform/moddable/storage",
  "moddable-handheld": "platform/moddable/handheld",
  kit: "core/kit",
  "kit-nmea": "core/kit-nmea",
  handheld: "handheld/standard",
  marine: "handheld/marine",
  "moddable-marine": "platform/moddable/marine",
  "handheld-de": "handheld/words/german",
};

/** The manifests give one of each kind the specifier `jupiter-gps/board`, or `jupiter-gps/board-flash`. */
export const boardEntries = {
  board: "platform/moddable/boards/generic",
  "board-esp32": "platform/moddable/boards/esp32",
  "board-pico": "platform/moddable/boards/pico",
  "board-desktop": "platform/moddable/boards/desktop",
  "board-flash": "platform/moddable/boards/no-flash",
  "board-flash-pico": "platform/moddable/boards/pico-flash",
  "board-flash-esp32": "platform/moddable/boards/esp32-flash",
  "board-flash-partition": "platform/moddable/boards/partition-flash",
};

/** It runs as the SDK builds, and exports nothing. */
export const checkEntry = { "needs-screen": "platform/moddable/boards/needs-screen" };

/** The modules that Moddable has in C, and the name of each twin in src/platform/moddable/native. */
export const nativeTwins: Record<string, string> = {
  "core/openings": "openings",
  "core/jupiter/checksum": "jupiter-checksum",
  "core/nmea/sentence": "nmea-sentence",
  "core/tsip/packet": "tsip-packet",
  "core/ubx/read-frame": "ubx-read-frame",
  "core/ubx/entries": "ubx-entries",
  "handheld/display/digits": "digits",
  "handheld/data-port/checksum": "nmea-checksum",
};

/** It has the whole simulator in it, and shares no chunk, lest a firmware keep what only the simulator uses. */
export const simulatorEntry = { "simulated-uart": "platform/moddable/boards/simulated-uart" };

export const packageEntries: Record<string, string> = {
  index: "core/index",
  ...Object.fromEntries(protocols.map((name) => [`messages/${name}`, `core/${name}/generated/index`])),
  datums: "core/datums",
  simulator: "simulator/index",
  node: "platform/node/index",
  ...moddableEntries,
  handheld: "handheld/index",
};

/** By the names that `require` takes on Espruino. */
export const espruinoEntries: Record<string, string> = Object.fromEntries(
  [...onEspruino, "jupiter-fix", "nmea-fix", "tsip-fix", "jupiter-handheld"].map((name) => [
    name,
    `platform/espruino/${name}`,
  ]),
);
