import { join } from "node:path";
import { type Comparison, comparisonText } from "../../formats/comparison.js";
import { requireWritable, writeAtomically } from "../../formats/output-file.js";
import { writePlot } from "../../formats/plot.js";
import { textTable } from "../../formats/table.js";
import { estimate, experimentNames, reproduce } from "../../workflows/reproduce/reproduce.js";
import { print, printJson, progress, setVerdict } from "../terminal.js";
import { type RunOptions, duration } from "./shared.js";

interface Options extends RunOptions {
  readonly full?: boolean;
  readonly estimate?: boolean;
  readonly out?: string;
}

function estimateText(seconds: Record<string, number>): string {
  const rows = Object.entries(seconds).filter(([, time]) => time > 0);
  const total = rows.reduce((sum, [, time]) => sum + time, 0);
  if (total === 0) return "Estimated time on this machine: a few seconds.";
  const parts = rows.map(([name, time]) => [name, duration(time)]);
  return `Estimated time on this machine: ${duration(total)}\n${textTable(parts, "  ")}`;
}

/** Recomputes tables and figures. Each is printed and written as soon as it is known, so an interruption keeps it. */
export async function reproduceCommand(given: readonly string[], options: Options): Promise<void> {
  const { out, force, json } = options;
  const names = experimentNames(given);
  if (options.estimate) {
    const seconds = estimate(names, options);
    return json ? printJson({ seconds }) : print(estimateText(seconds));
  }
  const file = (name: string, type: string): string => join(out!, `${name}.${type}`);
  if (out !== undefined) {
    for (const name of names) for (const type of ["txt", "png", "svg"]) requireWritable(file(name, type), force);
  }
  if (options.full) process.stderr.write(`${estimateText(estimate(names, options))}\n\n`);

  const results: Omit<Comparison, "plot">[] = [];
  let bar = progress("reproduce");
  let undrawn = false;
  const onProgress = (fraction: number, name: string): void => bar.update(fraction, name);
  for (const { plot, ...result } of reproduce(names, { ...options, onProgress })) {
    bar.stop();
    bar = progress("reproduce");
    const text = `${comparisonText(result)}\n`;
    if (!json) print(results.length > 0 ? `\n\n${text}` : text);
    results.push(result);
    if (out === undefined) undrawn ||= plot !== undefined;
    else {
      writeAtomically(file(result.name, "txt"), text, force);
      if (plot) for (const type of ["png", "svg"]) await writePlot(file(result.name, type), plot, force);
    }
  }
  const failed = results.filter(({ ok }) => !ok).map(({ name }) => name);
  setVerdict(failed.length === 0);
  if (json) return printJson({ ok: failed.length === 0, full: options.full ?? false, results });
  const closing = [
    results.length > 1 && (failed.length > 0 ? `NOT reproduced: ${failed.join(", ")}.` : "All are reproduced."),
    undrawn && "To draw the figures, pass --out DIR.",
    out !== undefined && `Wrote the tables and figures to ${out}.`,
  ].filter(Boolean);
  if (closing.length > 0) print(`\n${closing.join(" ")}`);
}
