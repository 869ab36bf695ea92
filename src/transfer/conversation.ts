/** Our side of the $PJGP protocol's framing: one request at a time, sent again until its reply comes. */
import { TransferError } from "./store.js";

export interface Reply {
  /** The code of its letter. */
  kind: number;
  fields: string[];
}

/** In milliseconds. A reply may wait behind a steering sentence and the erasing of flash. */
const PATIENCE = 1500;
const ATTEMPTS = 8;
const SEQUENCES = 1000;
const LONGEST_LINE = 200;
const REPLY = /\$(PJGP,(\d+),([A-Za-z])(,[^$*]*)?)\*([\dA-F]{2})$/;

const hex = (byte: number): string => byte.toString(16).toUpperCase().padStart(2, "0");
const checksum = (body: string): string => hex([...body].reduce((sum, letter) => sum ^ letter.charCodeAt(0), 0));
const escaped = (text: string): string => text.replace(/[!$*,\\^~]/g, (letter) => `^${hex(letter.charCodeAt(0))}`);

const unescaped = (field: string): string =>
  field.replace(/\^([\dA-F]{2})/g, (_, code) => String.fromCharCode(parseInt(code, 16))).replace(/[^ -~]/g, "?");

function toField(value: number | string): string {
  if (typeof value === "string") return escaped(value);
  return Number.isNaN(value) ? "" : `${value}`;
}

export class Conversation {
  /** It starts anywhere, so that a late reply to an earlier program is not taken for ours. */
  private sequence = Math.floor(Math.random() * SEQUENCES);
  private partial = "";
  private heardAnything = false;
  private replies: Reply[] = [];
  private onReply: (() => void) | undefined;

  constructor(private readonly write: (bytes: Uint8Array) => void) {}

  push(bytes: Uint8Array): void {
    this.heardAnything ||= bytes.length > 0;
    const lines = (this.partial + new TextDecoder("latin1").decode(bytes)).split(/[\r\n]/);
    this.partial = (lines.pop() as string).slice(-LONGEST_LINE);
    for (const line of lines) this.take(line);
  }

  /** The replies to a request. `isLast` says which of them ends it; if that one is lost, those that came are given. */
  async ask(
    kind: number,
    fields: (number | string)[],
    isLast: (reply: Reply) => boolean = () => true,
  ): Promise<Reply[]> {
    this.sequence = (this.sequence + 1) % SEQUENCES;
    this.replies = [];
    const body = ["PJGP", this.sequence, String.fromCharCode(kind), ...fields.map(toField)].join(",");
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      this.write(new TextEncoder().encode(`$${body}*${checksum(body)}\r\n`));
      let isWaiting = true;
      while (isWaiting && !this.replies.some(isLast)) isWaiting = await this.nextReply();
      if (this.replies.length > 0) return this.replies;
    }
    throw new TransferError(
      this.heardAnything
        ? "the device does not answer: check the wire to its receive pin, and that this is its data port, at 4800 baud"
        : "nothing comes from the device: check that it is on, and that this is its data port",
    );
  }

  /** False if none comes in time. */
  private nextReply(): Promise<boolean> {
    return new Promise((resolve) => {
      const timer = setTimeout(() => resolve(false), PATIENCE);
      this.onReply = () => {
        clearTimeout(timer);
        resolve(true);
      };
    });
  }

  private take(line: string): void {
    const [, body, sequence, letter, fields = "", sum] = REPLY.exec(line) ?? [];
    if (!body || sum !== checksum(body) || Number(sequence) !== this.sequence) return;
    this.replies.push({ kind: letter.charCodeAt(0), fields: fields.split(",").slice(1).map(unescaped) });
    this.onReply?.();
  }
}
