/** Rockwell's logger writes a Jupiter's words as numbers, high byte first. On the line, the low byte comes first. */
import { joined, type Chunks } from "./bytes.js";

const SYNC_HIGH = 0x81;
const SYNC_LOW = 0xff;
const HEADER_LENGTH = 10;

/** Whether a header is here with its high bytes first. Its words sum to 0. */
function isHeader(bytes: Uint8Array, at: number): boolean {
  if (bytes[at] !== SYNC_HIGH || bytes[at + 1] !== SYNC_LOW) return false;
  let sum = 0;
  for (let i = at; i < at + HEADER_LENGTH; i += 2) sum += bytes[i] * 256 + bytes[i + 1];
  return sum % 65536 === 0;
}

/** From the first such header on, turns each word round. Every header shows anew where the words begin. */
export async function* inLineOrder(source: Chunks): Chunks {
  let held: Uint8Array = new Uint8Array(0);
  let turning = false;

  function take(chunk: Uint8Array, last: boolean): Uint8Array {
    const bytes = joined([held, chunk]);
    let at = 0;
    while (at + 1 < bytes.length) {
      const mayBeHeader = bytes[at] === SYNC_HIGH || bytes[at + 1] === SYNC_HIGH;
      if (mayBeHeader && !last && at + HEADER_LENGTH >= bytes.length) break;
      turning ||= isHeader(bytes, at);
      if (turning && !isHeader(bytes, at + 1)) {
        bytes.subarray(at, at + 2).reverse();
        at += 2;
      } else at++;
    }
    held = bytes.subarray(at);
    return last ? bytes : bytes.subarray(0, at);
  }

  for await (const chunk of source) yield take(chunk, false);
  yield take(new Uint8Array(0), true);
}
