/** The command that serves the handheld to a browser. */
import type { Command } from "commander";
import { between } from "../arguments.js";

/** A browser keeps a store for each port, so the usual one must not change. */
const USUAL_PORT = 8947;

export function addWebCommand(program: Command): void {
  program
    .command("web")
    .description("serve the handheld to a browser on this computer")
    .option("--listen <port>", "the port; 0 picks one", between(0, 65535, true), USUAL_PORT)
    .option("--product <file>", "a module with your own pages; the page reloads when it changes")
    .action(async (flags) => (await import("../web.js")).serveWeb(flags));
}
