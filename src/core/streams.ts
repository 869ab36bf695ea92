/**
 * Whose stream the decoder's input is. A frame of another receiver's protocol ends it, except that NMEA and a protocol
 * with a leader make one stream. Espruino's modules, which have no such protocol, have a twin of this file.
 */
import type { Output } from "./navigation/output.js";
import { NMEA } from "./nmea/frame.js";
import type { Reader } from "./protocol.js";

export interface Stream {
  /** The reader whose framer is asked first. */
  current: Reader | undefined;
  readonly readers: readonly Reader[];
  readonly output: Output;
}

function isNmea(reader: Reader | undefined): boolean {
  return reader?.framer.message.protocol === NMEA;
}

/** Makes ready for a stream. A leader must know what NMEA has reported before its own first frame. */
export function beginStream(stream: Stream): void {
  const { readers, output } = stream;
  for (let i = 0; i < readers.length; i++) if (readers[i].leader) output.leader = readers[i].leader;
}

/** A frame has come for a reader that is not the current one. */
export function changeReader(stream: Stream, reader: Reader): void {
  const { current, output } = stream;
  if (reader.leader && isNmea(current)) {
    // The stream stays NMEA's, whose framer must know that the line ends are its own.
    output.leader = reader.leader;
    return;
  }
  if (current?.leader && isNmea(reader)) output.leader = current.leader;
  else if (current) endStream(stream);
  stream.current = reader;
}

/** A leader is the last to be flushed, since NMEA asks it about the epoch that is still open. */
export function endStream(stream: Stream): void {
  const { current, readers } = stream;
  if (current && !current.leader) current.flush();
  for (let i = 0; i < readers.length; i++) if (readers[i].leader) readers[i].flush();
}
