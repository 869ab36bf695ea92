const WRITERS = { u8: "UInt8", i16: "Int16BE", u32: "UInt32BE", i32: "Int32BE", f32: "FloatBE", f64: "DoubleBE" };

/** A packet built from the spec's rules, without the writer. `values` is like "f32 1.5 2 i16 7": a type, then numbers. */
export function packet(id, values = "") {
  const data = [];
  let type;
  for (const word of values.split(" ").filter(Boolean)) {
    if (word in WRITERS) type = word;
    else {
      const part = Buffer.alloc(type.slice(1) / 8);
      part[`write${WRITERS[type]}`](Number(word));
      data.push(...part);
    }
  }
  return Uint8Array.from([16, id, ...data.flatMap((byte) => (byte === 16 ? [16, 16] : [byte])), 16, 3]);
}

export const time = (second, week = 2077, offset = 18) => packet(0x41, `f32 ${second} i16 ${week} f32 ${offset}`);
/** 44 N, 121 W, 1000 m. */
export const position = (second) =>
  packet(0x84, `f64 ${(44 * Math.PI) / 180} ${(-121 * Math.PI) / 180} 1000 0 f32 ${second}`);
export const health = (status) => packet(0x46, `u8 ${status} 0`);
export const timing = (second, week, offset, flags = 3) =>
  packet(0x8f, `u8 0xab u32 ${second} i16 ${week} ${offset} u8 ${flags} 0 0 0 1 1 i16 2000`);
export const supplement = (alarms = 0, status = 0) =>
  packet(0x8f, `u8 0xac 7 0 0 u32 0 i16 0 ${alarms} u8 ${status} 0 0 0 u32 0 0 0 0 0 f64 0.5 0.25 100 u32 0 0`);
