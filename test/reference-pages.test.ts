import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { program } from "../src/cli/program.js";
import * as api from "../src/index.js";
import { packageFile } from "../src/installation.js";

const read = (path) => readFileSync(packageFile(path), "utf8");
const all = (text, pattern) => [...text.matchAll(pattern)].map(([, found]) => found);

test("docs/api.md lists the values and the types that src/index.ts exports", () => {
  const page = read("docs/api.md");
  expect(all(page, /^\| `(\w+)/gm).sort()).toEqual(Object.keys(api).sort());

  const source = read("src/index.ts");
  expect(source).not.toMatch(/^export (?!(type )?\{)/m);
  const exported = all(source, /\{([^}]*)\}/g).flatMap((list) => all(list, /(\w+)\s*(?:,|$)/g));
  const types = all(page, /^Types: ([^.]*)/gm).flatMap((list) => all(list, /`(\w+)`/g));
  expect(types.sort()).toEqual(exported.filter((name) => !(name in api)).sort());
});

test("the example of docs/api.md prints what its comments say", () => {
  const [code] = all(read("docs/api.md"), /```ts\n([^`]*)/g);
  const output = execFileSync(process.execPath, ["--input-type=module", "--eval", code], { cwd: packageFile() });
  expect(`${output}`.trim().split("\n")).toEqual(all(code, /\/\/ (.*)/g));
});

test("docs/commands.md lists the commands and the options of the program", () => {
  const synopses = all(read("docs/commands.md"), /```text\n([^`]*)/g).flatMap((block) => block.trim().split(/\n(?! )/));
  const groups = new Map(synopses.map((line) => [line.split(" ")[0], line]));
  const documented = synopses
    .filter((line) => line.startsWith("liesplit "))
    .map((line) => line.replace(/\b[A-Z]+\b/g, (word) => groups.get(word) ?? word))
    .map((line) => [line.split(" ")[1], all(line, /(--[\w-]+)/g).sort()]);
  const declared = program.commands.map((command) => [command.name(), command.options.map(({ long }) => long).sort()]);
  expect(Object.fromEntries(documented)).toEqual(Object.fromEntries(declared));
});
