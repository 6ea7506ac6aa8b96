// From the word coefficients of a Lie element to its coefficients on the Lyndon basis, by Lazard elimination.
//
// Let z be the largest letter. A Lie element other than z is a Lie element in the new letters [x z^k] =
// [...[x,z],...,z], and the Lyndon basis on those letters is the Lyndon basis on the old ones. Moving each z to the
// left by x z = z x + [x,z] gives its coefficients on the new words. Repeat until each word is a single letter.
// A new word keeps the place of the old word that spells it, so a Lyndon word ends up holding its coefficient.
// The first letter never moves, and so only words that start with the smallest letter are needed.
import type { IntegerStore } from "../algebra/integer-store.js";
import { type Content, multinomial } from "./content.js";

/** The coefficients of the words of one content, as a vector in an {@link IntegerStore}. */
export interface WordVector {
  readonly content: Content;
  readonly address: number;
}

/**
 * The work depends only on the counts of the letters, so all vectors with equal counts share one table. It has a row
 * for each word and a lane for each vector, and holds the addresses of the coefficients.
 */
interface Table {
  readonly counts: readonly number[];
  readonly rows: number;
  lanes: number;
  /** Each writes its own lanes, given the place of the first in the store's limbs. */
  readonly writers: { readonly lane: number; readonly write: (place: number, stride: number) => void }[];
}

/** The new letter [x z^power], and how often it occurs. */
interface NewLetter {
  readonly x: number;
  readonly power: number;
  count: number;
}

/** Calls `visit` with each way to share out the z's among the other letters. The new letters come in their order. */
function forEachSharing(counts: readonly number[], visit: (letters: NewLetter[]) => void): void {
  const z = counts.length - 1;
  const chosen: NewLetter[] = [];
  const choose = (x: number, xs: number, zs: number, least: number): void => {
    if (xs === 0) {
      if (x + 1 < z) choose(x + 1, counts[x + 1], zs, 0);
      else if (zs === 0) visit(chosen);
      return;
    }
    for (let power = least; power * xs <= zs; power++) {
      for (let count = 1; count <= xs; count++) {
        chosen.push({ x, power, count });
        choose(x, xs - count, zs - count * power, power + 1);
        chosen.pop();
      }
    }
  };
  choose(0, counts[0], counts[z], 0);
}

/** For each of the `rows` words in the new letters that start with the first, the number of the old word it spells. */
function spellings(oldCounts: readonly number[], letters: readonly NewLetter[], rows: number): Int32Array {
  const counts = Int32Array.from(oldCounts);
  const z = counts.length - 1;
  const found = new Int32Array(rows);
  let next = 0;
  const append = (letter: NewLetter, number: number, size: number, length: number): void => {
    const { x, power } = letter;
    let before = 0;
    for (let smaller = 0; smaller < x; smaller++) before += counts[smaller];
    number += ((size * before) / length) | 0;
    size = ((size * counts[x]--) / length--) | 0;
    number += size;
    for (let k = 0; k < power; k++) size = ((size * counts[z]--) / length--) | 0;
    number -= size;
    letter.count--;
    if (size === 1) found[next++] = number;
    else for (let i = 0; i < letters.length; i++) if (letters[i].count > 0) append(letters[i], number, size, length);
    letter.count++;
    counts[x]++;
    counts[z] += power;
  };
  append(letters[0], 0, multinomial(oldCounts), sum(oldCounts));
  return found;
}

const sum = (counts: readonly number[]): number => counts.reduce((total, count) => total + count, 0);

/**
 * Replaces the coefficient of each Lyndon word by that of its bracket, in vectors that together are a Lie element.
 * A step that removes s letters and leaves m multiplies the sum of the absolute values by at most m^s. So at degree n
 * no result passes (n − 1)! times the sum of the absolute word coefficients.
 */
export function toLyndonBasis(store: IntegerStore, vectors: readonly WordVector[]): void {
  const byLength: Map<string, Table>[] = [];
  const enlist = (counts: number[], lanes: number, writer: (rows: number) => Table["writers"][0]["write"]): void => {
    const length = sum(counts);
    const rows = (multinomial(counts) * counts[0]) / length;
    if (rows === 1) return;
    const tables = (byLength[length] ??= new Map());
    const key = String.fromCharCode(...counts);
    if (!tables.has(key)) tables.set(key, { counts, rows, lanes: 0, writers: [] });
    const table = tables.get(key)!;
    table.writers.push({ lane: table.lanes, write: writer(rows) });
    table.lanes += lanes;
  };

  for (const { content, address } of vectors) {
    const counts = content.counts.filter((count) => count > 0);
    enlist(counts, 1, (rows) => (place, stride) => {
      const { limbs, width } = store;
      for (let row = 0; row < rows; row++) limbs[place + row * stride] = address + row * width;
    });
  }

  for (let length = byLength.length - 1; length > 0; length--) {
    for (const { counts, rows, lanes, writers } of byLength[length]?.values() ?? []) {
      const table = store.reserve(4 * rows * lanes);
      for (const { lane, write } of writers) write(table / 4 + lane, lanes);
      const afterFirst = store.reserve(4 * counts.length);
      store.limbs.set(counts.with(0, counts[0] - 1), afterFirst / 4);
      store.kernel.straighten(table, rows, lanes, afterFirst, counts.length, store.width);

      forEachSharing(counts, (letters) => {
        const newCounts = letters.map(({ count }) => count);
        enlist(newCounts, lanes, (newRows) => {
          const oldRows = spellings(counts, letters, newRows);
          return (place, stride) => copyRows(store.limbs, place, stride, table / 4, lanes, oldRows);
        });
      });
    }
  }
}

function copyRows(limbs: Uint32Array, to: number, stride: number, from: number, lanes: number, rows: Int32Array): void {
  for (let row = 0; row < rows.length; row++) {
    const [target, source] = [to + row * stride, from + rows[row] * lanes];
    for (let lane = 0; lane < lanes; lane++) limbs[target + lane] = limbs[source + lane];
  }
}
