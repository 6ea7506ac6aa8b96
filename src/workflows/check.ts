import { WORKING_DIGITS } from "../algebra/constant.js";
import { requireInteger } from "../errors.js";
import type { Reading } from "../formats/read/reading.js";
import { schemeFrom } from "../formats/read/scheme-file.js";
import { type CheckResult, type Claim, MAX_DEMANDED_DIGITS, checkOrder } from "../schemes/check/check.js";
import type { Scheme } from "../schemes/scheme.js";
import { loadScheme } from "./load-scheme.js";

/** A step as a program may hold it: its numbers are doubles, or text in any spelling. */
export type StepInput = readonly (string | number)[];

/** A scheme, its list of steps, or a catalogue name or the path of a file. */
export type SchemeInput =
  | string
  | readonly StepInput[]
  | (Pick<Scheme, "name" | "order" | "relations"> & { readonly steps: readonly StepInput[] });

/** The scheme that an input stands for, with its expressions evaluated to more than `digits` digits. */
export function toScheme(input: SchemeInput, { digits, ...reading }: Reading & { digits?: number } = {}): Scheme {
  if (digits !== undefined) requireInteger("the digits", digits, 1, MAX_DEMANDED_DIGITS);
  const precision = Math.max(WORKING_DIGITS, (digits ?? 0) + 10);
  return typeof input === "string"
    ? loadScheme(input, { ...reading, precision })
    : schemeFrom(input, { digits: precision });
}

/**
 * The order of a scheme under its relations, to how many digits it holds, and its leading error terms.
 * If the claimed order fails, `hints` names the change that was found to restore it.
 */
export function check(input: SchemeInput, options: Claim & Reading = {}): CheckResult {
  return checkOrder(toScheme(input, options), options);
}
