/** `jupiter send`: any message, by name and fields. */
import { CONNECT, JupiterWriter, MAKE_UBLOX, type Receiver } from "../core/index.js";
import { layouts } from "../layouts/index.js";
import type { Layout } from "../layouts/layout.js";
import { bytesOf, encodeMessage, type MessageCopy, type Values } from "../messages/index.js";
import { InputError } from "../platform/node/errors.js";
import { UsageError } from "./arguments.js";
import { jsonLine } from "../formats/format.js";
import { splitAssignment } from "./setting-text.js";
import { withReceiver, type TargetFlags } from "./target.js";
import { emit, say } from "./terminal.js";

export interface SendFlags extends TargetFlags {
  force?: boolean;
  every?: number;
  dryRun?: string;
}

/** What erases or recalibrates, whatever its fields, and the fields that make another message do so. */
const RISKY =
  /^(calibrate|load|eraseAndReset|(clear|set)OscillatorOffset|setAccurate|resetSegment|controlSurvey|discipline|cfg(Cfg|Rst)|pmtk(WarmStart|ColdStart|Factory)|pcasRestart)/;
const RISKY_FIELDS = /^(invalidate|coldStart$|clearEeprom)/;

/** The protocols whose messages may be called by their ids too. */
const NUMBERED = ["jupiter", "nmea"];

/** Where zeros are a request in themselves: every satellite, the first port, now, a hot restart, or no more than a test. */
const ZEROS_WILL_DO = /^(request(?!Almanac$)|restart$|selfTest$)/;

/** A field that is not given goes out as zero, or in NMEA empty, which must never be a surprise. */
function mindOmissions(protocol: string, name: string, { fields: declared, list }: Layout, given: Values): void {
  const names = [...Object.keys(declared), ...(list ? [list.name] : [])].filter(
    (field) => field !== "sequence" && field !== list?.counter,
  );
  const omitted = names.filter((field) => !(field in given));
  if (omitted.length === 0) return;
  if (omitted.length < names.length) say(`left ${protocol === "nmea" ? "empty" : "at zero"}: ${omitted.join(", ")}`);
  else if (!ZEROS_WILL_DO.test(name))
    throw new UsageError(`${name} needs NAME=VALUE for some of its fields: ${names.join(", ")}`);
}

/** The longest wait to learn whether the receiver answers, in milliseconds. */
const HAILING = 60000;

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** A Jupiter's output message is asked for, once or from now on. */
function encode(protocol: string, called: string, fields: Values, { force, every, dryRun }: SendFlags): Uint8Array {
  const all = Object.entries(layouts[protocol]).filter(
    ([, { direction }]) => direction !== "output" || protocol === "jupiter",
  );
  const [name, layout] =
    all.find(
      ([key, { id }]) =>
        key.toLowerCase() === called.toLowerCase() || (NUMBERED.includes(protocol) && `${id}` === called),
    ) ?? [];
  if (!name || !layout)
    throw new UsageError(`${protocol} has no message ${called} to send; it has ${all.map(([key]) => key).join(", ")}`);
  const savesToFlash = name === "valSet" && fields.layers !== 1;
  const risky =
    RISKY.test(name) || savesToFlash || Object.entries(fields).some(([key, value]) => value && RISKY_FIELDS.test(key));
  if (risky && !force && !dryRun)
    throw new UsageError(`${name} erases or recalibrates part of the receiver, or may save to its flash; add --force`);
  if (layout.direction !== "output" && every === undefined) {
    try {
      const bytes = encodeMessage(protocol, name, fields);
      mindOmissions(protocol, name, layout, fields);
      return bytes;
    } catch (error) {
      throw error instanceof InputError ? new UsageError(error.message) : error;
    }
  }
  if (layout.direction !== "output" || Object.keys(fields).length > 0)
    throw new UsageError("a Jupiter's output messages take --every and no fields, and the others the reverse");
  const writer = new JupiterWriter();
  if (every === 0) writer.disconnect(Number(layout.id));
  else writer.log(Number(layout.id), every ?? 0);
  if (every) writer.flags |= CONNECT;
  return bytesOf(writer);
}

/** A u-blox takes both of its protocols, whichever it sends. */
function protocolFor(receiver: Receiver, called: string): string {
  if (receiver.identity.make !== MAKE_UBLOX) return receiver.protocol as string;
  const isSentence = Object.entries(layouts.nmea).some(
    ([name, { id }]) => name.toLowerCase() === called.toLowerCase() || id === called,
  );
  return isSentence ? "nmea" : "ubx";
}

export async function send(name: string, assignments: string[], flags: SendFlags): Promise<void> {
  const fields = Object.fromEntries(assignments.map(splitAssignment).map(([key, text]) => [key, parsed(text)]));
  if (flags.dryRun)
    return void (await emit(
      `${Buffer.from(encode(flags.dryRun, name, fields, flags))
        .toString("hex")
        .toUpperCase()
        .replace(/\B(?=(..)+$)/g, " ")}\n`,
    ));
  await withReceiver(flags, async (connection) => {
    // The hail and the first polls are out of the way after this, so their answers are not taken for the reply.
    await connection.until(() => connection.receiver.link.isOpen, HAILING);
    const protocol = protocolFor(connection.receiver, name);
    const bytes = encode(protocol, name, fields, flags);
    await connection.until(() => false, 600);
    if (connection.trouble) say(connection.trouble);
    const heard: MessageCopy[] = [];
    connection.on("message", (message) => heard.push(message));
    const reply = await connection.send(bytes);
    // Some requests are answered once for each satellite.
    const several = reply?.fields && "prn" in reply.fields;
    if (several) await connection.until(() => false, 1500);
    const asked =
      protocol === "nmea" &&
      typeof fields.sentence === "string" &&
      heard.findLast((message) => `${message.id}`.endsWith(fields.sentence as string));
    const replies = several
      ? [
          ...new Map(
            heard.filter((message) => message.id === reply.id).map((message) => [message.fields?.prn, message]),
          ).values(),
        ]
      : [reply ?? asked];
    if (replies[0]) await emit(replies.map((message) => jsonLine(message as MessageCopy)).join(""));
    else say(protocol === "jupiter" ? "accepted" : "sent; no reply came");
  });
}
