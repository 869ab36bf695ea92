/** What an SVeeSix does with each command. */
import { loadDatum } from "../../core/datums.js";
import { fromEcef } from "../../core/index.js";
import { inverseFlatteningOf } from "../../core/navigation/datum.js";
import { DEGREES } from "../../core/navigation/units.js";
import { WEEK_SECONDS } from "../../core/orbits/orbit.js";
import { PRNS, weekOf } from "../constellation.js";
import type { Fields } from "../device.js";
import { GEOID_SEPARATION } from "../world.js";
import { FACTORY_FILTER, NMEA_LANGUAGE, PARITIES, RATES, type TrimbleSettings } from "./settings.js";
import type { Command } from "./unit.js";

export const answer =
  (...names: string[]): Command =>
  (trimble, { prn }) =>
    names.forEach((name) => trimble.send(name, prn));

/** Changes a stored setting, then sends the report that shows it. */
export const change =
  (apply: (settings: TrimbleSettings, fields: Fields) => unknown, report?: string): Command =>
  (trimble, fields) => {
    apply(trimble.settings, fields);
    trimble.counters.writes++;
    if (report) trimble.send(report);
  };

const place: Command = ({ navigator }, f) => {
  if (!navigator.fixing)
    navigator.position = { latitude: f.latitude * DEGREES, longitude: f.longitude * DEGREES, height: f.altitude };
};
const placeEcef: Command = ({ navigator }, { x, y, z }) => {
  if (!navigator.fixing) fromEcef((navigator.position = { latitude: 0, longitude: 0, height: 0 }), { x, y, z });
};
const chooseDatum = (report: string): Command => change((s, f) => loadDatum(s.datum, (s.datumIndex = f.datum)), report);
const switchUtm = change((s, f) => (s.utm = f.automatic === 1 || f.state === 69), "utmStatus");

const loadBlock: Command = (trimble, _, packet, world) => {
  const [, type, prn] = packet.bytes;
  trimble.packet("systemDataStatus", {
    operation: trimble.systemData.load(packet, weekOf(world.now)) ? 1 : 3,
    type,
    prn,
  });
};

export const commands: Record<string, Command> = {
  clearOscillatorOffset: change((s) => (s.oscillatorOffset = 0)),
  setOscillatorOffset: change((s, f) => (s.oscillatorOffset = f.offset)),
  eraseAndReset: (trimble, { kind }) => kind === 0x4b && trimble.restart("cold", true),
  softReset: (trimble) => trimble.restart("hot", false),
  requestVersions: answer("versions"),
  requestAlmanac: answer("almanac"),
  requestTime: answer("gpsTime"),
  setFixMode: change((s, f) => (s.fixMode = f.mode)),
  setRoughEcef: placeEcef,
  setAccurateEcef: placeEcef,
  setRoughPosition: place,
  setAccuratePosition: place,
  requestSelection: (trimble) => trimble.sendSelection(),
  requestHealth: answer("health", "machine"),
  requestLevels: answer("levels"),
  requestSystemMessage: answer("systemMessage"),
  requestAlmanacHealth: answer("almanacHealth"),
  setAltitude: change((s, f) => (s.altitude = f.altitude + (s.io.inputAboveSeaLevel ? GEOID_SEPARATION : 0))),
  holdLastAltitude: change((s) => (s.altitude = undefined)),
  setOperatingParameters(trimble, fields) {
    const given = Object.entries(fields).filter(([name, value]) => (name === "dynamics" ? value > 0 : value >= 0));
    if (fields.dynamics > 4 || fields.elevationMask > Math.PI / 2) return false;
    if (given.length > 0) trimble.counters.writes++;
    Object.assign(trimble.settings.parameters, Object.fromEntries(given));
    trimble.send("operatingParameters");
  },
  requestOscillatorOffset: answer("oscillatorOffset"),
  setTime: (trimble, f) =>
    trimble.packet("timeSet", { answer: trimble.navigator.setTime(f.week * WEEK_SECONDS + f.timeOfWeek) ? 89 : 78 }),
  requestUtc: answer("utcParameters"),
  setTimingSatellite: ({ settings }, f) => void (settings.timingSatellite = f.prn),
  requestIoOptions: answer("ioOptions"),
  // It has no levels in dB-Hz.
  setIoOptions: change((s, f) => (s.io = { ...f, levelsInDbHz: false, levelsEachSecond: false }), "ioOptions"),
  // Aiding would only speed up a search that is not modelled so finely.
  aidVelocity: () => true,
  requestLastFix(trimble) {
    trimble.send("lastFix");
    if (trimble.solution.dimension) trimble.sendFix();
  },
  requestSystemData(trimble, { type, prn }) {
    const block = trimble.systemData.fetch(type, prn);
    if (block) trimble.wire.add(block);
    else trimble.packet("systemDataStatus", { operation: 3, type, prn });
  },
  loadAlmanac: loadBlock,
  loadHealth: loadBlock,
  loadIonosphere: loadBlock,
  loadUtc: loadBlock,
  loadEphemeris: loadBlock,
  useSatellites(trimble, { operation, prn }) {
    const list = operation <= 3 ? "disabled" : "healthIgnored";
    const bits = prn ? 1 << (prn - 1) : -1;
    if (operation % 3 === 0)
      trimble.packet("satelliteUse", { operation, flags: PRNS.map((one) => (trimble[list] >>> (one - 1)) & 1) });
    else trimble[list] = operation % 3 === 2 ? trimble[list] | bits : trimble[list] & ~bits;
  },
  requestMeasurements: answer("measurement"),
  requestEphemerisStatus: answer("ephemerisStatus"),
  requestTracking: answer("tracking"),
  requestPort: answer("port"),
  port(trimble, f) {
    if (
      !(RATES[f.outputRate] <= 38400) ||
      f.inputRate !== f.outputRate ||
      f.dataBits !== 3 ||
      !PARITIES.includes(f.parity)
    )
      return false;
    if (![0, 1, NMEA_LANGUAGE].includes(f.outputLanguage) || f.inputLanguage > 1) return false;
    trimble.counters.writes++;
    trimble.packet("port", f);
    trimble.setPort(f);
  },
  requestFixStatus: answer("fixStatus"),
  corrections({ navigator }, { zCount, health, satellites }, _, { now }) {
    for (const { prn, scale, range, rate, iode } of satellites as unknown as Fields[]) {
      if (scale <= 4)
        navigator.corrections.set(prn, { iod: iode, range, rate, zCount, health: health === 5 ? 7 : health, at: now });
    }
  },
  // The simulated satellites and station change ephemeris together, so a delta never applies.
  deltaCorrections: () => true,
  setDgpsMode(trimble, fields, ...rest) {
    return (fields.mode > 3 ? answer("dgpsMode") : change((s, f) => (s.dgpsMode = f.mode), "dgpsMode"))(
      trimble,
      fields,
      ...rest,
    );
  },
  requestCorrectionStatus: answer("correctionStatus"),
  requestPositionFilter: answer("positionFilter"),
  setPositionFilter: change(
    (s, f) => (s.positionFilter = f.enabled ? f : { ...FACTORY_FILTER, enabled: 0 }),
    "positionFilter",
  ),
  requestAltitudeFilter: answer("altitudeFilter"),
  setAltitudeFilter: change((s, f) => (s.altitudeFilter = f.count > 1 ? f.count : -1), "altitudeFilter"),
  requestConstellation: answer("constellation"),
  setConstellation: change((s, f) => (s.constellation = f.mode), "constellation"),
  requestCorrectionAge: answer("correctionAge"),
  setCorrectionAge: change((s, f) => (s.correctionAge = f.age), "correctionAge"),
  requestAuxiliaryPort: answer("auxiliaryPort"),
  setAuxiliaryPort: change((s, f) => (s.auxiliaryPort = f), "auxiliaryPort"),
  requestDatum: answer("datum"),
  setDatum: chooseDatum("datum"),
  requestCurrentDatum: answer("currentDatum"),
  setCurrentDatum: chooseDatum("currentDatum"),
  setCustomDatum(trimble, f, ...rest) {
    const shape = {
      dx: f.dx,
      dy: f.dy,
      dz: f.dz,
      axis: f.semiMajorAxis,
      inverseFlattening: inverseFlatteningOf(f.eccentricitySquared),
    };
    // The real one checks nothing, but no report could hold the positions that a wild datum gives.
    if (!(
      Math.abs(shape.axis - 6378e3) + Math.hypot(f.dx, f.dy, f.dz) < 2e4 && Math.abs(shape.inverseFlattening - 300) < 20
    ))
      return false;
    change((s) => Object.assign(s, { datumIndex: -1, datum: Object.assign(s.datum, shape) }), "datum")(
      trimble,
      f,
      ...rest,
    );
  },
  requestUtm: answer("utm"),
  requestUtmDouble: answer("utmDouble"),
  reportUtm: switchUtm,
  reportUtmDouble: switchUtm,
  setUtmOutput: switchUtm,
  requestUtmStatus: answer("utmStatus"),
  requestFixedPointFix: answer("fixedPointFix"),
  reportFixedPointFix: change((s, f) => (s.fixedPoint = f.automatic === 1)),
};

/** What a later timing unit adds. */
export const timingCommands: Record<string, Command> = {
  requestPulse: answer("pulse"),
  setPulse: change((s, f) => (s.pulse = f), "pulse"),
  requestTimeScale: answer("timeScale"),
  setTimeScale: change((s, f) => (s.timeScale = f), "timeScale"),
  requestPrimaryTiming: answer("primaryTiming"),
};
