// XS's linker keeps the whole parser, 78 KB, for any mention of one of these names. test/pico checks a finished image.
import { readdirSync, readFileSync } from "node:fs";
import { tokenizer } from "acorn";
import { expect, test } from "vitest";

const NAMES = ["Function", "eval", "Compartment", "evaluate"];
/** It is only for the desktop simulator. */
const EXCUSED = "simulated-uart.js";

test.each(["dist/moddable", "src/platform/moddable", "src/platform/moddable/native"])(
  "no module in %s mentions what needs the parser",
  (folder) => {
    const files = readdirSync(folder).filter((name) => name.endsWith(".js") && name !== EXCUSED);
    const mentions = files.flatMap((file) => {
      const tokens = tokenizer(readFileSync(`${folder}/${file}`, "utf8"), { ecmaVersion: "latest" });
      return [...tokens].filter(({ value }) => NAMES.includes(value)).map(({ value }) => `${file}: ${value}`);
    });
    expect([files.length > 1, mentions]).toEqual([true, []]);
  },
);
