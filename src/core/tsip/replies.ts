/** Which report answers which command. A key is the id, or for a report with a sub-id `id * 256 + sub-id`. */
import { NO_REPLY, RESTARTED } from "../receiver/requests/exchange.js";
import type { TsipPacket } from "./frame.js";
import * as m from "./generated/index.js";

/** A report's id is usually its command's plus this. */
const TO_REPORT = 0x20;
const SUPER_COMMAND = 0x8e;
const SUPER_REPORT = 0x8f;
/** 1C has sub-ids both ways, and a report's is its command's plus this. */
const IDENTITY = 0x1c;
const TO_IDENTITY_REPORT = 0x80;
/** Every third operation of 39 asks for a list. */
const LIST_OPERATIONS = 3;

const DATUM = 0x8f14;
const CURRENT_DATUM = 0x8f15;
const UTM = 0x8f17;
const UTM_DOUBLE = 0x8f18;
const UTM_STATUS = 0x8f19;

/** Pairs of a command and its report, where that is not the usual one. */
// prettier-ignore
const EXCEPTIONS = /*#__PURE__*/ new Uint8Array([
  m.requestVersions.id, m.versions.id,
  m.requestSelection.id, m.selection.id,
  m.requestPort.id, m.port.id,
  m.requestFilters.id, m.filters.id,
  m.requestPositionFilter.id, m.positionFilter.id,
  m.requestAltitudeFilter.id, m.altitudeFilter.id,
  m.requestConstellation.id, m.constellation.id,
  m.requestCorrectionAge.id, m.correctionAge.id,
  m.requestNmeaOutput.id, m.nmeaOutput.id,
  m.requestConfiguration.id, m.configuration.id,
  m.requestPortSettings.id, m.portSettings.id,
]);

// prettier-ignore
const UNANSWERED = /*#__PURE__*/ new Uint8Array([
  m.setOscillatorOffset.id, m.setFixMode.id, m.setRoughEcef.id, m.setAltitude.id, m.setRoughPosition.id,
  m.setAccurateEcef.id, m.setAccuratePosition.id, m.setTimingSatellite.id, m.aidVelocity.id, m.corrections.id,
  m.deltaCorrections.id,
]);

/** Sub-ids of 8E that save, reset or survey, which not every model answers; and two that are answered only as questions. */
const UNANSWERED_SUB_IDS = /*#__PURE__*/ new Uint8Array([0x26, 0x45, 0x4c, 0xa6]);
const FIXED_POINT_FIX = 0x20;
const COMPACT_FIX = 0x23;

/** A block of system data is known by its type and satellite. */
function blockKey(packet: TsipPacket): number {
  const type = packet.bytes[packet.start + 1];
  const prn = packet.bytes[packet.start + 2];
  return (m.almanacData.id * 256 + type) * 256 + prn;
}

/** The two reports of the datum answer for each other, as do the three of UTM. */
function subKey(id: number, subId: number): number {
  const key = id * 256 + subId;
  if (key === DATUM) return CURRENT_DATUM;
  return key === UTM || key === UTM_DOUBLE ? UTM_STATUS : key;
}

/** Reports that stand in for one another share a key. */
export function keyOf(report: TsipPacket): number {
  const id = report.id;
  if (id === m.almanacData.id) return blockKey(report);
  if (id === m.bestFour.id || id === m.gnssSelection.id) return m.selection.id;
  if (id === m.gnssTracking.id) return m.tracking.id;
  return id === SUPER_REPORT || id === IDENTITY ? subKey(id, report.bytes[report.start]) : id;
}

export function replyTo(command: TsipPacket): number {
  const id = command.id;
  const first = command.bytes[command.start];
  if (id === m.eraseAndReset.id || id === m.softReset.id) return RESTARTED;
  if (id === m.requestSystemData.id) return blockKey(command);
  if (id === IDENTITY) return subKey(id, first + TO_IDENTITY_REPORT);
  if (id === m.useSatellites.id) return first % LIST_OPERATIONS === 0 ? m.satelliteUse.id : NO_REPLY;
  if (id === SUPER_COMMAND) {
    const switchesFix = command.length > 1 && (first === FIXED_POINT_FIX || first === COMPACT_FIX);
    return switchesFix || UNANSWERED_SUB_IDS.indexOf(first) >= 0 ? NO_REPLY : subKey(SUPER_REPORT, first);
  }
  for (let i = 0; i < EXCEPTIONS.length; i += 2) if (EXCEPTIONS[i] === id) return EXCEPTIONS[i + 1];
  return UNANSWERED.indexOf(id) >= 0 ? NO_REPLY : id + TO_REPORT;
}
