// Tables, formulas and plots as values that a notebook displays, when one is the last expression of a cell.
import { type Plot, toSvg } from "liesplit";

const display = (type: string, text: string): object => ({ [Symbol.for("Jupyter.display")]: () => ({ [type]: text }) });

/** A table with a column for each key. */
export function table(rows: readonly Record<string, unknown>[]): object {
  const heading = Object.keys(rows[0]);
  const lines = [heading, heading.map(() => "--:"), ...rows.map((row) => Object.values(row))];
  return display("text/markdown", lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n"));
}

/** A formula in liesplit's plain infix, such as `1/6*c0*c1^2`, as inline mathematics. */
export function math(infix: string): string {
  const latex = infix
    .replace(/([a-z])(\d+)/g, "$1_{$2}")
    .replace(/(\d+)\/(\d+)/g, "\\tfrac{$1}{$2}")
    .replace(/\^(\d+)/g, "^{$1}");
  return `$${latex.replaceAll("*", " ")}$`;
}

/** Paragraphs of Markdown. */
export const paragraphs = (texts: readonly string[]): object => display("text/markdown", texts.join("\n\n"));

/** A LaTeX environment, such as `align*`. */
export const latex = (text: string): object => display("text/latex", text);

/** A plot. */
export const plot = async (specification: Plot): Promise<object> =>
  display("image/svg+xml", await toSvg(specification));
