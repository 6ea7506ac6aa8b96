import { expect, test } from "vitest";
import { InputError, custom, exportConditions, orderConditions, symmetric } from "../../../src/index.js";
import { stepsOf } from "../../schemes/tables.js";

const s6c = orderConditions(symmetric({ stages: 4, outer: "W" }), { order: 6, relations: ["dirac"] });
const table4 = stepsOf("s6c")
  .slice(4)
  .map(([, value]) => Number(value));

/** The polynomials of each export, as a JavaScript list. */
const LISTS = {
  sympy: (text: string) => text.replace(/#.*/g, "").split("conditions =")[1],
  mathematica: (text: string) => `[${/conditions = \{([^]*)\};/.exec(text)![1].replace(/\(\*.*\*\)|== 0/g, "")}]`,
  singular: (text: string) => `[${/conditions =([^;]*);/.exec(text)![1]}]`,
  phcpack: (text: string) => `[${/^5\n([^]*?);\n\n/.exec(text)![1].replaceAll(";", ",")}]`,
};

test.each(Object.entries(LISTS))("the five polynomials for %s vanish at S6c, and not beside it", (format, listIn) => {
  const list = listIn(exportConditions(s6c, format)).replace(/(c\d)(?:\^|\*\*)(\d)/g, "($1**$2)");
  const evaluate = new Function("Add", "Q", "[c0, c1, c2, c3, c4]", `return (${list})`);
  const sum = (...terms: number[]) => terms.reduce((a, b) => a + b);
  const residuals = (point: number[]) => evaluate(sum, (p, q) => p / q, point).map(Math.abs);
  expect(residuals(table4)).toHaveLength(5);
  expect(Math.max(...residuals(table4))).toBeLessThan(1e-14);
  expect(Math.min(...residuals(table4.map((c) => c + 0.01)))).toBeGreaterThan(1e-7);
});

test("unknowns that a program would misread are renamed", () => {
  const steps = [
    ["W", "lambda"],
    ["T", "e"],
    ["W", "lambda"],
  ];
  const text = exportConditions(orderConditions(custom({ steps }), { order: 2 }), "sympy");
  expect(text).toMatch(/^# "renamed": \{"x1": "(?:lambda|e)", "x2": "(?:lambda|e)"\}$/m);
  expect(text.replace(/#.*/g, "")).not.toMatch(/\b(?:lambda|e)\b/);
});

test("an unknown format is refused", () => {
  expect(() => exportConditions(s6c, "maple")).toThrow(InputError);
});
