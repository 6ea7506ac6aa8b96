import { readFileSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { packageFile } from "../src/installation.js";

const read = (name) => readFileSync(packageFile("notebooks", name), "utf8");
const names = readdirSync(packageFile("notebooks")).filter((name) => name.endsWith(".ipynb"));

test.each(names)("%s uses only the public API, and is stored as it ran, with a plot", (name) => {
  const cells = JSON.parse(read(name)).cells.filter(({ cell_type }) => cell_type === "code");
  const code = [...cells.flatMap(({ source }) => source), read("show.ts")].join("");
  const imported = new Set([...code.matchAll(/\b(?:from|import)[ (]"([^"]+)"/g)].map(([, source]) => source));
  expect([...imported].sort()).toEqual(["./show.ts", "liesplit", "node:assert/strict", "node:buffer"]);

  expect(cells.map(({ execution_count }) => execution_count)).toEqual(cells.map((_, i) => i + 1));
  const outputs = cells.flatMap((cell) => cell.outputs);
  expect(outputs.filter(({ output_type, name }) => output_type === "error" || name === "stderr")).toEqual([]);
  expect(outputs.some(({ data }) => data?.["image/png"])).toBe(true);
  expect(read("README.md")).toContain(`(${name})`);
});
