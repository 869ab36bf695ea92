import { copyMessage } from "../../platform/node/index.js";
import { jsonLine, type Format } from "./format.js";
import { gpsd } from "./gpsd.js";

export const formats: Readonly<Record<string, () => Format>> = {
  json: gpsd,
  messages: () => ({ message: (message) => jsonLine(copyMessage(message)) }),
};
