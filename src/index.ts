export { InputError } from "./errors.js";
export type { Scheme, Step } from "./schemes/scheme.js";
