/** A sentence with its checksum, worked out here and not by the writer. */
export function sentence(body, lead = "$") {
  const sum = Buffer.from(body).reduce((xor, byte) => xor ^ byte, 0);
  return `${lead}${body}*${sum.toString(16).toUpperCase().padStart(2, "0")}\r\n`;
}

export const sentences = (...bodies) => bodies.map((body) => sentence(body)).join("");

/** 33.662223333 N, 117.862663333 W. */
export const PLACE = "3339.7334,N,11751.7598,W";
export const gga = (time, rest = "1,06,1.33,27.0,M,-34.4,M,,") => `GPGGA,${time},${PLACE},${rest}`;
export const rmc = (time, date = "160496", status = "A") =>
  `GPRMC,${time},${status},${PLACE},10.0,121.7,${date},13.8,E`;
export const GSA = "GPGSA,A,3,04,16,09,24,,,,,,,,,3.33,1.96,2.70";
