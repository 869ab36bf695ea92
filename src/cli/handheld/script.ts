/** The `--keys` flag: key names, long:KEY and wait:SECONDS, with commas between. */
import { InvalidArgumentError } from "commander";
import * as key from "../../handheld/input/key.js";
import { KEY_NAMES } from "../../handheld/input/names.js";
import { toNumber } from "../arguments.js";

export type Action = { key: number } | { wait: number };

export const KEYS = new Map<string, number>([
  ...KEY_NAMES.split(" ").map((name, code) => [name, code] as const),
  ["long:page", key.PAGE + key.LONG],
  ["long:mark", key.MARK + key.LONG],
  ["long:x", key.BUTTON_X + key.LONG],
  ["long:y", key.BUTTON_Y + key.LONG],
]);

export const script = (text: string): Action[] =>
  text
    .toLowerCase()
    .split(",")
    .map((word) => word.trim())
    .filter(Boolean)
    .map((word) => {
      const code = KEYS.get(word);
      const seconds = word.startsWith("wait:") ? toNumber(word.slice(5)) : NaN;
      if (code !== undefined) return { key: code };
      if (seconds >= 0 && seconds <= 86400) return { wait: 1000 * seconds };
      throw new InvalidArgumentError(`${word} is none of ${[...KEYS.keys()].join(", ")}, wait:SECONDS.`);
    });
