import { InvalidArgumentError } from "commander";

/** Parses an option that is a whole number. Its range is checked where it is used. */
export function wholeNumber(text: string): number {
  if (!/^[+-]?\d+$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}

/** Parses an option that is a finite number above zero. */
export function positiveNumber(text: string): number {
  const value = Number(text);
  if (!(value > 0 && Number.isFinite(value))) throw new InvalidArgumentError("It must be a number above zero.");
  return value;
}

/** Parses `--relations`: names or Lie polynomials, separated by semicolons. */
export function relationList(text: string): string[] {
  return text.split(";").flatMap((part) => part.trim() || []);
}

/** The examples under a command's help, each given without the leading `liesplit`. */
export function examples(...lines: string[]): string {
  return `\nExample${lines.length > 1 ? "s" : ""}:\n${lines.map((line) => `  liesplit ${line}`).join("\n")}`;
}
