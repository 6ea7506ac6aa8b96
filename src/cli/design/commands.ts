import { type Command, Option } from "commander";
import { CONDITION_FORMATS } from "../../formats/export/names.js";
import { examples, relationList, wholeNumber } from "../options.js";

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** The argument and the options that state an ansatz and its order. */
function withProblem(command: Command): Command {
  return command
    .argument("[problem]", "a shipped derivation such as s6c, or a problem file")
    .option("--order <p>", "the order", wholeNumber)
    .option("--stages <m>", "T exponentials per step; for a composition, steps of the base", wholeNumber)
    .option("--relations <r>", 'dirac, rkn, none, or Lie polynomials, separated by ";"', relationList)
    .option("--outer <W|T>", "the operator of the first and the last step (default: W)")
    .option("--ansatz <kind>", "symmetric (the default), general or composition")
    .option("--base <scheme>", "the scheme of a composition (default: Strang's)")
    .option("--fix <name=value>", "fix a coefficient, or tie it to others; may be repeated", collect);
}

/** Declares this group's commands. Each loads its action only when it runs, so that `--help` starts fast. */
export function addDesignCommands(program: Command): void {
  withProblem(program.command("derive"))
    .summary("derive certified schemes from an ansatz")
    .description("Write the order conditions, solve them, prove each root, and measure its order.")
    .option("--digits <n>", "certified significant digits (default: 50)", wholeNumber)
    .option("--seed <n>", "the seed of the random starts (default: 1)", wholeNumber)
    .option("--starts <n>", "the number of random starts (default: until new roots stop coming)", wholeNumber)
    .option("--out <dir>", "write problem.json, scheme.json and README.md there")
    .option("--force", "overwrite existing files")
    .option("--json", "print JSON")
    .addHelpText(
      "after",
      examples(
        "derive s6c",
        "derive --order 6 --stages 4 --outer T --relations dirac --out my-scheme",
        "derive --order 4 --stages 5 --ansatz composition --fix w2=w1",
      ),
    )
    .action(async (source, options) => (await import("./derive.js")).deriveCommand(source, options));

  withProblem(program.command("conditions"))
    .summary("print the order conditions of an ansatz")
    .description("Print the order conditions of an ansatz as expanded polynomials.")
    .addOption(
      new Option("--format <format>", "the output format")
        .choices(["text", "json", "latex", ...CONDITION_FORMATS])
        .default("text"),
    )
    .option("--intermediate", "also print V1, V2, …: the logarithms of the central 3, 5, … factors")
    .option("--json", "print JSON")
    .addHelpText(
      "after",
      examples(
        "conditions s6c --intermediate",
        "conditions --order 4 --stages 3 --relations rkn --format latex",
        "conditions s6c --format singular",
      ),
    )
    .action(async (source, options) => (await import("./conditions.js")).conditionsCommand(source, options));
}
