import { Decimal } from "decimal.js";
import { expect, test } from "vitest";
import { identify, identifyNumber, loadScheme } from "../../src/index.js";
import { liesplit } from "../command.js";
import { TABLE_4 } from "../paper.js";

const Precise = Decimal.clone({ precision: 120 });
const CUBIC = "20*x^3 - 30*x^2 + 10*x - 1";

test("S6c's c3 is a root of its cubic", () => {
  const { status, json } = liesplit(["identify", "s6c", "c3", "--json"]);
  expect([status, json().results]).toEqual([
    0,
    [{ name: "c3", polynomial: CUBIC, degree: 3, digits: 100, confirmedDigits: 200 }],
  ]);
});

test.each([
  [TABLE_4.c3, CUBIC],
  [Precise.sqrt(2).plus(Precise.sqrt(3)).toFixed(40), "x^4 - 10*x^2 + 1"],
  [Precise.sqrt(2).plus(Precise.cbrt(2)).neg().toFixed(60), "x^6 - 6*x^4 + 4*x^3 + 12*x^2 + 24*x - 4"],
  [Precise.sqrt(2).div(1e6).toFixed(100), "500000000000*x^2 - 1"],
  [`0.5${"0".repeat(29)}+${Precise.sqrt(3).div(6).toFixed(30)}i`, "3*x^2 - 3*x + 1"],
  ["-7/24", "24*x + 7"],
])("%s", (text, polynomial) => {
  expect(identifyNumber(text).polynomial).toBe(polynomial);
});

test.each([
  ["e", Precise.exp(1).toFixed(100)],
  ["a value that is wrong in the half of its digits that confirms", TABLE_4.c3.replace("0239827", "0239828")],
])("%s has none", (_, text) => {
  expect(identifyNumber(text).polynomial).toBeNull();
});

test("a degree that is too low gives exit status 1", () => {
  expect(liesplit(["identify", TABLE_4.c3, "--degree", "2"]).status).toBe(1);
});

test("an exact scheme has linear ones", () => {
  expect(Object.values(identify("s4c")).map(({ polynomial }) => polynomial)).toEqual(["3*x - 2", "2*x - 1", "6*x - 1"]);
});

test("a scheme's own names are used, and a held coefficient is marked", () => {
  const scheme = { ...loadScheme("s4c"), coefficients: { outer: "1/6", drift: "0.5" } };
  expect(identify(scheme, { coefficient: "outer" }).outer.polynomial).toBe("6*x - 1");
  expect(Object.values(identify("compact-6-w5", { digits: 30, degree: 1 })).filter(({ held }) => held)).toHaveLength(1);
});

test("too few digits and unknown names are refused", () => {
  expect(() => identifyNumber("0.25")).toThrow(/has 2 digits/);
  expect(() => identify("s6c", { coefficient: "c9" })).toThrow(/no coefficient "c9". It has c0, c1/);
});
