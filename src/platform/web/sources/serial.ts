/** A real receiver, over Web Serial. */
import type { Host } from "../../../core/index.js";
import { DAY } from "../../../core/navigation/calendar.js";
import { drain } from "../../../messages/index.js";
import { SerialLine } from "../serial/line.js";
import type { SerialPort } from "../serial/port.js";
import type { Source } from "./source.js";

/** A receiver that reports a day this long before the computer's has lost count of its weeks. */
const LONGEST_LAG = 365 * DAY;

export function serialSource(port: SerialPort): Source {
  const arrived: Uint8Array[] = [];
  const line = new SerialLine(port, (bytes) => arrived.push(bytes));
  return {
    isReal: true,
    receiverOptions: {
      onLine: (baud, parity) => void line.open(baud, parity),
      notBefore: Date.now() - LONGEST_LAG,
    },
    describe: () => (line.failure ? `Serial port: ${line.failure}` : "Serial port"),
    drive(host: Host) {
      // The time comes first, so that the bytes are dated by when they came.
      host.tick(performance.now());
      for (const bytes of arrived.splice(0)) host.push(bytes);
      if (host.output.size > 0) line.write(drain(host.output));
    },
    close: () => line.close(),
  };
}
