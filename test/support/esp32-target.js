// Compiles our esp32-target.c on this computer, with the headers that a build for an ESP32 would generate.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";

const STEM = resolve("src/platform/moddable/native/esp32-target");

/** Each result is printed as JSON. */
const XSMC = `#include <stdio.h>
typedef void xsMachine;
#define xsmcSetStringX(slot, text) printf("\\"%s\\"\\n", text)
#define xsmcSetBoolean(slot, value) puts(value ? "true" : "false")`;

/** As mcconfig writes mc.defines.h. */
export const definesHeader = (defines) =>
  Object.entries(defines)
    .flatMap(([group, values]) =>
      Object.entries(values).map(([name, value]) => `#define MODDEF_${`${group}_${name}`.toUpperCase()} (${value})\n`),
    )
    .join("");

/** What each function of esp32-target.js gives. */
export function reportOf(folder, header, chip = "esp32", sdkconfig = []) {
  const bindings = [...readFileSync(`${STEM}.js`, "utf8").matchAll(/function (\w+).*?native\("(\w+)"/gs)];
  const files = {
    "xsmc.h": XSMC,
    "xsHost.h": "",
    "mc.defines.h": header,
    "sdkconfig.h": [`IDF_TARGET "${chip}"`, ...sdkconfig.map((name) => `${name} 1`)]
      .map((line) => `#define CONFIG_${line}`)
      .join("\n"),
    "main.c": `#include "${STEM}.c"\nint main(void) { ${bindings.map(([, , name]) => `${name}(0);`).join(" ")} }`,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(`${folder}/${name}`, `${text}\n`);
  execFileSync("gcc", ["-Wall", "-Werror", "-I.", "main.c", "-o", "report"], { cwd: folder });
  const lines = execFileSync(`${folder}/report`, { encoding: "utf8" }).split("\n");
  return Object.fromEntries(bindings.map(([, name], index) => [name, JSON.parse(lines[index])]));
}
