/** The commands that turn logs and satellite data into other formats. */
import { resolve } from "node:path";
import type { Command } from "commander";
import { baudRate, between, date, moment, position } from "../arguments.js";
import { formats } from "../output-formats.js";
import { choice, parity, talker } from "./options.js";

export function addLogCommands(program: Command): void {
  program
    .command("decode")
    .description("print what a receiver or a log says in Jupiter binary, NMEA, TSIP, UBX or RTCM 2")
    .argument("[file]", "a log, tcp://HOST:PORT, or - for standard input (the default)")
    .option("--port <path>", "read a serial port instead")
    .option("--baud <rate>", "the port's rate (default: 9600)", baudRate)
    .addOption(parity("the port's parity (default: none)"))
    .addOption(choice("--format <format>", "what to print", Object.keys(formats)).default("json"))
    .option(
      "--not-before <date>",
      "move earlier dates forward by 1024 weeks (default for a port: the build date)",
      date,
    )
    .option("--date <date>", "the UTC day of the first fix, for a log that has only times of day", date)
    .action(async (file: string | undefined, flags, command: Command) => {
      const { port, baud } = flags;
      if (port && file) command.error("error: give a file or --port, not both");
      if (!port && (baud || flags.parity)) command.error("error: --baud and --parity go with --port");
      if (!port && !file && process.stdin.isTTY) command.error("error: give a file, --port, or data on standard input");
      const input = port ? { path: port, baudRate: baud, parity: flags.parity } : (file ?? "-");
      const [{ decode }, format] = await Promise.all([import("../decode.js"), formats[flags.format]()]);
      await decode(input, format, flags);
    });

  talker(program, "almanac", "print an almanac as YUMA, say what is visible, or send one to a receiver")
    .argument("[file]", "YUMA, SEM or a log; without it, the receiver's own")
    .option("--position <lat,lon,height>", "print what is visible from here", position)
    .option("--time <utc>", "and then (default: now)", moment)
    .option("--mask <degrees>", "above this elevation", between(-90, 90), 0)
    .option("--force", "with a file and a receiver, replace the receiver's almanac")
    .action(async (file, flags) => (await import("../almanac.js")).almanac(file, flags));

  program
    .command("rinex")
    .description("turn a Jupiter's raw messages into RINEX 2.11")
    .argument("[file]", "a log, or - for standard input", "-")
    .option("--obs <file>", "write the observations here")
    .option("--nav <file>", "write the ephemerides here")
    .option("--not-before <date>", "move earlier dates forward by 1024 weeks", date)
    .action(async (file, flags, command: Command) => {
      if (!flags.obs && !flags.nav) command.error("error: give --obs, --nav or both");
      if (new Set([file, flags.obs, flags.nav].map((path) => path && resolve(path))).size < 3)
        command.error("error: the files must differ");
      await (await import("../rinex.js")).rinex(file, flags);
    });
}
