/** A receiver's drivers: which of them a message speaks for, and what is sent to find out. */
import type { Decoder } from "../../decoder.js";
import { NMEA, type NmeaSentence } from "../../nmea/frame.js";
import type { Message, Protocol } from "../../protocol.js";
import type { TransmitRing } from "../../transmit-ring.js";
import type { Driver, DriverFactory, DriverKit } from "../driver.js";

/** Makes the drivers that are named, and after them any `base` that is not. */
export function makeDrivers(drivers: Driver[], named: readonly DriverFactory[], kit: DriverKit): void {
  const factories = named.concat();
  for (let i = 0; i < factories.length; i++) {
    drivers[i] = factories[i](kit);
    const { base } = drivers[i];
    if (base && factories.indexOf(base) < 0) factories.push(base);
  }
}

/** Each protocol that the drivers read, once. */
export function protocolsOf(drivers: readonly Driver[]): Protocol[] {
  const protocols: Protocol[] = [];
  for (let i = 0; i < drivers.length; i++) {
    if (protocols.indexOf(drivers[i].protocol) < 0) protocols.push(drivers[i].protocol);
  }
  return protocols;
}

/** The name of each driver's protocol, from the decoder that was made with those `protocols`. */
export function namesOf(drivers: readonly Driver[], protocols: readonly Protocol[], decoder: Decoder): string[] {
  const names: string[] = [];
  for (let i = 0; i < drivers.length; i++) {
    names[i] = decoder.readers[protocols.indexOf(drivers[i].protocol)].framer.message.protocol;
  }
  return names;
}

/** It reads nothing but NMEA, and only an answer tells its make from any other. @inline */
export function isDialect(driver: Driver, name: string): boolean {
  return driver.base !== undefined && name === NMEA;
}

/** @inline */
export function recognises(driver: Driver, message: Message): boolean {
  return !driver.recognises || driver.recognises(message);
}

/** Whether a sentence is a driver's own question, which would pass for a receiver on a line that echoes. */
export function echoesQuestion(drivers: readonly Driver[], message: Message): boolean {
  const { bytes, start, length } = message as NmeaSentence;
  for (let i = 0; message.protocol === NMEA && i < drivers.length; i++) {
    const { question } = drivers[i];
    let same = 0;
    while (question && same < length && question[same] === bytes[start + same]) same++;
    if (same === length) return true;
  }
  return false;
}

export function askQuestion(driver: Driver, output: TransmitRing): void {
  if (driver.question) output.write(driver.question);
}
