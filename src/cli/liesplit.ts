#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { InputError } from "../errors.js";
import { version } from "../installation.js";
import { addAlgebraCommands } from "./algebra/commands.js";
import { addCheckCommands } from "./check/commands.js";
import { addDesignCommands } from "./design/commands.js";
import { addRunCommands } from "./run/commands.js";

// A reader that has seen enough, such as `head`, is no error.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") process.exit();
    if (stream === process.stdout) process.stderr.write(`error: cannot write the output: ${error.message}\n`);
    process.exit(2);
  });
}

const program = new Command("liesplit")
  .description("Derive, certify, check and search for splitting methods modulo commutator relations.")
  .version(version)
  .exitOverride();

addDesignCommands(program.commandsGroup("Design schemes:"));
addCheckCommands(program.commandsGroup("Check and share schemes:"));
addRunCommands(program.commandsGroup("Run schemes:"));
addAlgebraCommands(program.commandsGroup("Lie algebra:"));

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof InputError) process.stderr.write(`error: ${error.message}\n`);
  else if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
}
