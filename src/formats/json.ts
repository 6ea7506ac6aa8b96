// JSON.parse rounds numbers to doubles, keeps the last of two equal keys, and on Node 20 names no line.
import type { $ZodIssue, $ZodType } from "zod/v4/core";
import { safeParse } from "zod/v4/core";
import { InputError, quote, shortened, suggestion } from "../errors.js";

const MAX_DEPTH = 100;
/** A full search file has the most: about 105,000. */
const MAX_VALUES = 150_000;
const BLANK = /\s+|\/\/.*|\/\*[^]*?\*\//y;
const NUMBER = /[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?/y;
const WORD = /true|false|null/y;
const PLAIN = /[^"\\\n]+|\\./y;

/** Whether a bare number arrives as the string of its digits. `key` is the top-level key above it, or "". */
export type KeepDigits = (key: string, literal: string) => boolean;

class Reader {
  private position = 0;
  private values = 0;

  constructor(
    private readonly text: string,
    private readonly keepDigits: KeepDigits,
  ) {}

  whole(): unknown {
    const value = this.value("", 0);
    return this.peek() === undefined ? value : this.expected("the end of the file");
  }

  private fail(message: string, position = this.position): never {
    const lines = this.text.slice(0, position).split("\n");
    throw new InputError(`line ${lines.length}, column ${lines.at(-1)!.length + 1}: ${message}`);
  }

  private expected(what: string): never {
    const [found] = /^(?:[\w.]+|[^])/u.exec(this.text.slice(this.position, this.position + 40)) ?? [];
    const advice = /^['‘’“”„]/.test(found ?? "") ? '. JSON needs straight double quotes (")' : "";
    this.fail(`expected ${what}, but found ${found ? quote(found) : "the end of the file"}${advice}`);
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    const text = pattern.exec(this.text)?.[0];
    this.position += text?.length ?? 0;
    return text;
  }

  private peek(): string | undefined {
    while (this.match(BLANK));
    return this.text[this.position];
  }

  private take(symbol: string): boolean {
    if (this.peek() !== symbol) return false;
    this.position++;
    return true;
  }

  private string(): string {
    const start = this.position++;
    while (this.match(PLAIN));
    if (this.text[this.position++] !== '"') this.fail("this string is not closed on its line", start);
    try {
      return JSON.parse(this.text.slice(start, this.position).replaceAll("\t", "\\t")) as string;
    } catch {
      this.fail("this string has a control character or a bad escape. Write \\\\ for a backslash", start);
    }
  }

  private entries(close: string, readEntry: () => void): void {
    while (!this.take(close)) {
      readEntry();
      if (!this.take(",") && this.peek() !== close) this.expected(`"," or "${close}"`);
    }
  }

  private value(topKey: string, depth: number): unknown {
    if (depth > MAX_DEPTH) this.fail(`nesting is deeper than ${MAX_DEPTH}`);
    if (++this.values > MAX_VALUES) this.fail(`there are more values than the limit of ${MAX_VALUES}`);
    if (this.take("[")) {
      const list: unknown[] = [];
      this.entries("]", () => list.push(this.value(topKey, depth + 1)));
      return list;
    }
    if (this.take("{")) {
      const members = new Map<string, unknown>();
      this.entries("}", () => {
        if (this.peek() !== '"') this.expected("a key in double quotes");
        const start = this.position;
        const key = this.string();
        if (members.has(key)) this.fail(`the key ${quote(key)} stands twice`, start);
        if (!this.take(":")) this.expected('":"');
        members.set(key, this.value(depth === 0 ? key : topKey, depth + 1));
      });
      return Object.fromEntries(members);
    }
    if (this.peek() === '"') return this.string();
    const literal = this.match(NUMBER);
    if (literal) return this.keepDigits(topKey, literal) ? literal : Number(literal);
    return JSON.parse(this.match(WORD) ?? this.expected("a value"));
  }
}

/**
 * Parses JSON, and allows comments and trailing commas. Errors name the line and the column.
 * A bare number becomes a double, or the string of all its digits where `keepDigits` says so.
 */
export function parseJson(text: string, keepDigits: KeepDigits = () => false): unknown {
  return new Reader(text, keepDigits).whole();
}

const KINDS: Readonly<Record<string, string>> = {
  array: "a list",
  tuple: "a list",
  object: "an object",
  record: "an object",
  int: "a whole number",
  boolean: "true or false",
};

/** What an issue asks for, to follow "must be". */
function demand(issue: $ZodIssue): string | undefined {
  switch (issue.code) {
    case "invalid_type":
      return KINDS[issue.expected] ?? `a ${issue.expected}`;
    case "invalid_value":
      return issue.values.map((value) => JSON.stringify(value)).join(" or ");
    case "invalid_union":
      return [...new Set(issue.errors.flatMap(([first]) => demand(first) ?? []))].join(" or ");
    case "too_small":
    case "too_big": {
      const [bound, closed, open] =
        issue.code === "too_small" ? [issue.minimum, "at least", "above"] : [issue.maximum, "at most", "below"];
      const size = `${issue.inclusive === false ? open : closed} ${bound}`;
      if (issue.origin === "string") return `a string of length ${size}`;
      return issue.origin === "array" ? `a list of length ${size}` : size;
    }
    default:
      return undefined;
  }
}

/** Returns `value` as a zod schema reads it, or throws an error that names the key and says what it must be. */
export function validate<T>(schema: $ZodType<T>, value: unknown): T {
  // A message that the schema states is kept; the empty default marks the others.
  const result = safeParse(schema, value, { error: () => "" });
  if (result.success) return result.data;
  const { issues } = result.error;
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
  const path = issue.path.map((key, i) => (typeof key === "number" ? `[${key}]` : `${i ? "." : ""}${String(key)}`));
  const place = path.length > 0 ? quote(path.join("")) : "the content";
  if (issue.code === "unrecognized_keys") {
    const known = path.length === 0 && "shape" in schema._zod.def ? Object.keys(schema._zod.def.shape as object) : [];
    throw new InputError(`${place} has the unknown key ${quote(issue.keys[0])}.${suggestion(issue.keys[0], known)}`);
  }
  const found = issue.path.reduce((parent, key) => (parent as Record<PropertyKey, unknown> | null)?.[key], value);
  if (found === undefined) throw new InputError(`${place} is missing`);
  const wanted = issue.message ? undefined : demand(issue);
  const shown = typeof found === "number" ? `${found}` : shortened(JSON.stringify(found));
  if (wanted) throw new InputError(`${place} must be ${wanted}, but it is ${shown}`);
  throw new InputError(`${place} is ${shown}: ${issue.message || "that is not allowed"}`);
}
