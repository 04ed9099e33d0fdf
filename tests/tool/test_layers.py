"""The folders have no cycle, and the script that says so notices one."""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from tool import ROOT


def faults(root):
    done = subprocess.run([sys.executable, "-B", ROOT / "scripts/layers.py", root],
                          capture_output=True, text=True)
    return done.returncode, done.stderr.splitlines()


class Layers(unittest.TestCase):
    def test_the_sources_are_in_layers(self):
        self.assertEqual(faults(ROOT), (0, []))

    def test_an_upward_include_and_a_loose_file_are_faults(self):
        with tempfile.TemporaryDirectory() as folder:
            domain = Path(folder, "reduce/domain")
            domain.mkdir(parents=True)
            (domain / "a.cpp").write_text('#include "reduce/check/claim.hpp"\n'
                                          '#include "reduce/constants/constants.hpp"\n')
            (domain.parent / "loose.hpp").write_text("")
            status, lines = faults(folder)
        self.assertEqual((status, len(lines)), (1, 2))


if __name__ == "__main__":
    unittest.main()
