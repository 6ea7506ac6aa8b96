import { InputError } from "../../errors.js";
import { textTable } from "../../formats/table.js";
import { type IdentifyOptions, identify, identifyNumber } from "../../workflows/identify.js";
import { print, printJson, progress, setVerdict } from "../terminal.js";

/** `liesplit identify`. */
export function identifyCommand(
  source: string,
  coefficient: string | undefined,
  options: IdentifyOptions & { readonly json?: boolean },
): void {
  const isNumber = /^\(?[-+−]?(\d*[.,]\d|\d+(\/\d+)?$)/.test(source) && !/\.[a-z]{2,}$/i.test(source);
  if (isNumber && coefficient !== undefined)
    throw new InputError("a number has no coefficients: give a number alone, or a scheme and a name");
  const bar = progress("Reducing");
  const settings = { ...options, coefficient, onProgress: bar.update };
  const found = isNumber ? { x: identifyNumber(source, settings) } : identify(source, settings);
  bar.stop();
  const results = Object.entries(found).map(([name, result]) => ({ name, ...result }));
  const ok = results.every(({ polynomial }) => polynomial !== null);
  setVerdict(ok);
  if (options.json) return printJson({ ok, results });
  const { digits, confirmedDigits } = results[0];
  print(
    textTable(
      results.map(({ name, polynomial, held }) => [
        name,
        polynomial === null ? "no relation found" : `${polynomial} = 0`,
        held ? "(a free parameter, held)" : "",
      ]),
    ),
  );
  if (results.some(({ polynomial }) => polynomial !== null)) {
    print(`Found from ${digits} digits, and confirmed to ${confirmedDigits}. That is evidence, not a proof.`);
  }
  if (!ok) print("A relation of degree d with n-digit coefficients needs --degree d, and --digits above n(d + 1).");
}
