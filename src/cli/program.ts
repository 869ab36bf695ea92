/** Every command and flag. A command's code is loaded only when it runs. */
import { resolve } from "node:path";
import { Argument, Command, Option } from "commander";
import { version } from "../platform/node/build-facts.js";
import { MODELS } from "../simulator/models.js";
import { baudRate, between, date, moment, position } from "./arguments.js";
import { fault, FAULT_NAMES } from "./faults.js";
import { script } from "./handheld/script.js";
import { formats } from "./formats/index.js";

export const program = new Command("jupiter").description("Tools for GPS receivers").version(version).exitOverride();

const choice = (flags: string, about: string, choices: readonly string[]): Option =>
  new Option(flags, about).choices(choices);
const parity = (about: string): Option => choice("--parity <parity>", about, ["none", "odd", "even"]);
const start = (): Option =>
  choice("--start <kind>", "what the simulator knows at power-up", ["hot", "warm", "cold"]).default("hot");
const faults = (): Option =>
  new Option("--fault <name[=chance][@from[-until]]>", `${FAULT_NAMES.join(", ")}; may be repeated`).argParser(fault);
const seconds = between(0, 1e8);
const control = () => import("./control.js");

function source(command: Command): Command {
  return command
    .option("--port <path>", "a serial port, or tcp://HOST:PORT")
    .addOption(
      choice("--simulator [model]", "a simulated receiver instead", MODELS).preset("jupiter").conflicts("port"),
    )
    .option("--baud <rate>", "the rate to try first", baudRate)
    .addOption(parity("the parity to try first"));
}

const talker = (name: string, about: string, parent = program): Command =>
  source(parent.command(name).description(about)).option(
    "--timeout <seconds>",
    "how long to look for the receiver",
    between(1, 3600),
  );

program
  .command("decode")
  .description("print what a receiver or a log says")
  .argument("[file]", "a log, tcp://HOST:PORT, or - for standard input (the default)")
  .option("--port <path>", "read a serial port instead")
  .option("--baud <rate>", "the port's rate (default: 9600)", baudRate)
  .addOption(parity("the port's parity (default: none)"))
  .addOption(choice("--format <format>", "what to print", Object.keys(formats)).default("json"))
  .option("--not-before <date>", "move earlier dates forward by 1024 weeks (default for a port: the build date)", date)
  .action(async (file: string | undefined, flags, command: Command) => {
    const { port, baud } = flags;
    if (port && file) command.error("error: give a file or --port, not both");
    if (!port && (baud || flags.parity)) command.error("error: --baud and --parity go with --port");
    if (!port && !file && process.stdin.isTTY) command.error("error: give a file, --port, or data on standard input");
    const input = port ? { path: port, baudRate: baud, parity: flags.parity } : (file ?? "-");
    await (await import("./decode.js")).decode(input, await formats[flags.format](), flags.notBefore);
  });

program
  .command("simulate")
  .description("be a receiver: at once on standard output, or live on a port")
  .addOption(choice("--receiver <model>", "what to be", MODELS).default("jupiter"))
  .option("--seconds <n>", "for how long (default: 60, or without end when live)", seconds)
  .option("--position <lat,lon,height>", "stand here; the height is above the ellipsoid (default: Greenwich)", position)
  .addOption(new Option("--route <gpx>", "follow a track, a route or waypoints").conflicts("position"))
  .option("--speed <m/s>", "where the route has no times (default: 10)", between(0.01, 500))
  .addOption(start())
  .option("--time <utc>", "when it starts (default: 2026-12-01T12:00Z, or now when live)", moment)
  .option("--seed <n>", "for noise and faults (default: 1)", between(0, 2 ** 32 - 1, true))
  .addOption(faults())
  .option("--raw", "add raw ranges, ephemerides and the ionosphere")
  .option("--baud <rate>", "in place of the factory's", baudRate)
  .option("--port <path>", "run live on a serial port")
  .addOption(
    new Option("--listen <port>", "run live on TCP; 0 picks a port")
      .argParser(between(0, 65535, true))
      .conflicts("port"),
  )
  .option("--host <address>", "where to listen (default: 127.0.0.1)")
  .action(async (flags) => (await import("./simulate.js")).simulate(flags));

program
  .command("ports")
  .description("list the serial ports")
  .action(async () => (await control()).ports());

talker("probe", "find a receiver and say what it is").action(async (flags) => (await control()).probe(flags));

source(program.command("monitor").description("show the fix, the sky and the link, live"))
  .option("--record <file>", "add the receiver's bytes to a file")
  .option("--corrections <source>", "pass on RTCM 2 from a file, a serial port or tcp://HOST:PORT")
  .option("--corrections-baud <rate>", "that port's rate (default: 9600)", baudRate)
  .option("--seconds <n>", "stop after this long", seconds)
  .action(async (flags) => (await import("./monitor.js")).monitor(flags));

const config = program.command("config").description("read and change a receiver's settings");
talker("get", "print settings as NAME=VALUE", config)
  .argument("[names...]", "by default, all that the receiver shows")
  .action(async (names, flags) => (await control()).getSettings(names, flags));
talker("set", "change settings and print each outcome", config)
  .argument("<assignments...>", "as in elevationMask=10 platform=sea")
  .action(async (assignments, flags) => (await control()).setSettings(assignments, flags));
config
  .command("datums")
  .description("list the names that datum= takes")
  .action(async () => (await control()).listDatums());

const force = "allow what erases or recalibrates";

talker("send", "send any message and print its reply")
  .argument("<name>", "as in the message reference; a Jupiter's output message is asked for")
  .argument("[fields...]", "NAME=VALUE, in the message's own units; lists as JSON")
  .option("--every <seconds>", "start a Jupiter's output message, or with 0 stop it", between(0, 65535, true))
  .addOption(choice("--dry-run <protocol>", "only print the bytes", ["jupiter", "nmea", "tsip"]))
  .option("--force", force)
  .action(async (name, fields, flags) => (await import("./send.js")).send(name, fields, flags));

talker("reset", "restart a receiver")
  .addArgument(new Argument("[kind]", "what it forgets").choices(["hot", "warm", "cold", "factory"]).default("hot"))
  .option("--force", force)
  .action(async (kind, flags) => (await control()).reset(kind, flags));

talker("selftest", "run the built-in test").action(async (flags) => (await control()).selfTest(flags));

const unit = [
  "--unit <n>",
  "your own number for this board, which ties its oscillator data to it",
  between(1, 2 ** 32 - 1, true),
] as const;

talker("backup", "save position, almanac, ephemerides and oscillator data")
  .argument("<file>")
  .option(...unit)
  .action(async (file, flags) => (await import("./backup.js")).backup(file, flags));

talker("restore", "give a backup to a receiver, less what is too old")
  .argument("<file>")
  .option(...unit)
  .option("--force", "give back oscillator data whichever board they came from")
  .action(async (file, flags) => (await import("./backup.js")).restore(file, flags));

talker("almanac", "print an almanac as YUMA, say what is visible, or send one to a receiver")
  .argument("[file]", "YUMA or a log; without it, the receiver's own")
  .option("--position <lat,lon,height>", "print what is visible from here", position)
  .option("--time <utc>", "and then (default: now)", moment)
  .option("--mask <degrees>", "above this elevation", between(-90, 90), 0)
  .option("--force", "with a file and a receiver, replace the receiver's almanac")
  .action(async (file, flags) => (await import("./almanac.js")).almanac(file, flags));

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
    await (await import("./rinex.js")).rinex(file, flags);
  });

const state = ["--state <folder>", "where settings, waypoints and the track are kept"] as const;
const capacity = ["--capacity <n>", "room for waypoints", between(1, 1600, true), 100] as const;

source(program.command("handheld").description("run the handheld navigator; by default on a simulated trip"))
  .argument("[capture]", "play a log instead")
  .option(...state)
  .option(...capacity)
  .addOption(choice("--size <pixels>", "the display", ["128x64", "240x128"]).default("128x64"))
  .option(
    "--keys <script>",
    "press these and exit, as in wait:180,page,long:mark; a simulator runs on virtual time",
    script,
  )
  .option("--screenshot <png>", "save the last screen")
  .option("--text", "print what the last screen says")
  .option("--position <lat,lon,height>", "let the simulator stand here", position)
  .addOption(new Option("--route <gpx>", "or follow this").conflicts("position"))
  .addOption(start())
  .option("--time <utc>", "when the simulator starts", moment)
  .addOption(faults())
  .action(async (capture, flags) => (await import("./handheld/run.js")).runHandheld(capture, flags));

const waypoints = program.command("waypoints").description("exchange GPX with the store of the handheld");
waypoints
  .command("import")
  .description("add the waypoints of a GPX file")
  .argument("<file>")
  .requiredOption(...state)
  .option(...capacity)
  .action(async (file, flags) => (await import("./waypoints.js")).importWaypoints(file, flags));
waypoints
  .command("export")
  .description("write the waypoints as GPX")
  .argument("[file]", "or - for standard output", "-")
  .requiredOption(...state)
  .option("--track", "the track too")
  .action(async (file, flags) => (await import("./waypoints.js")).exportWaypoints(file, flags));
