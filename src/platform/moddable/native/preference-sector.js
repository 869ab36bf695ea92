// Binds preference-sector.c. The types are in ../boards/modules.d.ts.
/* global native */

export default function preferenceSector() {
  return native("jupiter_preference_sector").call(this);
}
