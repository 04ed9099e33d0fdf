"""The inputs of the benchmark. Random polynomials are dense, with coefficients from -99 to 99."""

import itertools
import random
from dataclasses import dataclass, field
from typing import Any, Callable, Dict, List

Polynomial = List[int]


@dataclass
class Problem:
    request: Dict[str, Any]
    summand: str = ""  # What the peers are given: a term in k.
    peers: List[str] = field(default_factory=list)


def dense(degree: int, seed: int = 0) -> Polynomial:
    rng = random.Random(degree + 100_000 * seed)
    return [rng.randint(-99, 99) or 1 for _ in range(degree + 1)]


def times(*factors: Polynomial) -> Polynomial:
    result = [1]
    for factor in factors:
        product = [0] * (len(result) + len(factor) - 1)
        for (i, a), (j, b) in itertools.product(enumerate(result), enumerate(factor)):
            product[i + j] += a * b
        result = product
    return result


def minus(p: Polynomial, q: Polynomial) -> Polynomial:
    return [a - b for a, b in itertools.zip_longest(p, q, fillvalue=0)]


def shifted(p: Polynomial, steps: int) -> Polynomial:
    result = [p[-1]]
    for c in reversed(p[:-1]):
        result = minus(times(result, [steps, 1]), [-c])
    return result


def text(p: Polynomial) -> str:
    return "(" + "".join(f"{c:+d}*k^{i}" for i, c in enumerate(p) if c).lstrip("+") + ")"


def indefinite(summand: str, *peers: str) -> Problem:
    request = {"op": "reduce", "expr": f"sum({summand},k,1,n)", "var": "n"}
    return Problem(request, summand, list(peers))


def polynomial(degree: int) -> Problem:
    return indefinite(text(dense(degree)), "pari", "giac", "maxima", "fricas", "sympy")


def geometric(base: str) -> Callable[[int], Problem]:
    return lambda degree: indefinite(f"{base}^k*{text(dense(degree))}",
                                     "maxima", "giac", "fricas", "sympy")


def zima(dispersion: int) -> Problem:
    """The difference of 5^k/((k + 1)*(k + dispersion)), which is his (19) for 200."""
    here, there = times([1, 1], [dispersion, 1]), times([2, 1], [dispersion + 1, 1])
    return indefinite(f"5^k*{text(minus(times([5], here), there))}/{text(times(here, there))}",
                      "giac", "maxima", "fricas", "sympy")


def rational(degree: int) -> Problem:
    p, q = dense(degree, 1), dense(degree, 2)
    below = times(q, shifted(q, 20))
    above = minus(times(shifted(p, 1), below), times(p, shifted(below, 1)))
    return indefinite(f"{text(above)}/{text(times(below, shifted(below, 1)))}",
                      "giac", "maxima", "fricas", "sympy")


def hypergeometric(degree: int) -> Problem:
    p = dense(degree)
    difference = minus(times([4, 16, 16], shifted(p, 1)), times([0, 0, 1], p))
    return indefinite(f"{text(difference)}*binomial(2*k,k)^2", "maxima", "giac", "fricas", "sympy")


def binomial_power(power: int) -> Problem:
    summand = f"binomial(n,k)^{power}"
    request = {"op": "recurrence", "expr": f"sum({summand},k,0,n)", "var": "n"}
    return Problem(request, summand, ["zeilberger"])


def many_terms(count: int) -> Problem:
    rng = random.Random(count)
    return indefinite("+".join(f"{rng.randint(1, 99)}*{base}^k" for base in range(2, count + 2)))


def harmonic_tower(weight: int) -> Problem:
    words: List[List[List[int]]] = [[[]]]
    for total in range(1, weight + 1):
        words.append([[sign * first, *rest] for first in range(total, 0, -1) for sign in (1, -1)
                      for rest in words[total - first]])
    exprs = [f"harmonic_sum({','.join(map(str, word))},n)"
             for group in words[1:] for word in sorted(group, key=len)]
    return Problem({"op": "tower", "exprs": exprs, "var": "n"})


@dataclass
class Family:
    name: str
    make: Callable[[int], Problem]
    usual: int
    growth: List[int]  # The last has ten times the input or answer of the first, or more.
    reach: List[int]


FAMILIES = [
    Family("polynomial", polynomial, 1600, [1600, 3200, 5000], [16000]),
    Family("5^k times polynomial", geometric("5"), 40, [40, 130, 400, 1300], [320]),
    Family("t^k times polynomial", geometric("t"), 40, [40, 90, 200], [320]),
    Family("Zima's (19)", zima, 200, [200, 2000, 10**9], []),
    Family("rational difference", rational, 25, [25, 50, 80], []),
    Family("hypergeometric difference", hypergeometric, 80, [80, 250, 800], []),
    Family("binomial power recurrence", binomial_power, 7, [7, 10, 13], [16]),
    Family("many terms", many_terms, 0, [1000, 3000, 10000], []),
    Family("harmonic tower", harmonic_tower, 0, [4, 5, 6], [7, 8]),
]
