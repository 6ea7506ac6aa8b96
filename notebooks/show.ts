// Displays tables, formulas and plots in a notebook. No cell ends in a value instead, because `nbconvert --execute`
// fails on the message in which this version of Deno sends one.
import { Buffer } from "node:buffer";
import { type Plot, toPng } from "liesplit";

const display = (type: string, content: string, metadata: object = {}): Promise<void> =>
  Deno.jupyter.broadcast("display_data", { data: { [type]: content }, metadata });

/** A table with a column for each key. */
export function table(rows: readonly Record<string, unknown>[]): Promise<void> {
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
export const paragraphs = (texts: readonly string[]): Promise<void> => display("text/markdown", texts.join("\n\n"));

/** A LaTeX environment, such as `align*`. */
export const latex = (text: string): Promise<void> => display("text/latex", text);

/** A plot, as a PNG because some viewers drop SVG. It is drawn at twice its size, so it stays sharp. */
export async function plot(specification: Plot): Promise<void> {
  const png = Buffer.from(await toPng(specification));
  const width = Math.round(png.readUInt32BE(16) / 2);
  await display("image/png", png.toString("base64"), { "image/png": { width } });
}
