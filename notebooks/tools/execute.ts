// Runs the notebooks that are named, or else all, each in a new kernel. --save writes the outputs into the files.
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { type Message, withKernel } from "./kernel.js";

type Output = { output_type: string; name?: unknown; text?: string[] } & Record<string, unknown>;

interface Cell {
  readonly cell_type: string;
  readonly source: string | string[];
  execution_count?: number;
  outputs?: Output[];
}

const lines = (text: string): string[] => text.split(/(?<=\n)/);

/** A cell's outputs as a notebook file holds them. Pieces of one stream are joined. */
function outputsOf(messages: readonly Message[]): Output[] {
  const outputs: Output[] = [];
  for (const { type, content } of messages) {
    const { name, text, data, metadata, execution_count, evalue, traceback } = content;
    const last = outputs.at(-1);
    if (type === "error") throw new Error((traceback as string[]).join("\n") || `${evalue}`);
    if (type === "stream" && last?.text && last.name === name) last.text = lines(last.text.join("") + text);
    else if (type === "stream") outputs.push({ name, output_type: type, text: lines(text as string) });
    else if (type === "display_data") outputs.push({ data, metadata, output_type: type });
    else if (type === "execute_result") outputs.push({ data, execution_count, metadata, output_type: type });
  }
  return outputs;
}

async function executeNotebook(path: string, save: boolean): Promise<void> {
  const notebook: { cells: Cell[] } = JSON.parse(readFileSync(path, "utf8"));
  const cells = notebook.cells.filter(({ cell_type }) => cell_type === "code");
  await withKernel(dirname(path), async (execute) => {
    for (const [i, cell] of cells.entries()) {
      try {
        cell.outputs = outputsOf(await execute([cell.source].flat().join("")));
        cell.execution_count = i + 1;
      } catch (cause) {
        throw new Error(`${basename(path)} failed in code cell ${i + 1}`, { cause });
      }
    }
  });
  if (save) writeFileSync(path, `${JSON.stringify(notebook, null, 1)}\n`);
}

const { values, positionals } = parseArgs({ options: { save: { type: "boolean" } }, allowPositionals: true });
const folder = fileURLToPath(new URL("..", import.meta.url));
const all = readdirSync(folder).flatMap((name) => (name.endsWith(".ipynb") ? join(folder, name) : []));
for (const path of positionals.length > 0 ? positionals : all) {
  const begun = Date.now();
  await executeNotebook(resolve(path), values.save ?? false);
  console.log(`ok: ${basename(path)}, in ${Math.round((Date.now() - begun) / 1000)} s`);
}
