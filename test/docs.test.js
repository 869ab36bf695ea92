import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { scratchFolder } from "./support/environment.js";
import { CYCLE } from "./support/jupiter.js";

const examples = ["README.md", "docs/library.md"].flatMap((page) =>
  [...readFileSync(page, "utf8").matchAll(/```js\n(.*?)```/gs)].map(([, code]) => code),
);
const PLACE = /^52\.0626259\d+ 5\.1385376\d+\n$/;

test("the examples in the docs run against the built package", () => {
  const log = `${scratchFolder()}/track.log`;
  writeFileSync(log, CYCLE);
  const outputs = examples.map((code) => {
    const input = `const bytes = Uint8Array.of(${[...CYCLE]});\n${code.replace("track.log", log)}`;
    return execFileSync(process.execPath, ["--input-type=module"], { input, encoding: "utf8" });
  });
  expect(outputs).toEqual([
    expect.stringMatching(PLACE),
    "GPS - UTC 13\n16 bytes to send\n",
    expect.stringMatching(PLACE),
  ]);
});
