#!/usr/bin/env python3
"""Runs the examples of README.md and docs/*.md, and compares what they print.

An example is a line of a ```console block that begins with "$ " and calls pisigma or scripts/run.
It goes on while its lines end in a backslash or a pipe. The lines up to the next "$ " are its
standard output and error. The examples of a page share an empty folder.

With --update, the pages are rewritten to show what the examples print now.
"""

import difflib
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("PISIGMA_BUILD", ROOT / "build")).resolve()
BLOCK = re.compile(r"(?<=^```console\n).*?(?=^```$)", re.MULTILINE | re.DOTALL)
EXAMPLE = re.compile(r"^\$ ((?:.*[\\|]\n)*.*)\n(?:(?!\$ ).*\n)*", re.MULTILINE)
CALL = re.compile(r"(?<![\w./-])(?:scripts/run|(?:build/)?pisigma)(?=\s|$)")


def refreshed(page, commands):
    """The page with true outputs. Appends the commands that ran."""
    environment = {**os.environ, "PATH": f"{BUILD}{os.pathsep}{os.environ['PATH']}"}
    with tempfile.TemporaryDirectory() as folder:
        def rerun(example):
            if not CALL.search(example[1]):
                return example[0]
            commands.append(example[1])
            done = subprocess.run(["bash", "-c", CALL.sub("pisigma", example[1])], cwd=folder,
                                  env=environment, stdin=subprocess.DEVNULL, timeout=300,
                                  stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
            return f"$ {example[1]}\n{done.stdout.decode()}"

        return BLOCK.sub(lambda block: EXAMPLE.sub(rerun, block[0]), page)


def main():
    commands, stale = [], 0
    for path in [*ROOT.glob("README.md"), *sorted(ROOT.glob("docs/*.md"))]:
        old = path.read_text(encoding="utf-8")
        new = refreshed(old, commands)
        sys.stdout.writelines(difflib.unified_diff(old.splitlines(True), new.splitlines(True),
                                                   str(path), "what it prints", n=1))
        if new != old and "--update" in sys.argv:
            path.write_text(new, encoding="utf-8")
        elif new != old:
            stale += 1
    print(f"{len(commands)} examples ran; {stale} pages differ")
    return 0 if commands and not stale else 1


if __name__ == "__main__":
    sys.exit(main())
