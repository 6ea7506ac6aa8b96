import { InputError, quote } from "../../errors.js";
import { SCHEME_FORMAT, type Scheme } from "../../schemes/scheme.js";
import { toC, toFortran, toJulia, toMatlab, toPython, toTypeScript } from "./code.js";
import type { SchemeFormat } from "./names.js";
import { toCsv, toJson, toLatex, toText } from "./tables.js";

const WRITERS: Readonly<Record<SchemeFormat, (scheme: Scheme) => string[]>> = {
  json: toJson,
  text: toText,
  csv: toCsv,
  latex: toLatex,
  python: toPython,
  julia: toJulia,
  c: toC,
  fortran: toFortran,
  matlab: toMatlab,
  typescript: toTypeScript,
};

/** The text of a file in some format. The scheme's operators and numerals are as the readers give them. */
export function writeScheme(scheme: Scheme, format: SchemeFormat): string {
  if (!Object.hasOwn(WRITERS, format)) {
    throw new InputError(`there is no format ${quote(String(format))}, only ${Object.keys(WRITERS).join(", ")}`);
  }
  return `${WRITERS[format]({ format: SCHEME_FORMAT, ...scheme }).join("\n")}\n`;
}
