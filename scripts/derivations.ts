// Derives every folder of derivations/ again from its problem.json, or only those that are named.
import { packageFile } from "../src/installation.js";
import { derivationNames, loadDesignProblem, saveDerivation } from "../src/workflows/derivation-folder.js";
import { derive } from "../src/workflows/derive.js";

for (const name of process.argv.length > 2 ? process.argv.slice(2) : derivationNames()) {
  const derivation = derive(loadDesignProblem(name));
  saveDerivation(derivation, packageFile("derivations", name), true);
  console.log(`${name}: measured ${derivation.solutions.map(({ measuredOrder }) => measuredOrder).join(", ")}`);
}
