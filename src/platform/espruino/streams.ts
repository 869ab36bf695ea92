/** The twin of src/core/streams.ts. No module for Espruino has a protocol that shares its line with NMEA. */
import type { Reader } from "../../core/protocol.js";
import type { Stream } from "../../core/streams.js";

export function beginStream(): void {}

export function changeReader(stream: Stream, reader: Reader): void {
  if (stream.current) stream.current.flush();
  stream.current = reader;
}

export function endStream(): void {}
