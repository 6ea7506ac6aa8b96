import type { Command } from "commander";

/** Declares this group's commands. Each loads its action only when it runs, so that `--help` starts fast. */
export function addAlgebraCommands(program: Command): void {
  void program;
}
