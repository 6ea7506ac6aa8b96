import { type CommandLine, run } from "./measure.js";

/** Adds a last line to the output of a Node process: its peak resident memory in kB. */
const PROBE = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';

/** `run` for a Node command whose output ends with a line break, with its peak resident memory. */
export function runWithMemory([node, ...args]: CommandLine): { stdout: string; seconds: number; megabytes: number } {
  const { stdout, seconds } = run([node, "--import", PROBE, ...args]);
  const end = stdout.lastIndexOf("\n", stdout.length - 2) + 1;
  return { stdout: stdout.slice(0, end), seconds, megabytes: (Number(stdout.slice(end)) * 1024) / 1e6 };
}
