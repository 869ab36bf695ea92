import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { onTestFinished } from "vitest";
import { scratchFolder } from "../support/environment.js";

/** Flash that the image leaves free. Code runs from there, as it does from Storage, which QEMU cannot write. */
const FREE_FLASH = 0x08090000;
/** The count of timer 5. Under `-icount shift=0` it steps once an instruction. */
export const INSTRUCTIONS = "peek32(0x40000c24)";

/** Listens for the emulator, and gives the socket that it opens. */
async function socketAt(path) {
  const server = createServer().listen(path);
  await once(server, "listening");
  return { opened: once(server, "connection").then(([socket]) => (server.close(), socket)) };
}

/** Gives a function that waits for the next line that matches. */
function linesOf(input) {
  const lines = createInterface({ input })[Symbol.asyncIterator]();
  return async (pattern) => {
    for (;;) {
      const { value, done } = await lines.next();
      if (done || /Uncaught|ERROR|WARNING|_MEMORY|_FULL/.test(value)) throw new Error(`The board stopped: ${value}`);
      if (pattern.test(value)) return value;
    }
  };
}

/** Starts ESPRUINO_IMAGE with `files` in flash, where its code finds each as `flash.name`. Serial2 is the receiver's. */
export async function startBoard(files) {
  const cwd = scratchFolder();
  let address = FREE_FLASH;
  const areas = Object.entries(files).map(([name, content]) => {
    address += content.length;
    return `${name}: E.memoryArea(${address - content.length}, ${content.length})`;
  });
  writeFileSync(`${cwd}/flash`, Buffer.concat(Object.values(files).map((content) => Buffer.from(content, "latin1"))));
  const sockets = [await socketAt(`${cwd}/console`), await socketAt(`${cwd}/receiver`)];
  const flags = `-M netduinoplus2 -nic none -display none -icount shift=0 -qmp stdio -serial unix:console
    -serial unix:receiver -device loader,file=flash,force-raw=on,addr=${FREE_FLASH} -kernel`.split(/\s+/);
  const qemu = spawn("qemu-system-arm", [...flags, process.env.ESPRUINO_IMAGE], {
    cwd,
    stdio: ["pipe", "pipe", "inherit"],
  });
  onTestFinished(() => void qemu.kill());
  const [terminal, receiver] = await Promise.all(sockets.map(({ opened }) => opened));
  const printed = linesOf(terminal);
  const answered = linesOf(qemu.stdout);

  async function ask(command) {
    qemu.stdin.write(`{ "execute": "${command}" }\n`);
    return JSON.parse(await answered(/"return"/)).return;
  }

  /** Gives the value of one line of code. */
  async function run(code) {
    terminal.write(`\x10print("=>" + JSON.stringify([${code}]))\n`);
    return JSON.parse((await printed(/=>\[/)).split("=>")[1])[0];
  }

  /** Sends bytes one at a time, `rate` a second. Gives the instructions run meanwhile, which leave out sleep. */
  async function trickle(bytes, rate) {
    const before = (await ask("query-replay")).icount;
    const start = performance.now();
    for (const [index, byte] of bytes.entries()) {
      receiver.write(Uint8Array.of(byte));
      await sleep(Math.max(0, start + (1000 * (index + 1)) / rate - performance.now()));
    }
    await sleep(300);
    return (await ask("query-replay")).icount - before;
  }

  await ask("qmp_capabilities");
  await printed(/espruino\.com/);
  await run(`!(flash = { ${areas.join(", ")} })`);
  return { run, trickle };
}
