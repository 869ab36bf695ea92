export { DecodeStream, readReports, type DecodeOptions } from "./decode-stream.js";
export { InputError } from "./errors.js";
export { readLog } from "./logs/index.js";
export { copyMessage, encodeMessage, type MessageCopy } from "./messages.js";
export type { Report, Satellite, SkyCopy } from "./reports.js";
export type { SerialOptions } from "./serial.js";
export { openSource, type Source } from "./source.js";
