import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { packageFile } from "../src/installation.js";

test.each([".", "notebooks/tools"])("the lock file of %s installs from any registry, on any platform", (folder) => {
  const { packages } = JSON.parse(readFileSync(packageFile(folder, "package-lock.json"), "utf8"));
  expect(Object.keys(packages).length).toBeGreaterThan(1);
  expect(Object.keys(packages).filter((name) => "resolved" in packages[name])).toEqual([]);
  const optional = Object.values(packages).flatMap((entry) => Object.keys(entry.optionalDependencies ?? {}));
  expect(optional.filter((name) => !(`node_modules/${name}` in packages))).toEqual([]);
});
