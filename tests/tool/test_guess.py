"""The operation guess, on planted recurrences and on sequences that have none."""

import itertools
import json
import math
import random
import sys
import unittest
from fractions import Fraction

from tool import answer, ask, ask_all, lines, pisigma

CATALAN = [math.comb(2 * n, n) // (n + 1) for n in range(14)]
PRIMES = [n for n in range(2, 2000) if all(n % d for d in range(2, math.isqrt(n) + 1))]
FIRST_WORD_PRIME = 2**62 - 57
if hasattr(sys, "set_int_max_str_digits"):
    sys.set_int_max_str_digits(0)


def request(values, **keys):
    return {"op": "guess", "values": [str(x) for x in values], "format": "text", **keys}


def guess_all(sequences, **keys):
    return ask_all([request(values, solve=False, **keys) for values in sequences])


def at(polynomial, n):
    return eval(polynomial.replace("^", "**"), {"n": Fraction(n)})


def horner(coefficients, n):
    return sum(c * n**i for i, c in enumerate(coefficients))


def planted(rng, order, degree, count, start=0, has_rhs=False):
    """The leading coefficient is positive from 0 on."""
    *lower, rhs = ([rng.randint(-99, 99) or 1 for _ in range(degree + 1)] for _ in range(order + 1))
    leading = [rng.randint(1, 99) for _ in range(degree + 1)]
    values = [Fraction(rng.randint(1, 99)) for _ in range(order)]
    for n in range(start, start + count - order):
        known = sum(horner(p, n) * x for p, x in zip(lower, values[len(values) - order:]))
        values.append(Fraction(has_rhs * horner(rhs, n) - known, horner(leading, n)))
    return values


def harmonic_sums(word, count):
    inner = harmonic_sums(word[1:], count) if word[1:] else [1] * count
    sign, power = (-1 if word[0] < 0 else 1), abs(word[0])
    return list(itertools.accumulate(Fraction(sign**k * x, k**power)
                                     for k, x in enumerate(inner, 1)))


def moment(count):
    """From n = 1 on. Its least recurrence has order 6, and a far higher degree than larger ones."""
    parts = [harmonic_sums(word, count) for word in ([1], [2], [-2], [1, 1], [2, 1])]
    return [sum((Fraction(3 * i + 1, n**2) + Fraction(7 - i, (n + 1)**(i % 3)) + Fraction(i, n + 2))
                * part[n - 1] for i, part in enumerate(parts)) for n in range(1, count + 1)]


class Guessing(unittest.TestCase):
    def assert_fits(self, found, values, order, start=0):
        self.assertTrue(found["found"], found)
        self.assertIs(found["proved"], False)
        self.assertEqual(len(found["coefficients"]) - 1, order)
        for n in range(found["valid_from"], start + len(values) - order):
            applied = sum(at(c, n) * x for c, x in zip(found["coefficients"], values[n - start:]))
            self.assertEqual(applied, at(found["rhs"], n))

    def test_a_planted_recurrence_is_found_and_predicts_further_values(self):
        rng = random.Random(1)
        for _ in range(30):
            order, degree, start = rng.randint(1, 5), rng.randint(0, 4), rng.randint(0, 3)
            has_rhs, spare = rng.random() < 0.5, rng.randint(4, 9)
            count = order + (order + 1 + has_rhs) * (degree + 1) - 1 + spare
            values = planted(rng, order, degree, count + 10, start, has_rhs)
            with self.subTest(order=order, degree=degree, has_rhs=has_rhs):
                found, short = guess_all([values[:count], values[:count - spare + 3]], start=start)
                self.assert_fits(found, values, order, start)
                self.assertEqual((found["valid_from"], found["spare"]), (start, spare))
                self.assertFalse(short["found"])

    def test_a_long_list_with_just_enough_values(self):
        values = planted(random.Random(2), 7, 26, 8 * 27 + 12)
        self.assert_fits(guess_all([values])[0], values, 7)

    def test_a_high_order_with_constant_coefficients(self):
        rng = random.Random(3)
        values = [rng.randint(0, 999) for _ in range(90)] * 8
        self.assert_fits(guess_all([values])[0], values, 89)

    def test_larger_operators_give_the_least_from_fewer_values_than_it_has_coefficients(self):
        values = moment(260)
        found = guess_all([values], start=1)[0]
        self.assert_fits(found, values, 6, 1)
        needed = len(values) - found["spare"]
        degree = int(at(found["coefficients"][-1], 2**999)).bit_length() // 999
        self.assertLess(needed, 7 * degree)

    def test_the_order_is_least_even_if_a_higher_one_has_a_lower_degree(self):
        values = [(n**9 + n + 1) * 2**n + (n**8 + 3) * 3**n for n in range(300)]
        for found in guess_all([values[:80], values]):
            self.assert_fits(found, values, 2)

    def test_the_text_is_the_same_for_any_number_of_threads(self):
        given = lines([request(moment(260), start=1, solve=False)])
        self.assertEqual(len({pisigma("run", "--threads", t, stdin=given) for t in "123"}), 1)

    def test_first_values_that_do_not_fit_raise_valid_from(self):
        values = [9, 4, *CATALAN[2:]]
        found = answer(**request(values))
        self.assert_fits(found, values, 1)
        self.assertEqual((found["valid_from"], found["result"]), (2, "binomial(2*n, n)/(n + 1)"))

    def test_a_value_at_a_singular_point_is_taken_from_the_list(self):
        values = [math.comb(n, 4) * 3**n for n in range(20)]
        found = answer(**request(values))
        check = [{"op": "evaluate", "expr": found["result"], "at": {"n": n}, "format": "text"}
                 for n in range(found["valid_from"], 20)]
        self.assertEqual([int(r["result"]) for r in ask_all(check)], values[found["valid_from"]:])

    def test_zeros_between_the_values_do_not_hide_a_recurrence(self):
        for gap in (1, 2, 4):
            values = [x for n in range(20) for x in [math.comb(2 * n, n)] + [0] * gap]
            self.assert_fits(guess_all([values])[0], values, gap + 1)

    def test_zeros_at_the_end_do_not_hide_a_recurrence(self):
        values = [math.comb(20, n) for n in range(32)]
        self.assert_fits(guess_all([values])[0], values, 1)

    def test_nothing_is_claimed_for_sequences_without_a_recurrence(self):
        rules = {
            "primes": lambda n: PRIMES[n],
            "primes between zeros": lambda n: 0 if n % 2 else PRIMES[n],
            "primes between ones": lambda n: 1 if n % 7 else PRIMES[n],
            "primes between powers": lambda n: 2**n if n % 5 else PRIMES[n],
            "squares": lambda n: int(math.isqrt(n)**2 == n),
            "powers of 2": lambda n: int(n & (n - 1) == 0),
            "roots": lambda n: math.isqrt(n) * 2**n,
            "logarithms": lambda n: n.bit_length(),
            "Thue and Morse": lambda n: bin(n).count("1") % 2,
            "n^n": lambda n: n**n,
        }
        counts = [*range(30, 70, 7), 127]
        for name, rule in rules.items():
            for count, found in zip(counts, guess_all([map(rule, range(c)) for c in counts])):
                self.assertFalse(found["found"], (name, count))

    def test_nothing_is_claimed_for_random_small_numbers(self):
        rng = random.Random(4)
        sequences = [[rng.randint(0, top) for _ in range(rng.randint(20, 32))]
                     for top in (1, 2, 9) for _ in range(40)]
        self.assertFalse(any(found["found"] for found in guess_all(sequences)))

    def test_one_wrong_value_in_the_later_part_is_not_explained_away(self):
        right = [math.comb(2 * n, n) for n in range(40)]
        wrong = [[x + (n == place) for n, x in enumerate(right)] for place in range(15, 40)]
        responses = guess_all(wrong)
        self.assertFalse(any(found["found"] for found in responses))
        self.assertIn("breaks near n = 25", responses[10]["reason"])

    def test_an_unlucky_prime_changes_nothing(self):
        for base in (FIRST_WORD_PRIME, FIRST_WORD_PRIME + 1, Fraction(1, FIRST_WORD_PRIME)):
            values = [base**n for n in range(16)]
            self.assert_fits(guess_all([values])[0], values, 1)
        self.assertFalse(guess_all([[1 + FIRST_WORD_PRIME * p for p in PRIMES[:20]]])[0]["found"])

    def test_values_with_parameters_and_algebraic_numbers(self):
        for term in ("binomial(a, n)*x^n", "(1 + sqrt(2))^n + n", "I^n/(n + 1)"):
            values = [term.replace("binomial", "B").replace("n", f"({n})").replace("B", "binomial")
                      for n in range(14)]
            result = answer(**request(values))["result"]
            self.assertTrue(answer("verify", equation=f"{result} = {term}", var="n")["equal"])

    def test_the_closed_form_is_in_the_basis_that_is_asked_for(self):
        values = [x**2 for x in harmonic_sums([1], 40)]
        result = answer(**request(values, start=1, basis="harmonic_linear"))["result"]
        self.assertIn("harmonic_sum(1, 1, n)", result)

    def test_max_order_bounds_the_order(self):
        values = planted(random.Random(5), 3, 1, 30)
        self.assertIn("max_order", guess_all([values], max_order=2)[0]["reason"])
        self.assert_fits(guess_all([values], max_order=3)[0], values, 3)

    def test_too_few_values_get_a_message_that_says_so(self):
        for values in (CATALAN[:1], CATALAN[:5], PRIMES[:12]):
            self.assertIn("too few values", answer(**request(values))["reason"])
        self.assertIn("too few values", ask("guess", values=[])["error"]["message"])

    def test_a_bad_value_is_named(self):
        self.assertEqual(ask("guess", values=[1, "2 +"])["error"]["path"], "/values/1")
        self.assertEqual(ask("guess", values=[1, "1/0"])["error"]["code"], "pole")
        self.assertIn("free of n", ask("guess", values=["n"], var="n")["error"]["message"])

    def test_every_format_says_first_that_nothing_is_proved(self):
        for notation in ("text", "latex", "mathematica", "maple", "maxima", "sympy", "pari"):
            status, out, _ = pisigma("guess", "--format", notation, *map(str, CATALAN))
            self.assertEqual(status, 0)
            self.assertIn("not proved", out.splitlines()[0])
        self.assertIs(json.loads(pisigma("guess", "--json", "1, 2")[1])["proved"], False)


if __name__ == "__main__":
    unittest.main()
