// The whole of `derive s6c`, against SymPy solving only the finished system. Both times are of the whole process.
import { fileURLToPath } from "node:url";
import type { Condition } from "../src/index.js";
import { liesplit, python, race, report, run } from "./measure.js";

const { conditions } = JSON.parse(run(liesplit("conditions", "s6c", "--json")).stdout) as { conditions: Condition[] };
const equations = conditions.map(({ polynomial, target }) => `${polynomial.replaceAll("^", "**")} - ${target}`);
const peer = python(fileURLToPath(new URL("derive/groebner.py", import.meta.url)), ...equations);
const ours = liesplit("derive", "s6c");

const c3 = run(peer).stdout.trim();
if (!run(ours).stdout.includes(c3)) throw new Error(`SymPy found c3 = ${c3}, and liesplit did not`);

const [derive, sympy] = race([ours, peer], 11);
console.log(`derive s6c: ${derive.toFixed(2)} s. SymPy's Gröbner basis and root: ${sympy.toFixed(2)} s.`);
report("time, as a multiple of SymPy's", derive / sympy, "at most", 1);
