/** `jupiter ports`, `probe`, `config`, `reset` and `selftest`. */
import { datumNames } from "../core/datums.js";
import { MAKE_JUPITER, MAKE_UBLOX, model, outcome, setting, type Receiver } from "../core/index.js";
import { RequestError, type Connection, type SettingName } from "../platform/node/connection.js";
import { InputError } from "../platform/node/errors.js";
import { listPorts } from "../platform/node/serial.js";
import { describeLine, isModule, makeOf, modelOf, STATES } from "../formats/words.js";
import { UsageError } from "./arguments.js";
import { printable } from "../formats/format.js";
import { parseSetting, settingCalled, showSetting } from "./setting-text.js";
import { withReceiver, type TargetFlags } from "./target.js";
import { emit, say } from "./terminal.js";

const JUPITER_PARTS = { ROM: 0, RAM: 1, EEPROM: 2, "dual-port RAM": 3, "signal processor": 4, clock: 5 };
const TRIMBLE_PARTS = { "signal processor": 4, antenna: 6 };
const SVEESIX_PARTS = { ...TRIMBLE_PARTS, oscillator: 7 };

const print = async (lines: string[]): Promise<void> =>
  void (await emit(lines.map((line) => `${printable(line)}\n`).join("")));

export async function ports(): Promise<void> {
  const found = await listPorts();
  if (found.length === 0) say("no serial ports");
  await print(
    found.map(({ path, manufacturer, serialNumber }) => [path, manufacturer, serialNumber].filter(Boolean).join("  ")),
  );
}

export const probe = (flags: TargetFlags): Promise<void> =>
  withReceiver(flags, async (connection) => {
    const { receiver } = connection;
    // A plain NMEA receiver has no identity to give.
    await connection.identify().catch((error) => (error instanceof RequestError ? undefined : Promise.reject(error)));
    await connection.until(() => STATES[receiver.state] === "navigating", 2500);
    const { version, date, channels } = receiver.identity;
    const versionName = receiver.identity.make === MAKE_UBLOX ? "protocol version" : "firmware";
    const dated = date ? ` of ${`${date}`.replace(/(....)(..)(..)/, "$1-$2-$3")}` : "";
    await print([
      `receiver: ${makeOf(receiver)}`,
      `line: ${describeLine(receiver)}`,
      ...(version ? [`${versionName}: ${version.toFixed(2)}${dated}`] : []),
      ...(channels ? [`channels: ${channels}`] : []),
      `state: ${STATES[receiver.state]}`,
      ...(modelOf(receiver) ? [`model: ${modelOf(receiver)}`] : []),
      `commands: ${receiver.commandable ? "answered" : connection.trouble || "none that this receiver is known to answer"}`,
    ]);
  });

export async function getSettings(wanted: string[], flags: TargetFlags): Promise<void> {
  const names = wanted.map(settingCalled);
  const values = await withReceiver(flags, (connection) => connection.settings());
  const shown = (names.length ? names : (Object.keys(values) as SettingName[])).filter((name) => name in values);
  await print(shown.map((name) => `${name}=${showSetting(name, values[name])}`));
  const missing = names.filter((name) => !(name in values));
  if (missing.length > 0) throw new InputError(`the receiver does not show ${missing.join(", ")} in this protocol`);
}

function adviceFor(receiver: Receiver): string {
  if (!isModule(receiver))
    return receiver.protocol === "nmea" ? "; NMEA can change little, so add protocol=binary" : "";
  const loads = [setting.baud, setting.fixInterval, setting.skyInterval, setting.sentences];
  return receiver.options.onLine && loads.some((which) => receiver.outcomeOf(which) === outcome.UNSUPPORTED)
    ? "; if the line cannot carry that, add baud=115200, or cut sentences and skyInterval"
    : "";
}

export async function setSettings(assignments: string[], flags: TargetFlags): Promise<void> {
  const values = Object.fromEntries(assignments.map(parseSetting));
  await withReceiver(flags, async (connection) => {
    const { receiver } = connection;
    const outcomes = Object.entries(await connection.configure(values)) as [SettingName, string][];
    const held = (name: SettingName, value = receiver.get(setting[name])): string =>
      Number.isNaN(value) ? name : `${name}=${showSetting(name, value)}`;
    await print(outcomes.map(([name, result]) => `${held(name)} ${result}`));
    if (outcomes.every(([, result]) => result === "confirmed" || result === "accepted")) return;
    if (connection.trouble) throw new InputError(`not every setting was applied: ${connection.trouble}`);
    throw new InputError(`not every setting was applied${adviceFor(receiver)}`);
  });
}

export const listDatums = (): Promise<void> => print(datumNames());

export async function reset(
  kind: Parameters<Connection["restart"]>[0],
  flags: TargetFlags & { force?: boolean },
): Promise<void> {
  if (kind !== "hot" && !flags.force)
    throw new UsageError(
      `a ${kind} reset erases ${kind === "factory" ? "all the receiver has stored" : "what the receiver has learnt"}; add --force`,
    );
  await withReceiver(flags, async (connection) => {
    await connection.restart(kind);
    await print([`restarted: ${describeLine(connection.receiver)}`]);
  });
}

export const selfTest = (flags: TargetFlags): Promise<void> =>
  withReceiver(flags, async (connection) => {
    const { testFailures } = await connection.selfTest();
    const { receiver } = connection;
    const trimbleParts = receiver.model === model.SVEESIX ? SVEESIX_PARTS : TRIMBLE_PARTS;
    const parts = receiver.identity.make === MAKE_JUPITER ? JUPITER_PARTS : trimbleParts;
    await print(Object.entries(parts).map(([part, bit]) => `${part}: ${(testFailures >> bit) & 1 ? "FAIL" : "pass"}`));
    const caveat = parts === JUPITER_PARTS ? "; a Jupiter also fails a part that is not fitted" : "";
    if (testFailures) throw new InputError(`the built-in test failed${caveat}`);
  });
