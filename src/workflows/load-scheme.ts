import { existsSync, statSync } from "node:fs";
import { InputError, at, quote, suggestion } from "../errors.js";
import { inputName, readText } from "../formats/input-file.js";
import { readSchemeFile } from "../formats/read/scheme-file.js";
import { catalogueNames, findScheme } from "../schemes/catalogue.js";
import type { Scheme } from "../schemes/scheme.js";

/**
 * The scheme that `source` names: a catalogue name in any letter case, a file, or `-` for standard input.
 * A catalogue name wins over a file of the same name, which `./name` reaches.
 */
export function loadScheme(source: string): Scheme {
  const known = findScheme(source);
  if (known) return known;
  if (source !== "-" && !/[\\/.]/.test(source) && !(existsSync(source) && statSync(source).isFile())) {
    const advice = suggestion(source, catalogueNames) || ' "liesplit list" shows the catalogue.';
    throw new InputError(`${quote(source)} is neither a scheme of the catalogue nor a file.${advice}`);
  }
  const text = readText(source);
  return at(inputName(source), () => readSchemeFile(text));
}
