import type { Fix } from "../../core/navigation/fix.js";
import { tsip } from "../../core/tsip/reader.js";
import { attach, type Connection, type ConnectOptions } from "./connection.js";
import type { Serial } from "./globals.js";

export const connect = (serial: Serial, onFix: (fix: Fix) => void, options?: ConnectOptions): Connection =>
  attach(serial, tsip, options, onFix);
