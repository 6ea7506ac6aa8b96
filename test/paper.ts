// Formulas and figures of Gao, He and Yin, "A sixth-order compact time-splitting Fourier pseudospectral method for the
// Dirac equation".

export const TABLE_4 = {
  c0: "0.56752783701702083198289862647776935943946193310303",
  c1: "-0.57985242638243088245699127515351743868902398276509",
  c2: "-0.14371472730265404347711307162339049261607229413988",
  c3: "1.0798524263824308824569912751535174386890239827651",
  c4: "0.35995080879414362748566375838450581289634132758836",
};

/** The factor of c3³/45 in a5, as it is printed and as it should be. */
export const SLIP = { printed: "(c0 + 2*c2^2)", mended: "(c0 + 2*c2)^2" };

export const V1 = ["2*c1", "c0", "1/6*c1^2*c0", "7/360*c1^4*c0", "1/45*c0^2*c1^3"];

export const V2 = [
  "2*c1",
  "c0 + 2*c2",
  "1/6*c1^2*(c0 - 4*c2)",
  "7/360*c0*c1^4 - 2/45*c1^4*c2",
  "1/45*c0^2*c1^3 - 1/18*c0*c1^3*c2 - 1/45*c0*c1^3*c2 + 4/45*c1^3*c2^2",
];

/** Table 2. */
export const v3 = (factor = SLIP.mended) => [
  "2*(c1 + c3)",
  "c0 + 2*c2",
  "1/6*c1^2*(c0 - 4*c2) + 1/3*c1*c3*(c0 + 2*c2) + 1/6*c3^2*(c0 + 2*c2)",
  "c1^4*(7/360*c0 - 2/45*c2) + 1/18*c1^3*c3*(c0 - 4*c2) + 1/36*c1^2*c3^2*(c0 - 4*c2) + 1/45*c1^3*c3*(c0 + 2*c2)" +
    " + 4/45*c1^2*c3^2*(c0 + 2*c2) + 7/90*c1*c3^3*(c0 + 2*c2) + 7/360*c3^4*(c0 + 2*c2)",
  "c1^3*(1/45*c0^2 - 7/90*c0*c2 + 4/45*c2^2) + 1/18*c1^2*c3*(c0 + 2*c2)*(c0 - 4*c2) + 1/90*c1^2*c3*(c0 + 2*c2)^2" +
    ` + 1/45*c3^3*${factor} + 1/15*c1*c3^2*(c0 + 2*c2)^2`,
];

const OUTERMOST = [
  "",
  " + 2*c4",
  " - 2/3*(c1 + c3)^2*c4",
  " - 2/45*(c1 + c3)^4*c4",
  " - 1/45*(c0 + 2*c2)*(c1 + c3)^3*c4 + 4/45*(c1 + c3)^3*c4^2 - 1/18*c1^2*(c0 - 4*c2)*c4*(c1 + c3)" +
    " - 1/9*c1*c3*(c1 + c3)*(c0 + 2*c2)*c4 - 1/18*c3^2*(c1 + c3)*(c0 + 2*c2)*c4",
];

/** Table 3, which is also a1 to a5. */
export const v4 = (factor = SLIP.mended) => v3(factor).map((text, i) => text + OUTERMOST[i]);
