// Checking a file with the 35-stage scheme of order 10, against deriving S6c. Both are whole runs of the command.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { liesplit, race, report, run } from "./measure.js";

const folder = mkdtempSync(join(tmpdir(), "liesplit-"));
try {
  const file = join(folder, "order-10.json");
  run(liesplit("export", "sofroniou-spaletta-10", "--out", file));
  const [check, derive] = race([liesplit("check", file, "--order", "10"), liesplit("derive", "s6c")]);
  console.log(`check, 35 stages of order 10: ${check.toFixed(3)} s`);
  console.log(`derive s6c: ${derive.toFixed(3)} s`);
  report("check / derive s6c", check / derive, "at most", 2);
} finally {
  rmSync(folder, { recursive: true });
}
