/** The commands that run the handheld, and reach what it has stored. */
import { InvalidArgumentError, Option, type Command } from "commander";
import { between, moment, position } from "../arguments.js";
import { script } from "../handheld/script.js";
import { choice, faults, source, start } from "./options.js";

function size(text: string): [number, number] {
  const [width, height] = (/^(\d+)[x×](\d+)$/i.exec(text.trim()) ?? []).slice(1).map(Number);
  if (width >= 128 && width <= 480 && height >= 64 && height <= 480) return [width, height];
  throw new InvalidArgumentError("Give WIDTHxHEIGHT, from 128x64 to 480x320, either way up.");
}

export function addHandheldCommands(program: Command): void {
  const state = ["--state <folder>", "where settings, waypoints and the track are kept"] as const;
  const device = (): Option =>
    new Option("--port <path>", "or the data port of a running device; also tcp://HOST:PORT").conflicts("state");
  const capacity = ["--capacity <n>", "room for waypoints", between(1, 1600, true), 100] as const;

  source(program.command("handheld").description("run the handheld navigator; by default on a simulated trip"))
    .argument("[capture]", "play a log instead")
    .option(...state)
    .option(...capacity)
    .addOption(
      new Option("--size <WxH>", "the display, from 128x64 to 480x320").argParser(size).default([128, 64], "128x64"),
    )
    .addOption(choice("--buttons <n>", "have only four buttons: a, b, x and y", ["4"]))
    .addOption(choice("--language <code>", "of the screen", ["en", "de"]).default("en"))
    .addOption(
      choice("--pages <set>", "marine adds the highway, the sun and routes", ["standard", "marine"]).default(
        "standard",
      ),
    )
    .option("--goto <name>", "steer for this waypoint of the store, or follow this route")
    .option("--demo", "on the built-in trip, and with no --state, follow a route beside it")
    .option(
      "--data-port <path>",
      "the data port: a serial port, or tcp://HOST:PORT, where it listens if nothing else does",
    )
    .option("--data-log <file>", "record what the data port sends")
    .option("--anchor <metres>", "keep an anchor watch of this radius, from the first fix", between(1, 9999))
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
    .action(async (capture, flags) => (await import("../handheld/run.js")).runHandheld(capture, flags));

  const waypoints = program
    .command("waypoints")
    .description("exchange GPX with a device, or with the store of the handheld");
  waypoints
    .command("import")
    .description("add the waypoints and routes of a GPX file")
    .argument("<file>")
    .option(...state)
    .addOption(device())
    .option(...capacity)
    .option("--near <lat,lon>", "if there is no room for all, take those nearest to this place", position)
    .option("--track", "take its tracks too, simplified, as routes")
    .action(async (file, flags) => (await import("../waypoints.js")).importWaypoints(file, flags));
  waypoints
    .command("export")
    .description("write the waypoints and routes as GPX")
    .argument("[file]", "or - for standard output", "-")
    .option(...state)
    .addOption(device())
    .option("--track", "the track too")
    .action(async (file, flags) => (await import("../waypoints.js")).exportWaypoints(file, flags));
}
