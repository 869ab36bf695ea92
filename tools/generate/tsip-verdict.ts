/**
 * Writes the tests that stand in for TSIP's missing checksum. Espruino reads a function to its end at every call, so
 * they are spread over small functions: one for the packets that come all day, and one for each few of the rest.
 */
import type { Layout, Layouts, Range } from "../../src/layouts/layout.js";
import { isOneOf } from "./codec.js";

/** Interpreters search a switch in order, so the most frequent come first. */
const FREQUENT = [0x5c, 0x6d, 0x82, 0x83, 0x84, 0x4a, 0x56, 0x46, 0x4b, 0x41];
const FREQUENT_SUPERPACKETS = [0x8f20, 0x8fab, 0x8fac, 0x8f23];
const SUPERPACKET = 0x8f;
/** A packet with more ranges than this is tested in a function of its own. */
const MOST_RANGES_IN_PLACE = 2;
const CASES_IN_A_GROUP = 10;

interface Packet {
  name: string;
  /** The id, followed by the sub-id if there is one. */
  key: number;
  verdict: string;
  /** Tests of the length and the constants, and of the values. */
  shape: string[];
  ranges: string[];
  /** The same tests of the values with no variable, so that the build can inline them. */
  inlineRanges: string[];
}

type Within = (value: string, range: Range) => string;

const byVariable: Within = (value, [least, most]) => `(value = ${value}) >= ${least} && value <= ${most}`;

const byDistance: Within = (value, [least, most]) =>
  `Math.abs(${least === -most ? value : `${value} - ${(least + most) / 2}`}) <= ${(most - least) / 2}`;

/** It reads the field once. */
const oneOfByVariable: typeof isOneOf = (value, choices) =>
  isOneOf("value", choices).replace("value", `(value = ${value})`);

function rangeTests(name: string, { fields }: Layout, within: Within, oneOf: typeof isOneOf): string[] {
  return Object.entries(fields).flatMap(([key, field]) => {
    const value = `m.${name}.${key}(message as m.${name}.Frame)`;
    if (field.oneOf) return [oneOf(value, field.oneOf)];
    const tests = [field.range, field.or].flatMap((range) => {
      if (!range || field.count) return [];
      const cannotBeLess = field.type.startsWith("u") && range[0] <= 0;
      return cannotBeLess ? `${value} <= ${range[1]}` : within(value, range);
    });
    return tests.length ? [`(${tests.join(" || ")})`] : [];
  });
}

const allTests = ({ shape, ranges }: Packet): string => [...shape, ...ranges].join(" && ");

const standsApart = ({ ranges }: Packet): boolean => ranges.length > MOST_RANGES_IN_PLACE;

function declared(head: string, body: string): string {
  return `${head} {\n${body.includes("(value = ") ? "  let value;\n" : ""}${body}}\n`;
}

function verdictOf(key: number, packets: Packet[]): string {
  const choices = packets
    .filter((packet) => packet.key === key)
    .map((packet) => {
      return `${standsApart(packet) ? `${packet.name}(message)` : allTests(packet)} ? ${packet.verdict} : `;
    });
  return `${choices.join("")}IMPOSSIBLE`;
}

/** Keys that have the same tests share them. */
function casesOf(keys: number[], packets: Packet[]): string {
  const labels = new Map<string, string>();
  for (const key of keys) {
    const verdict = verdictOf(key, packets);
    labels.set(verdict, `${labels.get(verdict) ?? ""}case ${key}: `);
  }
  return [...labels].map(([verdict, cases]) => `    ${cases}return ${verdict};\n`).join("");
}

function verdictModule(packets: Packet[]): string {
  const cases = (keys: number[]): string => casesOf(keys, packets);
  const keys = [...new Set(packets.map(({ key }) => key))].sort((a, b) => a - b);
  const withSubIds = [...new Set(keys.map((key) => key >> 8))].filter((id) => id > 0 && !keys.includes(id));
  const rare = keys.filter((key) => !FREQUENT.includes(key) && !FREQUENT_SUPERPACKETS.includes(key));
  const groups = Array.from({ length: Math.ceil(rare.length / CASES_IN_A_GROUP) }, (_, index) =>
    rare.slice(index * CASES_IN_A_GROUP, (index + 1) * CASES_IN_A_GROUP),
  );
  const groupFunctions = groups.map((group) =>
    declared(
      `function upTo${group.at(-1)}(message: TsipPacket, key: number): number`,
      `  switch (key) {\n${cases(group)}    default: return UNKNOWN;\n  }\n`,
    ),
  );
  // These are constants, since the build would inline some of them if they were declared as functions.
  const ownFunctions = packets
    .filter(standsApart)
    .map((packet) =>
      declared(`const ${packet.name} = (message: TsipPacket): boolean =>`, `  return ${allTests(packet)};\n`),
    );
  const choices = groups.map((group) => `  if (key <= ${group.at(-1)}) return upTo${group.at(-1)}(message, key);\n`);
  const frequent = `  switch (message.id) {
${cases(FREQUENT.slice(0, 1))}    case ${SUPERPACKET}:
      switch (message.length > 0 ? ${SUPERPACKET << 8} + message.bytes[message.start] : 0) {
${cases(FREQUENT_SUPERPACKETS)}    default: return rareVerdict(message);
      }
${cases(FREQUENT.slice(1))}    default: return rareVerdict(message);
  }\n`;
  return `import { COMMAND, IMPOSSIBLE, REPORT, UNKNOWN, type TsipPacket } from "../frame.js";
import * as m from "./index.js";

${ownFunctions.join("\n")}
${groupFunctions.join("\n")}
function rareVerdict(message: TsipPacket): number {
  let key = message.id;
  if (${isOneOf("key", withSubIds)}) {
    if (message.length === 0) return UNKNOWN;
    key = key * 256 + message.bytes[message.start];
  }
${choices.join("")}  return UNKNOWN;
}

/** Whether a packet's id, length and values agree with a layout. */
${declared("export function verdict(message: TsipPacket): number", frequent)}`;
}

function plausibleModule(packets: Packet[]): string {
  const functions = packets.map(({ name, shape, inlineRanges }) =>
    declared(
      `export function ${name}(message: TsipPacket): boolean`,
      `  return ${[...shape, ...inlineRanges].join(" && ")};\n`,
    ),
  );
  return `// Whether a packet that has a layout's id and sub-id has its length and possible values too.
import type { TsipPacket } from "../frame.js";
import * as m from "./index.js";

${functions.join("")}`;
}

export function verdictModules(layouts: Layouts, shape: (layout: Layout) => string[]): Record<string, string> {
  const packets = Object.entries(layouts).map(([name, layout]) => ({
    name,
    key: Number(layout.id),
    verdict: layout.direction === "input" ? "COMMAND" : "REPORT",
    shape: shape(layout),
    ranges: rangeTests(name, layout, byVariable, oneOfByVariable),
    inlineRanges: rangeTests(name, layout, byDistance, isOneOf),
  }));
  return {
    verdict: verdictModule(packets),
    plausible: plausibleModule(packets),
    keys: packets.map(({ name, key }) => `export const ${name} = ${key};\n`).join(""),
  };
}
