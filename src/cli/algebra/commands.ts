import { type Command, Option } from "commander";
import { examples, relationList, wholeNumber } from "../options.js";

const letterList = (text: string): string[] => text.split(/[\s,;]+/).filter((letter) => letter !== "");

/** The options that choose an algebra. */
function withAlgebra(command: Command, letters: string): Command {
  return command
    .option("--relations <r>", 'dirac, rkn, none, or Lie polynomials, separated by ";"', relationList)
    .option("--letters <list>", `the operators in order, such as A,B,C (default: ${letters})`, letterList);
}

const basisOption = (): Option =>
  new Option("--basis <basis>", "Lyndon brackets, or the right-nested ones of order conditions")
    .choices(["lyndon", "nested"])
    .default("lyndon");

function withFormats(command: Command, formats: string[]): Command {
  return command
    .addOption(new Option("--format <format>", "the output format").choices(formats).default("text"))
    .option("--json", "print JSON");
}

/** A command that reads an expression, which may start with a minus sign. */
function withExpression(command: Command, name: string, description: string): Command {
  command.argument(`<${name}>`, `${description}; - reads standard input`);
  // Commander would take -[A,B] for an option. The true minus sign means the same to the parser.
  const parse = command.parseOptions.bind(command);
  command.parseOptions = (args) => parse(args.map((arg) => arg.replace(/^-(?!-)(?=.*[[(\p{Lu}])/u, "−")));
  return withAlgebra(command, "the names that start with a capital").addOption(basisOption());
}

const SERIES_FORMATS = ["text", "tsv", "json", "latex"];
const actions = (): Promise<typeof import("./actions.js")> => import("./actions.js");

/** Declares this group's commands. Each loads its action only when it runs, so that `--help` starts fast. */
export function addAlgebraCommands(program: Command): void {
  const bch = program
    .command("bch")
    .summary("the logarithm of a product of exponentials")
    .description("Print the exact Baker–Campbell–Hausdorff series of a product of exponentials.")
    .option("--degree <n>", "the highest number of letters in a term", wholeNumber, 5);
  withFormats(withExpression(bch, "product", "exponentials of Lie polynomials"), SERIES_FORMATS)
    .addHelpText(
      "after",
      examples(
        'bch "exp(A/2)*exp(B)*exp(A/2)" --degree 9 --format tsv',
        'bch "exp(c1*T)*exp(c0*W)*exp(c1*T)" --relations dirac --basis nested',
      ),
    )
    .action(async (product, options) => (await actions()).bchCommand(product, options));

  const simplify = program
    .command("simplify")
    .summary("write a bracket expression on a basis")
    .description("Write a Lie polynomial on a basis, modulo relations. [X,Y,Z] is [X,[Y,Z]].");
  withFormats(withExpression(simplify, "expression", "a Lie polynomial"), SERIES_FORMATS)
    .addHelpText("after", examples('simplify "[[T,T,W],T,W]" --relations dirac --basis nested'))
    .action(async (expression, options) => (await actions()).simplifyCommand(expression, options));

  const identity = program
    .command("identity")
    .summary("decide whether a bracket identity holds")
    .description("Decide whether an identity follows from the relations. The exit status is 0 if so, and 1 if not.");
  withExpression(identity, "identity", "left = right, or one side that should be 0")
    .option("--json", "print JSON")
    .addHelpText(
      "after",
      examples('identity "[T,[W,[W,T]]] = -[W,[T,[T,W]]]"', 'identity "[W,W,T,T,W] = 0" --relations dirac'),
    )
    .action(async (text, options) => (await actions()).identityCommand(text, options));

  const listing = (name: string, summary: string, description: string, degree: number): Command =>
    withAlgebra(program.command(name), "those of the relations, or T,W")
      .summary(summary)
      .description(description)
      .option("--degree <n>", "the highest degree", wholeNumber, degree);

  const basis = listing("basis", "list a basis of a Lie algebra", "List a basis modulo relations, by degree.", 5);
  withFormats(basis.addOption(basisOption()), ["text", "tsv", "json"])
    .addHelpText("after", examples("basis --degree 7 --relations dirac --basis nested"))
    .action(async (options) => (await actions()).basisCommand(options));

  const dimensions = listing(
    "dimensions",
    "count the independent brackets of each degree",
    "Print the dimension of each degree modulo relations, and the numbers of order conditions that follow.",
    10,
  );
  withFormats(dimensions, ["text", "tsv", "json"])
    .addHelpText("after", examples("dimensions --degree 15 --relations dirac", "dimensions --letters A,B,C"))
    .action(async (options) => (await actions()).dimensionsCommand(options));
}
