/** The commands that talk to a receiver, or act as one. */
import { Argument, Option, type Command } from "commander";
import { MODELS } from "../../simulator/models.js";
import { baudRate, between, moment, position } from "../arguments.js";
import { choice, faults, seconds, source, start, talker } from "./options.js";

const control = () => import("../control.js");

export function addReceiverCommands(program: Command): void {
  program
    .command("simulate")
    .description("be a receiver: at once on standard output, or live on a port")
    .addOption(choice("--receiver <model>", "what to be", MODELS).default("jupiter"))
    .option("--seconds <n>", "for how long (default: 60, or without end when live)", seconds)
    .option(
      "--position <lat,lon,height>",
      "stand here; the height is above the ellipsoid (default: Greenwich)",
      position,
    )
    .addOption(new Option("--route <gpx>", "follow a track, a route or waypoints").conflicts("position"))
    .option("--speed <m/s>", "where the route has no times (default: 10)", between(0.01, 500))
    .addOption(start())
    .option("--time <utc>", "when it starts (default: 2026-12-01T12:00Z, or now when live)", moment)
    .option("--seed <n>", "for noise and faults (default: 1)", between(0, 2 ** 32 - 1, true))
    .addOption(faults())
    .option("--raw", "add raw ranges, ephemerides and the ionosphere")
    .option("--binary", "a u-blox that was left sending only UBX")
    .option("--baud <rate>", "in place of the factory's", baudRate)
    .option("--port <path>", "run live on a serial port")
    .addOption(
      new Option("--listen <port>", "run live on TCP; 0 picks a port")
        .argParser(between(0, 65535, true))
        .conflicts("port"),
    )
    .option("--host <address>", "where to listen (default: 127.0.0.1)")
    .action(async (flags) => (await import("../simulate.js")).simulate(flags));

  program
    .command("ports")
    .description("list the serial ports")
    .action(async () => (await control()).ports());

  talker(program, "probe", "find a receiver and say what it is").action(async (flags) =>
    (await control()).probe(flags),
  );

  source(program.command("monitor").description("show the fix, the sky and the link, live"))
    .option("--record <file>", "add the receiver's bytes to a file")
    .option("--corrections <source>", "pass on RTCM 2 from a file, a serial port or tcp://HOST:PORT")
    .option("--corrections-baud <rate>", "that port's rate (default: 9600)", baudRate)
    .option("--seconds <n>", "stop after this long", seconds)
    .action(async (flags) => (await import("../monitor.js")).monitor(flags));

  const config = program.command("config").description("read and change a receiver's settings");
  talker(config, "get", "print settings as NAME=VALUE")
    .argument("[names...]", "by default, all that the receiver shows")
    .action(async (names, flags) => (await control()).getSettings(names, flags));
  talker(config, "set", "change settings and print each outcome")
    .argument("<assignments...>", "as in elevationMask=10 platform=sea")
    .action(async (assignments, flags) => (await control()).setSettings(assignments, flags));
  config
    .command("datums")
    .description("list the names that datum= takes")
    .action(async () => (await control()).listDatums());

  const force = "allow what erases or recalibrates";

  talker(program, "send", "send any message and print its reply")
    .argument("<name>", "as in the message reference; a Jupiter's output message is asked for")
    .argument("[fields...]", "NAME=VALUE, in the message's own units; lists as JSON")
    .option("--every <seconds>", "start a Jupiter's output message, or with 0 stop it", between(0, 65535, true))
    .addOption(choice("--dry-run <protocol>", "only print the bytes", ["jupiter", "nmea", "tsip", "ubx"]))
    .option("--force", force)
    .action(async (name, fields, flags) => (await import("../send.js")).send(name, fields, flags));

  talker(program, "reset", "restart a receiver")
    .addArgument(new Argument("[kind]", "what it forgets").choices(["hot", "warm", "cold", "factory"]).default("hot"))
    .option("--force", force)
    .action(async (kind, flags) => (await control()).reset(kind, flags));

  talker(program, "selftest", "run the built-in test").action(async (flags) => (await control()).selfTest(flags));

  const unit = [
    "--unit <n>",
    "your own number for this board, which ties its oscillator data to it",
    between(1, 2 ** 32 - 1, true),
  ] as const;

  talker(program, "backup", "save position, almanac, ephemerides and oscillator data")
    .argument("<file>")
    .option(...unit)
    .action(async (file, flags) => (await import("../backup.js")).backup(file, flags));

  talker(program, "restore", "give a backup to a receiver, less what is too old")
    .argument("<file>")
    .option(...unit)
    .option("--force", "give back oscillator data whichever board they came from")
    .action(async (file, flags) => (await import("../backup.js")).restore(file, flags));
}
