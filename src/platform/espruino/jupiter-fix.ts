/** A Jupiter's fixes, a frame at a time. The frames are found here, and the core makes the fix. */
import { JupiterFixes } from "../../core/jupiter/fixes.js";
import { HEADER_WORDS, JUPITER, MOST_DATA_WORDS, SYNC } from "../../core/jupiter/frame.js";
import * as dgps from "../../core/jupiter/generated/dgpsStatus.js";
import * as position from "../../core/jupiter/generated/geodeticPosition.js";
import { Clock } from "../../core/navigation/clock.js";
import { Fix } from "../../core/navigation/fix.js";
import { newCounters } from "../../core/protocol.js";
import type { Connection, FixOptions } from "./connection.js";
import { gather } from "./gather.js";
import type { Natives, Serial } from "./globals.js";

declare const E: Natives;

const SYNC_TEXT = String.fromCharCode(SYNC & 0xff, SYNC >> 8);
const HEADER_BYTES = 2 * HEADER_WORDS;
const CHECKSUM_BYTES = 2;
/** Words of the header. */
const ID = 1;
const COUNT = 2;
const FLAGS = 3;
/** In place of a frame's length. */
const DAMAGED = 0;

export function connect(serial: Serial, onFix: (fix: Fix) => void, options: FixOptions = {}): Connection {
  const counters = newCounters();
  const fix = new Fix();
  const fixes = new JupiterFixes({ fix, reportFix: () => onFix && onFix(fix) }, new Clock(options.notBefore || 0));
  /** The length of the frame whose header has passed and whose data are awaited. */
  let awaited = 0;

  /** Gives the length of the frame that `text` starts with, or DAMAGED. */
  function readHeader(text: string, held: number): number {
    if (text[0] + text[1] !== SYNC_TEXT) return DAMAGED;
    if (held < HEADER_BYTES) return HEADER_BYTES;
    const header = new Uint16Array(E.toArrayBuffer(text), 0, HEADER_WORDS);
    const count = header[COUNT];
    if (E.sum(header) & 0xffff) counters.checksumFailures++;
    else if (count > MOST_DATA_WORDS) counters.overruns++;
    else return count ? 2 * count + (HEADER_BYTES + CHECKSUM_BYTES) : HEADER_BYTES;
    return DAMAGED;
  }

  /** Says whether the frame was intact. Only the end of input can leave it cut off. */
  function readFrame(text: string, length: number, held: number): boolean {
    if (length > held) {
      counters.malformed++;
      return false;
    }
    const unsigned = new Uint16Array(E.toArrayBuffer(text), 0, length >> 1);
    const id = unsigned[ID];
    if (E.sum(unsigned) & 0xffff) {
      counters.checksumFailures++;
      return false;
    }
    counters.frames++;
    if (id === position.id || id === dgps.id) {
      const signed = new Int16Array(unsigned.buffer, 0, length >> 1);
      fixes.read({
        protocol: JUPITER,
        id,
        count: unsigned[COUNT],
        flags: unsigned[FLAGS],
        origin: -1,
        unsigned,
        signed,
      });
    }
    return true;
  }

  /** Drops at least a byte, and then all that comes before a sync word, or before a last byte that may start one. */
  function resynchronise(text: string): string {
    const sync = text.indexOf(SYNC_TEXT, 1);
    const skipped = sync > 0 ? sync : Math.max(1, text.length - 1);
    counters.skippedBytes += skipped;
    return text.substr(skipped);
  }

  const { close } = gather(serial, (text, last) => {
    for (let held = text.length; held >= (last ? 1 : awaited || HEADER_BYTES); held = text.length) {
      const length = awaited || readHeader(text, held);
      awaited = 0;
      if (length > held && !last) awaited = length;
      else text = length !== DAMAGED && readFrame(text, length, held) ? text.substr(length) : resynchronise(text);
    }
    return text;
  });
  return { counters, close };
}
