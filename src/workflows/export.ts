import type { SchemeFormat } from "../formats/export/names.js";
import { writeScheme } from "../formats/export/scheme.js";
import { type SchemeInput, toScheme } from "./load-scheme.js";

/**
 * A scheme as the text of a file. JSON, text, CSV and LaTeX keep every digit and key, and are read back unchanged.
 * The other formats define a constant in their language.
 */
export function exportScheme(input: SchemeInput, format: SchemeFormat = "json"): string {
  return writeScheme(toScheme(input), format);
}
