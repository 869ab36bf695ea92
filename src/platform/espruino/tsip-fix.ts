/**
 * TSIP's fixes, a packet at a time. TSIP has no checksum, so a packet counts only if its length and values agree with
 * its layout. Packets that have no reader are passed over.
 */
import type { Fix } from "../../core/navigation/fix.js";
import { newCounters } from "../../core/protocol.js";
import { TIMING_ALONE } from "../../core/tsip/codes.js";
import { MOST_DATA_BYTES, TSIP } from "../../core/tsip/frame.js";
import { id as SUPERPACKET } from "../../core/tsip/generated/primaryTiming.js";
import type { Connection, FixOptions } from "./connection.js";
import { Epochs } from "./epochs.js";
import { gather } from "./gather.js";
import type { Natives, Serial } from "./globals.js";
import { readers, REPORTABLE, type Known } from "./tsip-reports.js";

declare const E: Natives;

const DLE_TEXT = "\x10";
const ETX_TEXT = "\x03";
/** With every data byte stuffed. */
const LONGEST = 2 * MOST_DATA_BYTES + 4;

export function connect(serial: Serial, onFix: (fix: Fix) => void, options: FixOptions = {}): Connection {
  const counters = newCounters();
  const known: Known = {
    epochs: new Epochs(TSIP, onFix),
    notBefore: options.notBefore || 0,
    second: NaN,
    reference: NaN,
    offset: 0,
    earliest: 0,
    recent: NaN,
    inUtc: false,
    timingRun: TIMING_ALONE,
    unhealthy: false,
    flat: false,
  };

  /** `content` is the id and the data, without stuffing. */
  function readPacket(content: string): void {
    const id = content.charCodeAt(0);
    const reader = readers[id === SUPERPACKET ? (id << 8) | content.charCodeAt(1) : id];
    if (!reader) return;
    const buffer = E.toArrayBuffer(content);
    const packet = { start: 1, length: content.length - 1, bytes: new Uint8Array(buffer), view: new DataView(buffer) };
    if (reader(packet as never, known)) counters.frames++;
    else counters.malformed++;
  }

  const { close } = gather(serial, (text, last) => {
    let start = text.indexOf(DLE_TEXT);
    while (start >= 0) {
      let content = "";
      let from = start + 1;
      let end = text.indexOf(DLE_TEXT, from);
      while (end > start + 1 && text[end + 1] === DLE_TEXT) {
        content += text.substring(from, end + 1);
        from = end + 2;
        end = text.indexOf(DLE_TEXT, from);
      }
      if (end < 0 || !text[end + 1]) break;
      if (text[end + 1] === ETX_TEXT) {
        readPacket(content + text.substring(from, end));
        start = text.indexOf(DLE_TEXT, end + 2);
      } else {
        // The packet was cut off by the start of another.
        counters.malformed++;
        start = end;
      }
    }
    if (last) known.epochs.close(REPORTABLE);
    if (start < 0) return "";
    if (text.length - start <= LONGEST) return text.substr(start);
    counters.overruns++;
    return "";
  });
  return { counters, close };
}
