/** The Trimbles that are simulated. The later two send what real ones were recorded to send, in the same rhythm. */
import { DEGREES } from "../../core/navigation/units.js";
import type { Values } from "../../messages/index.js";
import { answer, change, commands, timingCommands } from "./commands.js";
import { reports } from "./reports.js";
import { NMEA_LANGUAGE, PARITIES, RATES } from "./settings.js";
import type { Command, Report, TrimbleModel } from "./unit.js";

/** Rates by their codes in BC, and its protocols. */
const PORT_RATES = [0, 110, 300, 600, 1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200];
const TSIP = 2;
const NMEA = 4;
/** The bytes of 1E that these take, and whether the settings are lost. Only a ThunderBolt E has a warm start. */
const RESETS: Record<number, boolean> = { 0x4b: false, 0x46: true };
const SHORTED_ANTENNA = 0x30;
const CLOCK_MODE = 7;
const CLOCK_MODE_HEALTH = 0xbb;

/** BB, BC and 70 take the place of these. */
const REPLACED =
  /OperatingParameters|DgpsMode|Constellation|CorrectionAge|(Position|Altitude)Filter|^(requestPort|port)$/;

const laterCommands: Record<string, Command> = {
  ...Object.fromEntries(Object.entries(commands).filter(([name]) => !REPLACED.test(name))),
  eraseAndReset: (trimble, { kind }) => kind in RESETS && trimble.restart("cold", RESETS[kind]),
  requestHardware: answer("hardware"),
  requestConfiguration: answer("configuration"),
  configuration: change((s, { mode, dgpsMode, dgpsAge, dynamics, elevationMask, signalMask, dopMask, dopSwitch }) => {
    const parameters = { dynamics, elevationMask, signalMask, dopMask, dopSwitch };
    Object.assign(s, { fixMode: mode, dgpsMode, correctionAge: dgpsAge, parameters });
  }, "configuration"),
  requestFilters: answer("filters"),
  filters: change((s, f) => (s.filters = f), "filters"),
  setIoOptions: change((s, f) => (s.io = { ...f, wholeSeconds: false, onRequestOnly: false }), "ioOptions"),
  // Flash is not simulated: settings last until `restart()` forgets them.
  saveSettings: change(() => {}),
  requestPortSettings: answer("portSettings"),
  portSettings(trimble, f) {
    const rate = Number(Object.keys(RATES).find((code) => RATES[Number(code)] === PORT_RATES[f.outputRate]));
    if (!rate || f.inputRate !== f.outputRate || f.dataBits !== 3) return false;
    const outputLanguage = f.outputProtocols === NMEA ? NMEA_LANGUAGE : 0;
    trimble.counters.writes++;
    trimble.packet("portSettings", f);
    trimble.setPort({
      ...trimble.settings.port,
      outputRate: rate,
      inputRate: rate,
      parity: PARITIES[f.parity],
      outputLanguage,
    });
  },
};

const laterReports: Record<string, Report> = {
  ...reports,
  health: (trimble, { faults }) => {
    const status = trimble.status() || (trimble.settings.fixMode === CLOCK_MODE ? CLOCK_MODE_HEALTH : 0);
    return { status, errors: 1 | (faults.shortedAntenna ? SHORTED_ANTENNA : 0) };
  },
  configuration: ({ settings: s }) => ({
    ...s.parameters,
    mode: s.fixMode,
    dgpsMode: s.dgpsMode,
    dgpsAge: s.correctionAge,
  }),
  filters: ({ settings }) => settings.filters,
  portSettings({ settings: { port } }) {
    const rate = PORT_RATES.indexOf(RATES[port.outputRate]);
    const parity = PARITIES.indexOf(port.parity);
    return { inputRate: rate, outputRate: rate, dataBits: 3, parity, inputProtocols: TSIP, outputProtocols: TSIP };
  },
};

const identity = (name: string, code: number, machine: Values, versions: Values): Record<string, Report> => ({
  hardware: () => ({ serialNumber: 1, day: 1, month: 1, year: 2010, code, name }),
  machine: ({ navigator }) => ({ ...machine, almanacIncomplete: navigator.almanac.size < 32 }),
  versions: () => versions,
});

export const sveeSix: TrimbleModel = { commands, reports };
export const timingSveeSix: TrimbleModel = { commands: { ...commands, ...timingCommands }, reports };

export const lassenIq: TrimbleModel = {
  commands: laterCommands,
  reports: {
    ...laterReports,
    ...identity(
      "Lassen iQ",
      1001,
      { machine: 0x5a, superpackets: 1 },
      { major: 1, minor: 16, month: 2, day: 2, year: 6 },
    ),
  },
  factory: (settings) =>
    Object.assign(settings, { io: { geodeticPosition: true, enuVelocity: true }, fixMode: 0, dgpsMode: 2 }),
  unasked: (age) => [...(age % 5 === 0 ? ["gpsTime", "health", "machine"] : []), "selection", "dgpsMode"],
};

export const resolutionSmtx: TrimbleModel = {
  commands: { ...laterCommands, ...timingCommands },
  reports: {
    ...laterReports,
    ...identity(
      "Resolution SMTx",
      3017,
      { machine: 0, superpackets: 2 },
      { major: 2, minor: 2, month: 3, day: 1, year: 12 },
    ),
    supplementalTiming(trimble) {
      const { latitude, longitude, height } = trimble.solution;
      const place = { latitude: latitude / DEGREES, longitude: longitude / DEGREES, height };
      return { mode: trimble.settings.fixMode, surveyProgress: 100, status: trimble.status(), ...place };
    },
  },
  factory: (settings) => Object.assign(settings, { io: {}, fixMode: CLOCK_MODE }),
  unasked: () => ["primaryTiming", "supplementalTiming"],
};
