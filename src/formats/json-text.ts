/** A value as the text of a JSON file: indented, with each list of plain values, such as a step, on one line. */
export function formatJson(value: unknown): string {
  // A line break inside a string is escaped, so each one here is layout.
  const plainList = /\[\n((?: +(?:"[^\n]*"|[^\n"[\]{}]+),?\n)+) *\]/g;
  const joined = (_: string, items: string): string => `[${items.trim().replace(/\n +/g, " ")}]`;
  return `${JSON.stringify(value, null, 2).replace(plainList, joined)}\n`;
}
