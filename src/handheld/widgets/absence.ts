import { NAVIGATING, NEEDS_PARITY, SEARCHING, SILENT, STALE, TSIP_V1 } from "../../core/receiver/codes.js";
import type { Receiver } from "../../core/receiver/receiver.js";
import type { Label } from "../display/label.js";
import { CENTRE, PLAIN } from "../display/lettering.js";
import type { Shell } from "../shell.js";
import { words } from "../words/english.js";

function headingFor(receiver: Receiver): Label {
  if (receiver.state === SEARCHING) return words.absentGps;
  return receiver.state === STALE ? words.lostFix : words.absentFix;
}

function reasonFor(receiver: Receiver): Label {
  if (receiver.state === NAVIGATING) return receiver.fix.datum === 0 ? words.fixesDisagree : words.notWgs84;
  if (receiver.state === STALE) return words.noNews;
  if (receiver.state !== SEARCHING) return words.lookingForSatellites;
  if (receiver.trouble === SILENT) return words.receiverSilent;
  if (receiver.trouble === TSIP_V1) return words.tsipV1;
  return receiver.trouble === NEEDS_PARITY ? words.portLacksParity : words.findingReceiver;
}

/** Says why there is no position. It leaves room for so many more lines, and gives the height that each may have. */
export function drawAbsence(handheld: Shell, moreLines = 0): number {
  const { screen, receiver } = handheld;
  const line = Math.max(screen.row - 1, Math.floor(screen.rest.height / (3 + moreLines)));
  screen.text.label(headingFor(receiver));
  screen.strip(screen.rest.height - line * (1 + moreLines), CENTRE);
  screen.text.label(reasonFor(receiver));
  screen.strip(line, CENTRE + PLAIN);
  return line;
}
