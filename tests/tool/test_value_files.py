"""Every way to write down the same values gives the same guess, or a message."""

import json
import math
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path

from tool import ask_all, pisigma

VALUES = [str(Fraction((-1)**n * math.comb(2 * n, n), n + 3)) for n in range(12)]
COMMAS = ", ".join(VALUES)
COLUMN = "\n".join(VALUES)


def rows(pattern, start=0, values=VALUES):
    return "\n".join(pattern.format(n, x) for n, x in enumerate(values, start))


def wrapped(separator, end, width=5):
    return (end + "\n").join(separator.join(VALUES[i:i + width]) for i in range(0, 12, width))


def guesses(texts, **keys):
    return ask_all([{"op": "guess", "values": text, "solve": False, **keys} for text in texts])


BODIES = [
    COMMAS, COLUMN, rows("{} {}"), rows("{}\t{}"), rows("{},{}"), rows("{};{}"), f"[{COMMAS}]",
    wrapped(", ", ","), wrapped(" ", ""), rows("a({}) = {}"),
]
TITLES = [
    "", "# A000000: b-file\n#\n\n", "Signed central binomials\n", "My sequence\n===========\n\n",
    "A123456\n", "n a(n)\n", "n,value\n", "a(n)\n", "Values:\n", "12 values\n", "2024-05-01\n",
    "Table of n, a(n) for n = 0..11\n", "a(n) = (-1)^n*binomial(2*n, n)/(n + 3)\n", "Série 7\n",
    "% from run 3\n", "// 1, 2, 3\n", "(* two\n1 2 *)\n", "/* 1 */\n", "\\\\ gp\n", "; note\n",
    "Values for n = 0, 1, 2, ...\n", '"n","a"\n', "Moments (two loops), part 2\n",
]
LISTS = [
    ",".join(VALUES), " ".join(VALUES), "\t".join(VALUES), "; ".join(VALUES), COMMAS + ", ...",
    COMMAS + ".", COMMAS + ",", COMMAS + ", …", COMMAS.replace("-", "−"), "A123456: " + COMMAS,
    f"A123456 ,{','.join(VALUES)},", f"{{{COMMAS}}}", f"({COMMAS})", f"Out[3]= {{{COMMAS}}}",
    f"List[{COMMAS}]", f"a := [{COMMAS}]:", f"(%o1) [{COMMAS}]", f"%1 = [{COMMAS}]~",
    f"Vector([{COMMAS}]);", f"data = {{\n{wrapped(', ', ',')}\n}};", f"a =\n[{COMMAS}]",
    "[" + " ".join(VALUES) + "]", json.dumps(VALUES), json.dumps(VALUES, indent=1), str(VALUES),
    json.dumps(["List", *(["Rational", *Fraction(x).as_integer_ratio()] for x in VALUES)]),
    "$\\left\\{" + ", \\  ".join("\\frac{{{}}}{{{}}}".format(*Fraction(x).as_integer_ratio())
                                 for x in VALUES) + ", \\ldots\\right\\}$",
    "{" + rows("{{{}, {}}}").replace("\n", ", ") + "}", rows("{}: {}"), rows("{} -> {}"),
    rows("A[{}] = {};"), rows("a({}) = {}").replace("\n", ", "), rows("| {} | {} |"),
    rows("{} & {} \\\\"), rows("{1},"), rows("{1}  # term {0}"), rows("  {}   {}  \n"),
    rows('"{}","{}"'), wrapped(", ", ",", 2), COMMAS.replace("184756", "184\\\n756"),
    COMMAS.replace("/", " / "), "Signed binomials: " + COMMAS,
]
AMBIGUOUS = [
    "1, 1, 2, 5, 14, 42, 132, 429, 1,430, 4,862", "1\n42\n429\n1,430\n4,862", "0 1\n1 429\n2 1,430",
    "1, 42, 429, 1 430, 4 862", "1,5; 2,5; 3,5", "1,10,100,1,000", "0 1\n1 1\n3 5\n4 14",
    "1 1\n2 5\n14 42", "0 1\n1 1\n1 1\n2 2", "0 1 1\n1 1 2\n2 2 6\n3 5 20", "1, 2,, 5",
    "1, 2, ..., 5",
    "0 1 2 3 4\n1 1 2 5 14", "12\n0 1\n1 1\n2 2", "0 1\n1\n2 2", "1\n2\nsecond part follows\n5\n14",
    "1\n1\n2\n5\nend", "2^n\n1\n2\n4\n8", "binomial(2*n, n)\n1\n2\n6\n20", "a(0) = 1\n1\n2\n5",
    "Catalan numbers 1, 1, 2,\n5, 14, 42", "1, 1, (* 2, 5",
    "Catalan numbers: 1 1 2 5\n14 42 132 429", "a = 1,1,2,5\n14,42,132,429", "values: 1\n1\n2\n5",
    "a = 1, x, x^2\nx^3, x^4, x^5\nx^6, x^7, x^8", "1 (trivial)\n2\n4\n8", "seq 1 2 4 8\n16 32 64",
    "1, 1, 2, 5, (by hand)\n14, 42, 132", "Indeterminate\n1\n1/2\n1/3", "F1 = 2;\nF2 = 4;\nF3 = 8;",
    "n=0: 1\nn=1: 2\nn=2: 4", "- 1\n- 1\n- 2\n- 5",
]


class Forms(unittest.TestCase):
    def assert_same(self, texts):
        wanted = guesses([VALUES])[0]
        self.assertTrue(wanted["found"])
        for text, found in zip(texts, guesses(texts)):
            with self.subTest(text):
                self.assertEqual(found, wanted)

    def test_a_list_in_any_notation(self):
        self.assert_same(LISTS)

    def test_titles_and_comments_change_nothing(self):
        self.assert_same([title + body + "\n# end\n" for title in TITLES for body in BODIES])

    def test_a_table_gives_the_start(self):
        table = rows("{} {}", 3)
        self.assertEqual(guesses([VALUES, table], start=3), guesses([table, table]))
        self.assertIn("index 3", guesses([table], start=1)[0]["error"]["message"])

    def test_values_with_names_are_no_titles(self):
        values = ["x", *(f"x^{n} + {n - 1}" for n in range(2, 12))]
        wanted, *others = guesses([values, "\n".join(values), "Some powers\n" + "\n".join(values),
                                   "n a(n)\n" + rows("{} {}", values=values)])
        self.assertTrue(wanted["found"])
        self.assertEqual(others, [wanted] * 3)

    def test_no_part_of_a_value_is_dropped(self):
        sparse = [x for n in range(1, 10) for x in (f"alpha^{n}", "0")]
        halves = [rf"\frac{{1}}{{{2**n}}}" for n in range(12)]
        for values, text in ((sparse, "\n".join(sparse)),
                             (halves, r" \\ ".join(halves) + " \\\\\n")):
            self.assertEqual(*guesses([values, text]))
        for pattern in ("(x + {0})//(x + {0} + 1)", "{0} % 3"):
            self.assertFalse(guesses([rows(pattern, 1)])[0]["ok"])

    def test_an_ambiguous_text_is_refused_with_its_line(self):
        for text, response in zip(AMBIGUOUS, guesses(AMBIGUOUS)):
            with self.subTest(text):
                self.assertRegex(response["error"]["message"], r"ambiguous: line \d")

    def test_a_text_without_values_has_too_few(self):
        for response in guesses(["", "# nothing\n", "[]", "..."]):
            self.assertIn("too few values", response["error"]["message"])

    def test_decimals_get_a_warning(self):
        self.assertIn("exact", guesses(["0.5, 0.333333"])[0]["warnings"][0])


class Subcommand(unittest.TestCase):
    def test_every_encoding_and_line_end(self):
        wanted = pisigma("guess", *VALUES)
        self.assertEqual(wanted[0], 0)
        text = "Série à deviner\n# Apéry, § 2\n" + rows("{}\xa0{}") + "\n"
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "b1.txt")
            for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "latin-1"):
                for end in ("\n", "\r\n", "\r"):
                    path.write_bytes(text.replace("\n", end).encode(encoding))
                    self.assertEqual(pisigma("guess", str(path)), wanted, (encoding, end))
            self.assertEqual(pisigma("guess", "--file", str(path)), wanted)
            self.assertEqual(pisigma("guess", "-", stdin=path.read_bytes()), wanted)
        self.assertEqual(pisigma("guess", COMMAS), wanted)
        self.assertEqual(pisigma("guess", *f"[{COMMAS}]".split()), wanted)

    def test_a_missing_file_is_named(self):
        status, _, err = pisigma("guess", "b000108.txt")
        self.assertEqual(status, 2)
        self.assertIn("cannot read b000108.txt", err)


if __name__ == "__main__":
    unittest.main()
