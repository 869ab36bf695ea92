import { label } from "../display/text.js";

/** By `outcome`. */
export const OUTCOMES = label(
  "Sending...|Receiver confirms|Sent to receiver|Receiver refused|No answer|Not on this receiver|Not valid|No receiver|Cancelled",
);
