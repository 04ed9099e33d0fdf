"""Planted combinations of harmonic sums, shaped like the moments of QCD, for `guess` to find."""

import math
import os
import random
import sys
from dataclasses import dataclass
from typing import Dict, List, Tuple

from systems import Peer

Word = Tuple[int, ...]
Generator = Tuple[int, Word]  # sign^n times the harmonic sum of the word.
SIZES = [6, 11, 19, 33]  # The text of the values grows about tenfold from one to the next.
MOST_WEIGHT = 4

# ORE_ALGEBRA_PYTHON names a Python that can import ore_algebra. It prints order and seconds.
ORE_ALGEBRA = Peer("ore_algebra `guess`", [os.environ.get("ORE_ALGEBRA_PYTHON", "python3")], """
import time
from sage.all__sagemath_symbolics import QQ, ZZ
from ore_algebra import OreAlgebra, guess
values = [QQ(text) for text in "TERM".split()]
start = time.process_time()
operator = guess(values, OreAlgebra(ZZ["n"], "Sn"))
print("BEGIN", operator.order(), time.process_time() - start)
""")


@dataclass
class Moment:
    formula: str
    values: List[str]  # From n = 1 on.


def generators(size: int, rng: random.Random) -> List[Generator]:
    """Each extends one that is there, so that the shift keeps their span."""
    chosen: List[Generator] = [(1, ()), (-1, ())]
    while len(chosen) < size:
        sign, word = rng.choice(chosen)
        letter = rng.choice([1, 1, 2, -2, 3, -3])
        longer = (-sign if letter < 0 else sign, (letter, *word))
        if longer not in chosen and sum(abs(a) for a in longer[1]) <= MOST_WEIGHT:
            chosen.append(longer)
    return chosen


def moment(size: int, seed: int) -> Moment:
    """Of `size` generators, each with three partial fractions as its coefficient."""
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    rng = random.Random(1000 * seed + size)
    terms = [(rng.choice([-1, 1]) * rng.randint(1, 50), shift, rng.randrange(3), sign, word)
             for sign, word in generators(size, rng) for shift in range(3)]
    formula = " + ".join(
        f"({c})/(n + {shift})^{power}*({sign})^n"
        + (f"*harmonic_sum({', '.join(map(str, word))}, n)" if word else "")
        for c, shift, power, sign, word in terms)
    # Each sum is kept as an integer over lcm(1, ..., n)^MOST_WEIGHT, which saves the gcds.
    words = sorted({word for *_, word in terms}, key=len)
    sums: Dict[Word, int] = {word: int(not word) for word in words}
    common = 1
    values = []
    for n in range(1, 6 * size**2 + 1):
        growth = n // math.gcd(common, n)
        common *= growth
        for word in words:
            sums[word] *= growth**MOST_WEIGHT
            if word:
                sums[word] += (-1 if word[0] < 0 else 1)**n * sums[word[1:]] // n**abs(word[0])
        poles = (n * (n + 1) * (n + 2))**2
        above = sum(c * sign**n * (poles // (n + shift)**power) * sums[word]
                    for c, shift, power, sign, word in terms)
        below = poles * sums[()]
        divisor = math.gcd(above, below)
        values.append(f"{above // divisor}/{below // divisor}")
    return Moment(formula, values)
