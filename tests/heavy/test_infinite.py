"""The hunt for wrong answers about infinite sums, products, limits and asymptotic expansions.

`random_series` plants the truth about convergence, and `evaluator` gives the values. Each case has
its own seed, so one that fails can be run alone. For more than the usual slice:

    PYTHONPATH=tests/support PISIGMA_HUNT_SEED=100000 PISIGMA_HUNT_CASES=5000 \\
        python3 tests/heavy/test_infinite.py Hunt

PISIGMA_HUNT_SECONDS is the time for one request. PISIGMA_HUNT_LOG names a file that gets a line for
each case that is not simply right.
"""

import json
import os
import random
import subprocess
import time
import unittest
from collections import Counter
from decimal import Decimal

from mpmath import mpf, nstr

from evaluator import Undefined, evaluate
from extrapolation import ACCURACY, Unknown
from random_series import Case, draw
from tool import TOOL, check_response

SEED = int(os.environ.get("PISIGMA_HUNT_SEED", 0))
CASES = int(os.environ.get("PISIGMA_HUNT_CASES", 276))
SECONDS = float(os.environ.get("PISIGMA_HUNT_SECONDS", 5))
LOG = os.environ.get("PISIGMA_HUNT_LOG", os.devnull)

TOLERANCE = ACCURACY * 10**6  # An answer may have large coefficients on extrapolated constants.
SLOW = 3  # Seconds from which a request is logged.
# Shares of the cases. Of 2,300, 7.5 % stayed open, and each other kind here was under 1.5 %.
MOST = {"open": 0.13, "refused": 0.03, "timeout": 0.04, "no point": 0.03, "no digits": 0.03,
        "unchecked digits": 0.02}
# These were 75 %, 15 % and 73 %.
LEAST = {"right": 0.65, "rightly divergent": 0.08, "right digits": 0.6}


class Fault(Exception):
    pass


class Tool:
    """One batch, asked a line at a time so that each request has its own time."""

    def __init__(self, test):
        self.process = subprocess.Popen([TOOL, "run", "--format", "text"], text=True,
                                        stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        test.addCleanup(self.process.communicate)
        self.slow = []

    def ask(self, **request):
        start = time.monotonic()
        print(json.dumps({**request, "timeout": SECONDS}), file=self.process.stdin, flush=True)
        response = json.loads(self.process.stdout.readline())
        if (seconds := time.monotonic() - start) > SLOW:
            self.slow.append(f"{seconds:.1f} s for {request['op']} {request.get('at', '')}")
        check_response(response, request["op"])
        if error_code(response) == "internal":  # A crash has this code too.
            raise Fault(f"{request['op']} {request.get('at', '')}: {response['error']}")
        return response


def error_code(response):
    return None if response["ok"] else response["error"]["code"]


def refusal(response):
    return "timeout" if error_code(response) == "timeout" else "refused", response["error"]


def defined_points(case):
    """Poles are planted among the first terms only."""
    for at in case.points():
        try:
            evaluate(case.expr, at, cut=24)
            yield at
        except Undefined:
            pass


def is_promised(response, at):
    try:
        return (int(at.get("n", response["valid_from"])) >= response["valid_from"]
                and all(evaluate(condition, at) for condition in response["conditions"]))
    except Undefined:
        return False


def true_value(case, at):
    return evaluate(case.reference or case.expr, at)


def compare(case, result, at):
    expected = true_value(case, at)
    try:
        found = evaluate(result, at)
    except Undefined:
        raise Fault(f"undefined at {at}, and not {nstr(expected, 22)}: {result}") from None
    if abs(found - expected) > TOLERANCE * max(1, abs(expected)):
        raise Fault(f"{nstr(found, 22)} at {at}, and not {nstr(expected, 22)}: {result}")


def judge_value(case, points, response):
    """A verdict and its details. Raises Fault if the promise is broken."""
    if error_code(response) == "divergent":
        if convergent := [at for at in points if case.converges(at)]:
            raise Fault(f"converges at {convergent[0]}: {response['error']['message']}")
        return "rightly divergent", ""
    if error_code(response) == "pole" and points:
        raise Fault(f"defined at {points[0]}: {response['error']['message']}")
    if not response["ok"]:
        return refusal(response) if points else ("undefined", "")
    compared = 0
    for at in (at for at in points if is_promised(response, at)):
        if not case.converges(at):
            raise Fault(f"diverges at {at}: {response['result']} if {response['conditions']}")
        try:
            compare(case, response["result"], at)
            compared += 1
        except Unknown:
            pass
    if response["unclosed"]:
        return "open", response["unclosed"][0]
    return ("right", "") if compared else ("no point", (response["result"], response["conditions"]))


def judge_digits(case, at, digits, response):
    if not case.converges(at):
        if response["ok"]:
            raise Fault(f"diverges at {at}, but has the digits {response['decimal']}")
        return "rightly no digits", ""
    if error_code(response) == "divergent":
        raise Fault(f"converges at {at}, but evaluate says: {response['error']['message']}")
    if not response["ok"]:
        return "no digits", (at, response["error"])
    try:
        expected = true_value(case, at)
    except Unknown:
        return "unchecked digits", at
    parts = {False: Decimal(0), True: Decimal(0)}
    for part in response["decimal"].replace(" - ", " + -").split(" + "):
        parts[part.endswith("I")] = Decimal(part.removesuffix("*I"))
    for part, true in (parts[False], expected.real), (parts[True], expected.imag):
        unit = mpf(10) ** (part.adjusted() + 1 - digits) if part else abs(expected) / 10**digits
        if abs(mpf(str(part)) - true) > unit + 100 * ACCURACY * max(1, abs(expected)):
            raise Fault(f"the digits {response['decimal']} at {at}, and not {nstr(expected, 22)}")
    return "right digits", ""


def judge_expansion(case, response):
    """A term that is missing or wrong makes the error grow by a factor of 16 or more between the
    early and the late n, measured in remainders. Up to 5 is put down to the terms that follow."""
    if not response["ok"]:
        return refusal(response)
    extrapolated = any(name in response["result"] for name in ("infinity", "multiple_zeta"))

    def worst(*values):
        errors, remainders = [], []
        for n in values:
            true, result, remainder = (evaluate(text, {"n": str(n)}, digits=400) for text in (
                case.expr, response["result"], response["remainder"]))
            noise = abs(true) * (TOLERANCE if extrapolated else mpf(10) ** -350)
            errors.append(max(0, abs(true - result) - noise) / (abs(remainder) or noise or 1))
            remainders.append(abs(remainder) * n ** case.order / (abs(true) or 1))
        return max(errors), max(remainders)

    try:
        early, late = worst(20, 21, 40, 41), worst(640, 641)
    except Unknown:
        return "no point", response["result"]
    if late[0] > 5 * early[0]:
        raise Fault(f"the error outgrows O({response['remainder']}): {response['result']}")
    if late[1] > 5 * early[1]:
        raise Fault(f"O({response['remainder']}) falls short of the order {case.order}")
    return "right", ""


def verdicts(tool, case):
    def attempt(judge):
        try:
            return judge()
        except Fault as fault:
            return "fault", fault

    if case.order is not None:
        yield attempt(lambda: judge_expansion(
            case, tool.ask(op="asymptotic", expr=case.expr, order=case.order)))
        return
    points = list(defined_points(case))
    yield attempt(lambda: judge_value(case, points, tool.ask(op="reduce", expr=case.expr)))
    if points:
        r = random.Random(case.seed)
        at, digits = r.choice(points), r.choice([5, 12, 20, 20, 20])
        yield attempt(lambda: judge_digits(
            case, at, digits, tool.ask(op="evaluate", expr=case.expr, at=at, digits=digits)))


class Hunt(unittest.TestCase):
    def test_each_promise_holds(self):
        tool, counts, faults = Tool(self), Counter(), []
        with open(LOG, "a", buffering=1) as log:
            for case in map(draw, range(SEED, SEED + CASES)):
                found = [*verdicts(tool, case), *(("slow", what) for what in tool.slow)]
                tool.slow.clear()
                for verdict, details in found:
                    counts[verdict] += 1
                    line = f"{verdict} | {case.seed} | {case.family} | {case.expr} | {details}"
                    if verdict == "fault":
                        faults.append(line)
                    if not verdict.startswith("right"):
                        print(line, file=log)
        print(f"{CASES} cases from seed {SEED}: {dict(counts.most_common())}")
        self.assertFalse(len(faults), "\n" + "\n".join(faults))
        if CASES >= 200:  # Shares of fewer say nothing.
            for verdict, share in MOST.items():
                self.assertLessEqual(counts[verdict], share * CASES, verdict)
            for verdict, share in LEAST.items():
                self.assertGreaterEqual(counts[verdict], share * CASES, verdict)


class Reference(unittest.TestCase):
    def test_each_kind_of_tail_is_summed_accurately(self):
        for text, value in [
                ("sum(harmonic(k)^2/k^2, k, 1, infinity)", "17*pi^4/360"),
                ("sum(harmonic(k)^4/k^2, k, 1, infinity)", "979*zeta(6)/24 + 3*zeta(3)^2"),
                ("sum((-1)^k*harmonic(k)/k, k, 1, infinity)", "log(2)^2/2 - pi^2/12"),
                ("sum(binomial(2*k, k)*harmonic(k)/(4^k*k), k, 1, infinity)", "pi^2/3"),
                ("sum(1/k^(5/4 + I), k, 1, infinity)", "zeta(5/4 + I)"),
                ("sum(((3 + 4*I)/5)^k/k, k, 1, infinity)", "-log((2 - 4*I)/5)"),
                ("sum(1/(k^2 + 1), k, -infinity, infinity)", "pi*coth(pi)"),
                ("product(1 - 1/(4*k^2), k, 1, infinity)", "2/pi"),
                ("multiple_zeta(2, 1, 1, 1)", "zeta(5)"), ("multiple_zeta(-2, 1)", "zeta(3)/8"),
                ("harmonic_polylog(-1, 0, 1/3)", "log(1/3)*log(4/3) + polylog(2, -1/3)")]:
            self.assertLess(abs(evaluate(text) - evaluate(value)), 10 * ACCURACY, text)

    def test_a_divergent_series_gets_no_value(self):
        for term in "1/k", "1/sqrt(k)", "(-1)^k*k", "(-1)^k", "(-2)^k":
            self.assertRaises(Unknown, evaluate, f"sum({term}, k, 1, infinity)")


class Judges(unittest.TestCase):
    """Each accepts the tool's answer, and rejects it once it is spoilt."""

    CASE = Case("sum(harmonic(k)*x^k/k, k, 1, infinity)", ratio="x", exponent="-1")
    DIVERGENT = {"ok": False, "error": {"code": "divergent", "message": ""}}

    def test_a_wrong_value_or_range_is_found(self):
        points, response = self.CASE.points(), Tool(self).ask(op="reduce", expr=self.CASE.expr)
        self.assertEqual(judge_value(self.CASE, points, response)[0], "right")
        for change in [{"result": response["result"] + " + 1/10^16"},
                       {"result": f"({response['result']})*x/x"},
                       {"conditions": ["abs(x) <= 1"]}, {"conditions": ["x != 1"]}, self.DIVERGENT]:
            with self.subTest(change), self.assertRaises(Fault):
                judge_value(self.CASE, [*points, {"x": "0"}], {**response, **change})

    def test_wrong_digits_are_found(self):
        at = {"x": "-1"}
        response = Tool(self).ask(op="evaluate", expr=self.CASE.expr, at=at, digits=20)
        self.assertEqual(judge_digits(self.CASE, at, 20, response)[0], "right digits")
        spoilt = {**response, "decimal": str(Decimal(response["decimal"]) + Decimal("2e-20"))}
        for where, wrong in (at, spoilt), (at, self.DIVERGENT), ({"x": "1"}, response):
            self.assertRaises(Fault, judge_digits, self.CASE, where, 20, wrong)

    def test_a_wrong_expansion_is_found(self):
        case = Case("harmonic(n)", order=3)
        response = Tool(self).ask(op="asymptotic", expr=case.expr, order=case.order)
        self.assertEqual(judge_expansion(case, response)[0], "right")
        for change in {"result": response["result"] + " + 1/n^3"}, {"remainder": "1/n"}:
            self.assertRaises(Fault, judge_expansion, case, {**response, **change})


if __name__ == "__main__":
    unittest.main()
