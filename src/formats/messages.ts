/** Every decoded message, as a line of JSON. */
import { copyMessage } from "../messages/index.js";
import { jsonLine, type Format } from "./format.js";

/** Every frame, with its fields, as a line of JSON. */
export const messages = (): Format => ({ message: (message) => jsonLine(copyMessage(message)) });
