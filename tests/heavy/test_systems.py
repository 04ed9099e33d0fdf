"""Other systems read what we write and get our values, and we theirs."""

import cmath
import json
import subprocess
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path

import mpmath
import sympy

from tool import BUILD, PATIENCE, ROOT, answer, ask_all

RESERVED = "N S D E O Q C e i pi Pi gamma lambda beta step do domain rot E1 x_1 a_b_c Sum".split()
PARAMETERS = {name: Fraction(i + 2, 23) for i, name in enumerate(["x", "q", *RESERVED])}
POINTS = (0, 1, 4)

# Every system has these functions.
COMMON = [
    "-n^2/3 + (-1)^n/(2*(n + 1)) - (1/2)^n*3^(-n) + 1/3 - 2^2^n",
    "123456789012345678901234567890123/7*n + 9007199254740993",
    "binomial(-3, n) + binomial(2*n, n)/factorial(n + 1)^2",
    "pochhammer(x, n) - fibonacci(n + 3)*lucas(n) + double_factorial(2*n + 1)",
    "sum(k*sum(x^j/(j + 1), j, 0, k), k, 1, n)^2*product((k + x)/(k + 1), k, 1, n)",
    "sum(1/k, k, 3, n) + product(k + 1, k, 4, n)",
    "sum(i*e, i, 1, n) + (1 + I)^4 + sum(k, k, 1, 23*N) + sum(k, k, 1, 23*D)",
    " + ".join(f"{i + 1}*{name}^(n + 1)" for i, name in enumerate(RESERVED)),
]
SPECIAL = [
    "harmonic(n)*harmonic(2*n, 2) + harmonic_sum(2, -1, 1, n) + gamma(n + 2)",
    "qpochhammer(x, q, n) + qpochhammer(x, q, n - 2) + qbinomial(n + 2, n, q)",
    "qbinomial(n, n - 1, q) + qbinomial(n, 2, q) + binomial(x, n)",
]
# Here the systems have rules of their own.
NEGATIVE = ["sum(binomial(n - k - 1, n - 2*k), k, 0, n) + binomial(n - 3, n - 5)",
            "harmonic(n - 2)*x + fibonacci(n - 3) + pochhammer(5, n - 2)"]
SPECIAL += NEGATIVE
# Their values are known in floating point, at n = 4.
IRRATIONAL = {
    "root_of_unity(5)^n*sqrt(5)": cmath.exp(8j * cmath.pi / 5) * 5**0.5,
    "polygamma(1, n - 3)*gamma(1/2)^2": cmath.pi**3 / 6,
}
# The functions of analysis, with their values from mpmath.
THIRD = mpmath.mpf(1) / 3
ANALYSIS = {
    **{f"{name}(1/3)": getattr(mpmath, name)(THIRD) for name in
       "exp log sin cos tan cot sinh cosh tanh coth asin acos atan asinh atanh".split()},
    "acosh(3) + abs(3 + 4*I) + re(2 + I)": mpmath.acosh(3) + 7,
    "zeta(3)*exp(1)": mpmath.zeta(3) * mpmath.e,
    "zeta(3, 1/3)": mpmath.zeta(3, THIRD),
    "polylog(3, 1/3)": mpmath.polylog(3, THIRD),
    "s_sum(2, 1, 1/2, 3, 2)": 3 / 2 + (3 + 9 / 2) / 16,
    "limit((1 + 1/n)^n, n, infinity)": mpmath.e,
    "sum(1/k^2, k, 1, infinity)": mpmath.zeta(2),
    "sum(3^k, k, -infinity, 0)": 3 / 2,
}
CONSTANTS = ("%pi + 2*%gamma + 4*%catalan", mpmath.pi + 2 * mpmath.euler + 4 * mpmath.catalan)
SUMS = ["sum(harmonic(k)^2*(-1)^k/k, k, 1, n)", "sum(k*x^k*N, k, 0, n)",
        "sum(sum(binomial(x, j), j, 0, k), k, 0, n)", "sum(harmonic(2*k), k, 1, n)"]


def run(*command, text="", **options):
    return subprocess.run(command, input=text, stdout=subprocess.PIPE, text=True, check=True,
                          timeout=PATIENCE, **options).stdout


def written(notation, texts):
    return run(BUILD / "tests/convert", notation, text="\n".join(texts)).splitlines()


def check_analysis(test, notation, values, more=()):
    """`values` has the system compute each of the texts that we write."""
    known = {**ANALYSIS, **dict(more)}
    constants = answer("evaluate", expr=CONSTANTS[0], format=notation)["result"]
    texts = [*written(notation, known), constants]
    found = values(texts)
    test.assertEqual(len(found), len(texts))
    for text, theirs, ours in zip(texts, found, [*known.values(), CONSTANTS[1]]):
        test.assertAlmostEqual(float(theirs), float(ours), msg=text)


def our_values(expressions, points=POINTS, **keys):
    at = {name: str(value) for name, value in PARAMETERS.items()}
    requests = [{"op": "evaluate", "format": "text", "expr": e, "at": {**at, "n": n}, **keys}
                for e in expressions for n in points]
    found = ask_all(requests)
    failed = [(q["expr"], r) for q, r in zip(requests, found) if not r["ok"]]
    assert not failed, failed
    return [Fraction(r["result"]) for r in found]


def answers(notation):
    """What `reduce` makes of SUMS."""
    return [answer("reduce", expr=e, var="n", format=notation)["result"] for e in SUMS]


def places(notation, n):
    """The parameters and n, under the names that they have in the notation."""
    return zip(written(notation, [*PARAMETERS, "n"]), [*PARAMETERS.values(), Fraction(n)])


def term_by_term(e):
    """Like doit, but with the outermost sum first, so that SymPy never seeks a closed form."""
    if isinstance(e, (sympy.Sum, sympy.Product)):
        held = sympy.Function("held")(e.limits[-1][0])
        inner = e.func(e.function, *e.limits[:-1]) if len(e.limits) > 1 else e.function
        terms = e.func(held, e.limits[-1]).doit()
        return terms.replace(held.func, lambda k: term_by_term(inner.subs(held.args[0], k)))
    return e.func(*map(term_by_term, e.args)) if e.args else e


class SymPy(unittest.TestCase):
    @staticmethod
    def value(text, n):
        at = {sympy.Symbol(name): sympy.Rational(v) for name, v in {**PARAMETERS, "n": n}.items()}
        return sympy.expand(term_by_term(sympy.sympify(text).subs(at)))

    def test_it_gets_our_values(self):
        texts = written("sympy", COMMON + SPECIAL) + answers("sympy")
        theirs = [Fraction(str(self.value(text, n))) for text in texts for n in POINTS]
        self.assertEqual(theirs, our_values(COMMON + SPECIAL + SUMS))
        for text, value in zip(written("sympy", IRRATIONAL), IRRATIONAL.values()):
            self.assertAlmostEqual(complex(self.value(text, 4)), value)

    def test_it_gets_our_values_in_analysis(self):
        check_analysis(self, "sympy", lambda texts: [sympy.sympify(t).doit().n() for t in texts])

    def test_it_reads_root_sums_sequences_and_relations(self):
        texts = ["rootsum(r^3 - r - 1, r, r^2)", "N[n+1]", "x != 1"]
        roots, entry, unequal = written("sympy", texts)
        self.assertEqual(sympy.sympify(roots), 2)
        self.assertEqual(sympy.sympify(entry), sympy.IndexedBase("N")[sympy.Symbol("n") + 1])
        self.assertEqual(sympy.sympify(unequal), sympy.Ne(sympy.Symbol("x"), 1))

    def test_we_read_what_it_prints(self):
        texts = COMMON[:3] + COMMON[4:5] + SPECIAL[:1]
        theirs = [sympy.sympify(text) for text in written("sympy", texts)]
        self.assertEqual(our_values(map(str, theirs)), our_values(texts))
        self.assertEqual(our_values(map(sympy.latex, theirs[:4])), our_values(texts[:4]))


class Maxima(unittest.TestCase):
    @staticmethod
    def printed(statements):
        program = "display2d: false$ linel: 100000$\n" + "".join(
            f'print("RESULT", {s})$\n' for s in statements)
        out = run("maxima", "--very-quiet", text=program)
        found = [line[7:].strip() for line in out.splitlines() if line.startswith("RESULT")]
        assert len(found) == len(statements), out
        return found

    def values(self, texts, points, pattern="expand({})"):
        at = {n: ", ".join(f"{name}: {v}" for name, v in places("maxima", n)) for n in points}
        return self.printed([pattern.format(f"block([{at[n]}], {text})")
                             for text in texts for n in points])

    def test_it_gets_our_values(self):
        texts = written("maxima", COMMON + SPECIAL) + answers("maxima")
        self.assertEqual([Fraction(v) for v in self.values(texts, POINTS)],
                         our_values(COMMON + SPECIAL + SUMS))
        found = self.values(written("maxima", IRRATIONAL), [4],
                            "float([realpart({0}), imagpart({0})])")
        for parts, value in zip(found, IRRATIONAL.values()):
            self.assertAlmostEqual(complex(*json.loads(parts)), value)

    def test_it_reads_root_sums_sequences_and_relations(self):
        texts = ["rootsum(r^3 + r, r, r^2)", "step[n + 1]", "x != 1"]
        self.assertEqual(self.printed(written("maxima", texts)),
                         ["'lsum(r^2,r,rootsof(r^3+r,r))", "step_[n+1]", "notequal(x,1)"])

    def test_it_gets_our_values_in_analysis(self):
        catalan = f"%catalan = {mpmath.catalan}"  # Maxima 5.46 lacks it.
        check_analysis(self, "maxima", lambda texts: self.printed(
            [f"float(subst({catalan}, ev({text}, simpsum)))" for text in texts]))

    def test_we_get_its_binomials_and_roots(self):
        texts = ["sum(binomial(n - k - 1, n - 2*k), k, 0, n) + binomial(n - 3, -3) + (-8)^(1/3)"]
        self.assertEqual(our_values(texts, syntax="maxima"),
                         [Fraction(v) for v in self.values(texts, POINTS)])

    def test_we_read_what_it_prints(self):
        texts = COMMON[:6] + SPECIAL[:1]
        self.assertEqual(our_values(self.printed(written("maxima", texts))), our_values(texts))


class Pari(unittest.TestCase):
    @staticmethod
    def values(texts):
        # It rounds gamma, and the rest is exact.
        lines = [f'{"; ".join(f"{name} = {v}" for name, v in places("pari", n))}; '
                 f"print(bestappr({text}, 10^90))" for text in texts for n in POINTS]
        out = run("gp", "-q", "-f", "-D", "realprecision=200", text="\n".join(lines))
        return [Fraction(v) for v in out.split()]

    def test_it_gets_our_values(self):
        texts = written("pari", COMMON + SPECIAL) + answers("pari")
        self.assertEqual(self.values(texts), our_values(COMMON + SPECIAL + SUMS))

    def test_it_gets_our_values_in_analysis(self):
        def values(texts):
            return run("gp", "-q", "-f", text="".join(f"print(1.*({t}))\n" for t in texts)).split()

        check_analysis(self, "pari", values, {
            "multiple_zeta(3, 1)": mpmath.pi**4 / 360,
            "multiple_zeta(-2, 1)": mpmath.zeta(3) / 8,
            "harmonic_polylog(0, -1, 1/3)": -mpmath.polylog(2, -THIRD),
            "harmonic_polylog(1, -1, 1/3)": mpmath.quad(lambda t: mpmath.log(1 + t) / (1 - t),
                                                        [0, THIRD]),
            "sum((-1)^k/k, k, 1, infinity)": -mpmath.log(2),
            "sum(1/(k^2 + 1), k, -infinity, infinity)": mpmath.pi * mpmath.coth(mpmath.pi),
            "product(1 - 1/k^2, k, 2, infinity)": 1 / 2})

    def test_we_get_its_values(self):
        texts = ["sum(k=1, n, k!*binomial(n, k), x) + prod(k=2, n, fibonacci(k), 3)",
                 "harmonic(n + 1, 2) - 2^2^n + -n!", "3!!"]
        self.assertEqual(our_values(texts, syntax="pari"), self.values(texts))


class Mathics(unittest.TestCase):
    """A free evaluator for Mathematica's language. It lacks the q-functions."""

    @staticmethod
    def values(texts):
        at = {n: ", ".join(f"{name} = {v}" for name, v in zip(("x", "q", "n"), (
            PARAMETERS["x"], PARAMETERS["q"], n))) for n in POINTS}
        with tempfile.NamedTemporaryFile("w", suffix=".m") as file:
            file.write("".join(f"Print[InputForm[Block[{{{at[n]}}}, {text}]]]\n"
                               for text in texts for n in POINTS))
            file.flush()
            out = run(BUILD / "mathics/bin/mathics", "-q", "--no-readline", "--colors", "None",
                      "-f", file.name)
        return [Fraction(line.replace(" ", "")) for line in out.splitlines() if line.strip()]

    def test_it_gets_our_values(self):
        texts = COMMON[:3] + NEGATIVE + SUMS[:1] + ["harmonic(2*n, 2)*product(k + 1, k, 1, n)"]
        self.assertEqual(self.values(written("mathematica", texts)), our_values(texts))

    def test_we_get_its_values(self):
        texts = ["Sum[j k^2, {k, n}, {j, 0, k}] + 1/2 n n!",
                 "HarmonicNumber[n + 2, 3] Gamma[n + 1]",
                 "CatalanNumber[n] + Multinomial[n, 2, 1] + Pochhammer[3, n]"]
        self.assertEqual(our_values(texts), self.values(texts))


class ComputeEngine(unittest.TestCase):
    @staticmethod
    def perform(tasks):
        script = ROOT / "tests/heavy/compute_engine.mjs"
        return json.loads(run("node", script, text=json.dumps(tasks)))

    def test_it_gets_our_values(self):
        trees = [json.loads(text) for text in written("mathjson", COMMON)]
        at = {n: {json.loads(name): ["Rational", v.numerator, v.denominator]
                  for name, v in places("mathjson", n)} for n in POINTS}
        results = self.perform([{"tree": tree, "at": at[n]} for tree in trees for n in POINTS])
        self.assertEqual({r["valid"] for r in results}, {True})
        values = [r["value"] for r in results]
        self.assertNotRegex(json.dumps(values), "Sum|Product|Binomial|Pochhammer")
        self.assertEqual(our_values(values, points=[0]), our_values(COMMON))

    def test_we_read_all_the_forms_that_it_writes(self):
        for latex, text in [
            (r"\sum_{k=1}^n \frac{X_k X_{k+1}}{k} + X_{2n}",
             "sum(X[k]*X[k+1]/k, k, 1, n) + X[2*n]"),
            (r"\sum_{i=1}^n \sum_{j=0}^i i j^2 - 0.125", "sum(sum(i*j^2, j, 0, i), i, 1, n) - 1/8"),
            (r"\prod_{k=1}^n (2k+1) - \binom{2n}{n} n!", "(2*n + 1)!! - binomial(2*n, n)*n!"),
            (r"1.\overline{3} n + 123456789012345678901234567890000000 \sqrt{5}",
             "4*n/3 + 123456789012345678901234567890000000*sqrt(5)"),
        ]:
            for tree in self.perform([{"latex": latex}])[0]:
                equation = ["Equal", tree, json.loads(written("mathjson", [text])[0])]
                self.assertTrue(answer("verify", equation=equation, var="n")["equal"], tree)


class LaTeX(unittest.TestCase):
    def test_pdflatex_compiles_it_and_we_read_it_back(self):
        others = ["rootsum(r^3 - r - 1, r, 1/r)^2", "H[k]^2*x_1[k + 1]*_y*Gamma*omicron != I",
                  "harmonic(n, 2)^2*factorial(n)^2*pochhammer(a, n)^2*qbinomial(n, k, q)^2"]
        others += [*ANALYSIS, "multiple_zeta(5, 3)^2*harmonic_polylog(0, 1, e)*zeta(2, 3)^2*gamma"]
        formulas = written("latex", [*COMMON, *SPECIAL, *IRRATIONAL, *others]) + answers("latex")
        identity = run(BUILD / "pisigma", "discover", "--format", "latex", "--substitute",
                       "X[k]=harmonic(k)", "sum(k*X[k]*sum(X[j], j, 0, k), k, 0, a)")
        body = "".join(f"\\[ {formula} \\]\n" for formula in formulas) + identity
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "all.tex").write_text("\\documentclass{article}\\usepackage{amsmath}"
                                               f"\\begin{{document}}\n{body}\\end{{document}}\n")
            run("pdflatex", "-halt-on-error", "-no-shell-escape", "all.tex", cwd=folder)
            self.assertTrue(Path(folder, "all.pdf").read_bytes().startswith(b"%PDF"))
        self.assertEqual(our_values(written("latex", COMMON + SPECIAL), syntax="latex"),
                         our_values(COMMON + SPECIAL))


if __name__ == "__main__":
    unittest.main()
