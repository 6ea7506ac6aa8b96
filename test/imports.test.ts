import { readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { packageFile } from "../src/installation.js";

/** A path that ends where it began, or undefined. */
function cycleIn(graph) {
  const cleared = new Set();
  const follow = (path) => {
    for (const next of graph.get(path.at(-1)) ?? []) {
      const cycle = path.includes(next)
        ? [...path.slice(path.indexOf(next)), next]
        : !cleared.has(next) && follow([...path, next]);
      if (cycle) return cycle;
    }
    cleared.add(path.at(-1));
  };
  return [...graph.keys()].map((file) => follow([file])).find(Boolean);
}

test("no import, even of a type, runs in a circle", () => {
  const files = ["src", "solvers"].flatMap((folder) =>
    readdirSync(packageFile(folder), { recursive: true }).flatMap((name) =>
      name.endsWith(".ts") ? packageFile(folder, name) : [],
    ),
  );
  const importsOf = (file) =>
    [...readFileSync(file, "utf8").matchAll(/(?:from |import\()"(\.[^"]+)\.js"/g)].map(([, path]) =>
      join(dirname(file), `${path}.ts`),
    );
  const graph = new Map(files.map((file) => [file, importsOf(file)]));
  expect(cycleIn(graph)).toBeUndefined();

  graph.get(packageFile("src", "errors.ts")).push(packageFile("src", "index.ts"));
  expect(cycleIn(graph)).toContain(packageFile("src", "errors.ts"));
});
