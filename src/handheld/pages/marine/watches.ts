/** The rows for the off-course and proximity alarms, and the latter's circles on the map. */
import { constant, distance, nextOf, preference, words, writeRadius } from "../../api.js";
import type { Handheld, Row } from "../../api.js";
import { OffCourseWatch, ProximityWatch } from "../../marine-api.js";
import { mapLayers, type MapLayer, type MapView } from "../map-view.js";

/** In metres, with a tenth, a quarter, a half and a whole of a nautical mile. */
const RADII = constant([0, 20, 50, 100, 185, 463, 926, 1852, 3704]);
const DOTS_PER_RADIUS = 6;

function proximityWatch(handheld: Handheld): ProximityWatch {
  return new ProximityWatch(handheld.navigator);
}

const OFF_COURSE_ROW = distance(words.offCourse, preference.offCourse, RADII);

/** For a waypoint's menu, whose subject is its slot. */
const PROXIMITY_ROW: Row = constant({
  name: words.proximity,
  value: (handheld: Handheld, slot: number) => handheld.part(proximityWatch).radiusOf(slot),
  write: writeRadius,
  change(handheld: Handheld, step: number, slot: number) {
    const watch = handheld.part(proximityWatch);
    const wanted = nextOf(RADII, watch.radiusOf(slot), step);
    if (!watch.setRadius(slot, wanted))
      handheld.notify(watch.radiusOf(slot) === wanted ? words.storageFailed : words.proximityFull);
  },
});

const CIRCLES: MapLayer = constant({
  signature: (handheld: Handheld) => handheld.part(proximityWatch).changes,
  draw(handheld: Handheld, view: MapView, index: number) {
    const { waypoints, leg, screen } = handheld;
    const watch = handheld.part(proximityWatch);
    if (index >= watch.count) return -1;
    const slot = watch.slotAt(index);
    if (!waypoints.has(slot)) return 0;
    const radius = watch.radiusOf(slot) * view.pixelsPerMetre;
    waypoints.getPlace(leg, slot);
    view.ring(screen, leg, radius);
    return DOTS_PER_RADIUS * Math.min(screen.width, radius);
  },
});

/** The off-course alarm, in Set-up, and a proximity alarm, in each waypoint's menu. */
export function watchFeature(handheld: Handheld): ProximityWatch {
  const watch = handheld.part(proximityWatch);
  new OffCourseWatch(handheld.navigator);
  handheld.addRows(words.setup, [OFF_COURSE_ROW]);
  handheld.addRows(words.waypoint, [PROXIMITY_ROW]);
  handheld.part(mapLayers).push(CIRCLES);
  if (watch.damaged) handheld.notify(words.proximityDamaged);
  return watch;
}
