/** What a page shows in place of a position that it does not have. */
import { NAVIGATING, NEEDS_PARITY, SEARCHING, SILENT, STALE } from "../../core/receiver/codes.js";
import { CENTRE, type Screen } from "../display/screen.js";
import { label } from "../display/text.js";
import type { Handheld } from "../handheld.js";

const HEADINGS = label("No GPS|No fix|Fix lost");
const REASONS = label(
  "Receiver is silent|Finding the receiver|Port lacks parity|Looking for satellites|No news from receiver|Receiver not in WGS 84",
);

/** Takes lines 1 to 3. */
export function drawAbsence(screen: Screen, { receiver: { state, trouble, fix } }: Handheld): void {
  screen.text.label(HEADINGS, state === SEARCHING ? 0 : state === STALE ? 2 : 1);
  screen.line(1, CENTRE, 2);
  const searching = trouble === SILENT ? 0 : trouble === NEEDS_PARITY ? 2 : 1;
  screen.text.label(
    REASONS,
    state === SEARCHING ? searching : state === STALE ? 4 : state === NAVIGATING && fix.datum ? 5 : 3,
  );
  screen.line(3, CENTRE);
}
