/** The flags that several commands share. */
import { Option, type Command } from "commander";
import { FAULT_NAMES } from "../../simulator/faults.js";
import { MODELS } from "../../simulator/models.js";
import { baudRate, between } from "../arguments.js";
import { fault } from "../faults.js";

export const choice = (flags: string, about: string, choices: readonly string[]): Option =>
  new Option(flags, about).choices(choices);
export const parity = (about: string): Option => choice("--parity <parity>", about, ["none", "odd", "even"]);
export const start = (): Option =>
  choice("--start <kind>", "what the simulator knows at power-up", ["hot", "warm", "cold"]).default("hot");
export const faults = (): Option =>
  new Option("--fault <name[=chance][@from[-until]]>", `${FAULT_NAMES.join(", ")}; may be repeated`).argParser(fault);
export const seconds = between(0, 1e8);

export function source(command: Command): Command {
  return command
    .option("--port <path>", "a serial port, or tcp://HOST:PORT")
    .addOption(
      choice("--simulator [model]", "a simulated receiver instead", MODELS).preset("jupiter").conflicts("port"),
    )
    .option("--baud <rate>", "the rate to try first", baudRate)
    .addOption(parity("the parity to try first"));
}

/** A command that talks to a receiver. */
export const talker = (parent: Command, name: string, about: string): Command =>
  source(parent.command(name).description(about)).option(
    "--timeout <seconds>",
    "how long to look for the receiver",
    between(1, 3600),
  );
