// The files that the environment names: finished firmware images, and the RP2040's boot ROM.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";

function required(variable, meaning) {
  if (!process.env[variable]) throw new Error(`Set ${variable} to ${meaning}: see docs/architecture.md.`);
  return process.env[variable];
}

/** The ROM as 16 KB of binary, or as a source file that lists its words in hexadecimal. */
export function bootRom() {
  const bytes = readFileSync(required("PICO_BOOTROM", "the RP2040's boot ROM"));
  if (bytes.length === 16384) return new Uint32Array(Uint8Array.from(bytes).buffer);
  return Uint32Array.from(bytes.toString().match(/\b0x[\da-f]{8}\b/gi), Number);
}

/** The bytes for the flash, and the address of each symbol. It needs binutils for ARM. */
function readElf(path) {
  const folder = mkdtempSync(`${tmpdir()}/pico-`);
  execFileSync("arm-none-eabi-objcopy", ["-O", "binary", path, `${folder}/image`]);
  const bytes = readFileSync(`${folder}/image`);
  rmSync(folder, { recursive: true });
  const rows = execFileSync("arm-none-eabi-nm", [path], { encoding: "utf8", maxBuffer: 1e8 }).split("\n");
  const symbols = rows.map((row) => row.split(" ")).map(([address, , name]) => [name, parseInt(address, 16)]);
  return { bytes, symbols: Object.fromEntries(symbols) };
}

export const stockImage = () => readElf(required("PICO_IMAGE", "the ELF file of manifest.json on pico/pico_display"));

/** One of the other images, or undefined. */
export function optionalImage(variable) {
  if (process.env[variable]) return readElf(process.env[variable]);
  console.warn(`Skipping the tests that need ${variable}, which is not set.`);
}
