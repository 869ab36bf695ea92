/** Undoes what editors, terminal programs and loggers do to a receiver's bytes. Every step streams. */
import { bytesOf, joined, textOf, type Chunks } from "./bytes.js";
import { hexReader, isHexDump } from "./hex-dump.js";
import { inLineOrder } from "./words.js";

/** Each platform has its own. */
export type Gunzip = (compressed: Chunks) => Chunks;

/** Text with no line end for this long is passed on without waiting for one. */
const LONGEST_LINE = 1 << 16;
const COMMENT = "(?:#|//|;)[\\t -\\xff]*";
const LEADING_COMMENTS = new RegExp(`^(?:[\\r\\n]*${COMMENT}(?:\\r\\n?|\\n))+`);
/** The start of one. A gateway's talker may be digits. */
const SENTENCE = /[$!](?:[A-Z]{2}|[A-Z\d]{2}[A-Z]{3},)/;
/** A comment line, or a time stamp before a sentence. */
const ANNOTATION = new RegExp(`^${COMMENT}|^[ \\t[(\\d][\\w \\t.,:;/+()[\\]<>|-]*(?=${SENTENCE.source})`, "gm");

/** Reads until `enough` or the end, and gives that head with a stream that starts with it. */
async function peek(source: Chunks, enough: (head: Uint8Array) => boolean): Promise<[Uint8Array, Chunks]> {
  const iterator = source[Symbol.asyncIterator]();
  let head: Uint8Array = new Uint8Array(0);
  while (head.length < LONGEST_LINE && !enough(head)) {
    const next = await iterator.next();
    if (next.done) break;
    head = joined([head, next.value]);
  }
  return [head, resumed(head, iterator)];
}

async function* resumed(head: Uint8Array, rest: AsyncIterator<Uint8Array>): Chunks {
  try {
    yield head;
    for (let next = await rest.next(); !next.done; next = await rest.next()) yield next.value;
  } finally {
    await rest.return?.();
  }
}

async function* withoutFirst(count: number, source: Chunks): Chunks {
  for await (const chunk of source) {
    yield chunk.subarray(count);
    count = Math.max(0, count - chunk.length);
  }
}

function utf16(head: Uint8Array): string | undefined {
  const start = textOf(head.subarray(0, 16));
  if (/^\xff\xfe(.\0){3}|^([\t-~]\0){8}/s.test(start)) return "utf-16le";
  return /^\xfe\xff(\0.){3}|^(\0[\t-~]){8}/s.test(start) ? "utf-16be" : undefined;
}

async function* toUtf8(encoding: string, source: Chunks): Chunks {
  const decoder = new TextDecoder(encoding);
  const encoder = new TextEncoder();
  for await (const chunk of source) yield encoder.encode(decoder.decode(chunk, { stream: true }));
}

const isLineEnd = (letter?: string): boolean => letter === "\n" || letter === "\r";

interface LineFilter {
  /** Is given whole lines. */
  convert(text: string): Uint8Array;
  /** Whether a part line need not be held back. */
  streams?(part: string): boolean;
  /** Whether the lines after the first need no converting, and the last streams. */
  leavesAlone?(text: string): boolean;
}

async function* byLines(source: Chunks, { convert, streams = () => false, leavesAlone }: LineFilter): Chunks {
  let held = "";
  let midLine = false;
  for await (const chunk of source) {
    let text = held + textOf(chunk);
    if (midLine && leavesAlone?.(text)) {
      midLine = !isLineEnd(text.at(-1));
      yield chunk;
      continue;
    }
    if (midLine) {
      const end = text.search(/[\r\n]/);
      yield bytesOf(end < 0 ? text : text.slice(0, end));
      if (end < 0) continue;
      text = text.slice(end);
    }
    let end = Math.max(text.lastIndexOf("\n"), text.lastIndexOf("\r")) + 1;
    midLine = streams(text.slice(end));
    // An endless row of hex is cut at a space, or between two bytes.
    if (midLine) end = text.length;
    else if (text.length - end > LONGEST_LINE)
      end = Math.max(text.lastIndexOf(" "), 0) || text.length - ((text.length - end) % 2);
    held = text.slice(end);
    yield convert(text.slice(0, end));
  }
  yield convert(held);
}

/** The sync bytes and the class of a frame of UBX. Alone, the sync bytes are also the text "µb". */
// eslint-disable-next-line no-control-regex -- the classes are control characters
const UBX_START = /\xb5b[\x01-\x06\n\r]/;

const hasUbx = (text: string): boolean => text.includes("\xb5") && UBX_START.test(text);
const hasBinaryFrames = (text: string): boolean =>
  text.includes("\xff\x81") || text.includes("\x10\x03") || hasUbx(text);

/** Whether each line after the first is empty or starts as a sentence does. This is much quicker than `ANNOTATION`. */
function goesOnInSentences(text: string): boolean {
  for (const lineEnd of ["\n", "\r"]) {
    for (let at = text.indexOf(lineEnd); at >= 0 && at + 1 < text.length; at = text.indexOf(lineEnd, at + 1)) {
      const next = text[at + 1];
      if (next !== "$" && next !== "!" && !isLineEnd(next)) return false;
    }
  }
  return true;
}

/** UBX may begin anywhere among sentences. From then on nothing is taken out, since a payload can look like a comment. */
function withoutAnnotations(): LineFilter {
  let binary = false;
  const isBinary = (text: string): boolean => (binary ||= hasUbx(text));
  return {
    convert: (text) => bytesOf(isBinary(text) || hasBinaryFrames(text) ? text : text.replace(ANNOTATION, "")),
    streams: (part) => isBinary(part) || /^[$!]/.test(part) || hasBinaryFrames(part),
    leavesAlone: (text) => isBinary(text) || goesOnInSentences(text),
  };
}

/** Without gzip or a byte-order mark, and UTF-16 as UTF-8. */
export async function* unwrap(source: Chunks, gunzip: Gunzip): Chunks {
  let [head, chunks] = await peek(source, (bytes) => bytes.length >= 16);
  if (head[0] === 0x1f && head[1] === 0x8b && head[2] === 8) {
    [head, chunks] = await peek(gunzip(chunks), (bytes) => bytes.length >= 16);
  }
  const encoding = utf16(head);
  if (encoding) chunks = toUtf8(encoding, chunks);
  else if (textOf(head.subarray(0, 3)) === "\xef\xbb\xbf") chunks = withoutFirst(3, chunks);
  yield* chunks;
}

/** The receiver's bytes in a log, however it was saved. */
export async function* readLog(source: Chunks, gunzip: Gunzip): Chunks {
  const content = (bytes: Uint8Array): string => textOf(bytes).replace(LEADING_COMMENTS, "");
  const telling = (text: string): boolean =>
    !/^\s*[#/;]/.test(text) && (text.length >= 256 || /[^\t-~]|^\$.{5}/.test(text));
  const [head, all] = await peek(unwrap(source, gunzip), (bytes) => telling(content(bytes)));
  const text = content(head);
  const chunks = withoutFirst(head.length - text.length, all);
  const sample = text.slice(0, 4096);
  if (isHexDump(sample)) yield* inLineOrder(byLines(chunks, { convert: hexReader() }));
  else if (SENTENCE.test(sample) && !hasBinaryFrames(sample)) yield* byLines(chunks, withoutAnnotations());
  else yield* chunks;
}
