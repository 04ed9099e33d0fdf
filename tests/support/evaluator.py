"""Evaluates the text syntax with mpmath, from the definitions, and shares no code with the library.

Python's own parser reads the text, so a factorial must be written `factorial(k)`. Integers stay
exact. An infinite sum is the extrapolated limit of its partial sums. Whether it converges is for
the caller to know.
"""

import ast
import functools
import math
import operator
import re

import mpmath
from mpmath import mp, mpf

import extrapolation
from extrapolation import Unknown

DIGITS = 70  # Outside infinite sums.
ROUNDING = mpf(10) ** -55  # Numbers that are nearer than this count as equal.


class Undefined(Exception):
    pass


def as_integer(x):
    """None if x is no integer."""
    if isinstance(x, int):
        return x
    nearest = int(mpmath.nint(x.real))
    return nearest if abs(x - nearest) < ROUNDING else None


def is_pole_of_gamma(x):
    n = as_integer(x)
    return n is not None and n <= 0


class Accumulated:
    """The sums or products of term(start), ..., term(n), each computed once."""

    def __init__(self, term, start=1, combine=operator.add):
        self.term, self.start, self.combine = term, start, combine
        self.values = [mpf(combine is operator.mul)]

    def __call__(self, n):
        if n < self.start - 1:
            raise Unknown("a reversed range")
        while len(self.values) <= n - self.start + 1:
            term = self.term(self.start + len(self.values) - 1)
            self.values.append(self.combine(self.values[-1], term))
        return self.values[n - self.start + 1]


def limit(make_sequence):
    with mp.workdps(max(mp.dps, extrapolation.DIGITS)):
        return extrapolation.limit(make_sequence())


def power(base, exponent):
    if isinstance(base, int) and not (isinstance(exponent, int) and exponent >= 0):
        base = mpf(base)
    if not base and mpmath.re(exponent) < 0:
        raise Undefined
    return base ** exponent


@functools.lru_cache(256)
def nested_sums(letters, gap, precision):
    """Over k1 >= k2 + gap >= ..., of the products of x^k/k^a for the letters (a, x)."""
    (a, x), rest = letters[0], letters[1:]
    inner = nested_sums(rest, gap, precision) if rest else lambda k: 1
    return Accumulated(lambda k: mpmath.mpmathify(power(x, k)) / power(k, a) * inner(k - gap))


@functools.lru_cache(1024)
def nested_limit(letters, gap):
    if letters[0] == (1, 1) or abs(letters[0][1]) > 1 + ROUNDING:
        raise Undefined
    return limit(lambda: nested_sums(letters, gap, mp.prec))


def nested(letters, n, gap=0):
    if n == mpmath.inf:
        return nested_limit(letters, gap)
    return nested_sums(letters, gap, mp.prec)(as_integer(n))


def signed(indices):
    return tuple((abs(a), 1 if a > 0 else -1) for a in indices)


def s_sum(*arguments):
    depth = len(arguments) // 2
    return nested(tuple(zip(arguments[:depth], arguments[depth:-1])), arguments[-1])


def harmonic(x, order=1):
    if as_integer(x) is not None:
        if as_integer(x) < 0:
            raise Undefined
        return nested(((order, 1),), x)
    if order == 1:
        return mpmath.psi(0, x + 1) + mp.euler
    return mpmath.zeta(order) - mpmath.zeta(order, x + 1)


def harmonic_polylog(*arguments):
    *indices, x = arguments
    word = [c for a in indices for c in ([0] * (abs(a) - 1) + [a // abs(a)] if a else [0])]
    if not any(word):
        return mpmath.log(x) ** len(word) / math.factorial(len(word)) if word else 1
    if word[-1] == 0:  # The shuffle product with log(x) takes one zero off the end.
        end = max(i for i, c in enumerate(word) if c) + 1
        others = sum(harmonic_polylog(*word[:i], 0, *word[i:-1], x) for i in range(end))
        return (mpmath.log(x) * harmonic_polylog(*word[:-1], x) - others) / (len(word) - end)
    if abs(x) > 1 + ROUNDING:
        raise Unknown("a harmonic polylogarithm outside the disc")
    ends = [i for i, c in enumerate(word) if c]
    signs = [word[i] for i in ends]
    weights = [i - before for i, before in zip(ends, [-1] + ends)]
    with mp.workdps(extrapolation.DIGITS):
        bases = [sign * before for sign, before in zip(signs, [x] + signs)]
    return math.prod(signs) * nested_limit(tuple(zip(weights, bases)), 1)


@functools.lru_cache(64)
def rising_products(a, precision):
    return Accumulated(lambda j: a + j, 0, operator.mul)


def pochhammer(a, k):
    if isinstance(k, int):
        return rising_products(a, mp.prec)(k - 1) if k >= 0 else 1 / pochhammer(a + k, -k)
    return gamma(a + k) * reciprocal_gamma(a)


def gamma(x):
    if is_pole_of_gamma(x):
        raise Undefined
    return pochhammer(1, x - 1) if isinstance(x, int) else mpmath.gamma(x)


def reciprocal_gamma(x):
    return 0 if is_pole_of_gamma(x) else 1 / gamma(x)


def binomial(a, k):
    if not isinstance(k, int):
        return gamma(a + 1) * reciprocal_gamma(k + 1) * reciprocal_gamma(a - k + 1)
    if k < 0:
        return 0
    if isinstance(a, int) and a >= 0:
        return gamma(a + 1) * reciprocal_gamma(k + 1) * reciprocal_gamma(a - k + 1)
    return (-1) ** k * pochhammer(-a, k) / gamma(k + 1)


def polygamma(order, x):
    if is_pole_of_gamma(x):
        raise Undefined
    return mpmath.psi(order, x)


def polylog(s, x):
    if s == 1:
        return -mpmath.log(1 - x)
    return mpmath.polylog(s, x) if as_integer(s) is not None else nested_limit(((s, x),), 0)


def remembered(function):
    """For the costly constants in a summand."""
    cached = functools.lru_cache(256)(lambda precision, *arguments: function(*arguments))
    return lambda *arguments: cached(mp.prec, *arguments)


FUNCTIONS = {
    **{name: remembered(getattr(mpmath, name)) for name in (
        "sqrt exp log sin cos tan cot sinh cosh tanh coth asin acos atan asinh acosh atanh re "
        "zeta").split()},
    **{f.__name__: f for f in (abs, binomial, gamma, harmonic, pochhammer, s_sum)},
    **{f.__name__: remembered(f) for f in (harmonic_polylog, polygamma, polylog)},
    "factorial": lambda x: gamma(x + 1),
    "harmonic_sum": lambda *arguments: nested(signed(arguments[:-1]), arguments[-1]),
    "multiple_zeta": lambda *indices: nested_limit(signed(indices), 1),
    "integer": lambda x: as_integer(x) is not None,
}
CONSTANTS = {"pi": mp.pi, "euler_gamma": mp.euler, "catalan": mp.catalan, "I": mp.j,
             "infinity": mp.inf}
ARITHMETIC = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Pow: power}
RELATIONS = {ast.Eq: operator.eq, ast.NotEq: operator.ne, ast.Lt: operator.lt,
             ast.LtE: operator.le, ast.Gt: operator.gt, ast.GtE: operator.ge}
CUT = "cut off at"  # In a point: infinite ranges end here, which shows the early poles.


def compile_reciprocal(node):
    """1/gamma is entire, so a denominator is inverted factor by factor."""
    match node:
        case ast.BinOp(left, ast.Mult(), right):
            f, g = compile_reciprocal(left), compile_reciprocal(right)
            return lambda point: f(point) * g(point)
        case ast.BinOp(base, ast.Pow(), ast.Constant(exponent)):
            f = compile_reciprocal(base)
            return lambda point: f(point) ** exponent
        case ast.Call(ast.Name("gamma" | "factorial" as name), [argument]):
            f = compile_node(argument)
            return lambda point: reciprocal_gamma(f(point) + (name == "factorial"))
    divisor = compile_node(node)

    def reciprocal(point):
        value = divisor(point)
        if CUT in point and abs(value) < ROUNDING:  # As in 1 - 2/3 - 1/3.
            raise Undefined
        return mp.one / value
    return reciprocal


def compile_range(combine, body, index, lower, upper):
    term, lower, upper = compile_node(body), compile_node(lower), compile_node(upper)
    free = sorted({node.id for node in ast.walk(body) if isinstance(node, ast.Name)} - {index})
    known = {}

    def partial(point, start, direction):
        key = (start, direction, mp.prec, CUT in point, *(point.get(name) for name in free))
        if key not in known:
            known[key] = Accumulated(lambda k: term({**point, index: direction * k}), start,
                                     combine)
        return known[key]

    def one_side(point, start, direction):
        def sequence():
            accumulated = partial(point, start, direction)
            return lambda n: accumulated(max(start, n))
        return sequence()(point[CUT]) if CUT in point else limit(sequence)

    def value(point):
        start, end = lower(point), upper(point)
        if start == -mp.inf and end == mp.inf:
            return combine(one_side(point, 0, 1), one_side(point, 1, -1))
        if start == -mp.inf:
            return one_side(point, -end, -1)
        return one_side(point, start, 1) if end == mp.inf else partial(point, start, 1)(end)
    return value


def compile_root_sum(polynomial, root, body):
    """The coefficients come from the values at roots of unity, which serves for degrees to 15."""
    def value(point):
        samples = [(w, polynomial({**point, root: w})) for w in mpmath.unitroots(16)]
        coefficients = [mpmath.chop(sum(y / w**i for w, y in samples), ROUNDING) for i in range(16)]
        degree = max(i for i, c in enumerate(coefficients) if c)
        roots = mpmath.polyroots(coefficients[degree::-1], maxsteps=500, extraprec=mp.prec)
        return sum(body({**point, root: x}) for x in roots)
    return value


def compile_relation(relation, left, right):
    def holds(point):
        difference = left(point) - right(point)
        if relation in (operator.eq, operator.ne):
            return relation(abs(difference) > ROUNDING, False)
        return (abs(mpmath.im(difference)) < ROUNDING
                and relation(mpmath.chop(mpmath.re(difference), ROUNDING), 0))
    return holds


def compile_node(node):
    """A function of a point, which maps names to numbers."""
    match node:
        case ast.Constant(int(number)):
            return lambda point: number
        case ast.Name(name):
            return lambda point: point[name] if name in point else +CONSTANTS[name]
        case ast.UnaryOp(ast.USub(), operand):
            f = compile_node(operand)
            return lambda point: -f(point)
        case ast.BinOp(left, ast.Div(), right):
            f, g = compile_node(left), compile_reciprocal(right)
            if isinstance(right, ast.Constant):  # So that 6/3 is exactly 2.
                return lambda point: mpmath.mpmathify(f(point)) / right.value
            return lambda point: f(point) * g(point)
        case ast.BinOp(left, sign, right):
            f, g, operation = compile_node(left), compile_node(right), ARITHMETIC[type(sign)]
            return lambda point: operation(f(point), g(point))
        case ast.Compare(left, [sign], [right]):
            return compile_relation(RELATIONS[type(sign)], compile_node(left), compile_node(right))
        case ast.Call(ast.Name("sum" | "product" as name), [body, ast.Name(index), lower, upper]):
            combine = operator.add if name == "sum" else operator.mul
            return compile_range(combine, body, index, lower, upper)
        case ast.Call(ast.Name("limit"), [body, ast.Name(index), _]):
            f = compile_node(body)
            return lambda point: (f({**point, index: point[CUT]}) if CUT in point else
                                  limit(lambda: lambda n: mp.one * f({**point, index: n})))
        case ast.Call(ast.Name("rootsum"), [polynomial, ast.Name(root), body]):
            return compile_root_sum(compile_node(polynomial), root, compile_node(body))
        case ast.Call(ast.Name(name), arguments) if name in FUNCTIONS:
            function, parts = FUNCTIONS[name], [compile_node(part) for part in arguments]
            return lambda point: function(*[part(point) for part in parts])
    raise NotImplementedError(ast.unparse(node))


@functools.lru_cache(16)
def read(text):
    python = re.sub(r"(?<![<>!])=", "==", text).replace("^", "**")
    return compile_node(ast.parse(python, mode="eval").body)


def evaluate(text, at=None, digits=DIGITS, cut=None):
    """A number or a truth value. `at` maps names to texts. May raise Undefined or Unknown."""
    with mp.workdps(max(digits, extrapolation.DIGITS)):
        point = {name: read(value)({}) for name, value in (at or {}).items()}
    try:
        with mp.workdps(digits):
            value = read(text)({**point, CUT: cut} if cut else point)
    except (ZeroDivisionError, ValueError) as pole:  # mpmath has the second for a pole of zeta.
        raise Undefined from pole
    if not mpmath.isfinite(value):
        raise Undefined
    return value


mp.dps = DIGITS
