/** The number of words with these counts of letters. */
export function multinomial(counts: readonly number[]): number {
  let [size, length] = [1, 0];
  for (const count of counts) for (let i = 1; i <= count; i++) size = (size * ++length) / i;
  return size;
}

/**
 * How often each letter occurs in a word. The words of one content are numbered in lexicographic order, so those with
 * a given prefix are consecutive. Contents that grow from one empty content are equal only if they are one object.
 */
export class Content {
  readonly degree: number;
  /** The number of words. */
  readonly size: number;
  /** For each letter, the number of the first word that starts with it. */
  readonly starts: readonly number[];
  /** The number of words that start with the smallest letter present, as every Lyndon word does. */
  readonly leading: number;
  private readonly longer: Content[] = [];

  private constructor(
    readonly counts: readonly number[],
    private readonly family: Map<string, Content>,
  ) {
    this.degree = counts.reduce((sum, count) => sum + count, 0);
    this.size = multinomial(counts);
    let before = 0;
    this.starts = counts.map((count) => (this.size * ((before += count) - count)) / (this.degree || 1));
    this.leading = (this.size * (counts.find((count) => count > 0) ?? 1)) / (this.degree || 1);
  }

  /** The content of the empty word, over an alphabet of this size. */
  static empty(letters: number): Content {
    return new Content(new Array<number>(letters).fill(0), new Map());
  }

  /** This content with one more of a letter. */
  with(letter: number): Content {
    return this.longer[letter] ?? this.extend(letter);
  }

  private extend(letter: number): Content {
    const counts = this.counts.with(letter, this.counts[letter] + 1);
    const key = String.fromCharCode(...counts);
    if (!this.family.has(key)) this.family.set(key, new Content(counts, this.family));
    return (this.longer[letter] = this.family.get(key)!);
  }
}
