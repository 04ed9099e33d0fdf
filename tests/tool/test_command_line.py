"""The subcommands, as a person uses them."""

import json
import re
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path

from tool import REQUEST, ROOT, TOOL, check_response, pisigma

OPERATIONS = REQUEST["properties"]["op"]["enum"]
GENERIC = "sum(k*X[k]*sum(X[j], j, 0, k), k, 0, a)"


def printed(*arguments, stdin=b""):
    status, out, err = pisigma(*arguments, stdin=stdin)
    assert (status, err) == (0, ""), (arguments, status, err)
    return out


class Help(unittest.TestCase):
    def test_the_example_in_each_help_works(self):
        for op in OPERATIONS:
            with self.subTest(op):
                example = shlex.split(printed(op, "--help").split("Example:")[1])
                self.assertEqual(example[:2], ["pisigma", op])
                self.assertTrue(printed(*example[1:]).endswith("\n"))
                check_response(json.loads(printed(*example[1:], "--json")), op)

    def test_the_man_page_names_every_flag(self):
        page = (ROOT / "docs/pisigma.1").read_text().replace("\\-", "-")
        for op in [*OPERATIONS, "run"]:
            self.assertIn(f".B {op}\n", page)
            for flag in re.findall(r"^  (?:-\w,)?(--[\w-]+)", printed(op, "--help"), re.MULTILINE):
                self.assertIn(flag, page)

    def test_version(self):
        self.assertRegex(printed("--version"), r"^pisigma \d+\.\d+\.\d+\n$")


class InfiniteSums(unittest.TestCase):
    def test_a_value_without_var_says_nothing_of_var(self):
        self.assertEqual(printed("reduce", "sum(1/k^2, k, 1, infinity)"), "pi^2/6\n")

    def test_a_var_of_the_input_keeps_its_range(self):
        self.assertEqual(printed("reduce", "--var", "n", "sum(2^(n - k), k, n, infinity)"),
                         "2\nfor n >= 0\n")

    def test_an_open_series_points_to_its_digits(self):
        self.assertIn("--digits", printed("evaluate", "sum(1/n!^2, n, 0, oo)"))
        self.assertNotIn("--digits", printed("evaluate", "sum(1/n!^2, n, 0, 3)"))

    def test_digits_stand_alone(self):
        self.assertEqual(printed("evaluate", "--digits", "5", "pi"), "3.1416\n")

    def test_a_conjecture_says_so_first(self):
        series = "sum((6*k + 1)*binomial(2*k, k)^3/256^k, k, 0, infinity)"
        first, second = printed("reduce", "--conjecture", series).splitlines()
        self.assertIn("not proved", first.lower())
        self.assertEqual(second, "4/pi")

    def test_divergence_is_an_error(self):
        status, out, _ = pisigma("reduce", "--json", "sum(1/k, k, 1, infinity)")
        self.assertEqual((status, json.loads(out)["error"]["code"]), (2, "divergent"))
        check_response(json.loads(out), "reduce")


class Arguments(unittest.TestCase):
    def test_an_expression_may_look_like_a_flag_or_a_list(self):
        self.assertEqual(printed("evaluate", "-x", "--at", "x=-3"), "3\n")
        self.assertEqual(printed("evaluate", '["Add", 1, 2]'), "3\n")
        self.assertEqual(printed("evaluate", '--expr=["Add", 1, 2]'), "3\n")

    def test_values_are_repeated_listed_or_json(self):
        for words in (["--at", "x=binomial(4, 2)", "--at", "y=1/2"],
                      ["--at", "x = binomial(4, 2), y = 0.5"], ["--at", '{"x": 6, "y": 0.5}']):
            self.assertEqual(printed("evaluate", *words, "x*y"), "3\n")

    def test_a_switch_is_turned_off_in_any_spelling(self):
        expr = "sum(binomial(n, k), k, 0, n)"
        self.assertIn("certificate", printed("recurrence", "--certificate", expr))
        for words in (["--no-certificate"], ["--certificate=false"], ["--certificate", "false"]):
            self.assertNotIn("certificate", printed("recurrence", *words, "--max_order", "3", expr))

    def test_input_from_a_file_or_standard_input_in_any_encoding(self):
        text = "sum(k·k!,\r\n k, 1, n)\r\n"
        wanted = printed("reduce", text)
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "sum.txt")
            for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be"):
                path.write_bytes(text.encode(encoding))
                self.assertEqual(printed("reduce", "--file", path), wanted)
                self.assertEqual(printed("reduce", "-", stdin=path.read_bytes()), wanted)
            self.assertIn("use --file", pisigma("reduce", path)[2])
        self.assertIn("UTF-8", pisigma("reduce", "-", stdin=text.encode("latin-1"))[2])

    def test_several_terms_stand_on_a_line_each(self):
        self.assertEqual(printed("telescope", "-", stdin=b"1/k\r\n\r\n1/(k\n+1)\n"),
                         printed("telescope", "1/k", "1/(k+1)"))


class Output(unittest.TestCase):
    def test_reduce_shows_all_that_qualifies_its_result(self):
        out = printed("reduce", "--constraints", "Y", GENERIC).splitlines()
        self.assertTrue(out[1].startswith("where: Y[a + 1] - Y[a] = "))
        self.assertEqual(out[2:], ["with any constant c", "for a >= 0"])
        self.assertTrue(printed("reduce", "--var", "n", "sum(x^k, k, 0, n)")
                        .endswith("\nfor n >= 0, if x != 1\n"))

    def test_prose_is_a_comment_in_other_notations(self):
        self.assertEqual(printed("reduce", "--format", "mathematica", "sum(1, k, 1, n)"),
                         "n\n(* for n >= 0 *)\n")

    def test_discover_prints_an_equation_for_each_choice(self):
        out = printed("discover", "--format", "latex", "--substitute", "X[k]=harmonic(k)",
                      "--substitute", "X[k]=2^k", GENERIC)
        self.assertEqual(out.count("\\begin{equation}"), 2)

    def test_explain_and_dot(self):
        self.assertTrue(printed("reduce", "--explain", GENERIC).startswith("1. "))
        self.assertTrue(printed("tower", "--dot", "harmonic(n)").startswith("digraph"))


class Failure(unittest.TestCase):
    def test_a_false_equation_has_status_1(self):
        self.assertEqual(printed("verify", "sum(1, k, 1, n) = n"), "true\nfor n >= 0\n")
        self.assertEqual(printed("verify", "sum(1, k, 1, 3) = 3"), "true\n")
        self.assertEqual(pisigma("verify", "x^n = 1")[1],
                         "false\nthe sides differ at n = 1, x = 2\n")
        status, out, _ = pisigma("verify", "sum(k, k, 1, n) = n")
        self.assertEqual((status, out.splitlines()[0]), (1, "false"))

    def test_a_syntax_error_is_pointed_at(self):
        self.assertEqual(pisigma("reduce", "α + * 2")[2].splitlines()[1:], ["  α + * 2", "      ^"])

    def test_every_error_has_status_2_and_a_message(self):
        for arguments, words in [
            ([], "Usage"), (["redcue"], 'mean "reduce"'), (["reduce"], "needs its input"),
            (["reduce", ""], "empty"), (["reduce", "n", "--colour"], "--colour"),
            (["reduce", "n", "--format", "tex"], "unknown format"),
            (["reduce", "--fromat", "latex", "n"], 'did you mean "--format"'),
            (["reduce", "n", "--timeout", "soon"], '"timeout" must be'),
            (["reduce", "n", "--var", "n", "--var", "m"], "twice"),
            (["reduce", "sum(1/k, k, 0, n)"], "pole"),
            (["evaluate", "n", "--at", "n"], "NAME=VALUE"),
            (["run", "no-such-file"], "no-such-file"), (["run", "--limits", "speed=1"], "speed"),
        ]:
            with self.subTest(arguments):
                status, out, err = pisigma(*arguments)
                self.assertEqual((status, out), (2, ""))
                self.assertIn(words, err)

    @unittest.skipUnless(Path("/dev/full").exists(), "needs a device that is always full")
    def test_a_full_disk_is_an_error(self):
        with open("/dev/full", "w") as full:
            done = subprocess.run([TOOL, "evaluate", "1"], stdout=full, stderr=subprocess.PIPE)
        self.assertEqual(done.returncode, 2)
        self.assertIn(b"cannot write", done.stderr)


class Pastes(unittest.TestCase):
    def test_a_warning_goes_to_standard_error_and_into_the_response(self):
        status, out, err = pisigma("reduce", r"\sum_{k=1}^n (F_{k+1} - F_k)")
        self.assertEqual((status, out.splitlines()[0]), (0, "F[n + 1] - F[1]"))
        self.assertRegex(err, "^pisigma: warning: .*Fibonacci.*\n$")
        response = json.loads(pisigma("reduce", "--json", r"\sum_{k=1}^n F_k")[1])
        self.assertIn("Fibonacci", response["warnings"][0])

    def test_a_recurrence_holds_only_where_its_text_says(self):
        self.assertEqual(pisigma("solve", "a(0) = 7, a(1) = 1, a(n) = 2*a(n-1) for n >= 2")[1],
                         "2^(n - 1)\nfor n >= 2\n")
        self.assertIn("homogeneous", pisigma("solve", "a(0) = 7, a(n) = 2*a(n-1), n > 4")[1])

    def test_a_label_names_the_variable(self):
        self.assertIn("for m >= 0", pisigma("reduce", "a(m) = Sum_{k=0..m} k + 2^n")[1])

    def test_values_and_assumptions_decide_what_a_binomial_means(self):
        self.assertEqual(pisigma("evaluate", "--at", "n=-3,k=-5", "Binomial[n, k]")[1], "6\n")
        self.assertIn("Mathematica", pisigma("reduce", "--var", "n", "--assume", "a < 0, b < 0",
                                             "n Binomial[a, b]")[2])

    def test_assumptions_bear_on_reading_and_on_writing(self):
        self.assertEqual(pisigma("verify", "--var", "n", "--assume", "m = -2",
                                 "n Binomial[m, m] == n")[0], 0)
        self.assertIn("Max", pisigma("reduce", "--var", "n", "--format", "sympy", "--assume",
                                     "m >= -5", "n*sum(X[k], k, 1, m)")[1])

    def test_a_substitution_is_no_fact_about_the_answer(self):
        self.assertIn("Max", pisigma("evaluate", "--at", "n=n-7", "--format", "sympy",
                                     "sum(1/k, k, 5, n)")[1])
        self.assertIn("max", pisigma("evaluate", "--at", "n=m,m=n", "--assume", "n >= m",
                                     "--format", "maple", "sum(1/k, k, n, m + 5)")[1])

    def test_a_counterexample_at_an_unnatural_count_suggests_the_assumption(self):
        self.assertIn("--assume 'integer(m), m >= 0'", pisigma(
            "verify", "--var", "n", "sum(binomial(k, m), k, 0, n) = binomial(n + 1, m + 1)")[1])

    def test_an_answer_is_guarded_only_where_it_is_valid(self):
        term = "binomial(2*n - 1, n - 1)"
        self.assertNotIn("If", pisigma("reduce", "--format", "mathematica", term + " for n > 0")[1])


if __name__ == "__main__":
    unittest.main()
