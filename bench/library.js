// Bytes to fixes, in one process. Each contestant runs in turn, several times over, and its best time counts.
import GPS from "gps";
import { parseNmeaSentence } from "nmea-simple";
import { Decoder, jupiter, nmea, tsip } from "../dist/index.js";
import { captured, stream } from "./streams.js";

const BYTES = 4e6;
const PIECE = 2048;
const ROUNDS = 7;

function inPieces(bytes, take) {
  for (let at = 0; at < bytes.length; at += PIECE) take(bytes.subarray(at, at + PIECE));
}

const ours = (protocol) => (bytes) => {
  let fixes = 0;
  const decoder = new Decoder({ protocols: [protocol], capacity: 4 * PIECE, onFix: (fix) => (fixes += fix.mode > 1) });
  inPieces(bytes, (piece) => decoder.push(piece));
  return fixes;
};

/** It parses single sentences and merges nothing, so this does less than the others. */
function nmeaSimple(bytes) {
  let fixes = 0;
  let rest = "";
  inPieces(bytes, (piece) => {
    const lines = (rest + piece.latin1Slice()).split("\r\n");
    rest = lines.pop();
    // It would throw at each proprietary sentence, and be timed on that.
    for (const line of lines) if (line[1] === "G") fixes += parseNmeaSentence(line).status === "valid";
  });
  return fixes;
}

function gps(bytes) {
  let fixes = 0;
  const parser = new GPS();
  parser.on("RMC", ({ status }) => (fixes += status === "active"));
  inPieces(bytes, (piece) => parser.updatePartial(piece.latin1Slice()));
  return fixes;
}

function checksumLoop(bytes) {
  let sum = 0;
  for (let i = 0; i < bytes.length; i++) sum ^= bytes[i];
  return sum;
}

export function benchLibrary() {
  const sentences = stream("nmea", BYTES);
  const contestants = [
    ["nmea-simple", sentences, nmeaSimple],
    ["gps", sentences, gps],
    ["jupiter-gps, NMEA", sentences, ours(nmea)],
    ["jupiter-gps, Jupiter", stream("jupiter", BYTES), ours(jupiter)],
    ["jupiter-gps, TSIP in ECEF", stream("tsip", BYTES), ours(tsip)],
    ["jupiter-gps, a real Jupiter", captured("jupiter/zodiac.log", BYTES), ours(jupiter)],
    ["jupiter-gps, a real Lassen iQ", captured("tsip/trimble-lassen_iq-3dfix.log", BYTES), ours(tsip)],
    ["jupiter-gps, a real ThunderBolt", captured("tsip/thunderbolt.tsip", BYTES), ours(tsip)],
    ["a bare checksum loop", sentences, checksumLoop],
  ].flatMap(([name, bytes, run]) => (bytes ? { name, run, bytes, speed: 0 } : []));
  for (let round = 0; round < ROUNDS; round++) {
    for (const each of contestants) {
      const start = performance.now();
      each.fixes = each.run(each.bytes);
      each.speed = Math.max(each.speed, each.bytes.length / (performance.now() - start) / 1000);
    }
  }
  const ratio = (speed, other) => +(speed / contestants[other].speed).toFixed(2);
  const row = ({ speed, fixes, run }) => ({
    "MB/s": Math.round(speed),
    "× nmea-simple": ratio(speed, 0),
    "× gps": ratio(speed, 1),
    "× our NMEA": ratio(speed, 2),
    ...(run === checksumLoop ? {} : { fixes }),
  });
  console.table(Object.fromEntries(contestants.map((each) => [each.name, row(each)])));
}
