export { InputError } from "./errors.js";
export type { Scheme, Step } from "./schemes/scheme.js";
export { type Curve, type Plot, convergencePlot, logLogPlot, toPng, toSvg, workPrecisionPlot } from "./formats/plot.js";
export type { Problem } from "./formats/problem.js";
export { type PreparedProblem, prepareProblem } from "./workflows/cost.js";
export { problemFor, problems } from "./workflows/problems.js";
export { type OrderMeasurement, measureOrder } from "./workflows/verify.js";
