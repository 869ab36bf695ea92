/** XML as people's files have it: its encodings, and its elements in one pass. */
import { characterEntitiesHtml4 } from "character-entities-html4";
import { SaxesParser } from "saxes";
import { InputError } from "../messages/input-error.js";

export type Attributes = Readonly<Record<string, string | undefined>>;

export interface XmlListener {
  /** `name` is without its namespace prefix. */
  open(name: string, attributes: Attributes): void;
  text(text: string): void;
  close(): void;
}

const DECLARED_ENCODING = /^\s*<\?xml[^>]*encoding\s*=\s*["'](?!utf)([\w-]+)/i;
const REPLACEMENT = "\ufffd";

/** A stray control character or an unknown entity spoils one name at most. */
const HARMLESS = /(disallowed character|malformed character entity|undefined entity)\.$/;

/** An ampersand that starts no entity, or a stretch in which that is allowed. */
const AMPERSAND_OR_LITERAL = /&(?!#?\w+;)|<!\[CDATA\[.*?(?:\]\]>|$)|<!--.*?(?:-->|$)|<\?.*?(?:\?>|$)/gs;

/** Known by its byte-order mark, or by the zero half of its first character. */
function utf16([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  return undefined;
}

/** Devices cut names in the middle of a character, so UTF-8 may have a few flaws. */
function isMostlyUtf8(text: string): boolean {
  if (!text.includes(REPLACEMENT)) return true;
  const beyondAscii = text.replace(/[^\x80-\uffff]+/g, "");
  const sound = beyondAscii.replaceAll(REPLACEMENT, "").length;
  return sound > beyondAscii.length / 2;
}

/** UTF-8 and UTF-16 are known by their bytes. Anything else is taken as its declaration says, or as Windows-1252. */
export function decodeXml(bytes: Uint8Array, sourceName: string): string {
  const wide = utf16(bytes);
  const text = new TextDecoder(wide ?? "utf-8").decode(bytes);
  if (wide || !text.includes(REPLACEMENT)) return text;
  const declared = DECLARED_ENCODING.exec(text)?.[1];
  if (!declared && isMostlyUtf8(text)) return text;
  try {
    // Unless it streams, Node 20 takes Windows-1252 for Latin-1.
    return new TextDecoder(declared ?? "windows-1252").decode(bytes, { stream: true });
  } catch {
    throw new InputError(`${sourceName}: the encoding ${declared} is unknown`);
  }
}

const lineAt = (text: string, index: number): number => text.slice(0, index).split("\n").length;

/** Tells the listener of each element in turn, or throws an `InputError` that names the line and the cause. */
export function readXml(text: string, sourceName: string, listener: XmlListener): void {
  const malformed = (line: number, cause: string): InputError =>
    new InputError(`${sourceName}: not well-formed XML, at line ${line}: ${cause}`);
  // GPX needs no entities of its own, and they can be made to expand without end.
  if (text.includes("<!ENTITY")) throw new InputError(`${sourceName}: entity declarations are not accepted`);
  // The parser would notice only at the next semicolon, which may be far away.
  for (const found of text.matchAll(AMPERSAND_OR_LITERAL)) {
    if (found[0] === "&") throw malformed(lineAt(text, found.index), "an & must be written &amp;");
  }

  const body = text.trimStart();
  const linesBefore = lineAt(text, text.length - body.length) - 1;
  const parser = new SaxesParser();
  Object.assign(parser.ENTITIES, characterEntitiesHtml4);
  parser.on("opentag", ({ name, attributes }) => listener.open(name.slice(name.indexOf(":") + 1), attributes));
  parser.on("text", (content) => listener.text(content));
  parser.on("cdata", (content) => listener.text(content));
  parser.on("closetag", () => listener.close());
  parser.on("error", ({ message }) => {
    if (!HARMLESS.test(message)) throw malformed(linesBefore + parser.line, message.replace(/^[\d:]+ |\.$/g, ""));
  });
  parser.write(body).close();
}
