/** The latest message of each kind that the receiver has sent. A row opens to show every field. */
import type { Message } from "../../../core/index.js";
import { printable } from "../../../formats/format.js";
import { copyMessage, type MessageCopy } from "../../../messages/index.js";
import { byId, element, setText } from "../dom.js";

/** Noise can make up names without end. */
const MOST_KINDS = 100;
const SIGNIFICANT_DIGITS = 12;

function idOf({ protocol, id }: MessageCopy): string {
  if (protocol === "ubx") return id.toString(16).toUpperCase().padStart(4, "0").replace(/^../, "$&-");
  return protocol === "tsip" ? id.toString(16).toUpperCase() : printable(String(id));
}

function textOf(value: unknown): string {
  if (typeof value === "number") return Number.isNaN(value) ? "–" : `${Number(value.toPrecision(SIGNIFICANT_DIGITS))}`;
  if (Array.isArray(value)) return `[${value.map(textOf).join(", ")}]`;
  if (typeof value === "object" && value) return `{${linesOf(value).join(", ")}}`;
  return printable(String(value));
}

function linesOf(fields: object): string[] {
  return Object.entries(fields).map(([name, value]) => `${name}: ${textOf(value)}`);
}

class Kind {
  count = 0;
  private readonly counter = element("span", { className: "count" });
  private readonly fields = element("pre");
  readonly row: HTMLDetailsElement;

  constructor(public latest: MessageCopy) {
    const id = element("code", {}, idOf(latest));
    const name = element("span", {}, latest.name ?? "unknown");
    this.row = element("details", {}, element("summary", {}, id, name, this.counter), this.fields);
  }

  show(): void {
    setText(this.counter, `${this.count}`);
    if (this.row.open) setText(this.fields, linesOf(this.latest.fields ?? this.latest).join("\n"));
  }
}

export class MessagesPanel {
  private readonly list = byId("messages");
  private readonly kinds = new Map<string, Kind>();

  take(message: Message): void {
    const copy = copyMessage(message);
    const key = `${copy.protocol} ${copy.id} ${copy.name}`;
    if (!this.kinds.has(key) && this.kinds.size < MOST_KINDS) this.kinds.set(key, new Kind(copy));
    const kind = this.kinds.get(key);
    if (!kind) return;
    kind.latest = copy;
    kind.count++;
  }

  clear(): void {
    this.kinds.clear();
    this.list.replaceChildren();
  }

  show(): void {
    for (const kind of this.kinds.values()) {
      if (!kind.row.isConnected) this.list.append(kind.row);
      kind.show();
    }
  }
}
