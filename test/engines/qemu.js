import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { scratchFolder } from "../support/environment.js";
import { bundle } from "./board/bundle.js";
import { buildHost } from "./xs-host.js";

/** One of the board's UARTs, on a socket of our own. */
async function uart(path) {
  const server = createServer().listen(path);
  const arrived = [];
  const connected = once(server, "connection").then(([socket]) => {
    server.close();
    return socket.on("data", (bytes) => arrived.push(...bytes));
  });
  await once(server, "listening");
  return {
    write: async (bytes) => bytes.length && (await connected).write(Uint8Array.from(bytes)),
    async read(count) {
      const socket = await connected;
      while (arrived.length < count) await once(socket, "data");
      return arrived.splice(0, count);
    },
  };
}

/** Runs `code`, with on-mcu.js as `mcu`, on XS on the emulated board while `talk` has its UARTs. Gives what it prints. */
export async function onMcu(code, talk = async () => {}) {
  const cwd = scratchFolder();
  writeFileSync(`${cwd}/main.js`, await bundle(`import * as mcu from "test/engines/board/on-mcu.js"; ${code}`));
  const uarts = [await uart(`${cwd}/0`), await uart(`${cwd}/1`)];
  const flags = `-M mps2-an386 -nic none -display none -monitor none -icount shift=0 -serial unix:0 -serial unix:1
    -semihosting-config enable=on,target=native,arg=xshost,arg=main.js -kernel`.split(/\s+/);
  const qemu = spawn("qemu-system-arm", [...flags, await buildHost("arm")], {
    cwd,
    stdio: ["ignore", "pipe", "pipe"],
    timeout: 500_000,
  });
  const output = Promise.all([qemu.stdout.toArray(), qemu.stderr.toArray(), once(qemu, "close")]).then(
    ([out, error, [status]]) => {
      if (status !== 0) throw new Error(`The board stopped with ${status}: ${error.join("")}`);
      return JSON.parse(out.join(""));
    },
  );
  try {
    return (await Promise.all([output, talk(...uarts)]))[0];
  } finally {
    qemu.kill();
  }
}
