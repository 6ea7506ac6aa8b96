// A search on disk: its state, saved as it goes, and its results.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { InputError, at } from "../../errors.js";
import { writeProblemFile } from "../../formats/design/problem-file.js";
import {
  type Findings,
  type SearchFile,
  type SearchPlan,
  type Shard,
  readSearchFile,
  writeSearchFile,
} from "../../formats/design/search-file.js";
import type { SearchResult } from "../../formats/design/search-result.js";
import { readText } from "../../formats/input-file.js";
import { fileFailure, requireWritable, writeAtomically } from "../../formats/output-file.js";
import { BEST_PROBLEM, schemeFileName, solutionFile } from "../derivation-folder.js";
import { NOTHING } from "./explore.js";
import type { Task } from "./task.js";

const RESULT_NAME = /^(scheme(-\d+)?|best-problem)\.json$/;
const STATE_NAME = /^(search|shard-\d+-of-\d+)\.json$/;

/** The pause between two saves is a tenth of the time so far, within these seconds. */
const PAUSES = [0.5, 10];

const hashOf = (content: string | Buffer): string => createHash("sha256").update(content).digest("hex");

/** The paths in a folder, if there is one, whose names match. */
function filesIn(folder: string, pattern: RegExp): string[] {
  try {
    return existsSync(folder)
      ? readdirSync(folder).flatMap((name) => (pattern.test(name) ? join(folder, name) : []))
      : [];
  } catch (error) {
    throw new InputError(`cannot use ${folder} as a folder: ${fileFailure(error)}`);
  }
}

const hashAt = (path: string): string => (statSync(path).isFile() ? hashOf(readFileSync(path)) : "");

/** Reads the search file at `path`. */
export function loadSearch(path: string): SearchFile {
  const text = readText(path);
  return at(path, () => readSearchFile(text));
}

/** The search files that a path stands for: itself, or those in a folder. */
export function searchFilesAt(path: string): string[] {
  if (!existsSync(path) || !statSync(path).isDirectory()) return [path];
  const files = filesIn(path, STATE_NAME);
  if (files.length === 0) throw new InputError(`${path} holds no search.json and no shard-i-of-n.json`);
  return files.sort();
}

/** The first setting in which two searches differ, such as `seed 1, not 2`. */
export function difference(a: SearchPlan, b: SearchPlan): string | undefined {
  const entries = ({ problem: { order, relations = [], ansatz }, settings }: SearchPlan): Record<string, unknown> => {
    const { kind = "symmetric", outer = "W" } = ansatz;
    const stated = relations.filter((relation) => relation !== "none");
    return JSON.parse(JSON.stringify({ order, relations: stated, ...ansatz, kind, outer, ...settings }));
  };
  const [left, right] = [entries(a), entries(b)];
  const key = Object.keys({ ...left, ...right }).find((key) => !isDeepStrictEqual(left[key], right[key]));
  const shown = (value: unknown): string => (JSON.stringify(value) ?? "none").replace(/(?<=^.{57}).{4,}/, "...");
  return key && `${key} ${shown(left[key])}, not ${shown(right[key])}`;
}

/** Refuses saved candidates that do not fit the task. */
export function requireFit(task: Task, { candidates }: Findings, path: string): void {
  const { length } = task.cloud.centre;
  const misfit = candidates.findIndex(({ x }) => x.length !== length);
  if (misfit >= 0) throw new InputError(`${path}: "candidates[${misfit}].x" must have ${length} numbers`);
}

/** The result files of a search, by name. */
export function resultFiles(
  plan: SearchPlan,
  result: SearchResult,
  digits: number | undefined,
  foundBy: string,
): Map<string, string> {
  const { solutions, near } = result;
  const files = new Map(solutions.map((solution, i) => [schemeFileName(i), solutionFile(solution)]));
  return near ? files.set(BEST_PROBLEM, writeProblemFile({ ...plan.problem, digits, near, foundBy })) : files;
}

/** Writes results into a folder, in place of those with the hashes `own`. If another file is in the way, it writes none. */
export function saveResults(
  folder: string,
  files: ReadonlyMap<string, string>,
  own: readonly string[],
  overwrite = false,
): void {
  const present = new Map(filesIn(folder, RESULT_NAME).map((path) => [path, hashAt(path)]));
  const due = new Map([...files].map(([name, text]) => [join(folder, name), text]));
  for (const [path, hash] of present) {
    if (due.has(path)) requireWritable(path, overwrite || own.includes(hash) || hash === hashOf(due.get(path)!));
  }
  for (const [path, text] of due) if (present.get(path) !== hashOf(text)) writeAtomically(path, text, true);
  for (const [path, hash] of present) if (!due.has(path) && own.includes(hash)) rmSync(path);
}

/** The folder of a running search. A shard keeps only its state there, so that all shards can share one folder. */
export class SearchFolder {
  readonly path: string;
  private state: SearchFile;
  private readonly begun = performance.now();
  private savedAt = -Infinity;

  /** Takes up the saved state, if there is one. With `overwrite`, the state of another search is given up. */
  constructor(
    private readonly folder: string,
    plan: SearchPlan,
    private readonly shard: Shard,
    private readonly overwrite = false,
  ) {
    this.path = join(folder, shard[1] === 1 ? "search.json" : `shard-${shard.join("-of-")}.json`);
    this.state = { ...plan, shard, ...NOTHING, written: [] };
    if (existsSync(this.path)) {
      const saved = loadSearch(this.path);
      const other = `${saved.shard}` === `${shard}` ? difference(saved, plan) : `shard ${saved.shard.join("/")}`;
      if (other && !overwrite) {
        throw new InputError(
          `${this.path} holds another search, with ${other}. Choose another folder, or pass --force.`,
        );
      }
      this.state = other ? { ...this.state, written: saved.written } : saved;
    }
    if (shard[1] > 1) return;
    for (const path of filesIn(folder, RESULT_NAME))
      requireWritable(path, overwrite || this.state.written.includes(hashAt(path)));
  }

  /** What has been saved. */
  get findings(): Findings {
    const { starts, roots, candidates } = this.state;
    return { starts, roots, candidates };
  }

  /** Saves the state, with these changes. */
  save(changes: Partial<SearchFile>): void {
    const state = { ...this.state, ...changes };
    try {
      writeAtomically(this.path, writeSearchFile(state), true);
    } catch (error) {
      if (!(error instanceof InputError) || this.state.starts === 0) throw error;
      throw new InputError(
        `${error.message}. The first ${this.state.starts} starts are safe, and the same command resumes.`,
      );
    }
    [this.state, this.savedAt] = [state, performance.now()];
  }

  /** Saves the findings if it is time to. */
  checkpoint(findings: Findings): void {
    const now = performance.now();
    const pause = Math.min(PAUSES[1], Math.max(PAUSES[0], (now - this.begun) / 10_000));
    if (now - this.savedAt >= 1000 * pause) this.save(findings);
  }

  /** Writes the results. Their hashes are saved first, so that they are known as the search's own after a crash. */
  publish(files: ReadonlyMap<string, string>): void {
    if (this.shard[1] > 1) return;
    const { written } = this.state;
    const hashes = [...files.values()].map(hashOf);
    this.save({ written: [...new Set([...written, ...hashes])] });
    saveResults(this.folder, files, written, this.overwrite);
    this.save({ written: hashes });
  }
}
