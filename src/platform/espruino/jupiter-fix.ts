import { jupiterFixes } from "../../core/jupiter/fixes.js";
import type { Fix } from "../../core/navigation/fix.js";
import { attach, type Connection } from "./connection.js";
import type { Serial } from "./globals.js";

/** With no sky and no time mark, for the smallest boards. */
export const connect = (serial: Serial, onFix: (fix: Fix) => void, options?: { notBefore?: number }): Connection =>
  attach(serial, jupiterFixes, options, onFix);
