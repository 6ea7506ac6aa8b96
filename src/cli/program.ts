import { Command } from "commander";
import { version } from "../installation.js";
import { addAlgebraCommands } from "./algebra/commands.js";
import { addCheckCommands } from "./check/commands.js";
import { addDesignCommands } from "./design/commands.js";
import { addRunCommands } from "./run/commands.js";

/** All commands and their options. Parsing throws a `CommanderError` where commander would exit. */
export const program = new Command("liesplit")
  .description("Derive, certify, check and search for splitting methods modulo commutator relations.")
  .version(version)
  .addHelpText("after", '\nStart with "liesplit derive s6c". "liesplit COMMAND --help" gives options and examples.')
  .exitOverride();

addDesignCommands(program.commandsGroup("Design schemes:"));
addCheckCommands(program.commandsGroup("Check and share schemes:"));
addRunCommands(program.commandsGroup("Run schemes:"));
addAlgebraCommands(program.commandsGroup("Lie algebra:"));
