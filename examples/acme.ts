// A receiver of one's own, added from outside the package. The "Acme" is made up. Its frames are
//   AC 3E, an id, the payload's length, the payload (little-endian), and the XOR of all that follows AC 3E.
import { clearFix, FIX_3D, NO_FRAME, WAIT } from "jupiter-gps/kit";
import { Control, FIRST_GROUP, NO_GROUP, NO_REPLY, outcome, setting } from "jupiter-gps/kit";
import type { DecoderParts, Driver, DriverKit, Framer, Message, Reader } from "jupiter-gps/kit";

const SYNC = [0xac, 0x3e];
const HEADER = 4;
/** Reports: i32 latitude and longitude in 1e-7°, u32 seconds since 1970 and u8 satellites; u8 version; u8 mask in degrees. */
const POSITION = 0x01;
const VERSION = 0x02;
const MASK = 0x03;
/** Commands. The first two are answered by the reports above, and the last by nothing. */
const ASK_VERSION = 0x82;
const ASK_MASK = 0x83;
const SET_MASK = 0x84;
const POSITION_LENGTH = 13;

interface AcmeFrame extends Message {
  id: number;
  start: number;
  length: number;
  readonly view: DataView;
}

function xor(bytes: ArrayLike<number>, from: number, to: number): number {
  let sum = 0;
  for (let i = from; i < to; i++) sum ^= bytes[i];
  return sum;
}

function frameOf(id: number, ...payload: number[]): Uint8Array {
  const body = [id, payload.length, ...payload];
  return Uint8Array.of(...SYNC, ...body, xor(body, 0, body.length));
}

/** The protocol, for a `Decoder`. */
export function acme({ ring, counters, clock, output }: DecoderParts): Reader {
  const message: AcmeFrame = { protocol: "acme", id: 0, start: 0, length: 0, view: new DataView(ring.bytes.buffer) };
  const framer: Framer = {
    message,
    openings: Uint8Array.of(SYNC[0], SYNC[1], SYNC[1]),
    frame() {
      const { bytes, head, tail } = ring;
      if (bytes[head] !== SYNC[0] || (tail > head + 1 && bytes[head + 1] !== SYNC[1])) return NO_FRAME;
      const end = head + HEADER + bytes[head + 3] + 1;
      if (tail < head + HEADER || tail < end) return WAIT;
      if (xor(bytes, head + SYNC.length, end) !== 0) {
        counters.checksumFailures++;
        return NO_FRAME;
      }
      message.id = bytes[head + 2];
      message.length = bytes[head + 3];
      message.start = head + HEADER;
      return end - head;
    },
  };

  function interpret(): void {
    const { id, start, length, view } = message;
    const { fix } = output;
    if (id !== POSITION || length !== POSITION_LENGTH) return;
    clearFix(fix);
    fix.protocol = message.protocol;
    clock.stamp(fix, 1000 * view.getUint32(start + 8, true), NaN);
    fix.satellitesUsed = view.getUint8(start + 12);
    if (fix.satellitesUsed >= 4) {
      fix.mode = FIX_3D;
      fix.latitude = view.getInt32(start, true) / 1e7;
      fix.longitude = view.getInt32(start + 4, true) / 1e7;
    }
    output.reportFix();
  }

  return { framer, satellites: 12, interpret, flush() {} };
}

/** The driver, for a `Receiver`. It knows the version, and keeps the elevation mask as the program wants it. */
export function acmeDriver(kit: DriverKit): Driver {
  const control = new Control(kit);
  return {
    protocol: acme,
    question: frameOf(ASK_VERSION),
    recognises: (message) => message.id < ASK_VERSION,
    heard(message) {
      const { id, start, view } = message as AcmeFrame;
      if (id === VERSION) {
        control.identity.version = view.getUint8(start);
        control.answered(message);
      } else if (id === MASK) {
        control.report(setting.elevationMask, view.getUint8(start));
        if (control.awaits(MASK)) control.end(outcome.CONFIRMED, message);
      }
    },
    groupOf: (which) => (which === setting.elevationMask ? FIRST_GROUP : NO_GROUP),
    nearest: (_, degrees) => Math.round(degrees),
    read: () => control.ask(frameOf(ASK_MASK), MASK),
    write(_, part) {
      const degrees = Math.round(control.wanted(setting.elevationMask));
      if (part === 0) control.ask(frameOf(SET_MASK, degrees), NO_REPLY, 100);
      return part === 0;
    },
  };
}
