import type { Scheme } from "./scheme.js";

/** The schemes of the catalogue that were derived with liesplit. Each has a name, an order and its relations. */
export const derivedSchemes: readonly Scheme[] = [];
