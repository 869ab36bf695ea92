/** Hex dumps as terminal programs, xxd, hexdump and od write them. */
import { joined } from "./bytes.js";

const STAMP = /^\s*(\[?(\d{4}-\d\d-\d\d[T ])?\d\d:\d\d:\d\d(\.\d+)?Z?\]?\s*)?(\[?RX\]?:?\s*|(->|<-|[<>:])\s+)?/i;
const OFFSET = /^(?:0x)?([0-9a-f]{4,8})(?:h?:\s*|(?<=\w{6})\s+|\s+(?=[0-9a-f]{2}\s))/i;

interface Row {
  bytes: Uint8Array;
  offset?: string;
}

/** A line's bytes, or nothing if it is not hex. */
function readRow(line: string): Row | undefined {
  let body = line.replace(STAMP, "");
  const [head = "", offset] = OFFSET.exec(body) ?? [];
  const first = /^\w*/.exec(body.slice(head.length))?.[0] ?? "";
  const addressed = head.includes(":") || (head !== "" && first.length < offset.length);
  if (addressed) {
    // The text column follows a bar or a wide gap, or else the sixteenth byte.
    body = body.slice(head.length).split(first.length > 2 ? / {2}/ : / {3}|\s[|>;]/)[0];
    if (first.length === 2) body = /^(?:[0-9a-f]{2}(?:[\s-]+|$)){1,16}(?:(?:[0-9a-f]{2}\s*)+$)?/i.exec(body)?.[0] ?? "";
  }
  const groups = body
    .replace(/0x|\\x|[[\]<>{},:-]/gi, " ")
    .trim()
    .split(/\s+/);
  if (!groups.every((group) => /^([0-9a-f]{2})+$/i.test(group))) return undefined;
  const pairs = groups.join("").match(/../g) ?? [];
  // Plain hexdump and od -x print 16-bit words, whose bytes are the other way round.
  const swapped = addressed && !head.includes(":") && groups.every((group) => group.length === 4);
  const bytes = Uint8Array.from(pairs, (pair, i) => parseInt(swapped ? pairs[i ^ 1] : pair, 16));
  return { bytes, offset: addressed ? offset : undefined };
}

/** Whether most of the text is rows of hex. */
export function isHexDump(text: string): boolean {
  const lines = text.split(/[\r\n]+/).filter((line) => line.trim());
  // The last line may be cut anywhere, even within a byte.
  const isCutRow = (line: string): boolean => !!(readRow(line.replace(/\s\S{0,3}$/, "")) ?? readRow(line.slice(0, -1)));
  const rows = lines.filter((line, i) => (i === lines.length - 1 ? isCutRow(line) : readRow(line)));
  return rows.length > 0 && rows.length * 2 >= lines.length;
}

const LONGEST_REPEAT = 1 << 16;

const repeated = (row: Uint8Array, length: number): Uint8Array =>
  Uint8Array.from({ length: Math.min(LONGEST_REPEAT, length) }, (_, i) => row[i % row.length]);

/** Turns whole lines into bytes. It remembers enough to expand the `*` that stands for repeated rows. */
export function hexReader(): (text: string) => Uint8Array {
  let previous: Row | undefined;
  let radix = 16;
  let repeats = false;
  return (text) => {
    const parts: Uint8Array[] = [];
    for (const line of text.split(/[\r\n]+/)) {
      if (line.trim() === "*") repeats = true;
      // The last line of a dump with offsets is its length alone.
      const row = previous?.offset && /^\w+\s*$/.test(line) ? undefined : readRow(line);
      if (!row) continue;
      if (row.offset && previous?.offset) {
        const size = previous.bytes.length;
        const distance = (base: number): number =>
          parseInt(row.offset ?? "", base) - parseInt(previous?.offset ?? "", base);
        if (!repeats && distance(16) !== size && distance(8) === size) radix = 8;
        if (repeats) parts.push(repeated(previous.bytes, distance(radix) - size));
      }
      repeats = false;
      parts.push((previous = row).bytes);
    }
    return joined(parts);
  };
}
