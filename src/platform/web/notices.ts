/** What went wrong, at the top of the window until it is dismissed. */
import { byId, element } from "./dom.js";

const MOST_NOTICES = 3;

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** With a full stop. A capital is not added, since it may start with the name of a file. */
export const sentenceOf = (error: unknown): string => messageOf(error).replace(/\.?$/, ".");

export function notify(text: string): void {
  const notices = byId("notices");
  const dismiss = element("button", { type: "button" }, "Dismiss");
  const notice = element("div", { className: "notice" }, element("p", {}, text), dismiss);
  dismiss.addEventListener("click", () => notice.remove());
  notices.append(notice);
  if (notices.children.length > MOST_NOTICES) notices.firstElementChild?.remove();
}

/** Runs something that the user asked for, and tells them if it fails. */
export async function attempt(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    notify(sentenceOf(error));
  }
}
