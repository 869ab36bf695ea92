import type { Fix } from "../kit.js";

export function copyFix(to: Fix, from: Fix): void {
  to.protocol = from.protocol;
  to.mode = from.mode;
  to.status = from.status;
  to.time = from.time;
  to.timeOfDay = from.timeOfDay;
  to.leapSeconds = from.leapSeconds;
  to.latitude = from.latitude;
  to.longitude = from.longitude;
  to.height = from.height;
  to.altitude = from.altitude;
  to.geoidSeparation = from.geoidSeparation;
  to.speed = from.speed;
  to.track = from.track;
  to.climb = from.climb;
  to.magneticVariation = from.magneticVariation;
  to.horizontalError = from.horizontalError;
  to.verticalError = from.verticalError;
  to.speedError = from.speedError;
  to.timeError = from.timeError;
  to.satellitesUsed = from.satellitesUsed;
  to.hdop = from.hdop;
  to.dgpsAge = from.dgpsAge;
  to.dgpsStation = from.dgpsStation;
  to.datum = from.datum;
}
