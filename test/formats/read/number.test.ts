import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../../src/errors.js";
import { readNumber } from "../../../src/formats/read/number.js";
import { Real, fuzzRuns } from "../../schemes/tables.js";

test.each([
  [".5", "0.5"],
  ["1.", "1"],
  ["+0.250", "0.250"],
  ["-.1178E1", "-1.178"],
  ["−1.17767998417887", "-1.17767998417887"],
  ["0,25", "0.25"],
  ["0.78451d0", "0.78451"],
  ["-0.66D-01", "-0.066"],
  ["0.7845_dp", "0.7845"],
  ["0.7845_8", "0.7845"],
  ["0.25L", "0.25"],
  ["0.784_513_610", "0.784513610"],
  ["0.78451 36104 77557", "0.784513610477557"],
  ["0.784\\,513", "0.784513"],
  ["0.784\u2009513", "0.784513"],
  ['big"0.4415"', "0.4415"],
  ["-3//73", "-3/73"],
  ["0.0925754`", "0.0925754"],
  ["1.8294`17.1", "1.8294"],
  ["1.5*^-3", "0.0015"],
  ["1.5 \\times 10^{-3}", "0.0015"],
  ["7/24", "7/24"],
  ["1./6", "1/6"],
  ["1.0d0/3.0d0", "1/3"],
  ["\\frac{7}{24}", "7/24"],
  ["$-\\tfrac12$", "-1/2"],
  ["½", "1/2"],
  ["sqrt(9/4)", "3/2"],
  ["-2^2", "-4"],
  ["0.11+0.04i", "0.11+0.04i"],
  ["(0.11+0.04j)", "0.11+0.04i"],
  ["0.11 + 0.04*I", "0.11+0.04i"],
  ["0.11 - 0.04im", "0.11-0.04i"],
  ["(0.11d0, 0.04d0)", "0.11+0.04i"],
  ["1/2+1/3i", "1/2+1/3i"],
  ["(1+i)/(1-i)", "0+1i"],
  [`0.${"123456789".repeat(100)}`, `0.${"123456789".repeat(100)}`],
])("%s is %s", (text, numeral) => {
  expect(readNumber(text)).toBe(numeral);
});

test.each([
  ["1/(2-2^(1/3))", Real.div(1, Real.sub(2, Real.cbrt(2)))],
  ["2**(1/3)", Real.cbrt(2)],
  ["pow(2.0, 1.0/3.0)", Real.cbrt(2)],
  ["\\sqrt[3]{2}", Real.cbrt(2)],
  ["(146 + 5*√19)/540", Real.sqrt(19).mul(5).add(146).div(540)],
  ["\\frac{3-\\sqrt{3}}{6}", Real.sub(3, Real.sqrt(3)).div(6)],
  ["np.sqrt(3)/6", Real.sqrt(3).div(6)],
  ["cos(pi/5)", Real.sqrt(5).add(1).div(4)],
])("%s is evaluated to the working precision", (text, value) => {
  expect(value.sub(readNumber(text)).abs().toNumber()).toBeLessThan(1e-59);
  expect(
    value
      .sub(readNumber(text, { digits: 120 }))
      .abs()
      .toNumber(),
  ).toBeLessThan(1e-119);
});

test.each([
  ["", "missing"],
  ["NaN", "finite"],
  ["#DIV/0!", "finite"],
  ["1/0", "zero"],
  ["0.5-", "cannot read"],
  ["1.2.3", "cannot read"],
  ["a1", "has no value"],
  ["process.exit(1)", "cannot read"],
  ["1e99999", "out of range"],
  ["9^9^9", "out of range"],
  ["(9^999)^999", "12000 digits"],
  ["1".repeat(11_000), "limit of 11000"],
  [`${"(".repeat(200)}1${")".repeat(200)}`, "100"],
])("refuses bad number %#", (text, message) => {
  expect(() => readNumber(text)).toThrow(InputError);
  expect(() => readNumber(text)).toThrow(message);
});

test("a double keeps its value", () => {
  fc.assert(
    fc.property(fc.double({ min: -1e6, max: 1e6, noNaN: true }), (x) => {
      expect(Number(readNumber(x.toExponential())) + 0).toBe(x + 0);
    }),
    fuzzRuns(200),
  );
});

test("any text is refused, or becomes a numeral that reads as itself", () => {
  const pieces = [..."0123456789..--+*/^()(),ie_`{} √πd", "0.", "**", "//", "sqrt(", "exp(", "log(", "\\frac", "im"];
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...pieces), maxLength: 9 }), (text) => {
      let numeral: string;
      try {
        numeral = readNumber(text);
      } catch (error) {
        return void expect(error).toBeInstanceOf(InputError);
      }
      expect(numeral).toMatch(/^-?\d+(?:[./]\d+)?(?:[+-]\d+(?:[./]\d+)?i)?$/);
      if (numeral.length < 5000) expect(readNumber(numeral)).toBe(numeral);
    }),
    fuzzRuns(1000),
  );
});
