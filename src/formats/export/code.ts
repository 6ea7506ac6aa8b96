// A scheme as a constant in a programming language.
import { Decimal } from "decimal.js";
import { numeralParts, toDecimal } from "../../algebra/numeral.js";
import { Rational } from "../../algebra/rational.js";
import type { Scheme } from "../../schemes/scheme.js";
import { keyComments } from "./comments.js";
import { hasGradients } from "./tables.js";

/** Enough for quadruple precision, and short enough for a line of Fortran. */
const QUADRUPLE_DIGITS = 36;

/** How a language writes numbers. `real` gets a decimal with a point. */
interface Spelling {
  readonly real?: (decimal: string) => string;
  readonly complex: (re: string, im: string) => string;
}

const isComplex = ({ steps }: Scheme): boolean =>
  steps.some(([, ...numerals]) => numerals.some((numeral) => numeral?.endsWith("i")));

/** The scheme's name as the start of an identifier that is valid in every language. */
function identifier({ name = "" }: Scheme): string {
  const words =
    name
      .toLowerCase()
      .replace(/\*$/, " star")
      .match(/[a-z\d]+/g) ?? [];
  return words
    .join("_")
    .replace(/^(?![a-z])/, words.length > 0 ? "scheme_" : "scheme")
    .slice(0, 40);
}

/** The conventions come first, since Python takes an encoding from a comment in the first two lines. */
function header(marker: string, { name, order, relations, reference, note, steps }: Scheme): string[] {
  const meaning = hasGradients(steps) ? "(X, b, g) is exp(b tau X + g tau^3 [W,[T,W]])" : "(X, b) is exp(b tau X)";
  return [
    `${marker} A splitting scheme, written by liesplit. The steps stand in order of application.`,
    `${marker} The step ${meaning}.`,
    ...keyComments(marker, { name, order, relations, reference, note }),
  ];
}

/** A fraction stays a quotient if doubles hold its two parts exactly, so that the division rounds correctly. */
function realLiteral(part: string, real = (decimal: string): string => decimal): string {
  const pieces = part.replace("+", "").split("/");
  const quotient = pieces.length === 1 || pieces.every((piece) => Number.isSafeInteger(Number(piece)));
  const decimals = quotient ? pieces : [toDecimal(Rational.parse(part), QUADRUPLE_DIGITS)];
  return decimals.map((decimal) => real(decimal.includes(".") ? decimal : `${decimal}.0`)).join("/");
}

/** For each step its operator and its literals. All rows have one length, and all literals one type. */
function literalRows(scheme: Scheme, { real, complex }: Spelling): [string, ...string[]][] {
  const [anyComplex, anyGradient] = [isComplex(scheme), hasGradients(scheme.steps)];
  const literal = (numeral: string): string => {
    const { re, im } = numeralParts(numeral);
    return anyComplex ? complex(realLiteral(re, real), realLiteral(im, real)) : realLiteral(re, real);
  };
  return scheme.steps.map(([operator, b, g = "0"]) => [operator, ...(anyGradient ? [b, g] : [b]).map(literal)]);
}

/** The entries of each step, with the operator between `quote`s. */
const tuples = (scheme: Scheme, spelling: Spelling, quote = '"'): string[] =>
  literalRows(scheme, spelling).map(([operator, ...numbers]) => [quote + operator + quote, ...numbers].join(", "));

const calling = (name: string): Spelling => ({ complex: (re, im) => `${name}(${re}, ${im})` });
const fieldsOf = ({ steps }: Scheme): string[] => (hasGradients(steps) ? ["coefficient", "gradient"] : ["coefficient"]);

/** `steps`, a list of tuples. */
export function toPython(scheme: Scheme): string[] {
  const rows = tuples(scheme, calling("complex")).map((row) => `    (${row}),`);
  return [...header("#", scheme), "steps = [", ...rows, "]"];
}

/** `steps`, a vector of tuples. */
export function toJulia(scheme: Scheme): string[] {
  const rows = tuples(scheme, calling("complex")).map((row) => `    (${row}),`);
  return [...header("#", scheme), "const steps = [", ...rows, "]"];
}

/** `steps`, a cell array with a row for each step. */
export function toMatlab(scheme: Scheme): string[] {
  const rows = tuples(scheme, calling("complex"), "'").map((row) => `  ${row};`);
  return [...header("%", scheme), "steps = {", ...rows, "};"];
}

/** `steps`, an array of tuples. A complex number is `{ re, im }`. */
export function toTypeScript(scheme: Scheme): string[] {
  const rows = tuples(scheme, { complex: (re, im) => `{ re: ${re}, im: ${im} }` }).map((row) => `  [${row}],`);
  return [...header("//", scheme), "export const steps = [", ...rows, "] as const;"];
}

/** `NAME_steps`, an array of structures, and its length `NAME_length`. */
export function toC(scheme: Scheme): string[] {
  const name = identifier(scheme);
  const rows = tuples(scheme, { complex: (re, im) => `${re} + ${im}*I`.replace("+ -", "- ") });
  const type = isComplex(scheme) ? "double complex" : "double";
  const fields = fieldsOf(scheme).map((field) => `${type} ${field};`);
  return [
    ...header("//", scheme),
    ...(isComplex(scheme) ? ["#include <complex.h>"] : []),
    `enum { ${name}_length = ${rows.length} };`,
    `static const struct { const char *op; ${fields.join(" ")} } ${name}_steps[] = {`,
    ...rows.map((row) => `  {${row}},`),
    "};",
  ];
}

/** The module `NAME_splitting`, with the arrays `operators`, `coefficients` and, if there are any, `gradients`. */
export function toFortran(scheme: Scheme): string[] {
  const name = `${identifier(scheme)}_splitting`;
  const rounded = (decimal: string): string => new Decimal(decimal).toSignificantDigits(QUADRUPLE_DIGITS).toString();
  const rows = literalRows(scheme, {
    real: (decimal) => `${rounded(decimal).replace(/^-?\d+$/, "$&.0")}_wp`,
    complex: (re, im) => `cmplx(${re}, ${im}, wp)`,
  });
  const width = Math.max(...rows.map(([operator]) => operator.length));
  const array = (type: string, field: string, entries: readonly string[]): string[] => [
    `  ${type}, parameter :: ${field}s(${entries.length}) = [ &`,
    `${entries.map((entry) => `    ${entry}`).join(", &\n")} ]`,
  ];
  const column = (j: number): string[] => rows.map((row) => row[j]);
  const operators = column(0).map((operator) => `'${operator.padEnd(width)}'`);
  const type = isComplex(scheme) ? "complex(wp)" : "real(wp)";
  return [
    ...header("!", scheme),
    `module ${name}`,
    "  implicit none",
    "  integer, parameter :: wp = selected_real_kind(15)",
    ...array(`character(len=${width})`, "operator", operators),
    ...fieldsOf(scheme).flatMap((field, j) => array(type, field, column(j + 1))),
    `end module ${name}`,
  ];
}
