// Packs the package, installs the tarball in an empty folder, and uses it there as a stranger would.
// With an argument, such as git+file:///path/to/clone, it installs that instead.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packageFile } from "../src/installation.js";

/** The first digits of c3 in the paper's Table 4. */
const C3 = "1.07985242638243088245699127515351743868902398276";

const RUN = {
  domain: [
    [-8, 8],
    [-8, 8],
  ],
  points: [128, 128],
  potential: "cos(pi*x/4) * cos(pi*y/4)",
  initial: ["exp(-(x^2+y^2)/2)", "0"],
  scheme: "s6c",
  time: 0.5,
  steps: 4,
};

const PROGRAM = `
import { type Solution, convergencePlot, measureOrder, orderConditions, problems, solve, symmetric, toPng } from "liesplit";

const conditions = orderConditions(symmetric({ stages: 4, outer: "W" }), { order: 6, relations: ["dirac"] });
const s6c: Solution = solve(conditions, { digits: 50 })[0];
const { order, rows } = measureOrder(s6c, problems.dirac1d);
const png = await toPng(convergencePlot([{ name: "S6c", rows }]));
console.log(JSON.stringify({ c3: s6c.coefficients.c3, order, picture: String.fromCharCode(...png.slice(1, 4)) }));

// @ts-expect-error The types are real ones, so they refuse this.
export const wrong = () => symmetric({ stages: "4" });
`;

const folder = mkdtempSync(join(tmpdir(), "liesplit-package-"));
const tool = (name: string): string => packageFile("node_modules", ".bin", name);

function run(file: string, args: readonly string[], cwd = folder): string {
  try {
    return execFileSync(file, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
  } catch (error) {
    console.error((error as { stdout?: string }).stdout);
    throw new Error(`this failed: ${file} ${args.join(" ")}`, { cause: error });
  }
}

const liesplit = (line: string): string => run(join(folder, "node_modules", ".bin", "liesplit"), line.split(" "));

function step(name: string, action: () => void): void {
  action();
  console.log(`ok: ${name}`);
}

function pack(): string {
  run("npm", ["pack", "--loglevel=error", "--pack-destination", folder], packageFile());
  const tarball = join(folder, readdirSync(folder)[0]);
  step("publint", () => run(tool("publint"), ["run", tarball, "--strict"]));
  return tarball;
}

try {
  const source = process.argv[2] ?? pack();
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }));
  step("install", () => run("npm", ["install", "--prefer-offline", "--no-audit", "--loglevel=error", source]));

  step("derive s6c, with a report", () => {
    assert.ok(liesplit("derive s6c --report s6c.html").includes(C3));
    assert.match(readFileSync(join(folder, "s6c.html"), "utf8"), /data:font\/woff2/);
  });
  step("search with two workers", () => {
    const { solutions } = JSON.parse(liesplit("search s6c --starts 200 --workers 2 --json"));
    assert.ok(solutions[0].coefficients.c3.startsWith(C3));
  });
  step("simulate on two threads", () => {
    writeFileSync(join(folder, "run.json"), JSON.stringify(RUN));
    const { engine, threads, mass } = JSON.parse(liesplit("simulate run.json --threads 2 --json"));
    assert.deepEqual({ engine, threads }, { engine: "tuned", threads: 2 });
    assert.ok(Math.abs(mass - Math.PI) < 1e-10, `the mass is ${mass}, and not π`);
  });
  step("a typed import, under strict tsc and without skipLibCheck", () => {
    writeFileSync(join(folder, "program.ts"), PROGRAM);
    run(tool("tsc"), ["--strict", "--module", "nodenext", "--target", "es2022", "program.ts"]);
    const { c3, order, picture } = JSON.parse(run(process.execPath, ["program.js"]));
    assert.deepEqual([c3.slice(0, C3.length), Math.round(order), picture], [C3, 6, "PNG"]);
  });
} finally {
  rmSync(folder, { recursive: true, force: true });
}
