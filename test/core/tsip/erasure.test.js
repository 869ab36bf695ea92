import { expect, test } from "vitest";
import { COLD_START, FACTORY_RESET, model, WARM_START } from "../../../src/core/index.js";
import { erasureFor, NO_ERASURE } from "../../../src/core/tsip/later-settings.js";

// An SVeeSix has only 4B. Later receivers add 46, and the ThunderBolt E alone adds 0E.
const ERASURES = {
  UNKNOWN: [NO_ERASURE, 0x4b, 0x4b],
  SVEESIX: [NO_ERASURE, 0x4b, 0x4b],
  LATER_TRIMBLE: [NO_ERASURE, 0x4b, 0x46],
  LASSEN_IQ: [NO_ERASURE, 0x4b, 0x46],
  COPERNICUS_II: [NO_ERASURE, 0x4b, 0x46],
  RESOLUTION_SMTX: [NO_ERASURE, 0x4b, 0x46],
  ACUTIME_360: [NO_ERASURE, 0x4b, 0x46],
  THUNDERBOLT_E: [0x0e, 0x4b, 0x46],
};

test.each(Object.entries(ERASURES))("%s is sent only the forms of 1E that it has", (name, expected) => {
  expect([WARM_START, COLD_START, FACTORY_RESET].map((kind) => erasureFor(kind, model[name]))).toEqual(expected);
});
