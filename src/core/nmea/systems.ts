/** The satellite systems, numbered as GSA's system ID does, with their talkers and their satellites' numbers. */
import * as Char from "../characters.js";
import { GP } from "./frame.js";

/** GN, or any talker that is not listed here. */
export const UNNAMED_SYSTEM = 0;
export const GPS = 1;
const GLONASS = 2;
const GALILEO = 3;
const BEIDOU = 4;
export const QZSS = 5;
const NAVIC = 6;
/** No ID has this number: the talker PQ has both, and the satellites' numbers tell them apart. */
const BEIDOU_OR_QZSS = 7;
export const SYSTEMS = 8;

const FIRST_QZSS = 193;
const LAST_QZSS = 200;

export const GN = (Char.G << 8) | Char.N;
export const PQ = (Char.P << 8) | Char.Q;
const GL = (Char.G << 8) | Char.L;
const GA = (Char.G << 8) | Char.A;
const GB = (Char.G << 8) | Char.B;
const BD = (Char.B << 8) | Char.D;
export const GQ = (Char.G << 8) | Char.Q;
const QZ = (Char.Q << 8) | Char.Z;
const GI = (Char.G << 8) | Char.I;

export function systemOf(talker: number): number {
  if (talker === GP) return GPS;
  if (talker === GN) return UNNAMED_SYSTEM;
  if (talker === GL) return GLONASS;
  if (talker === GA) return GALILEO;
  if (talker === GB || talker === BD) return BEIDOU;
  if (talker === GQ || talker === QZ) return QZSS;
  if (talker === PQ) return BEIDOU_OR_QZSS;
  return talker === GI ? NAVIC : UNNAMED_SYSTEM;
}

/** As `Sky.prn`. Systems number their satellites from 1 in some receivers, and from their own base in others. */
export function prnOf(system: number, number: number): number {
  if (system === GLONASS) return number <= 32 ? number + 64 : number;
  if (system === GALILEO) return (number % 100) + 300;
  if (system === BEIDOU_OR_QZSS && number >= FIRST_QZSS && number <= LAST_QZSS) return number;
  if (system === BEIDOU || system === BEIDOU_OR_QZSS) return (number % 100) + 400;
  if (system === QZSS) return number <= 10 ? number + 192 : number;
  return system === NAVIC ? (number % 100) + 800 : number;
}
