import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SCHEME_FORMATS } from "../../../src/formats/export/names.js";
import { schemeFrom } from "../../../src/formats/read/scheme-file.js";
import { InputError, catalogue, exportScheme, parseScheme } from "../../../src/index.js";
import { numeralToDoubles } from "../../../src/algebra/numeral.js";
import { fuzzRuns } from "../../schemes/tables.js";

const TABLES = ["json", "text", "csv", "latex"] as const;
const CODE = ["python", "julia", "c", "fortran", "matlab", "typescript"] as const;

const decimal = fc.stringMatching(/^-?[0-9]\.[0-9]{1,45}$/);
const fraction = fc
  .tuple(fc.integer({ min: -999, max: 999 }), fc.integer({ min: 1, max: 999 }))
  .map((x) => x.join("/"));
const real = fc.oneof(decimal, fraction);
const number = fc.oneof(
  { arbitrary: real, weight: 6 },
  fc.tuple(real, real).map(([re, im]) => `(${re}) + (${im})*i`),
);
const step = fc.oneof(
  { arbitrary: fc.tuple(fc.constantFrom("T", "W", "T", "W", "C", "V2", "drift"), number), weight: 6 },
  fc.tuple(fc.constant("W"), number, number),
);
const awkward = [
  "\n",
  "\r",
  "\u2028",
  "*/",
  "/*",
  "\\",
  '"',
  "'",
  "%",
  "#",
  "&",
  "=",
  ",",
  ";",
  "=#",
  "??/",
  "\nT 1\n",
];
const words = fc.oneof(fc.string({ unit: "binary" }), fc.string({ unit: fc.constantFrom(...awkward) }));
const schemes = fc
  .record(
    {
      name: words,
      order: fc.nat(12),
      relations: fc.subarray(["dirac", "[T,[T,W]] = 0"]),
      note: words,
      mine: fc.dictionary(fc.string(), fc.oneof(words, fc.integer()), { maxKeys: 2, noNullPrototype: true }),
      steps: fc.array(step, { minLength: 1, maxLength: 8 }),
    },
    { requiredKeys: ["steps"], noNullPrototype: true },
  )
  .map((scheme) => schemeFrom({ format: "liesplit-scheme/1", ...scheme }));

const doublesOf = ({ steps }) =>
  steps.map(([x, ...numerals]) => [x, ...numerals.flatMap((n) => Object.values(numeralToDoubles(n)))]);

function expectSameDoubles(read, scheme) {
  const near = (entry) => (typeof entry === "string" ? entry : expect.closeTo(entry, 12));
  expect(doublesOf(read)).toEqual(doublesOf(scheme).map((entries) => entries.map(near)));
}

describe.each(TABLES)("%s", (format) => {
  test("is read back as the same scheme", () => {
    fc.assert(
      fc.property(schemes, (scheme) => {
        expect(parseScheme(exportScheme(scheme, format))).toEqual(scheme);
      }),
      fuzzRuns(60),
    );
  });

  test("keeps every scheme of the catalogue", () => {
    for (const scheme of catalogue()) expect(parseScheme(exportScheme(scheme, format))).toEqual(scheme);
  });
});

test.each(CODE)("%s is read back with the same values, name and claim", (format) => {
  fc.assert(
    fc.property(schemes, (scheme) => {
      const read = parseScheme(exportScheme(scheme, format));
      expectSameDoubles(read, scheme);
      expect([read.name, read.order, read.relations]).toEqual([scheme.name, scheme.order, scheme.relations]);
    }),
    fuzzRuns(30),
  );
});

test.each(Object.keys(SCHEME_FORMATS).filter((format) => format !== "json"))(
  "in %s, a name and a note stay inside their comments",
  (format) => {
    const steps = [["T", "1"]];
    const linesOf = (text: string) => exportScheme({ name: text, note: text, steps }, format).split("\n");
    const plain = linesOf("");
    fc.assert(
      fc.property(words, (text) => {
        const lines = linesOf(text);
        expect(lines).toHaveLength(plain.length);
        for (const line of lines.filter((line, i) => line !== plain[i])) {
          if (/"(?:name|note)"/.test(line)) expect(line).toMatch(/^(?:[#%!]|\/\/) "\w+": "[^\p{Cc}\p{Zl}\p{Zp}]*"$/u);
          else expect(line).toMatch(/^(?:(?:end )?module \w+|enum \{ \w+ = 1 \};|static .* \} \w+\[\] = \{)$/);
        }
      }),
      fuzzRuns(30),
    );
  },
);

test("a spreadsheet finds no formula in a CSV's comments", () => {
  expect(exportScheme({ name: "a,=1+1;@b", steps: [["T", "1"]] }, "csv")).not.toMatch(/[,;][=@]/);
});

test("the TypeScript runs, and a fraction is no integer division in C or Fortran", () => {
  const source = exportScheme("s4c", "typescript")
    .replace("export const steps =", "return (0,")
    .replace(" as const", ")");
  expect(new Function(source)().map(([, b]) => b)).toEqual([1 / 6, 1 / 2, 2 / 3, 1 / 2, 1 / 6]);
  expect(exportScheme("s4c", "c")).toContain('{"W", 1.0/6.0},');
  expect(exportScheme("s4c", "fortran")).toContain("1.0_wp/6.0_wp");
});

test("no line of Fortran code is longer than 132 characters", () => {
  const code = exportScheme("complex-triple-jump-4", "fortran").replace(/^!.*/gm, "");
  expect(Math.max(...code.split("\n").map((line) => line.length))).toBeLessThanOrEqual(132);
});

test("an unknown format is refused", () => {
  expect(() => exportScheme("s2", "constructor")).toThrow(InputError);
});
