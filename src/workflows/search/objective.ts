// What a search minimises and ranks by.
import { valueAt } from "../../../solvers/bounds.js";
import { type Affine, ChainKernel } from "../../../solvers/chain.js";
import type { Objective } from "../../../solvers/descent.js";
import { joinNumeral } from "../../algebra/numeral.js";
import { cellOf } from "../../dirac/grid.js";
import { type Steps, obstacle, toSplitting } from "../../dirac/splitting.js";
import { InputError, at } from "../../errors.js";
import { studyOf } from "../problems.js";
import type { Task } from "./task.js";

function stepsAt({ steps, complex }: Task, x: Float64Array): Steps {
  const [re, im] = complex ? [0, 1].map((part) => x.filter((_, j) => j % 2 === part)) : [x];
  const numberOf = (affine: Affine): string | number =>
    complex
      ? joinNumeral({ re: valueAt(affine, re).toFixed(20), im: valueAt({ ...affine, constant: 0 }, im).toFixed(20) })
      : valueAt(affine, x);
  return steps.map(({ operator, numbers: [b, g] }) => [operator, numberOf(b), g && numberOf(g)]);
}

/**
 * The errors at the final time on each problem, end to end. A run takes the whole number of steps that comes nearest
 * to its cost, and its error is scaled to that very cost by the order, so that any two ansätze compare fairly.
 */
function measuredErrors(task: Task): Objective {
  const runs = task.measure.map(({ problem, cost }) =>
    at(problem.name ?? "the problem to measure on", () => {
      const study = studyOf(problem, { threads: 1 });
      // Any point with imaginary parts will do to see whether such schemes can run at all.
      const sample = task.cloud.centre.map((value) => value || 1e-3);
      const reason = obstacle(toSplitting(stepsAt(task, sample)), study.equation);
      if (reason) throw new InputError(reason);
      const steps = Math.max(1, Math.round(cost / task.stages));
      const cell = cellOf(study.equation.grid);
      return { study, steps, weight: Math.sqrt(cell) * ((steps * task.stages) / cost) ** task.order };
    }),
  );
  return (x) => {
    const splitting = toSplitting(stepsAt(task, x));
    const errors = new Float64Array(runs.reduce((sum, { study }) => sum + study.reference.state.length, 0));
    let next = 0;
    for (const { study, steps, weight } of runs) {
      const { state } = study.reference;
      if (obstacle(splitting, study.equation)) return errors.fill(Infinity);
      const result = study.solve(splitting, steps);
      for (let i = 0; i < state.length; i++) errors[next++] = weight * (result[i] - state[i]);
    }
    return errors;
  };
}

/** The measured errors if the task names problems, and otherwise the leading error terms. It throws if none can be measured. */
export function objectiveOf(task: Task): Objective {
  if (task.measure.length > 0) return measuredErrors(task);
  const kernel = new ChainKernel(task.errorTerms, task.complex);
  return (x) => {
    const terms = new Float64Array(kernel.equations);
    kernel.residuals(x, terms);
    return terms;
  };
}
