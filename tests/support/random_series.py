"""Random infinite sums, products and limits, whose convergence is known by construction.

A series is built so that its terms behave like ratio^k * k^exponent * log(k)^j, with a leading
coefficient that no parameter can cancel. Exponents are drawn near -1 and 0, and ratios inside, on
and outside the unit circle.
"""

import math
import random
import re
from dataclasses import dataclass, field

from evaluator import ROUNDING, evaluate, is_pole_of_gamma

# Parameters are dyadic, so that a pole is hit exactly.
PARAMETERS = ["0", "1", "2", "3", "5", "-1", "-2", "-3", "1/2", "-1/2", "3/2", "-3/2", "1/4", "3/4",
              "-5/4", "7/4", "9/2", "I", "1/2 + I", "-3/4 - I/2", "2 - I", "-1 + I/2"]
INSIDE = ["0", "1/2", "-1/2", "1/4", "-3/4", "7/8", "I/2", "-1/2 + I/4", "1/4 - I/2"]
ON_CIRCLE = ["1", "-1", "I", "-I", "(3 + 4*I)/5", "(-1 + sqrt(3)*I)/2"]
OUTSIDE = ["9/8", "-9/8", "2", "1 + I"]
NUMBERS = ["1/2", "1/3", "2/3", "1/4", "3/4", "-1/2", "3/2", "-1/3", "1/6", "1/5", "1", "2", "5/2"]


@dataclass
class Case:
    expr: str
    ratio: str = "0"
    exponent: str = "0"
    ends_with: list = field(default_factory=list)  # The series ends if one is 0, -1, -2, ...
    radius: str = "1"  # Of the disc around which x is drawn.
    reference: str = ""  # The same value in a form that is known, or easier to compute.
    order: int = None  # Of an asymptotic expansion, if that is what is asked.
    family: str = ""
    seed: int = 0

    def converges(self, at):
        if any(is_pole_of_gamma(evaluate(a, at)) for a in self.ends_with):
            return True
        ratio = evaluate(self.ratio, at)
        if abs(abs(ratio) - 1) > ROUNDING:
            return abs(ratio) < 1
        return evaluate(self.exponent, at).real < (-1 if abs(ratio - 1) < ROUNDING else 0) - 1e-9

    def names(self):
        bound = "n" if self.expr.startswith("limit") or self.order is not None else ""
        return sorted(set(re.findall(r"\b[abcnsx]\b", self.expr)) - {bound})

    def points(self):
        """A few values of the free names, with x at 1 and -1 times the radius among them."""
        r = random.Random(self.seed)
        discs = ["1", "-1", *r.sample(INSIDE, 3), *r.sample(ON_CIRCLE[2:], 2), r.choice(OUTSIDE)]
        points = [{name: f"({self.radius})*({x})" if name == "x" else
                   str(n) if name == "n" else r.choice(PARAMETERS) for name in self.names()}
                  for x, n in zip(discs, [0, 1, 2, 3, 4, 5, 7, 6])]
        return points if self.names() else [{}]


def decided(expr, converges, **keys):
    return Case(expr, ratio="0" if converges else "2", **keys)


def series(term, start=1, index="k"):
    return f"sum({term}, {index}, {start}, infinity)"


def polynomial(r, degree):
    lower = [f"({r.randint(-3, 4)})*k^{i}" for i in range(degree)]
    return "(" + " + ".join([f"{r.choice([1, 1, 2, 3])}*k^{degree}", *lower]) + ")"


def denominator(r, factors, most=3):
    """A product of powers of the factors, which are linear or begin with k^, and its degree."""
    chosen = [(f, r.choice([1, 1, 1, 2, 2, 3]) if "^" not in f else r.choice([1, 1, 1, 2]))
              for f in r.sample(factors, r.randint(1, most))]
    degree = sum(e * (int(f[2]) if f.startswith("k^") else 1) for f, e in chosen)
    return "(" + "*".join(f"({f})^{e}" for f, e in chosen) + ")", degree


def fraction(r, factors, most=3):
    """A rational function, and its degree."""
    below, degree = denominator(r, factors, most)
    above = min(4, max(0, degree - r.choice([0, 1, 1, 2, 2, 2, 2, 3, 4, 9])))
    return f"{polynomial(r, above)}/{below}", above - degree


def times_power(ratio, term):
    return term if ratio == "1" else f"({ratio})^k*{term}"


SHIFTED = ["k", "k + 1", "k + 2", "k + 3"]
ODD = ["2*k + 1", "2*k - 1", "2*k + 3"]
CYCLOTOMIC = ["3*k + 1", "3*k + 2", "4*k + 1", "4*k + 3", "4*k - 1", "6*k + 1"]
IRREDUCIBLE = ["k^2 + 1", "k^2 + k + 1", "k^2 - 2", "k^2 + 2*k + 3", "k^3 + 2", "k^4 + 1"]
WITH_PARAMETER = ["k + a", "k + b", "k - a", "2*k + a", "k + a + 1", "k^2 + a", "k^2 - a^2",
                  "k^2 + b^2"]


def rational(r):
    factors = SHIFTED + ODD + r.choice([CYCLOTOMIC + ["5*k + 2"], IRREDUCIBLE, WITH_PARAMETER * 2])
    term, degree = fraction(r, factors)
    ratio = r.choice(["1"] * 6 + ["-1"] * 5 + ["1/2", "-1/3", "I", "-2"])
    return Case(series(times_power(ratio, term), r.choice([1, 1, 1, 2, 4])), ratio, str(degree))


def cancelling(r):
    """Two harmonic series, which converge together if their leading terms cancel."""
    p, q, miss = r.randint(1, 4), r.randint(1, 6), r.choice([0, 0, 0, 1])
    factor = r.choice(["1", "1", "harmonic(k)"])
    term = f"{factor}*({p}/({p}*k + {r.choice('012a')}) - {q + miss}/({q}*k + {r.choice('135')}))"
    return decided(series(term), not miss)


def two_sided(r):
    term, degree = fraction(r, ODD + CYCLOTOMIC + IRREDUCIBLE[:4] + WITH_PARAMETER, 2)
    ratio = r.choice(["1", "1", "1", "-1", "-1", "-1", "I", "1/2"])
    return Case(f"sum({times_power(ratio, term)}, k, -infinity, infinity)",
                "2" if ratio == "1/2" else ratio, str(degree))


PLAIN_SUMS = ["harmonic(k)", "harmonic(k)", "harmonic(k, 2)", "harmonic(k, 3)", "harmonic(k + 1)",
              "harmonic(k - 1)", "harmonic(k + 2, 2)", "harmonic_sum(2, 1, k)"]
SIGNED_SUMS = ["harmonic_sum(-1, k)", "harmonic_sum(-2, k)", "harmonic_sum(1, -1, k)",
               "harmonic_sum(-1, 1, k)", "harmonic_sum(-2, 1, k)"]
DOUBLED_SUMS = ["harmonic(2*k)", "harmonic(2*k + 1)", "harmonic(2*k, 2)",
                "sum(1/(2*j - 1), j, 1, k)", "sum((-1)^j/(2*j + 1), j, 0, k)"]
HALVED_SUMS = ["s_sum(1, 1/2, k)", "s_sum(2, 1/2, k)"]


def euler(r):
    sums, factors, ratios = r.choice([
        (PLAIN_SUMS, SHIFTED, ["1"]), (PLAIN_SUMS + SIGNED_SUMS, SHIFTED, ["1", "-1"]),
        (PLAIN_SUMS + HALVED_SUMS, SHIFTED, ["1/2", "1/2", "1", "-1/2"]),
        (PLAIN_SUMS[:3] + DOUBLED_SUMS, SHIFTED[:2] + ODD, ["1", "1", "-1"]),
        (PLAIN_SUMS[:3] + DOUBLED_SUMS[:1], SHIFTED[:2] + CYCLOTOMIC, ["1", "1", "-1"])])
    below, degree = denominator(r, factors, 2)
    above = r.choice([0, 0, 0, 1])
    product = "*".join(r.choices(sums, k=r.choice([1, 1, 1, 2, 2, 3 if degree < 4 else 1])))
    ratio = r.choice(ratios)
    return Case(series(times_power(ratio, f"{product}*{polynomial(r, above)}/{below}")), ratio,
                str(above - degree))


def power_series(r):
    term, degree = fraction(r, SHIFTED + r.choice([[], [], ODD, ODD + CYCLOTOMIC[:3]]), 2)
    sums = r.choices(PLAIN_SUMS + SIGNED_SUMS[:2] + DOUBLED_SUMS[:1], k=r.choice([0, 0, 1, 1, 2]))
    power, ratio, radius = r.choice([("x^k", "x", "1")] * 4 + [
        ("(-x)^k", "-x", "1"), ("x^(2*k + 1)", "x^2", "1"), ("x^k/2^k", "x/2", "2"),
        ("(1 - x)^k", "1 - x", "1")])
    return Case(series("*".join([power, *sums, term])), ratio, str(degree), radius=radius)


def dirichlet(r):
    ratio = r.choice(["1", "1", "-1"])
    exponent = r.choice(["s", "s", "s + 1", "2*s", "1/2", "3/2", "1"])
    base = r.choice(["k", "k", "k + 1", "2*k + 1", "3*k + 1", "k + 1/2"])
    return Case(series(times_power(ratio, f"1/({base})^({exponent})")), ratio, f"-({exponent})")


def contiguous(r):
    """A rational factor that leaves a series among its neighbours, and its degree."""
    degree = r.choice([0, 0, 1, 2])
    below = r.choice([[], [], [], ["k + 1"], ["k + 2"], ["k + 1", "k + 2"]])
    return polynomial(r, degree) + "".join(f"/({f})" for f in below), degree - len(below)


def exponential(r):
    x = r.choice(["x", "x", "-x", "1", "-1", "2", "1/2"])
    below = r.choice(["factorial(k)", "factorial(k)", "factorial(k + 2)", "factorial(2*k)",
                      "factorial(2*k + 1)", "factorial(3*k)", "pochhammer(3/2, k)*factorial(k)"])
    if r.random() < 0.2 and "x" not in x:
        return decided(series(f"({x})^k*factorial(k)/(k + 1)"), False)
    return Case(series(f"({x})^k*{contiguous(r)[0]}/({below})", r.choice([0, 0, 1])), radius="3")


def hypergeometric(upper, lower, ratio, factor=("1", 0)):
    def product(parameters):
        return "".join(f"*pochhammer({a}, k)" for a in parameters)
    term = times_power(ratio, f"{factor[0]}{product(upper)}/(factorial(k){product(lower)})")
    exponent = f"{factor[1]} - 1 + " + " + ".join(upper) + "".join(f" - ({b})" for b in lower)
    return Case(series(term, 0), ratio, exponent, upper)


def binomial_series(r):
    a, x = r.choice(["a", "a", r.choice(NUMBERS)]), r.choice(["x", "x", "x", "1", "-1", "1/2"])
    factor, degree = contiguous(r)
    if r.random() < 0.5:
        return hypergeometric([a], [], x, (factor, degree))
    return Case(series(f"binomial({a}, k)*({x})^k*{factor}", 0), f"-({x})",
                f"{degree} - 1 - ({a})", [f"-({a})"])


THEOREMS = {
    "Gauss": (["A", "B"], ["C + 2"], "1"),
    "Gauss's second": (["A", "B"], ["(A + B + 1)/2"], "1/2"),
    "Kummer": (["A", "B"], ["1 + A - B"], "-1"),
    "Bailey": (["A", "1 - A"], ["C"], "1/2"),
    "Dixon": (["A + 2", "B", "C"], ["3 + A - B", "3 + A - C"], "1"),
    "Watson": (["A", "B", "C + 1"], ["(A + B + 1)/2", "2*C + 2"], "1"),
    "Whipple": (["A", "1 - A", "C"], ["B", "1 + 2*C - B"], "1"),
}


def classical(r):
    upper, lower, ratio = r.choice(list(THEOREMS.values()))
    symbolic = r.choice([0, 0.5, 1])
    values = {name: name.lower() if r.random() < symbolic else f"({r.choice(NUMBERS)})"
              for name in "ABC"}
    shifts = r.choice([[0], [0, 0, 0, 1, -1], [0, 1, -1, 2]])

    def shifted(parameters):
        return [re.sub("[ABC]", lambda name: values[name[0]], a) + f" + ({r.choice(shifts)})"
                for a in parameters]
    factor = r.choice([("1", 0)] * 4 + [("k", 1)])
    return hypergeometric(shifted(upper), shifted(lower), ratio, factor)


def central_binomial(r):
    term, degree = r.choice([contiguous(r), fraction(r, SHIFTED[:2] + ODD[:2], 2),
                             (f"1/k^{(m := r.randint(1, 4))}", -m)])
    term += r.choice([""] * 5 + ["*harmonic(k)", "*harmonic(2*k)", "*harmonic(k - 1, 2)"])
    if r.random() < 0.5:
        x = r.choice(["x"] * 5 + ["1", "1", "-1", "2", "3", "4", "-4", "-1/2", "5"])
        return Case(series(f"({x})^k*{term}/binomial(2*k, k)"), f"({x})/4", f"{degree} + 1/2",
                    radius="4")
    x = r.choice(["x"] * 4 + ["1/4", "1/4", "-1/4", "1/8", "-1/8", "1/16", "1/5", "1/3"])
    return Case(series(f"({x})^k*{term}*binomial(2*k, k)"), f"4*({x})", f"{degree} - 1/2",
                radius="1/4")


def tail(r):
    case = r.choice([rational, euler, power_series, exponential])(r)
    start = r.choice(["n + 1", "n + 1", "n + 2", "2*n + 1"])
    case.expr = re.sub(r"\d+, infinity\)$", f"{start}, infinity)", case.expr)
    return case


def free_variable(r):
    ratio = r.choice(["1", "1", "1", "-1", "1/2"])
    factor = r.choice(["1", "1", "harmonic(k)", "harmonic(k, 2)", "harmonic(k + n)"])
    p, q = r.randint(0, 2), r.randint(1, 2)
    term, exponent = r.choice([
        (f"1/(k^{p}*(k + n)^{q})", f"{-p - q}"), (f"1/((k + 1)^{p}*(k + n + 1)^{q})", f"{-p - q}"),
        (f"1/(k^{p}*(2*k + 2*n + 1))", f"{-p - 1}"), (f"1/(k^{p}*(k + 2*n))", f"{-p - 1}"),
        (f"1/(k^{p}*binomial(n + k, k))", f"{-p} - n"), ("1/pochhammer(k, n + 1)", "-n - 1"),
        ("binomial(n + k, k)/3^k", None)])
    expr = series(times_power(ratio, f"{factor}*{term}"))
    return Case(expr, ratio, exponent) if exponent else Case(expr)


def double(r):
    """The reference is a single sum, since the evaluator would be too slow for two."""
    p, q, m = r.randint(1, 3), r.randint(1, 2), r.randint(0, 3)
    if r.random() < 0.5:  # Tornheim's sum, along the diagonals j + k = i by partial fractions.
        diagonal = " + ".join(f"{math.comb(p + q - e - 1, other - 1)}*harmonic(i - 1, {e})"
                              f"/i^{p + q - e + m}"
                              for own, other in ((p, q), (q, p)) for e in range(1, own + 1))
        return decided(series(series(f"1/(j^{p}*k^{q}*(j + k)^{m})", 1, "j")), min(p, q) + m > 1,
                       reference=series(diagonal, 2, "i"))
    ratio = r.choice(["1", "1", "-1", "1/2"])
    outer = times_power(ratio, f"{r.choice(['1', 'harmonic(k)'])}/k^{m}")
    return Case(series(f"{outer}*{series(f'1/j^{p + 1}', 'k + 1', 'j')}^{q}"), ratio,
                str(-m - p * q),
                reference=series(f"{outer}*(zeta({p + 1}) - harmonic(k, {p + 1}))^{q}"))


def product(r):
    if r.random() < 0.5:
        above = r.choice(["1", "-1/4", "2", "a", "-a^2", "1/9"])
        below = r.choice(["k^2", "(k + 1)^2", "(2*k + 1)^2", "(k*(k + 1))", "k^3", "(k^2 + 1)"])
        term, converges = r.choice([(f"1 + ({above})/{below}", True)] * 5 + [
            (f"1 + (-1)^k/({r.choice(SHIFTED[1:] + ODD)})", True), ("1 + 1/(2*k + 1)", False),
            (f"(-1)*(1 + 1/{below})", False)])
    else:  # It converges if the roots above and below have the same sum, and else grows.
        a, b, c = (r.choice([*NUMBERS, name, name, name]) for name in "abc")
        miss = r.choice([0, 0, 0, 1])
        term = f"(k + {a})*(k + {b} + {miss})/((k + {c})*(k + {a} + {b} - ({c})))"
        return Case(f"product({term}, k, 1, infinity)", str(2 * miss),
                    ends_with=[f"1 + {a}", f"1 + {b} + {miss}"])
    return decided(f"product({term}, k, {r.choice([1, 2])}, infinity)", converges)


def limit(r):
    """A sequence with a limit other than 0, times a factor that may take the limit away."""
    p, q, a = r.randint(1, 4), r.randint(1, 3), r.choice(["a", *NUMBERS[:5]])
    sequence = r.choice([
        f"harmonic({p}*n + {q}) - log(n)", f"harmonic({p + q}*n) - harmonic({q}*n + 1)",
        f"n^{p}*(zeta({p + 1}) - harmonic(n, {p + 1}))", f"(binomial(2*n, n)*sqrt(n)/4^n)^{q}",
        "n*(harmonic(n) - log(n) - euler_gamma)", "factorial(n)*exp(n)/(n^n*sqrt(n))",
        f"sum(harmonic(k)^{q}/k, k, 1, n) - harmonic(n)^{q + 1}/{q + 1}",
        f"sum({p + 1}^k/k^{q}, k, 1, n)*n^{q}/{p + 1}^n", f"sum(k^{p}, k, 1, n)/n^{p + 1}",
        f"gamma(n + 4 + {a})/(factorial(n + 3)*n^({a}))", f"(1 + ({a})/n)^n",
        "(-1)^n*n*(harmonic_sum(-1, n) + log(2))", f"sum(1/(k + {p}*n), k, 1, n)",
        "sum(factorial(k), k, 1, n)/factorial(n)", "sum(1/binomial(n, k), k, 0, n)"])
    factor, converges = r.choice([("1", True)] * 4 + [
        (f"({p}*n + 1)/(n + {q})", True), ("(-1)^n/n", True), ("harmonic(n)/n", True),
        ("(-1)^n", False), ("harmonic(n)", False), ("n", False)])
    return decided(f"limit(({sequence})*{factor}, n, infinity)", converges)


def telescoping(r):
    """The sum of g(k) - g(k + 1), which is g(1) if g tends to 0, and diverges if g has no limit."""
    term, degree = fraction(r, SHIFTED + ODD + CYCLOTOMIC[:2] + IRREDUCIBLE[:2], 2)
    factor, ratio, exponent = r.choice([
        ("harmonic(k)", "1", "0"), ("harmonic(k)^2", "1", "0"), ("(-1)^k*harmonic(2*k)", "-1", "0"),
        ("harmonic(k)*harmonic(k, 2)", "1", "0"), ("binomial(2*k, k)/4^k", "1", "-1/2"),
        ("4^k/binomial(2*k, k)", "1", "1/2"), ("harmonic(k)/factorial(k)", "0", "0"),
        ("harmonic(k)/2^k", "1/2", "0"), ("x^k*harmonic(k)", "x", "0"), ("(-3)^k", "-3", "0"),
        ("pochhammer(1/3, k)/pochhammer(3/4, k)", "1", "-5/12")])

    def g(k):
        return re.sub(r"\bk\b", k, f"{factor}*{term}")
    return Case(series(f"{g('k')} - {g('(k + 1)')}"), f"-abs({ratio})", f"{degree} + {exponent}",
                reference=g("1"))


def asymptotic(r):
    term, _ = fraction(r, SHIFTED + ODD + CYCLOTOMIC[:2] + IRREDUCIBLE[:1], 2)
    factor = r.choice(["1", "(-1)^k", "2^k", "(1/2)^k", "binomial(2*k, k)/4^k", "factorial(k)",
                       "binomial(2*k, k)", "harmonic(k)", "harmonic(k)^2", "(-1)^k*harmonic(k)",
                       "harmonic(2*k)", "harmonic(k, 2)", "2^k*harmonic(k)"])
    closed = r.sample(["harmonic(n)", "harmonic(2*n + 1, 2)", "binomial(2*n, n)", "1/(2*n + 3)",
                       "harmonic_sum(2, 1, n)", "harmonic_sum(-1, 1, n)", "binomial(3*n, n)",
                       "pochhammer(1/3, n)/factorial(n)", "product(1 + 1/k^2, k, 1, n)"], 2)
    return Case(r.choice([f"sum({factor}*{term}, k, 1, n)"] * 2 + ["*".join(closed)]),
                order=r.randint(0, 4))


FAMILIES = [rational, rational, cancelling, two_sided, euler, euler, euler, power_series,
            power_series, dirichlet, exponential, binomial_series, classical, classical,
            central_binomial, central_binomial, tail, free_variable, double, product, limit,
            telescoping, asymptotic]


def draw(seed):
    family = FAMILIES[seed % len(FAMILIES)]
    case = family(random.Random(seed))
    case.family, case.seed = family.__name__, seed
    return case
