/** `jupiter-gps/kit-nmea`: what sentences of one's own, and the driver of a receiver that speaks NMEA, are written with. */
export { nmeaDriver } from "./nmea/driver.js";
export { isNmea, type NmeaSentence } from "./nmea/frame.js";
export { nmea } from "./nmea/reader.js";
export { NmeaWriter } from "./nmea/writer.js";
export { Sentence, type SentenceField } from "./nmea/declared.js";
export { fieldStart, sentenceBytes } from "./nmea/text.js";
