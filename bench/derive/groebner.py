"""Solves the equations in the arguments by a lexicographic Gröbner basis, and prints c3 to 50 digits."""

import sys

from sympy import Poly, groebner, symbols, sympify

c0, c1, c2, c3, c4 = symbols("c0:5")
basis = groebner([sympify(text) for text in sys.argv[1:]], c0, c1, c2, c4, c3, order="lex")
(root,) = Poly(basis.exprs[-1], c3).real_roots()
print(root.evalf(50))
