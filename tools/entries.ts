/** What the package offers, as modules of src. */

const protocols = ["jupiter", "nmea", "tsip", "rtcm"];

/** By their specifiers under `jupiter-gps/`, on Moddable as elsewhere. */
export const moddableEntries = {
  moddable: "platform/moddable/index",
  "moddable-nmea": "platform/moddable/nmea",
  "moddable-tsip": "platform/moddable/tsip",
  "moddable-handheld": "platform/moddable/handheld",
  handheld: "handheld/index",
};

export const packageEntries: Record<string, string> = {
  index: "core/index",
  ...Object.fromEntries(protocols.map((name) => [`messages/${name}`, `core/${name}/generated/index`])),
  datums: "core/datums",
  simulator: "simulator/index",
  node: "platform/node/index",
  ...moddableEntries,
};

/** By the names that `require` takes on Espruino. */
export const espruinoEntries: Record<string, string> = Object.fromEntries(
  [...protocols, "jupiter-fix", "jupiter-handheld"].map((name) => [name, `platform/espruino/${name}`]),
);
