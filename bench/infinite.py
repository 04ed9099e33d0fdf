"""The infinite sums of the benchmark, each in the notation of pisigma and of its peers."""

from dataclasses import dataclass
from typing import List, Sequence

import systems
from systems import Peer


@dataclass
class Notation:
    harmonic: str  # With the order and the upper limit.
    finite: str  # With the summand, the index and the upper limit.
    infinite: str  # With the summand.

    def nested(self, indices: Sequence[int], upper: str = "k") -> str:
        first, *rest = indices
        if first > 0 and not rest:
            return self.harmonic.format(first, upper)
        index = f"j{len(rest)}"
        inner = [self.nested(rest, index)] if rest else []
        return self.finite.format(summand(inner, first, index), index, upper)


def summand(factors: List[str], power: int, index: str) -> str:
    sign = [f"(-1)^{index}"] if power < 0 else []
    return f"{'*'.join(sign + factors) or 1}/{index}^{abs(power)}".removesuffix("^1")


@dataclass
class EulerSum:
    """Of a product of harmonic sums over k^power. A negative index or power brings a sign."""

    title: str
    factors: List[List[int]]
    power: int

    def text(self) -> str:
        sums = [f"harmonic_sum({', '.join(map(str, indices))}, k)" for indices in self.factors]
        return f"sum({summand(sums, self.power, 'k')}, k, 1, infinity)"

    def written(self, notation: Notation) -> str:
        sums = [notation.nested(indices) for indices in self.factors]
        return notation.infinite.format(summand(sums, self.power, "k"))


# The first shows that the peers are asked in a way that they understand. Each of the last five was
# the slowest in a sample of its weight.
EULER_SUMS = [
    EulerSum("2", [], 2),
    EulerSum("5", [[1], [1]], 3),
    EulerSum("5", [[1, 1, 1]], 2),
    EulerSum("8", [[1, 1, 1, 1], [1, 1]], 2),
    EulerSum("10", [[1, 1, 1, 1, 2, 2]], 2),
    EulerSum("6, signs", [[1], [1, -2]], -2),
    EulerSum("7, signs", [[1], [5]], -1),
]

PEERS = [
    (Peer("Maxima `simplify_sum`", systems.MAXIMA,
          'display2d: false$ load(simplify_sum)$ print("BEGIN", simplify_sum(TERM))$'),
     Notation("gen_harmonic_number({}, {})", "sum({}, {}, 1, {})", "sum({}, k, 1, inf)")),
    (Peer("SymPy `doit`", ["/usr/bin/python3"],
          'from sympy import *\n'
          'names = {s.name: s for s in symbols("k j0:9", integer=True, positive=True)}\n'
          'print("BEGIN", sympify("TERM", names).doit())'),
     Notation("harmonic({1}, {0})", "Sum({}, ({}, 1, {}))", "Sum({}, (k, 1, oo))")),
]

DIGITS = 1000
PARI = Peer("PARI", ["gp", "-q", "-s", "2000000000"],
            f'default(realprecision, {DIGITS + 20}); print("BEGIN", TERM);')
# A summand, PARI's method, and its input, which gives it the multiple zeta values or the decay.
DIGIT_SUMS = [
    ("harmonic(k)^2/k^3", "zetamult",
     "2*zetamult([3, 1, 1]) + 2*zetamult([4, 1]) + zetamult([3, 2]) + zeta(5)"),
    ("harmonic(k, 2)/k^6", "zetamult", "zetamult([6, 2]) + zeta(8)"),
    ("harmonic(k)/(k^2 + 1)", "sumnum", "sumnum(k = 1, (psi(k + 1) + Euler)/(k^2 + 1))"),
    ("binomial(2*k, k)/(4^k*(k^2 + 1))", "sumnumlagrange",
     "sumnumlagrange(k = 1, binomial(2*k, k)/(4^k*(k^2 + 1)), sumnumlagrangeinit(1/2))"),
]
