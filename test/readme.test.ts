import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { packageFile } from "../src/installation.js";
import { liesplit, scratch } from "./command.js";

const readme = readFileSync(packageFile("README.md"), "utf8");
const blocks = [...readme.matchAll(/^```(\w+) ?(.*)\n([^]*?)^```/gm)].map(([, language, file, text]) => ({
  language,
  file,
  text,
}));

/** Whether the output has these lines. A line "…" stands for any others, and more may follow the last. */
function shows(output, excerpt) {
  const pieces = excerpt.split(/^…\n/m);
  let from = 0;
  return output.startsWith(pieces[0]) && pieces.every((piece) => (from = output.indexOf(piece, from)) >= 0);
}

test("an excerpt must be in the output, in its order", () => {
  expect(["a\n…\nc\n", "…\nc\n…\nb\n", "b\n"].map((excerpt) => shows("a\nb\nc\n", excerpt))).toEqual([
    true,
    false,
    false,
  ]);
});

test("the README's commands print what it shows", () => {
  const cwd = scratch();
  for (const { file, text } of blocks) if (file) writeFileSync(join(cwd, file), text);
  const examples = blocks
    .filter(({ language }) => language === "console")
    .flatMap(({ text }) => text.split(/^\$ liesplit /m).slice(1));
  expect(examples.length).toBeGreaterThan(4);
  for (const example of examples) {
    const [, line, excerpt] = /(.*)\n([^]*)/.exec(example);
    const { status, stdout, stderr } = liesplit(
      line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', "")),
      { cwd },
    );
    expect([line, status, stderr]).toEqual([line, excerpt.startsWith("FAILED") ? 1 : 0, ""]);
    expect(shows(stdout, excerpt), `${line} printed:\n${stdout}`).toBe(true);
  }
});

test("the README's program prints what its comment says", () => {
  const cwd = scratch();
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(packageFile(), join(cwd, "node_modules", "liesplit"), "junction");
  const { text } = blocks.find(({ language }) => language === "ts");
  const { stdout } = spawnSync(process.execPath, ["--input-type=module"], { cwd, input: text, encoding: "utf8" });
  expect(stdout).toBe(/\/\/ (.*\n)/.exec(text)[1]);
});

test("every link in the README and the manual leads to a file and a heading", () => {
  const pages = [
    "README.md",
    ...readdirSync(packageFile("docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
  ];
  const anchorsOf = (path) =>
    [...readFileSync(path, "utf8").matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\d -]/gu, "")
        .replaceAll(" ", "-"),
    );
  const broken = pages.flatMap((page) =>
    [...readFileSync(packageFile(page), "utf8").matchAll(/\]\((?!https:)([^\s()#]*)(?:#([^)]+))?\)/g)].flatMap(
      ([link, file, anchor]) => {
        const target = file ? packageFile(dirname(page), file) : packageFile(page);
        return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)) ? [] : `${page}: ${link}`;
      },
    ),
  );
  expect(broken).toEqual([]);
});
