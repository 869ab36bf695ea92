/** Writes everything that follows from the layouts: message modules and their reference pages. */
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { layouts } from "../../src/layouts/index.js";
import type { Codec } from "./codec.js";
import { datumModule } from "./datums.js";
import { fontModule } from "./font.js";
import { jupiter } from "./jupiter.js";
import { magneticModule } from "./magnetic.js";
import { messageModule } from "./message.js";
import { nmea } from "./nmea.js";
import { referencePage } from "./reference.js";
import { rtcm } from "./rtcm.js";
import { tsip } from "./tsip.js";
import { ubx } from "./ubx.js";

const codecs: Record<string, Codec> = { jupiter, nmea, tsip, ubx, rtcm };

function writeModules(folder: string, files: Record<string, string>): void {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) {
    writeFileSync(`${folder}/${name}.ts`, `// Generated from src/layouts. Do not edit.\n${text}`);
  }
}

export function generate(): void {
  writeModules("src/core/navigation/generated", { datums: datumModule() });
  writeModules("src/handheld/display/generated", { font: fontModule() });
  writeModules("src/handheld/navigator/almanac/generated", { "magnetic-model": magneticModule() });
  mkdirSync("docs/messages", { recursive: true });
  for (const [protocol, codec] of Object.entries(codecs)) {
    const folder = `src/core/${protocol}/generated`;
    const files: Record<string, string> = { index: "", ...codec.extras?.(layouts[protocol]) };
    for (const [name, layout] of Object.entries(layouts[protocol])) {
      files[name] = messageModule(codec, layout);
      files.index += `export * as ${name} from "./${name}.js";\n`;
    }
    writeModules(folder, files);
    writeFileSync(`docs/messages/${protocol}.md`, referencePage(codec, layouts[protocol]));
  }
}
