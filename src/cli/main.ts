#!/usr/bin/env node
import { CommanderError } from "commander";
import { InputError } from "../messages/input-error.js";
import { UsageError } from "./arguments.js";
import { program } from "./program.js";
import { say } from "./terminal.js";

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (!(error instanceof InputError || error instanceof UsageError)) throw error;
  say(error.message);
  return error instanceof UsageError ? 2 : 1;
}

program.parseAsync().catch((error) => (process.exitCode = exitCodeOf(error)));
