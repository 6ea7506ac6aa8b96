// The commutator algebra of Gao, He and Yin, section 2 and appendices A to C. The step τ is 1: degrees keep its powers.
import { describe, expect, test } from "vitest";
import { formatSeries } from "../../src/formats/lie-series.js";
import { bch, checkIdentity, simplify } from "../../src/lie/questions.js";

const holds = (identity, ...relations) => checkIdentity(identity, { relations }).holds;
const log = (product, ...relations) => formatSeries(bch(product, { degree: 5, relations }));
/** The terms of an expression up to degree 5, modulo dirac. */
const cut = (expression) => {
  const series = simplify(expression, { relations: ["dirac"] });
  return formatSeries({ ...series, terms: series.terms.filter(({ degree }) => degree <= 5) });
};

test.each([
  "[X,Y] = -[Y,X]",
  "[a1*X1 + a2*X2, Y] = a1*[X1,Y] + a2*[X2,Y]",
  "[X, b1*Y1 + b2*Y2] = b1*[X,Y1] + b2*[X,Y2]",
  "[X,Y,Z] + [Y,Z,X] + [Z,X,Y] = 0",
  "[X,Y,Z,W] + [Y,Z,W,X] + [Z,W,X,Y] + [W,X,Y,Z] = [[X,Z],[Y,W]]",
])("lemma 2.2: %s", (identity) => {
  expect(holds(identity)).toBe(true);
  expect(holds(`-${identity}`)).toBe(false);
});

test.each([
  "[Y,Y,X] = -[Y,X,Y] = 0",
  "[X,Y,Y,X] = [X,[Y,Y,X]] = 0",
  "[Y,Y,Y,Y,X] = [Y,Y,[Y,Y,X]] = 0",
  "[X,Y,Y,Y,X] = [X,Y,[Y,Y,X]] = 0",
  "[X,X,Y,Y,X] = [X,X,[Y,Y,X]] = 0",
  "[Y,Y,X,X,Y] = [X,Y,X,X,Y] = 0",
])("lemma 2.3 needs its hypothesis: %s", (identity) => {
  expect(holds(identity, "[Y,X,Y] = 0")).toBe(true);
  expect(holds(identity)).toBe(false);
});

/** Theorem 2.3: the logarithm of exp(X) exp(Y) exp(X). */
const sandwich = (x, y) =>
  `2X + Y + [Y,Y,X]/6 - [X,X,Y]/6 + 7/360 [X,X,X,X,Y] - [Y,Y,Y,Y,X]/360 + [X,Y,Y,Y,X]/90 + [Y,X,X,X,Y]/45
    - [X,X,Y,Y,X]/60 + [Y,Y,X,X,Y]/30`.replace(/[XY]/g, (letter) => `(${letter === "X" ? x : y})`);

test("the BCH formula", () => {
  const z = `X + Y + [X,Y]/2 + ([X,X,Y] + [Y,Y,X])/12 + [X,Y,Y,X]/24 - ([Y,Y,Y,Y,X] + [X,X,X,X,Y])/720
    + ([Y,X,X,X,Y] + [X,Y,Y,Y,X])/360 + ([X,X,Y,Y,X] + [Y,Y,X,X,Y])/120`;
  expect(holds(`${log("exp(X)*exp(Y)")} = ${z}`)).toBe(true);
  expect(holds(`${log("exp(Y)*exp(X)")} = ${z}`)).toBe(false);
});

test("the symmetric BCH formula", () => {
  expect(holds(`${log("exp(X)*exp(Y)*exp(X)")} = ${sandwich("X", "Y")}`)).toBe(true);
});

test.each([
  "[T,[T,T,W],W] = -[T,W,[T,T,W]] = -[T,W,T,T,W] = 0",
  "[W,[T,T,W],W] = -[W,W,[T,T,W]] = -[W,W,T,T,W] = 0",
  "[[T,T,W],T,W] + [T,W,[T,T,W]] + [W,[T,T,W],T] = 0",
  "[W,[T,T,W],T] = -[W,T,[T,T,W]] = -[W,T,T,T,W]",
  "[[T,T,W],T,W] = [W,T,T,T,W]",
  "[T,[T,W,T],T] = -[T,T,[T,W,T]] = [T,T,T,T,W]",
  "[W,[T,W,T],T] = -[W,T,[T,W,T]] = [W,T,T,T,W]",
  "[[T,W,T],W,T] = -[[T,T,W],W,T] = [[T,T,W],T,W] = [W,T,T,T,W]",
])("appendices A and B: %s", (identity) => expect(holds(identity, "dirac")).toBe(true));

describe("the logarithms of the central factors", () => {
  const series = (t, w, third, fourth, fifth) =>
    `(${t})*T + (${w})*W + (${third})*[T,W,T] + (${fourth})*[T,T,T,T,W] + (${fifth})*[W,T,T,T,W]`;
  const [s, d] = ["(c0 + 2c2)", "(c0 - 4c2)"];
  const alpha3 = `c1^2 ${d}/6 + c1 c3 ${s}/3 + c3^2 ${s}/6`;
  const alpha4 = `c1^4 (7/360 c0 - 2/45 c2) + c1^3 c3 ${d}/18 + c1^2 c3^2 ${d}/36 + c1^3 c3 ${s}/45
    + 4/45 c1^2 c3^2 ${s} + 7/90 c1 c3^3 ${s} + 7/360 c3^4 ${s}`;
  const alpha5 = (square) => `c1^3 (c0^2/45 - 7/90 c0 c2 + 4/45 c2^2) + c1^2 c3 ${s} ${d}/18 + c1^2 c3 ${s}^2/90
    + c3^3 ${square}/45 + c1 c3^2 ${s}^2/15`;
  const v1 = "2c1 T + c0 W - [c1 T,c1 T,c0 W]/6 + 7/360 [c1 T,c1 T,c1 T,c1 T,c0 W] + [c0 W,c1 T,c1 T,c1 T,c0 W]/45";
  const v2 = series(
    "2c1",
    s,
    `c1^2 ${d}/6`,
    "7/360 c0 c1^4 - 2/45 c1^4 c2",
    "c0^2 c1^3/45 - c0 c1^3 c2/18 - c0 c1^3 c2/45 + 4/45 c1^3 c2^2",
  );
  const v3 = (square = `${s}^2`) => series("2(c1 + c3)", s, alpha3, alpha4, alpha5(square));
  const v4 = (square = `${s}^2`) =>
    series(
      "2(c1 + c3)",
      "c0 + 2c2 + 2c4",
      `${alpha3} - 2/3 (c1 + c3)^2 c4`,
      `${alpha4} - 2/45 (c1 + c3)^4 c4`,
      `${alpha5(square)} - ${s} (c1 + c3)^3 c4/45 + 4/45 (c1 + c3)^3 c4^2 - c1^2 ${d} c4 (c1 + c3)/18
        - c1 c3 (c1 + c3) ${s} c4/9 - c3^2 (c1 + c3) ${s} c4/18`,
    );
  const exponents = ["c0*W", "c1*T", "c2*W", "c3*T", "c4*W"];
  const central = (k) => (k === 0 ? "exp(c0*W)" : `exp(${exponents[k]})*${central(k - 1)}*exp(${exponents[k]})`);
  const logs = ["c0*W", v1, v2, v3(), v4()];

  test.each([1, 2, 3, 4])("V%i is the logarithm of its product, and follows from the one before", (k) => {
    expect(log(central(k), "dirac")).toBe(cut(logs[k]));
    expect(log(`exp(${exponents[k]})*exp(${logs[k - 1]})*exp(${exponents[k]})`, "dirac")).toBe(cut(logs[k]));
  });

  test("V3 and V4 fail as printed, with c0 + 2c2² for (c0 + 2c2)²", () => {
    expect(log(central(3), "dirac")).not.toBe(cut(v3("(c0 + 2c2^2)")));
    expect(log(central(4), "dirac")).not.toBe(cut(v4("(c0 + 2c2^2)")));
  });

  test.each([
    ["A.5", `[${v1}, ${v1}, c2 W]`, "-4 c1^2 c2 [T,W,T] - c0 c1^3 c2/3 [W,T,T,T,W]"],
    ["B.3", `[${v2}, ${v2}, c3 T]`, series(0, 0, `2 c1 c3 ${s}`, `c1^3 c3 ${d}/3`, `c1^2 c3 ${s} ${d}/3`)],
    ["B.4", `[c3 T, c3 T, ${v2}]`, series(0, 0, `-${s} c3^2`, `-c1^2 c3^2 ${d}/6`, 0)],
    ["C.2", `[${v3()}, ${v3()}, c4 W]`, series(0, 0, "-4 (c1 + c3)^2 c4", 0, `-2 (${alpha3}) (c1 + c3) c4`)],
  ])("equation %s", (_, left, right) => expect(cut(left)).toBe(cut(right)));
});
