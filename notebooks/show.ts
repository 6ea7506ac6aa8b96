// Tables, formulas and plots for a notebook. What these return is displayed when it is the last value of a cell.
import { Buffer } from "node:buffer";
import { type Plot, toPng } from "liesplit";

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

/** Displays a plot, as a PNG because some viewers drop SVG. It is drawn at twice its size, so it stays sharp. */
export async function plot(specification: Plot): Promise<void> {
  const png = Buffer.from(await toPng(specification));
  const width = Math.round(png.readUInt32BE(16) / 2);
  const data = { "image/png": png.toString("base64") };
  await Deno.jupyter.broadcast("display_data", { data, metadata: { "image/png": { width } } });
}
