// A scheme's keys as comments. Whatever a name or a note holds, it stays inside its one line of comment.

/** Control and direction characters, which can end or hide a line, and the `*` of a C preprocessor's comment. */
const UNSAFE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]|(?<=\/)\*/gu;
/** A comma or a semicolon after which a spreadsheet would start a formula or a quoted cell. */
const UNSAFE_SEPARATOR = /[,;](?=\s*["\\=+@-])/g;

const escaped = (text: string): string =>
  text.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** JSON on one line, with escapes for all that could leave a comment. */
function oneLine(value: unknown): string {
  return JSON.stringify(value, null, 1)
    .replace(/(?<=,)\n */g, " ")
    .replace(/\n */g, "")
    .replace(/"[^"\\]*(?:\\.[^"\\]*)*"/g, (text) => text.replace(UNSAFE_SEPARATOR, escaped))
    .replace(UNSAFE, escaped);
}

/** One comment for each key that has a value, such as `# "order": 4`. The readers take these keys back. */
export function keyComments(marker: string, keys: Readonly<Record<string, unknown>>): string[] {
  return Object.entries(keys).flatMap(([key, value]) =>
    value === undefined ? [] : `${marker} ${oneLine(key)}: ${oneLine(value)}`,
  );
}
