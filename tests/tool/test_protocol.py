"""Requests and responses of `pisigma run`."""

import json
import re
import unittest

from jsonschema import Draft202012Validator

from tool import REQUEST, RESPONSE, answer, ask, ask_all, pisigma, responses

GENERIC = "sum(k*X[k]*sum(X[j], j, 0, k), k, 0, a)"


class Operations(unittest.TestCase):
    def assert_equal_sequences(self, left, right, var="n"):
        self.assertTrue(answer("verify", equation=f"{left} = {right}", var=var)["equal"], left)

    def test_mathjson_is_the_default_and_id_is_echoed(self):
        response = ask("reduce", id={"a": [1, "é"]}, expr=["Sum", 1, ["Limits", "k", 1, "n"]])
        self.assertEqual(response, {"id": {"a": [1, "é"]}, "ok": True, "var": "n", "valid_from": 0,
                                    "conditions": [], "result": "n", "constraints": [],
                                    "constants": [],
                                    "unclosed": []})

    def test_numbers_keep_their_digits(self):
        big = "1" + "0" * 400 + "1"
        request = '{"op": "evaluate", "id": 0.10, "expr": ["Multiply", "x", 0.1], "at": {"x": %s}}'
        out = pisigma("run", stdin=(request % big).encode())[1]
        self.assertTrue(out.startswith('{"id":0.10,'))
        self.assertEqual(json.loads(out)["result"], ["Rational", {"num": big}, 10])

    def test_conditions_are_in_the_format_asked_for(self):
        for notation, condition in [("text", "x != 1"), ("mathjson", ["NotEqual", "x", 1]),
                                    ("latex", r"x \neq 1"), ("sympy", "Ne(x, 1)")]:
            response = answer("reduce", expr="sum(x^k, k, 0, n)", var="n", format=notation)
            self.assertEqual(response["conditions"], [condition])

    def test_reduce_with_constraints_and_steps(self):
        response = answer("reduce", expr=GENERIC, constraints=["Y"], explain=True, strategy="depth",
                          weights={"X": 0}, split_sums=True, polygamma=False, max_order=2)
        self.assertEqual([c["sequence"] for c in response["constraints"]], ["Y"])
        self.assertEqual(response["constants"], ["c"])
        self.assertTrue(response["steps"])

    def test_discover_takes_one_choice_or_a_list(self):
        choices = [{"X[k]": "harmonic(k)"}, {"X[k]": "2^k"}]
        one = answer("discover", expr=GENERIC, substitute=choices[0])
        self.assertTrue(one["found"])
        self.assert_equal_sequences(one["specialised"], one["result"], "a")
        each = answer("discover", expr=GENERIC, substitute=choices)["results"]
        self.assertEqual((len(each), each[0]), (2, one))

    def test_telescope(self):
        response = answer("telescope", terms=["1/k", "1/(k+1)"], solver="abramov")
        self.assertEqual(len(response["solutions"]), 1)
        self.assertEqual(response["details"]["solver"], "abramov")
        self.assertIn("degree_bound", response["details"])

    def test_decompose(self):
        self.assertEqual(answer("decompose", expr="k*k!")["remainder"], "0")

    def test_extension(self):
        self.assertTrue(answer("extension", candidate="harmonic(n)")["new"])
        response = answer("extension", base=["4^n"], candidate="2^n")
        self.assertEqual((response["kind"], response["new"], response["power"]),
                         ("product", False, 2))

    def test_tower(self):
        response = answer("tower", exprs=["harmonic(n)", "2^n"], dot=True)
        self.assertEqual(sorted(g["kind"] for g in response["generators"]), ["product", "sum"])
        self.assertIn("digraph", response["dot"])

    def test_a_false_equation_is_an_answer(self):
        response = answer("verify", equation="sum(k, k, 1, n) = n^2")
        self.assertFalse(response["equal"])
        self.assertGreater(response["counterexample"], 1)

    def test_recurrence(self):
        expr = "sum(binomial(n, k)^2, k, 0, n)"
        self.assertIn("certificate", answer("recurrence", expr=expr))
        response = answer("recurrence", expr=expr, certificate=False)
        self.assertEqual((len(response["coefficients"]), "certificate" in response), (2, False))

    def test_solve_knows_its_sequence_in_the_initial_values(self):
        response = answer("solve", equation="A_{n+1} = 2 A_n + 1", initial=["A_0 = 0"])
        self.assert_equal_sequences(response["result"], "2^n - 1")

    def test_asymptotic(self):
        response = answer("asymptotic", expr="n^2", order=2)
        self.assertEqual(response["result"], "n^2")
        self.assertIn("remainder", response)

    def test_a_proved_answer_is_not_marked(self):
        self.assertNotIn("proved", answer("reduce", expr="sum(k, k, 1, n)", conjecture=True))

    def test_names_of_constants_stay_parameters_in_a_finite_sum(self):
        for name in ("pi", "Pi", "e", "catalan", "zeta"):
            self.assertEqual(answer("evaluate", expr=f"2*{name}", at={name: 3})["result"], "6")
        self.assertEqual(answer("evaluate", expr="pi", format="maxima")["result"], "pi")

    def test_run_flags_are_defaults(self):
        requests = [{"op": "evaluate", "expr": "1/2"},
                    {"op": "evaluate", "expr": "1/2", "format": "text"}]
        results = [r["result"] for r in ask_all(requests, "--format", "latex")]
        self.assertEqual(results, [r"\frac{1}{2}", "1/2"])


class Errors(unittest.TestCase):
    def test_a_bad_request_names_its_cause(self):
        good = {"op": "reduce", "expr": "n"}
        for request, words in [
            ({**good, "constriants": []}, '"constriants"; did you mean "constraints"?'),
            ({**good, "terms": []}, 'unknown key "terms"'),
            ({**good, "op": "integrate"}, 'unknown op "integrate"; choose from reduce'),
            ({**good, "format": "tex"}, 'unknown format "tex"'),
            ({**good, "constraints": "Y"}, '"constraints" must be an array of names'),
            ({**good, "split_sums": "no"}, '"split_sums" must be true or false'),
            ({**good, "timeout": 0}, '"timeout" must be a positive number'),
            ({**good, "max_order": 1.5}, '"max_order" must be an integer'),
            ({**good, "limits": {"degre": 5}}, 'unknown limit "degre"'),
            ({**good, "limits": {"nesting": 10**6}}, "from 1 to 10000"),
            ({**good, "op": "evaluate", "digits": 0}, '"digits" must be an integer from 1'),
            ({**good, "op": "asymptotic", "order": -1}, '"order" must be an integer from 0'),
            ({"op": "reduce"}, 'needs the key "expr"'),
            ({"expr": "n"}, '"op" is missing'),
        ]:
            with self.subTest(request):
                response = ask_all([{**request, "id": 7}])[0]
                self.assertEqual((response["id"], response["error"]["code"]), (7, "request"))
                self.assertIn(words, response["error"]["message"])
                self.assertFalse(Draft202012Validator(REQUEST).is_valid(request))

    def test_bad_json_names_its_cause(self):
        for line, words in [(b'{"op": "reduce" "expr"}', "column 22"),
                            (b'{"op": "reduce", "expr": "\\sum"}', "backslash"),
                            (b'{"op": "reduce", "expr": "k\xb7k"}', "not in UTF-8"),
                            (b'{"op": "reduce", "op": "tower"}', '"op" is given twice'),
                            (b'{"op": "reduce", "expr": "n", "var": "2n"}', "needs a name"),
                            (b"17", "must be a JSON object")]:
            with self.subTest(line):
                (response,) = responses(line)
                self.assertEqual(response["error"]["code"], "request")
                self.assertIn(words, response["error"]["message"])

    def test_a_syntax_error_has_a_place(self):
        error = ask("telescope", terms=["k", "k +\n 2 *)"])["error"]
        self.assertEqual([error[key] for key in ("code", "path", "line", "column")],
                         ["syntax", "/terms/1", 2, 5])

    def test_each_limit_can_be_lowered(self):
        for limit, expr in [("size", "n + 1 + 2 + 3"), ("nesting", "((((((((((((n))))))))))))"),
                            ("degree", "sum(k^40, k, 1, n)"), ("bits", "1e30*n"),
                            ("terms", "sum((a+b+c+d+k)^6, k, 1, n)")]:
            with self.subTest(limit):
                answer("reduce", expr=expr, var="n")
                error = ask("reduce", expr=expr, var="n", limits={limit: 10})["error"]
                self.assertEqual(error["code"], "limit")
                self.assertIn(f'"{limit}"', error["message"])

    def test_the_limit_on_nesting_can_be_raised(self):
        deep = "(" * 9000 + "n" + ")" * 9000
        self.assertEqual(ask("reduce", expr=deep)["error"]["code"], "limit")
        self.assertEqual(answer("reduce", expr=deep, limits={"nesting": 10000})["result"], "n")


class Schemas(unittest.TestCase):
    def test_they_are_schemas(self):
        for schema in (REQUEST, RESPONSE):
            Draft202012Validator.check_schema(schema)
        self.assertFalse(Draft202012Validator(RESPONSE).is_valid({"ok": True}))

    def test_a_key_of_the_wrong_type_is_not_valid(self):
        good = answer("reduce", expr="sum(k, k, 1, n)")
        validator = Draft202012Validator(RESPONSE)
        self.assertTrue(validator.is_valid(good))
        self.assertFalse(validator.is_valid({**good, "constraints": "junk"}))
        for key in {k for part in RESPONSE["$defs"].values() for k in part.get("properties", {})}:
            self.assertFalse(validator.is_valid({**good, key: None}), key)

    def test_null_is_the_same_as_no_key(self):
        for op in REQUEST["properties"]["op"]["enum"]:
            own = REQUEST["$defs"][op]
            least = {key: {"terms": ["n"], "exprs": ["n"], "substitute": {"X[k]": "k"},
                           "equation": "A[n + 1] = A[n]"}.get(key, "sum(X[k], k, 0, n)")
                     for key in own["required"]}
            nulls = dict.fromkeys({*REQUEST["properties"], *own["properties"]})
            self.assertTrue(Draft202012Validator(REQUEST).is_valid({**nulls, **least, "op": op}))
            self.assertEqual(*ask_all([{**least, "op": op}, {**nulls, **least, "op": op}]))

    def test_they_list_the_keys_that_the_tool_takes(self):
        def choices(request):
            message = ask_all([request])[0]["error"]["message"]
            return set(re.search("choose from (.*)", message)[1].split(", "))

        operations = REQUEST["properties"]["op"]["enum"]
        self.assertEqual(choices({"op": "???????"}), set(operations))
        for op in operations:
            listed = {*REQUEST["properties"], *REQUEST["$defs"][op]["properties"]} - {"op"}
            self.assertEqual(choices({"op": op, "???????": 1}), listed)


if __name__ == "__main__":
    unittest.main()
