import { expect, test } from "vitest";
import { loadScheme, prepareProblem, problems } from "../../src/index.js";

test.each(["dirac1d", "lattice", "driven"])(
  "on %s, compact-8-w13 reaches 1e-10 with far less work than published schemes",
  (name) => {
    const prepared = prepareProblem(problems[name]);
    const gain = (scheme, over) => prepared.cost(loadScheme(over), 1e-10) / prepared.cost(loadScheme(scheme), 1e-10);
    expect(gain("compact-8-w13", "vlasov-poisson-6-w5")).toBeGreaterThanOrEqual(1.2);
    expect(gain("compact-8-w13", "s6c")).toBeGreaterThan(4.5);
    expect(gain("compact-8-w8", "vlasov-poisson-6-w5")).toBeLessThan(1);
  },
);
