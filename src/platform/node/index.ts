/** `jupiter-gps/node`: ports, sockets and files, streams of plain reports, and a receiver with promises. */
export { DecodeStream, readReports, type DecodeOptions } from "./decode-stream.js";
export { InputError } from "./errors.js";
export { readLog } from "./logs/index.js";
export { copyMessage, encodeMessage, type MessageCopy } from "../../messages/index.js";
export type { Report, Satellite, SkyCopy } from "./reports.js";
export type { SerialOptions } from "./serial.js";
export { openSource, type Source } from "./source.js";
export {
  connect,
  RequestError,
  type Connection,
  type ConnectOptions,
  type Outcome,
  type SettingValues,
} from "./connection.js";
export { FileStorage } from "./file-storage.js";
export type { LinkSource } from "./link.js";
export { mockReceiver } from "./mock.js";
