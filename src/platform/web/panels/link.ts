/** How the link to the receiver stands. */
import { SEARCHING, type Receiver } from "../../../core/index.js";
import { describeFix, describeLine, makeOf, modelOf, STATES, troubleOf } from "../../../formats/words.js";
import { byId, setText } from "../dom.js";
import type { Source } from "../sources/source.js";

const NOTHING = "–";
const NO_BREAK_SPACE = "\u00a0";

function describeReceiver(receiver: Receiver): string {
  const names = receiver.state === SEARCHING ? ["None found yet"] : [makeOf(receiver), modelOf(receiver)];
  // A log has no line to set, and no wires to check.
  const trouble = receiver.options.onLine ? troubleOf(receiver) : "";
  return [names.filter(Boolean).join(" "), trouble].filter(Boolean).join(": ");
}

function describeCounters({ counters, decoder }: Receiver): string {
  const counts = {
    frames: decoder.counters.frames,
    "bad sums": decoder.counters.checksumFailures,
    malformed: decoder.counters.malformed,
    "bytes skipped": decoder.counters.skippedBytes,
    losses: counters.losses,
    restarts: counters.restarts,
  };
  return Object.entries(counts)
    .map(([name, count]) => `${name} ${count}`.replaceAll(" ", NO_BREAK_SPACE))
    .join(", ");
}

/** The terminal sets the parts of a fix apart with two spaces. */
const fixOf = ({ fix }: Receiver): string => describeFix(fix).join("\n").replaceAll("  ", ", ");

export function showLink(source: Source, receiver: Receiver | undefined): void {
  const state = receiver ? STATES[receiver.state] : "off";
  byId("state").dataset.state = state;
  setText(byId("state"), state);
  setText(byId("link-source"), source.describe());
  setText(byId("link-receiver"), receiver ? describeReceiver(receiver) : NOTHING);
  setText(byId("link-line"), (receiver && describeLine(receiver)) || NOTHING);
  setText(byId("link-fix"), receiver ? fixOf(receiver) : NOTHING);
  setText(byId("link-counters"), receiver ? describeCounters(receiver) : NOTHING);
}
