#!/usr/bin/env node
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { version } from "../platform/node/build-facts.js";
import { InputError, type SerialOptions } from "../platform/node/index.js";
import { decode } from "./decode.js";
import { formats } from "./formats/index.js";
import { say } from "./terminal.js";

interface DecodeFlags {
  port?: string;
  baud?: number;
  parity?: SerialOptions["parity"];
  format: string;
  notBefore?: number;
}

function baudRate(text: string): number {
  if (!/^[1-9]\d{1,6}$/.test(text)) throw new InvalidArgumentError("Give a rate such as 9600.");
  return Number(text);
}

function date(text: string): number {
  const time = /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) : NaN;
  if (Number.isNaN(time) || !new Date(time).toISOString().startsWith(text)) {
    throw new InvalidArgumentError("Give a date as YYYY-MM-DD.");
  }
  return time;
}

const program = new Command("jupiter").description("Tools for GPS receivers").version(version).exitOverride();

program
  .command("decode")
  .description("print what a receiver or a log says")
  .argument("[file]", "a log, tcp://HOST:PORT, or - for standard input (the default)")
  .option("--port <path>", "read a serial port instead")
  .option("--baud <rate>", "the port's rate (default: 9600)", baudRate)
  .addOption(new Option("--parity <parity>", "the port's parity (default: none)").choices(["none", "odd", "even"]))
  .addOption(new Option("--format <format>", "what to print").choices(Object.keys(formats)).default("json"))
  .option("--not-before <date>", "move earlier dates forward by 1024 weeks (default for a port: the build date)", date)
  .action((file: string | undefined, flags: DecodeFlags, command: Command) => {
    const { port, baud, parity } = flags;
    if (port && file) command.error("error: give a file or --port, not both");
    if (!port && (baud || parity)) command.error("error: --baud and --parity go with --port");
    if (!port && !file && process.stdin.isTTY) command.error("error: give a file, --port, or data on standard input");
    return decode(
      port ? { path: port, baudRate: baud, parity } : (file ?? "-"),
      formats[flags.format](),
      flags.notBefore,
    );
  });

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else if (error instanceof InputError) {
    say(error.message);
    process.exitCode = 1;
  } else throw error;
}
