/** The DeLorme products are Jupiters that wait to be woken, the two after the Jupiter-T are later Trimbles, and the rest are modules. */
export const MODELS = [
  "jupiter",
  "jupiter-nmea",
  "trimble",
  "trimble-nmea",
  "earthmate",
  "tripmate",
  "jupiter-t",
  "lassen-iq",
  "resolution-smtx",
  "ublox-6",
  "ublox-m8",
  "ublox-m10",
  "mediatek",
  "casic",
] as const;

/** Whether all that a model sends from the factory is text. */
export const sendsText = (model = ""): boolean => /nmea$|^ublox|^mediatek/.test(model);
