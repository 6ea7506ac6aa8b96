"""Order conditions under [W,[T,W]] = 0 by plain expansion in SymPy: the peer of conditions.bench.ts.

Usage: conditions.py expand|ring STAGES BRACKET...

Multiplies the exponentials as series in words, takes the series of the logarithm, and solves for the coefficients
of the brackets. Coefficients are expanded expressions, or with `ring` SymPy's faster sparse polynomials.
"""
import json
import sys
from functools import cache

from sympy import QQ, Matrix, Rational, expand, factorial, ring, symbols

mode, stages, *brackets = sys.argv[1:]
names = f"c:{int(stages) + 1}"
c, tidy = (symbols(names), expand) if mode == "expand" else (ring(names, QQ)[1:], lambda value: value)
degree = max(sum(map(str.isalpha, bracket)) for bracket in brackets)


def combine(terms):
    """The series with these pairs of a word and a coefficient."""
    total = {}
    for word, value in terms:
        total[word] = total.get(word, 0) + value
    return total


@cache
def normal(word):
    """A word with WWT rewritten as 2WTW - TWW, for as long as there is one."""
    if "WWT" not in word:
        return {word: 1}
    parts = [(word.replace("WWT", "WTW", 1), 2), (word.replace("WWT", "TWW", 1), -1)]
    return combine((w, k * x) for part, k in parts for w, x in normal(part).items())


def times(left, right):
    pairs = ((u + v, tidy(x * y)) for u, x in left.items() for v, y in right.items() if len(u + v) <= degree)
    return combine((w, k * value) for word, value in pairs for w, k in normal(word).items())


def words_of(bracket):
    """A right-nested bracket, multiplied out."""
    *outer, last = filter(str.isalpha, bracket)
    series = {last: 1}
    for letter in reversed(outer):
        series = combine([*times({letter: 1}, series).items(), *times(series, {letter: -1}).items()])
    return series


product = {"": 1}
for i in range(-int(stages), int(stages) + 1):
    letter = "WT"[(int(stages) - i) % 2]
    product = times(product, {letter * k: c[abs(i)] ** k * (1 / factorial(k)) for k in range(degree + 1)})

del product[""]
log, power = {}, {"": 1}
for k in range(1, degree + 1):
    power = times(power, product)
    log = combine([*log.items(), *((w, x * Rational((-1) ** (k + 1), k)) for w, x in power.items())])

basis = [words_of(bracket) for bracket in brackets]
words = sorted({word for series in basis for word in series})
matrix = Matrix([[series.get(word, 0) for word in words] for series in basis])
pivots = list(matrix.rref()[1])
inverse = matrix[:, pivots].inv()
conditions = [sum(log[words[p]] * inverse[row, i] for row, p in enumerate(pivots)) for i in range(len(basis))]
print(json.dumps([str(condition) for condition in conditions]))
