import type { Command } from "commander";
import { examples, relationList, wholeNumber } from "../options.js";
import { withReadingOptions } from "../reading-options.js";

const SCHEME = "a catalogue name, a file, or - for standard input";

/** Declares this group's commands. Each loads its action only when it runs, so that `--help` starts fast. */
export function addCheckCommands(program: Command): void {
  withReadingOptions(
    program
      .command("check")
      .summary("find the true order of schemes, and say what is wrong")
      .description(
        "Find the true order of each scheme, to how many digits it holds, and its leading error terms. " +
          "If the claim fails, try the usual faults and report the one that restores the order.",
      )
      .argument("<scheme...>", SCHEME)
      .option("--order <p>", "the order that must hold, in place of the file's claim", wholeNumber)
      .option("--relations <r>", 'names or Lie polynomials, separated by ";", in place of the file\'s', relationList)
      .option("--digits <n>", "the digits to which the order must hold", wholeNumber)
      .option("--all", "list every error term, and report in full on each of many schemes")
      .option("--json", "print JSON"),
  )
    .addHelpText(
      "after",
      examples(
        "check s6c",
        "check table.csv --order 4 --relations rkn",
        "check weights.txt --order 6 --weights strang --half outside-in --close --first T",
        "check schemes/*.json",
      ),
    )
    .action(async (sources, options) => (await import("./check.js")).checkCommand(sources, options));

  program
    .command("list")
    .description("list the schemes of the catalogue")
    .option("--json", "print JSON")
    .addHelpText("after", examples("list"))
    .action(async (options) => (await import("./list.js")).listCommand(options));
}
