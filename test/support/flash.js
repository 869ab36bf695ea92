// NOR flash, and the formats on it as docs/storage.md and the SDK's source give them, without the code that writes them.

export class PowerCut extends Error {}

/** After `cutAfter` bytes have been programmed or sectors erased, the next is left half done and the power fails. */
export function norFlash(sectors, { sectorSize = 4096, bytes = new Uint8Array(sectors * sectorSize).fill(255) } = {}) {
  const flash = { sectors, sectorSize, bytes, cutAfter: Infinity, wear: Array(sectors).fill(0), random: () => 0.5 };
  const someBits = () => Math.floor(256 * flash.random());
  const powerFails = () => flash.cutAfter-- <= 0;
  flash.read = (address, target, length) => target.set(bytes.subarray(address, address + length));
  flash.write = (address, source, length) => {
    if (address % 4 || address + length > bytes.length) throw new Error(`cannot write at ${address}`);
    for (let i = 0; i < length; i++) {
      const cut = powerFails();
      bytes[address + i] &= source[i] | (cut ? someBits() : 0);
      if (cut) throw new PowerCut();
    }
    return true;
  };
  flash.erase = (sector) => {
    const cut = powerFails();
    for (let at = sector * sectorSize; at < (sector + 1) * sectorSize; at++)
      bytes[at] |= !cut || flash.random() < 0.02 ? 255 : 0;
    if (cut) throw new PowerCut();
    flash.wear[sector]++;
    return true;
  };
  return flash;
}

/** The live slots of a log, as a Map. */
export function slotsInLog(bytes, sectorSize = 4096) {
  const log = Buffer.from(bytes);
  const slots = new Map();
  for (let sector = 0; sector < log.length; sector += sectorSize) {
    if (log.toString("latin1", sector, sector + 4) !== "1PGJ") continue;
    for (let at = sector + 4; at + 16 <= sector + sectorSize;) {
      const [tag, inverted, committed, retired] = [0, 4, 8, 12].map((offset) => log.readInt32LE(at + offset));
      const length = tag === ~inverted ? tag & 0xffff : 0;
      if (tag === ~inverted && committed !== -1 && retired === -1)
        slots.set(tag >>> 16, Uint8Array.from(log.subarray(at + 16, at + 16 + length)));
      at += 16 + 4 * Math.ceil(length / 4);
    }
  }
  return slots;
}

/** Slots as the values that `PreferenceStorage` has, by "domain/key". */
export const asPreferences = (slots, pieceBytes) =>
  new Map(
    [...slots].flatMap(([slot, bytes]) =>
      Array.from({ length: Math.ceil(bytes.length / pieceBytes) }, (_, piece) => [
        `jupiter-gps/${slot}.${piece}`,
        Uint8Array.from(bytes.subarray(piece * pieceBytes, (piece + 1) * pieceBytes)).buffer,
      ]),
    ),
  );

/** The sector that holds these values on a Pico, an ESP8266 or an nRF52, after a deleted one and a product's own. */
export function preferenceSector(values) {
  const entry = (name, value) => {
    const bytes = [...name.replace("/", "\0")].map((letter) => letter.charCodeAt(0)).concat(0, value);
    return [...bytes, ...Array(-bytes.length & 3).fill(0)];
  };
  const buffers = [...values].map(([name, value]) => entry(name, [4, value.byteLength, 0, ...new Uint8Array(value)]));
  const others = [Array(24).fill(0), entry("wifi/ssid", [3, 65, 66, 0]), entry("app/count", [2, 255, 0, 0, 0])];
  const sector = new Uint8Array(4096).fill(255);
  sector.set([0x41, 0x31, 0x21, 0x81, ...others.flat(), ...buffers.flat()]);
  return sector;
}
