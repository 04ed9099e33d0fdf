"""Large recurrences for `solve`: the operators of planted combinations of nested sums."""

import json
import random
import subprocess
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Dict, Iterator, List, Tuple

import modular
import systems

PATIENCE = 600


@dataclass(frozen=True)
class Letter:
    """base^k/(step*k + step - 1)^power."""

    base: Fraction
    step: int
    power: int

    def pole(self, k: str) -> str:
        return f"1/({self.step}*({k})+{self.step - 1})^{self.power}"


# base^n times the sum of these letters over n >= k1 > k2 > ... >= 1.
Term = Tuple[Fraction, Tuple[Letter, ...]]


@dataclass
class Family:
    name: str
    bases: List[Fraction]
    steps: List[int]
    sizes: List[int]  # Each has about ten times the text of the one before.


FAMILIES = [
    Family("harmonic sums", [Fraction(1), Fraction(-1)], [1], [10, 18, 28]),
    Family("S-sums with 2^k", [Fraction(1), Fraction(2), Fraction(1, 2)], [1], [10, 18]),
    Family("poles at 2k + 1", [Fraction(1), Fraction(-1)], [1, 2], [10, 16]),
]

# Each round applies the factor of order 1 that removes the last term. Under the shift a term feeds
# the one without its outer letter.
ANNIHILATOR = """
op = [1];
{forstep(last = #c, 1, -1, if(c[last] == 0, next);
  later = subst(c, n, n + 1);
  moved = vector(#c, i, base[i]*later[i]);
  for(i = 1, last, if(inner[i], moved[inner[i]] += later[i]*feed[i]));
  quotient = moved[last]/c[last]; a = numerator(quotient); b = denominator(quotient);
  op = b*concat([0], subst(op, n, n + 1)) - a*concat(op, [0]);
  common = gcd(op[1], vecsum(vector(#op, i, i*op[i])));
  common *= content(concat([Vec(p) | p <- op]))/content(common);
  op = [p\\common | p <- op]; c = (b*moved - a*c)/common)};
print(poldegree(op[#op])); for(i = 1, #op, print(op[i]));
"""


def suffixes(term: Term) -> Iterator[Term]:
    yield term
    base, word = term
    if word:
        yield from suffixes((base * word[0].base, word[1:]))


def planted(family: Family, count: int, rng: random.Random) -> Dict[Term, str]:
    """At least so many terms with their coefficients, the shallowest first."""
    terms: Dict[Term, None] = {}
    while len(terms) < count:
        word = tuple(Letter(rng.choice(family.bases), rng.choice(family.steps), rng.randint(1, 3))
                     for _ in range(rng.randint(1, 2 + count // 12)))
        terms.update(dict.fromkeys(suffixes((rng.choice(family.bases), word))))
    return {term: f"{rng.randint(1, 50)}+{rng.randint(1, 50)}/(n+1)^{rng.randint(1, 2)}"
                  f"-{rng.randint(1, 50)}/(n+{rng.randint(2, 3)})"
            for term in sorted(terms, key=lambda term: len(term[1]))}


def nested(word: Tuple[Letter, ...], upper: str) -> str:
    if not word:
        return "1"
    k = f"k{len(word)}"
    return f"sum(({word[0].base})^{k}*{word[0].pole(k)}*{nested(word[1:], k + '-1')},{k},1,{upper})"


def problem(family: Family, count: int, seed: int) -> Tuple[Dict[str, Any], str, int]:
    """The request, its solution, and the degree."""
    terms = planted(family, count, random.Random(1000 * seed + count))
    place = {term: i for i, term in enumerate(terms, 1)}
    lists: Dict[str, List[Any]] = {
        "c": list(terms.values()),
        "base": [base for base, _ in terms],
        "inner": [place[base * word[0].base, word[1:]] if word else 0 for base, word in terms],
        "feed": [f"({base * word[0].base})*{word[0].pole('n+1')}" if word else 0
                 for base, word in terms]}
    script = "".join(f"{name} = [{','.join(map(str, row))}];\n" for name, row in lists.items())
    solution = "+".join(f"({c})*({base})^n*{nested(word, 'n')}"
                        for (base, word), c in terms.items())
    degree, *coefficients = subprocess.run(
        ["gp", "-q", "-s", "2000000000"], input=script + ANNIHILATOR, text=True,
        capture_output=True, check=True).stdout.splitlines()
    first = systems.pisigma([{"op": "evaluate", "expr": solution, "at": {"n": str(n)}}
                             for n in range(len(coefficients) - 1)], PATIENCE)
    assert first
    request = {
        "op": "solve", "var": "n",
        "equation": "+".join(f"({c})*A[n+{i}]" for i, c in enumerate(coefficients)) + " = 0",
        "initial": [f"A[{n}] = {json.loads(line)['result']}"
                    for n, line in enumerate(first.output.splitlines())]}
    return request, solution, int(degree)


def rows(seed: int = 0) -> Iterator[Tuple[str, List[systems.Run]]]:
    """The first cells of each row, and its runs on one thread and on two."""
    for family in FAMILIES:
        for size in family.sizes:
            request, solution, degree = problem(family, size, seed)
            runs = [run for threads in "12"
                    if (run := systems.pisigma([request], PATIENCE, "--threads", threads))]
            answer = json.loads(runs[0].output).get("result") if len(runs) == 2 else None
            if not answer or runs[0].output != runs[1].output or any(
                    modular.read(answer)({"n": n}) != modular.read(solution)({"n": n})
                    for n in (4, 7)):
                raise SystemExit(f"no right answer for {family.name} of size {size}")
            yield (f"{family.name} | {len(request['initial'])} | {degree} | "
                   f"{len(request['equation']) / 1e6:.2f} MB"), runs
