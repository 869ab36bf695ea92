/** The satellite systems, numbered as GSA's system ID does, with their talkers and their satellites' numbers. */
import * as Char from "../characters.js";
import { GP } from "./frame.js";

/** GN, or any talker that is not listed here. */
export const UNNAMED_SYSTEM = 0;
export const GPS = 1;
const GLONASS = 2;
const GALILEO = 3;
const BEIDOU = 4;
const QZSS = 5;
const NAVIC = 6;
export const SYSTEMS = 7;

const GL = (Char.G << 8) | Char.L;
const GA = (Char.G << 8) | Char.A;
const GB = (Char.G << 8) | Char.B;
const BD = (Char.B << 8) | Char.D;
const GQ = (Char.G << 8) | Char.Q;
const QZ = (Char.Q << 8) | Char.Z;
const GI = (Char.G << 8) | Char.I;

export function systemOf(talker: number): number {
  if (talker === GP) return GPS;
  if (talker === GL) return GLONASS;
  if (talker === GA) return GALILEO;
  if (talker === GB || talker === BD) return BEIDOU;
  if (talker === GQ || talker === QZ) return QZSS;
  return talker === GI ? NAVIC : UNNAMED_SYSTEM;
}

/** As `Sky.prn`. Systems number their satellites from 1 in some receivers, and from their own base in others. */
export function prnOf(system: number, number: number): number {
  if (system === GLONASS) return number <= 32 ? number + 64 : number;
  if (system === GALILEO) return (number % 100) + 300;
  if (system === BEIDOU) return (number % 100) + 400;
  if (system === QZSS) return number <= 10 ? number + 192 : number;
  return system === NAVIC ? (number % 100) + 800 : number;
}
