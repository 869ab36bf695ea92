/** A fix in the terms of a location sensor. */
import { FIX_3D, NO_FIX, type Fix } from "../../../core/navigation/fix.js";
import type { Sky } from "../../../core/navigation/sky.js";

/** As in a browser. The altitude is above the ellipsoid, the accuracies are two sigma, and what is unknown is left out. */
export interface LocationSample {
  latitude: number;
  longitude: number;
  altitude?: number;
  accuracy?: number;
  altitudeAccuracy?: number;
  heading?: number;
  speed?: number;
  timestamp?: number;
}

const SIGMAS = 2;
/** The accuracy at an HDOP of 1, as Moddable's own driver takes it. */
const METRES_PER_HDOP = 5;

function known(value: number): number | undefined {
  return isNaN(value) ? undefined : value;
}

function accuracyOf(fix: Fix, sky: Sky): number {
  return isNaN(fix.horizontalError) ? METRES_PER_HDOP * (fix.hdop || sky.hdop) : SIGMAS * fix.horizontalError;
}

export function hasPosition(fix: Fix): boolean {
  return fix.mode !== NO_FIX && !isNaN(fix.longitude);
}

/** Sets all but the timestamp. What is unknown becomes undefined. */
export function fillSample(sample: Partial<LocationSample>, fix: Fix, sky: Sky): void {
  const isSolid = fix.mode === FIX_3D;
  sample.latitude = fix.latitude;
  sample.longitude = fix.longitude;
  sample.altitude = isSolid ? known(fix.height) : undefined;
  sample.accuracy = known(accuracyOf(fix, sky));
  sample.altitudeAccuracy = isSolid ? known(SIGMAS * fix.verticalError) : undefined;
  sample.heading = fix.speed > 0 ? known(fix.track) : undefined;
  sample.speed = known(fix.speed);
}

export function newSample(fix: Fix, sky: Sky): LocationSample {
  const sample: Partial<LocationSample> = {};
  fillSample(sample, fix, sky);
  sample.timestamp = known(fix.time);
  for (const key of Object.keys(sample) as (keyof LocationSample)[]) if (sample[key] === undefined) delete sample[key];
  return sample as LocationSample;
}
