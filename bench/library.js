// Bytes to fixes, in one process. Each contestant runs in turn, several times over, and its least processor time counts.
import GPS from "gps";
import { parseNmeaSentence } from "nmea-simple";
import { Decoder, jupiter, nmea, tsip, ubx } from "../dist/index.js";
import { logsOf, repeated, simulated } from "./streams.js";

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

function tryToParse(line) {
  try {
    return parseNmeaSentence(line);
  } catch (error) {
    return { unknown: error.message.startsWith("No known parser") };
  }
}

/** It parses single sentences and merges nothing, so this does less than the others. */
function nmeaSimple(log) {
  // It throws at a sentence that it does not know, and would be timed on that. Those are passed over for it.
  const addressOf = (line) => line.slice(0, 6);
  const refused = log
    .latin1Slice()
    .split(/\r?\n/)
    .filter((line) => tryToParse(line).unknown);
  const unknown = new Set(refused.map(addressOf));
  const lineEnd = log.includes("\r\n") ? "\r\n" : "\n";
  return (bytes) => {
    let fixes = 0;
    let rest = "";
    inPieces(bytes, (piece) => {
      const lines = (rest + piece.latin1Slice()).split(lineEnd);
      rest = lines.pop();
      for (const line of lines) {
        if (unknown.has(addressOf(line))) continue;
        const { sentenceId, status } = tryToParse(line);
        fixes += sentenceId === "RMC" && status === "valid";
      }
    });
    return fixes;
  };
}

function gps(bytes) {
  let fixes = 0;
  const parser = new GPS();
  parser.on("RMC", ({ status }) => (fixes += status === "active"));
  inPieces(bytes, (piece) => parser.updatePartial(piece.latin1Slice()));
  return fixes;
}

function processorSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** Gives each contestant's best speed in MB/s, and the fixes that it found. */
function race(log, contestants) {
  const bytes = repeated(log, BYTES);
  const results = contestants.map(() => ({ speed: 0, fixes: 0 }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, run] of contestants.entries()) {
      const start = processorSeconds();
      const fixes = run(bytes);
      const speed = bytes.length / (processorSeconds() - start) / 1e6;
      if (speed > results[index].speed) results[index] = { speed, fixes };
    }
  }
  return results;
}

export function benchLibrary() {
  const rows = {};
  for (const [name, log] of logsOf("nmea")) {
    const results = race(log, [ours(nmea), nmeaSimple(log), gps]);
    const [own, simple, merging] = results.map(({ speed }) => speed);
    rows[name] = {
      "MB/s": Math.round(own),
      "× nmea-simple": +(own / simple).toFixed(1),
      "× gps": +(own / merging).toFixed(1),
      fixes: results.map(({ fixes }) => fixes).join(", "),
    };
  }
  const binary = [
    [jupiter, logsOf("jupiter")],
    [tsip, [...logsOf("tsip"), ["TSIP in ECEF, simulated", simulated("tsip")]]],
    [ubx, logsOf("ubx")],
  ];
  for (const [protocol, logs] of binary) {
    for (const [name, log] of logs) {
      const [{ speed, fixes }] = race(log, [ours(protocol)]);
      rows[name] = { "MB/s": Math.round(speed), fixes: `${fixes}` };
    }
  }
  console.table(rows);
}
