import { resolve } from "node:path";
import { rollup } from "rollup";
import { expect, test } from "vitest";

test("a Jupiter-only bundle carries no other protocol, no encoder and no unused field", async () => {
  const main = `export { Decoder, jupiter } from ${JSON.stringify(resolve("dist/index.js"))};`;
  const plugin = { resolveId: (id) => (id === "main" ? id : null), load: (id) => (id === "main" ? main : null) };
  const [{ code }] = (await (await rollup({ input: "main", plugins: [plugin] })).generate({})).output;
  expect(code).toContain("JupiterFramer");
  expect(code.match(/Tsip\w*|Nmea\w*|Rtcm\w*|\w*Writer|clockBias/g)).toBeNull();
});
