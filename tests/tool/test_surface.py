"""Saved requests keep the fields of their responses. Add to surface/requests.jsonl; change nothing.

In a saved response, null stands for any value, and more keys or list entries may follow.
"""

import json
import unittest

from tool import ROOT, ask_all


class Surface(unittest.TestCase):
    def assert_has(self, found, saved):
        if isinstance(saved, dict):
            for key, value in saved.items():
                self.assertIn(key, found)
                self.assert_has(found[key], value)
        elif isinstance(saved, list) and saved:
            self.assertGreaterEqual(len(found), len(saved))
            for pair in zip(found, saved):
                self.assert_has(*pair)
        elif saved is not None:
            self.assertEqual(found, saved)

    def test_saved_requests(self):
        lines = (ROOT / "tests/surface/requests.jsonl").read_text().splitlines()
        cases = [json.loads(line) for line in lines]
        for case, response in zip(cases, ask_all([case["request"] for case in cases])):
            with self.subTest(case["request"]):
                self.assert_has(response, case["response"])


if __name__ == "__main__":
    unittest.main()
