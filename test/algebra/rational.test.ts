import { expect, test } from "vitest";
import { joinNumeral, numeralParts, toDecimal } from "../../src/algebra/numeral.js";
import { Rational } from "../../src/algebra/rational.js";

test.each([
  ["0.125", "1/8"],
  ["-.5e1", "-5"],
  ["6/8", "3/4"],
  ["+1.5E-3", "3/2000"],
])("%s is exactly %s", (text, value) => expect(`${Rational.parse(text)}`).toBe(value));

test.each(["", ".", "1/0", "1e999999999", "0x10"])("%j is refused", (text) => {
  expect(() => Rational.parse(text)).toThrow();
});

test("a fraction of huge integers still has a double", () => {
  expect(Rational.of(10n ** 400n + 1n, 3n * 10n ** 400n).toNumber()).toBeCloseTo(1 / 3, 15);
});

test("decimals keep a rounded trailing zero, and exact ones are not padded", () => {
  expect(toDecimal(Rational.of(100, 999), 3)).toBe("0.100");
  expect(toDecimal(Rational.of(1, 4), 30)).toBe("0.25");
});

test("complex numerals split at the sign between the parts, not at an exponent's", () => {
  expect(numeralParts("1e-3-2e-4i")).toEqual({ re: "1e-3", im: "-2e-4" });
  expect(joinNumeral({ re: "0.1", im: "0.2" })).toBe("0.1+0.2i");
});
