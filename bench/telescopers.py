"""Definite sums with long recurrences."""

import random
from dataclasses import dataclass
from typing import List


@dataclass
class Shape:
    """Of the family in Chen, Du, Gao, Huang and Li, arXiv 2501.03837, with their prototype's
    seconds for telescoper and certificate."""
    degree_below: int
    degree_above: int
    slope: int
    shifts: List[int]
    published: float


SHAPES = [Shape(1, 0, 1, [0, 5, 5], 1.22), Shape(1, 0, 3, [0, 5, 5], 15.3),
          Shape(1, 8, 3, [0, 5, 5], 28.0), Shape(2, 0, 1, [0, 10, 15], 15.8),
          Shape(2, 0, 3, [0, 10, 15], 178), Shape(3, 0, 2, [0, 5, 10], 146)]

NAMED = [
    "binomial(n, k)^4*harmonic(k)^3",
    "binomial(n, k)^16",
    "(-1)^k*binomial(n, k)*factorial(n + k + a + b + c + d - 2)*factorial(k + a + x - 1)"
    "*factorial(k + a - x - 1)/(factorial(n + a + b + c + d - 2)*factorial(k + a + b - 1)"
    "*factorial(k + a + c - 1)*factorial(k + a + d - 1))"]


def summand(shape: Shape, rng: random.Random) -> str:
    """A dense polynomial over shifts of polynomials in n + k and 2*n + k, times two gammas."""
    top = shape.degree_above
    above = [f"{rng.randint(1, 100)}*n^{total - j}*k^{j}"
             for total in range(top + 1) for j in range(total + 1)]
    below = []
    for form in ("n+k", "2*n+k"):
        coefficients = [rng.randint(1, 100) for _ in range(shape.degree_below + 1)]
        below += ["(" + "+".join(f"{c}*({form}+{shift})^{power}"
                                 for power, c in enumerate(coefficients)) + ")"
                  for shift in shape.shifts]
    return (f"({'+'.join(above)})/({'*'.join(below)})"
            f"*gamma({2 * shape.slope}*n+k)/gamma(n+{shape.slope}*k)")
