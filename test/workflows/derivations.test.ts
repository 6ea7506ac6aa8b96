import { readFileSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { packageFile } from "../../src/installation.js";
import { derivationNames, generatedFiles, loadDesignProblem } from "../../src/workflows/derivation-folder.js";
import { derive } from "../../src/workflows/derive.js";

test.each(derivationNames())("derivations/%s is what its problem.json gives", (name) => {
  const derivation = derive(loadDesignProblem(name));
  const stored = readdirSync(packageFile("derivations", name))
    .filter((file) => /^(README|scheme)/.test(file))
    .map((file) => [file, readFileSync(packageFile("derivations", name, file), "utf8")]);
  expect(Object.fromEntries(stored)).toEqual(Object.fromEntries(generatedFiles(derivation)));
  const [{ measuredOrder, order }] = derivation.solutions;
  expect(Math.abs(measuredOrder - order)).toBeLessThanOrEqual(0.3);
});
