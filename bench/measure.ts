import { spawnSync } from "node:child_process";
import { builtFile } from "../src/installation.js";

/** A program and its arguments. */
export type CommandLine = readonly [string, ...string[]];

/** The built command with these arguments. */
export const liesplit = (...args: string[]): CommandLine => [process.execPath, builtFile("liesplit.js"), ...args];

/** A Python that has SymPy, NumPy and SciPy: `PYTHON` from the environment, or else the system's. */
export const python = (...args: string[]): CommandLine => [process.env.PYTHON ?? "/usr/bin/python3", ...args];

/** Runs a command that must succeed, and returns its standard output and the wall time of the whole process. */
export function run([program, ...args]: CommandLine, input?: string): { stdout: string; seconds: number } {
  const begun = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, args, { input, encoding: "utf8", maxBuffer: 2 ** 30 });
  const seconds = (performance.now() - begun) / 1000;
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed: ${error?.message ?? stderr}`);
  return { stdout, seconds };
}

/** The middle one of the values. */
export const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median wall time of each command. They take turns, so that a change in the machine's load hits all alike. */
export function race(commands: readonly CommandLine[], rounds = 7): number[] {
  const times = Array.from({ length: rounds }, () => commands.map((command) => run(command).seconds));
  return commands.map((_, i) => median(times.map((round) => round[i])));
}

/** Prints a measured figure beside its target. */
export function report(what: string, value: number, relation: "at most" | "at least", target: number): void {
  const met = relation === "at most" ? value <= target : value >= target;
  console.log(`${what}: ${value.toFixed(2)} (target: ${relation} ${target}) ${met ? "met" : "MISSED"}`);
}
