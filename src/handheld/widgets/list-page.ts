import type { Page } from "../page.js";
import type { List, Shell } from "../shell.js";
import { ListView } from "./list.js";

/** A list or a menu as a page of the cycle. */
export function listPage(handheld: Shell, list: List): Page {
  return new ListView(handheld, list);
}
