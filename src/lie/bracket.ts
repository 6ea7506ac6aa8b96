/** A letter, or the commutator [X,Y] = XY − YX of two brackets. */
export type Bracket = string | readonly [Bracket, Bracket];

/** A multiple of a bracket. A Lie polynomial is a list of these. */
export interface LieTerm<T> {
  readonly coefficient: T;
  readonly bracket: Bracket;
}

/** [W,[T,W]], the bracket in a force-gradient step. */
export const FORCE_GRADIENT: Bracket = ["W", ["T", "W"]];

/** A bracket as text, such as `[W,[T,W]]`. */
export function formatBracket(bracket: Bracket): string {
  return typeof bracket === "string" ? bracket : `[${formatBracket(bracket[0])},${formatBracket(bracket[1])}]`;
}

/** The letters of a bracket, left to right, with repeats. */
export function lettersOf(bracket: Bracket, before: string[] = []): string[] {
  if (typeof bracket !== "string") return lettersOf(bracket[1], lettersOf(bracket[0], before));
  before.push(bracket);
  return before;
}
