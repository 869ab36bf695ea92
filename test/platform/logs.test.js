import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readLog } from "../../src/platform/node/index.js";
import { concat, hex } from "../support/bytes.js";
import { decode } from "../support/decode.js";
import { command } from "../support/environment.js";
import { CYCLE, frame } from "../support/jupiter.js";
import { gga, GSA, rmc, sentence, sentences } from "../support/nmea.js";
import { position, time } from "../support/tsip.js";
import { at, everyKind, frame as ubxFrame, pvt } from "../support/ubx.js";

const TEXT = sentences(...[1, 2, 3].flatMap((second) => [gga(`12000${second}`), GSA, rmc(`12000${second}`)]));
const BINARY = Buffer.from(concat(CYCLE, frame(1102, Array(60).fill(0)), CYCLE, CYCLE));
const UBX = Buffer.from(concat(...everyKind(8).filter((part) => part[0] === 0xb5)));
/** Its first frame comes late, and has a payload that looks like comments and a time stamp. */
const MIXED = concat(TEXT.repeat(10), ubxFrame(0x0402, concat("a\n# b\n; c\n12:00 $GP")), pvt(at(0)), TEXT);
const utf16 = (text) => Buffer.from(text, "utf16le");

async function read(saved, size) {
  const data = Buffer.from(saved);
  const pieces = Array.from({ length: Math.ceil(data.length / size) }, (_, i) =>
    data.subarray(i * size, (i + 1) * size),
  );
  return decode(Buffer.concat(await Readable.from(readLog(Readable.from(pieces))).toArray()));
}

const rows = (format) =>
  hex(BINARY)
    .match(/.{1,32}/g)
    .map((row, i) => format(row.match(/../g), i * 16))
    .join("\r\n");
const address = (offset, width = 8, radix = 16) => offset.toString(radix).padStart(width, "0");
const words = (pairs) => pairs.join("").match(/.{1,4}/g);
/** The words as numbers, a message to a line. */
const WORDS = hex(Buffer.from(BINARY).swap16())
  .toUpperCase()
  .replace(/(?<=.)81FF/g, "\r\n81FF");

test.each([
  ["LF", TEXT, TEXT.replaceAll("\r", "")],
  ["CR", TEXT, TEXT.replaceAll("\n", "")],
  ["no last line end", TEXT, TEXT.trimEnd()],
  ["a byte-order mark", TEXT, `\ufeff${TEXT}`],
  ["UTF-16", TEXT, utf16(`\ufeff${TEXT}`)],
  ["UTF-16, big-endian and unmarked", TEXT, utf16(TEXT).swap16()],
  ["comments", TEXT, `# $GPGGA, in Zürich\n${TEXT.replaceAll("$GPRMC", `# ${sentence(gga("130000"))}$GPRMC`)}; end`],
  ["ISO time stamps", TEXT, TEXT.replaceAll("$", "2024-05-01T12:00:00.123Z $")],
  ["bracketed time stamps", TEXT, TEXT.replaceAll("$", "[12:00:00] $")],
  ["Unix time stamps", TEXT, TEXT.replaceAll("$", "1714564800.5,$")],
  ["lower-case checksums", TEXT, TEXT.replace(/\*../g, (sum) => sum.toLowerCase())],
  ["gzip", TEXT, gzipSync(utf16(`\ufeff${TEXT}`))],
  ["comments before binary", BINARY, concat("# Name: x\n#\n", BINARY)],
  ["comments before UBX", UBX, concat("# Name: µblox\n#\n", UBX)],
  ["UBX in hex", UBX, hex(UBX).replace(/../g, "$& ")],
  ["UBX after many sentences", MIXED, MIXED],
  ["gzipped binary", BINARY, gzipSync(BINARY)],
  ["plain hex", BINARY, rows((pairs) => pairs.join(" ").toUpperCase())],
  ["one line of hex", BINARY, hex(BINARY)],
  ["hex words, high byte first", BINARY, WORDS],
  ["hex words with spaces", BINARY, WORDS.replace(/\w{4}/g, "$& ")],
  ["hex words, one to a line", BINARY, WORDS.replace(/\w{4}/g, "0x$&\n").toLowerCase()],
  ["hex words with time stamps", BINARY, WORDS.replace(/^81/gm, "12:00:01 81")],
  ["NMEA in hex", TEXT, hex(TEXT).replace(/../g, "$& ")],
  ["C hex", BINARY, rows((pairs) => `${pairs.map((pair) => `0x${pair}`).join(", ")},`)],
  ["stamped hex", BINARY, rows((pairs) => `[12:00:01.123] RX: ${pairs.join(" ")}`)],
  ["xxd", BINARY, rows((pairs, at) => `${address(at)}: ${words(pairs).join(" ")}  ab cd.$GP`)],
  [
    "hexdump -C",
    BINARY,
    rows((pairs, at) => `${address(at)}  ${pairs.join(" ")}  |ab..|`).replace(
      /^(\w+ ( 00){16} .*\r\n)(\w+ ( 00){16} .*\r\n)+/m,
      "$1*\n",
    ),
  ],
  [
    "hexdump",
    BINARY,
    rows(
      (pairs, at) =>
        `${address(at, 7)} ${words(pairs)
          .map((w) => w.slice(2) + w.slice(0, 2))
          .join(" ")}`,
    ),
  ],
  ["od", BINARY, `${rows((pairs, at) => `${address(at, 7, 8)} ${pairs.join(" ")}`)}\n0001570\n`],
])("%s gives the clean log's result", async (_, clean, saved) => {
  for (const size of [1, 50, 51, 1e6]) expect(await read(saved, size)).toEqual(decode(clean));
});

test("hex words are read from the first whole message, and after a line that is cut within a word", async () => {
  const [first] = WORDS.split("\r\n");
  const saved = [first.slice(14), WORDS, first.slice(0, 6), WORDS].join("\r\n");
  expect((await read(saved, 50)).messages).toEqual(decode(concat(BINARY, BINARY)).messages);
});

const latin1 = (data) => Buffer.from(data).toString("latin1");
const TSIP = concat(...[1, 2, 3, 4, 5].flatMap((second) => [time(second), position(second)]));

test.each([
  ["read as UTF-8", Buffer.from(BINARY.toString())],
  ["read as Latin-1", Buffer.from(latin1(BINARY))],
  ["TSIP read as UTF-8", Buffer.from(Buffer.from(TSIP).toString())],
  ["saved as UTF-16", utf16(`\ufeff${latin1(BINARY)}`)],
  ["saved as ASCII", Buffer.from(latin1(BINARY).replace(/[\x80-\xff]/g, "?"))],
  ["given CR LF", Buffer.from(latin1(BINARY).replaceAll("\n", "\r\n"), "latin1")],
  ["UBX read as UTF-8", Buffer.from(UBX.toString())],
  ["UBX stripped of zeros", UBX.filter(Boolean)],
  ["stripped of zeros", BINARY.filter(Boolean)],
])("binary that was %s is explained", (_, ruined) => {
  expect(command(["decode"], ruined).stderr).toContain("saved as text");
});

test("a cut gzip file keeps what it held, and fails", () => {
  const { stdout, stderr, status } = command(["decode"], gzipSync(TEXT).subarray(0, -6));
  expect([status, stdout.match(/TPV/g)?.length]).toEqual([1, 3]);
  expect(stderr).toContain("gzip");
});

test("a comment among plain sentences is dropped wherever the pieces are cut", async () => {
  const saved = Buffer.from(`${TEXT}# ${TEXT.split("\n")[0]}\n${TEXT}`);
  for (let cut = 100; cut < saved.length; cut++) {
    const pieces = [saved.subarray(0, 100), saved.subarray(100, cut), saved.subarray(cut)];
    const log = await Readable.from(readLog(Readable.from(pieces))).toArray();
    expect(Buffer.concat(log).toString(), `cut at ${cut}`).toBe(`${TEXT}\r\n${TEXT}`);
  }
});
