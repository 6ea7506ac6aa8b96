/** Rows as lines of left-aligned columns, two spaces apart, each line after `indent`. */
export function textTable(rows: readonly (readonly string[])[], indent = ""): string {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, j) => (widths[j] = Math.max(widths[j] ?? 0, cell.length)));
  const line = (row: readonly string[]): string => row.map((cell, j) => cell.padEnd(widths[j])).join("  ");
  return rows.map((row) => (indent + line(row)).trimEnd()).join("\n");
}
