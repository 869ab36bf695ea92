/** Turns the system's errors into sentences for the user. */
import { InputError } from "../../messages/input-error.js";

export { InputError };

const CAUSES: readonly (readonly [RegExp, string])[] = [
  [/ENOENT|No such file|does not exist|File not found/i, "no such file or device"],
  [/EBUSY|resource busy|Cannot lock|is locked|Access denied/i, "busy: another program has it open"],
  [/EACCES|Permission denied/i, "permission denied"],
  [/EISDIR/, "it is a directory"],
  [/Inappropriate ioctl|ENOTTY/i, "not a serial port"],
  [/ECONNREFUSED/, "connection refused"],
  [/ENOTFOUND|EAI_AGAIN/, "unknown host"],
  [/Z_(BUF|DATA)_ERROR/, "the gzip data is cut short or damaged"],
  [/EADDRINUSE/, "it is in use"],
  [/ENOTDIR/, "part of the path is not a directory"],
  [/ENOSPC/, "the disk is full"],
];

/** Restates a system error as "`action`: cause". */
export function explain(action: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const { code = "", message = String(error) } = error as NodeJS.ErrnoException;
  const cause = CAUSES.find(([pattern]) => pattern.test(`${code} ${message}`))?.[1] ?? message.split("\n")[0];
  return new InputError(`${action}: ${cause}`, { cause: error });
}
