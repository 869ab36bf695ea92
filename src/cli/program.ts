/** Every command. Its flags are declared in usage/, and its code is loaded only when it runs. */
import { Command } from "commander";
import { version } from "../platform/node/build-facts.js";
import { addHandheldCommands } from "./usage/handheld.js";
import { addLogCommands } from "./usage/logs.js";
import { addReceiverCommands } from "./usage/receiver.js";
import { addWebCommand } from "./usage/web.js";

export const program = new Command("jupiter").description("Tools for GPS receivers").version(version).exitOverride();

addLogCommands(program);
addReceiverCommands(program);
addHandheldCommands(program);
addWebCommand(program);
