import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../src/errors.js";
import { formatSeries } from "../../src/formats/lie-series.js";
import { bch, checkIdentity, lazyBch, lieBasis, lieDimensions, simplify } from "../../src/lie/questions.js";
import { algebraFor } from "../../src/lie/relations.js";
import { fuzzRuns } from "../schemes/tables.js";

const line = (series) => formatSeries(series).trim().replaceAll("\n", " ");
const log = (product, degree = 3, options = {}) => line(bch(product, { degree, ...options }));
const bracketOf = (...entries) => `[${entries.flat().join(",")}]`;
const copies = (count, entry) => new Array(count).fill(entry);

describe("cases that users bring", () => {
  test("Strang's scheme", () => {
    const expected = "T + W - 1/24*[T,[T,W]] - 1/12*[W,[T,W]]";
    expect(log("exp(T/2)*exp(W)*exp(T/2)", 4, { basis: "nested" })).toBe(expected);
  });

  test("[T,[W,[W,T]]] is −[W,[T,[T,W]]]", () => {
    expect(checkIdentity("[T,[W,[W,T]]] = -[W,[T,[T,W]]]").holds).toBe(true);
    const { holds, difference } = checkIdentity("[T,[W,[W,T]]] = [W,[T,[T,W]]]");
    expect([holds, line(difference)]).toEqual([false, "2*[T,[[T,W],W]]"]);
  });

  test("conjugation", () => {
    expect(log("exp(T)*exp(W)*exp(-T)", 4)).toBe("W + [T,W] + 1/2*[T,[T,W]] + 1/6*[T,[T,[T,W]]]");
  });

  test("under dirac, conjugation by W ends after one bracket", () => {
    expect(log("exp(s*W)*exp(b*T)*exp(-s*W)", 9, { relations: ["dirac"] })).toBe("b*T - b*s*[T,W]");
  });
});

test.each([
  ["log(e^A e^B)", "exp(A)*exp(B)"],
  ["exp(0.1A) · exp(−2.5e-1 B)", "exp(A/10)*exp(-B/4)"],
  ["(exp(A)*exp(B))^2", "exp(A)*exp(B)*exp(A)*exp(B)"],
  ["exp(A)/(exp(B)*exp(C))", "exp(A)*exp(-C)*exp(-B)"],
  ["(exp(A)*exp(B))^-1", "exp(-B)*exp(-A)"],
  ["exp(A)^(10^12)*exp(B)^0", "exp(1000000000000*A)"],
  ["exp(0*A)*exp([A,A])*exp(B)*exp(-B)", "exp(0)"],
])("%s is %s", (product, plain) => expect(log(product)).toBe(log(plain)));

test("letters are the capitals in natural order, unless they are given", () => {
  expect(simplify("a*[X10,X2]")).toMatchObject({ symbols: ["a"], terms: [{ word: "X2 X10", coefficient: "-a" }] });
  expect(bch("exp(X10)*exp(X2)", { degree: 2 }).terms.map(({ word }) => word)).toEqual(["X2", "X10", "X2 X10"]);
  expect(line(simplify("[x,y]"))).toBe("[x,y]");
  expect(line(simplify("H*[x,y]", { letters: ["y", "x"] }))).toBe("- H*[y,x]");
});

test("dimensions follow Witt's formula, and a basis has that many brackets", () => {
  expect(lieDimensions(6, { letters: ["A", "B", "C"] })).toEqual([3n, 3n, 8n, 18n, 48n, 116n]);
  expect(lieDimensions(127).at(-1)).toBe((2n ** 127n - 2n) / 127n);
  for (const basis of ["lyndon", "nested"] as const)
    expect(lieBasis(7, { relations: ["rkn"], basis })).toHaveLength(26);
});

test.each([
  ["exp(A)+exp(B)", "expected exp(…) of one Lie expression at column 1"],
  ["exp(A*B)", "at column 7, an operator may only be added, scaled or put in a bracket"],
  ["exp(A+1)", "expected an operator or a bracket at column 7"],
  ["exp(A/x)", "the divisor at column 7 must be a non-zero number"],
  ["exp(A)^(1/2)", "must be a whole number"],
  ["exp([A])", "needs two entries"],
  ["exp(A", "at column 6, but found the end"],
])("the product %s is refused", (product, message) => expect(() => log(product)).toThrow(message));

test("relations on other letters are a mistake", () => {
  expect(() => log("exp(A)*exp(B)", 3, { relations: ["dirac"] })).toThrow('the relations are on "T, W"');
});

describe("a request past a limit is refused before any term is computed", () => {
  const symbolic = Array.from({ length: 10 }, (_, i) => `exp(a${i}*A)*exp(b${i}*B)`).join("*");
  test.each([
    ["degree", () => lazyBch("exp(A)", { degree: 201 }), "from 1 to 200"],
    ["basis", () => lazyBch("exp(A)*exp(B)", { degree: 25 }), "the limit is 1500000"],
    ["memory", () => lazyBch(symbolic, { degree: 12 }), "700 MB"],
    ["time", () => lazyBch("exp(1e5000*A)*exp(B)", { degree: 20 }), "more than a few minutes"],
    ["factors", () => log("(exp(A)*exp(B))^(10^15)"), "2000 exponentials"],
    ["nested basis", () => lazyBch("exp(A)*exp(B)", { degree: 13, basis: "nested" }), "Use the Lyndon basis"],
    ["letters in a bracket", () => simplify(bracketOf(copies(200, "A"), "B")), "more than 200 letters"],
    ["brackets of sums", () => simplify(bracketOf(copies(12, "A+B+C"))), "too large to expand"],
    ["brackets of polynomials", () => simplify(bracketOf(copies(20, "(a+b+c+d+e+f)^4*A"))), "too large to expand"],
    ["long numbers", () => simplify(bracketOf(copies(9, "1e999*A"))), "more than 20000 bits"],
    ["terms on the basis", () => simplify(bracketOf([..."BA".repeat(30)])), "too many terms"],
    ["consequences", () => lieDimensions(100, { relations: ["[T,T,T,W]", "[W,W,W,T]"] }), "too many to follow"],
  ])("%s", (_, request, message) => expect(request).toThrow(message));
});

describe("fuzzing", () => {
  const { lie } = fc.letrec((tie) => ({
    lie: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("T", "W"),
      fc.array(tie("lie"), { minLength: 2, maxLength: 2 }).map(bracketOf),
      fc.tuple(tie("lie"), fc.constantFrom("+", " - "), tie("lie")).map((parts) => `(${parts.join("")})`),
      fc
        .tuple(fc.constantFrom("2", "-1/3*", "0.5 ", "x*", "(x-y)^2", "0*"), tie("lie"))
        .map(([a, x]) => `(${a}(${x}))`),
    ),
  }));
  const product = fc.array(lie, { minLength: 1, maxLength: 3 }).map((all) => all.map((x) => `exp(${x})`).join("*"));
  const token = fc.oneof(
    fc.constantFrom(..."[](),+-*/^=;. TWex0", "exp(", "log(", "1e400", "999", "^-1", "[T,W]", "__proto__", "dirac"),
    fc.string({ unit: "binary", maxLength: 2 }),
  );
  const edit = fc.tuple(fc.nat(), fc.nat(2), token);
  const damaged = (valid) =>
    fc.oneof(
      fc.array(token, { maxLength: 12 }).map((tokens) => tokens.join("")),
      fc
        .tuple(valid, fc.array(edit, { maxLength: 2 }))
        .map(([text, edits]) =>
          edits.reduce(
            (s, [at, cut, put]) => s.slice(0, at % (s.length + 1)) + put + s.slice((at % (s.length + 1)) + cut),
            text,
          ),
        ),
    );

  test.each([
    ["products", product, (text) => formatSeries(bch(text, { degree: 3 }), "latex")],
    ["identities", fc.tuple(lie, lie).map((sides) => sides.join("=")), checkIdentity],
    ["relations", lie, (text) => lieDimensions(5, { relations: [text] })],
  ])("damaged %s get an answer or a message", (_, valid, ask) => {
    const property = fc.property(damaged(valid), (text) => {
      try {
        ask(text);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(error.message).not.toMatch(/\n|undefined|NaN/);
      }
    });
    fc.assert(property, fuzzRuns(400));
  });

  test.each(["none", "dirac"])(
    "modulo %s, a simplified expression reads back, and is on Lyndon brackets",
    (relation) => {
      const options = { letters: ["T", "W"], relations: [relation] };
      const { words } = algebraFor(options.letters, options.relations);
      const tree = (bracket) => JSON.parse(bracket.replace(/[TW]/g, '"$&"'));
      const property = fc.property(lie, (text) => {
        const series = simplify(text, options);
        expect(checkIdentity(`${formatSeries(series)} = ${text}`, options).holds).toBe(true);
        // A Lyndon bracket is its own word plus larger ones.
        for (const { word, bracket } of series.terms) {
          expect(words.spell([...words.expand(tree(bracket)).keys()].sort()[0]).join("")).toBe(word);
        }
      });
      fc.assert(property, fuzzRuns(100));
    },
  );
});
