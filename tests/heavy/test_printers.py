"""Random expressions, as SymPy and Maxima print them in LaTeX, read back with their value."""

import random
import subprocess
import unittest

import sympy

from tool import BUILD, PATIENCE, ask_all

COUNT = 300
AT = {"n": 3, "x": "2/7", "alpha": "5/3", "eps": "1/11"}
ATOMS = [
    "2", "3/4", "-5", "x", "alpha", "eps", "K", "K + 1", "2*K + 1", "I", "sqrt(5)", "2^K", "(-1)^K",
    "x^(2*K)", "(2/3)^K", "root_of_unity(3)^K", "factorial(K)", "factorial(2*K + 1)",
    "double_factorial(2*K + 1)", "gamma(K + 2)", "binomial(2*K, K)", "binomial(x, K)",
    "harmonic(K)", "harmonic(K + 1, 2)", "harmonic_sum(1, -2, K)", "pochhammer(x, K)",
    "pochhammer(alpha + 1, 2*K)", "fibonacci(K + 1)", "lucas(K)", "polygamma(1, K + 1)",
    "qpochhammer(x, alpha, K)", "X[K]", "X[2*K + 1]",
]
ANALYSIS = ["log(x)^2", "sin(2*x)*cos(x)", "atanh(x/2)*zeta(3)", "asin(x)", "exp(x)*log(2)",
            "polylog(3, x)", "abs(x + 1)", "coth(x)"]


def expression(draw, var, depth):
    if depth == 0:
        return draw.choice(ATOMS).replace("K", var)
    a, b = (expression(draw, var, draw.randrange(depth)) for _ in range(2))
    index = "klm"[depth - 1]
    inner = expression(draw, index, depth - 1)
    return draw.choice([
        f"{a} + {b}", f"{a} - ({b})", f"({a})*({b})", f"({a})*({b})", f"({a})/(({b})^2 + 7)",
        f"({a})^2", f"sum({inner}, {index}, 0, {var})",
        f"sum({inner}, {index}, 2, {var} + 1)*({a})",
        f"product({inner}, {index}, 1, {var})*({b})"])


def run(*command, text):
    return subprocess.run(command, input=text, stdout=subprocess.PIPE, text=True, check=True,
                          timeout=PATIENCE).stdout


class Printers(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        draw = random.Random(1)
        cls.texts = [expression(draw, "n", i % 4) for i in range(COUNT)]

    def written(self, system):
        return run(BUILD / "tests/convert", system, text="\n".join(self.texts)).splitlines()

    def differences(self, printed, **keys):
        """The responses for the value of each formula, less that of its text."""
        def values(exprs, **more):
            return ask_all([{"op": "evaluate", "format": "text", "expr": e, "at": AT, **more}
                            for e in exprs])

        theirs, ours = values(printed, **keys), values(self.texts)
        gaps = values(f"{a.get('result', 0)} - ({b['result']})" for a, b in zip(theirs, ours))
        return [{**a, "result": gap["result"]} for a, gap in zip(theirs, gaps)]

    def check(self, system, printed):
        self.assertEqual(len(printed), COUNT)
        for latex, found in zip(printed, self.differences(printed, syntax=system)):
            self.assertEqual((found["ok"], found["result"], found.get("warnings")),
                             (True, "0", None), (latex, found))
        # Unless the system is named, a few letters have other meanings, but never silently.
        for latex, found in zip(printed, self.differences(printed)):
            is_told = "warnings" in found or (not found["ok"] and "two readings" in str(found))
            has_word = system == "sympy" and "eps" in latex  # To LaTeX that is three letters.
            self.assertTrue(found["result"] == "0" or is_told or has_word, (latex, found))

    def test_sympy(self):
        self.check("sympy", [f"${sympy.latex(sympy.sympify(e))}$" for e in self.written("sympy")])

    def test_analysis(self):
        """What they print is read as what we wrote."""
        def ours(texts, syntax):
            found = ask_all([{"op": "evaluate", "format": "text", "expr": text,
                              "syntax": syntax} for text in texts])
            return [response["result"] for response in found]

        def written(system):
            return run(BUILD / "tests/convert", system, text="\n".join(ANALYSIS)).splitlines()

        from_sympy = [sympy.latex(sympy.sympify(e)) for e in written("sympy")]
        out = run("maxima", "--very-quiet", text="".join(f"tex({e})$\n" for e in written("maxima")))
        self.assertEqual(ours(from_sympy, "latex"), ours(ANALYSIS, "text"))
        self.assertEqual(ours(out.split("$$")[1::2], "latex"), ours(ANALYSIS, "text"))

    def test_maxima(self):
        # A quote keeps it from working the sums out.
        texts = [e.replace("sum(", "'sum(").replace("product(", "'product(")
                 for e in self.written("maxima")]
        out = run("maxima", "--very-quiet", text="".join(f"tex({e})$\n" for e in texts))
        self.check("maxima", [f"$${part}$$" for part in out.split("$$")[1::2]])


if __name__ == "__main__":
    unittest.main()
