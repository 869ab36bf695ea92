// Lint holds what these files import. This holds what they use of it, since the package's types lack all that is internal.
import { cpSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/environment.js";

function complaintsAbout(files) {
  const options = { strict: true, noEmit: true, types: [], module: ts.ModuleKind.NodeNext, lib: ["lib.es2022.d.ts"] };
  return ts
    .getPreEmitDiagnostics(ts.createProgram(files, options))
    .map(({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`);
}

test("UBX and the modules' drivers compile against the published types", () => {
  const folder = scratchFolder();
  cpSync("dist/types/core", folder, { recursive: true });
  const sources = ["ubx", "modules"]
    .flatMap((part) => readdirSync(`src/core/${part}`, { recursive: true }).map((name) => `${part}/${name}`))
    .filter((name) => name.endsWith(".ts") && !name.includes("generated"));
  for (const name of sources) cpSync(`src/core/${name}`, `${folder}/${name}`);
  writeFileSync(
    `${folder}/nosy.ts`,
    'import type { DriverKit } from "./kit.js"; export type Link = DriverKit["link"];',
  );
  expect(sources.length).toBeGreaterThan(15);
  expect(complaintsAbout([...sources, "nosy.ts"].map((name) => `${folder}/${name}`))).toEqual([
    expect.stringMatching(/nosy.*'link' does not exist/),
  ]);
});

test("the example compiles outside the package in strict TypeScript, as do wrappers written for the releases", () => {
  const folder = scratchFolder();
  mkdirSync(`${folder}/node_modules`);
  symlinkSync(resolve("."), `${folder}/node_modules/jupiter-gps`);
  writeFileSync(`${folder}/package.json`, JSON.stringify({ type: "module" }));
  cpSync("examples/acme.ts", `${folder}/acme.ts`);
  writeFileSync(
    `${folder}/use.ts`,
    `import { Decoder, jupiter, jupiterDriver, Receiver, Sentence, type Message } from "jupiter-gps";
    import { acme, acmeDriver } from "./acme.js";
    new Decoder({ protocols: [acme, (decoder: Decoder) => jupiter(decoder)] });
    new Receiver({ drivers: [acmeDriver, (receiver: Receiver) => jupiterDriver(receiver)] });
    const depth = new Sentence("DPT", { metres: { at: 1 } });
    // @ts-expect-error Its fields are known by name.
    export const read = (message: Message): number => (depth.is(message) ? depth.get(message, "feet") : NaN);`,
  );
  expect(complaintsAbout([`${folder}/use.ts`])).toEqual([]);
});
