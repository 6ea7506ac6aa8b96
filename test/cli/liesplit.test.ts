import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { program } from "../../src/cli/program.js";
import { builtFile } from "../../src/installation.js";
import { liesplit, scratch } from "../command.js";

test.each(program.commands.map((command) => [command.name(), command]))(
  "the help of %s has an example, with options that exist",
  (name, command) => {
    let help = "";
    command.configureOutput({ writeOut: (piece) => (help += piece) }).outputHelp();
    const examples = (help.split(/^Examples?:$/m)[1] ?? "").split("\n").filter((line) => line.includes("liesplit "));
    const own = examples.filter((line) => line.trim().startsWith(`liesplit ${name}`));
    expect(own.length).toBeGreaterThan(0);
    const flags = command.options.map(({ long }) => long);
    expect(flags).toEqual(expect.arrayContaining(own.join(" ").match(/--[a-z][\w-]*/g) ?? []));
  },
);

/** The packages that a command line loads, and the bytes of dist/, in which the parts of mathjs and zod are. */
function loadedBy(...args) {
  const folder = scratch();
  execFileSync(process.execPath, [builtFile("liesplit.js"), ...args], { env: { NODE_V8_COVERAGE: folder } });
  const files = readdirSync(folder)
    .flatMap((name) => JSON.parse(readFileSync(join(folder, name), "utf8")).result)
    .flatMap(({ url }) => (url.startsWith("file:") ? fileURLToPath(url) : []));
  const own = files.filter((file) => file.startsWith(builtFile("")));
  return {
    packages: [...new Set(files.flatMap((file) => /.*node_modules.([^\\/]+)/.exec(file)?.[1] ?? []))],
    bytes: own.reduce((sum, file) => sum + statSync(file).size, 0),
  };
}

test("--help loads only commander and the declarations, and derive loads nothing of the report", () => {
  const help = loadedBy("--help");
  expect(help.packages).toEqual(["commander"]);
  expect(help.bytes).toBeLessThan(50_000);
  const derive = loadedBy("derive", "s4c");
  expect(derive.bytes).toBeGreaterThan(50_000);
  expect(derive.packages).toContain("decimal.js");
  expect(derive.packages.filter((name) => /katex|vega/.test(name))).toEqual([]);
});

test.each([
  ["derve s6c", "derive"],
  ["derive s6c --reprot a.html", "--report"],
])("%s gets a suggestion", (line, meant) => {
  const { status, stdout, stderr } = liesplit(line.split(" "));
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(`Did you mean ${meant}?`);
});

test.each([
  ["before the first byte", ["list"], false],
  ["in the middle", ["bch", "exp(A)*exp(B)", "--degree", "17"], true],
])("a pipe that closes %s is no error", async (_, args, readsSome) => {
  const child = spawn(process.execPath, [builtFile("liesplit.js"), ...args]);
  const [errors, exit] = [text(child.stderr), once(child, "exit")];
  if (readsSome) await once(child.stdout, "data");
  child.stdout.destroy();
  expect([await exit, await errors]).toEqual([[0, null], ""]);
});
