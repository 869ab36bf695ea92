import { Decoder } from "../../src/core/index.js";
import { copyMessage } from "../../src/platform/node/index.js";
import { allProtocols } from "../../src/messages/protocols.js";
import { copySky } from "../../src/platform/node/reports.js";

/** Everything the decoder reports. `cut` gives the size of each push; 1 means `pushByte`. */
export function decode(data, { cut = () => Infinity, flush = true, ...options } = {}) {
  const stream = typeof data === "string" ? Buffer.from(data, "latin1") : data;
  const result = { fixes: [], skies: [], marks: [], messages: [] };
  const decoder = new Decoder({
    protocols: allProtocols,
    onFix: (fix) => result.fixes.push({ ...fix }),
    onSky: (sky) => result.skies.push(copySky(sky)),
    onTimeMark: (mark) => result.marks.push({ ...mark }),
    onMessage: (message) => result.messages.push(copyMessage(message)),
    ...options,
  });
  for (let at = 0, size; at < stream.length; at += size) {
    size = cut();
    if (size === 1) decoder.pushByte(stream[at]);
    else decoder.push(stream.subarray(at, at + size));
  }
  if (flush) decoder.flush();
  return { ...result, counters: decoder.counters };
}
