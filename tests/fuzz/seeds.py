"""Writes the fuzzers' first inputs: the saved requests, and the corpus in several notations."""

import json
import re
import sys
from pathlib import Path

TESTS = Path(__file__).resolve().parents[1]
build = Path(sys.argv[1])

requests = [json.loads(line)["request"]
            for line in (TESTS / "surface/requests.jsonl").read_text().splitlines()]
entries = [json.loads(line) for path in sorted(TESTS.glob("corpus/*.jsonl"))
           for line in path.read_text().splitlines()]
expressions = [entry["expr"] for entry in entries if "expr" in entry][::4]
requests += [{"op": "reduce", "expr": text} for text in expressions]
for path in sorted(TESTS.glob("io/read_*.cpp")):
    expressions += re.findall(r'R"\((.*?)\)"', path.read_text())
    expressions += re.findall(r'"([^"\\\n]{8,})"', path.read_text())
for i, request in enumerate(requests):
    (build / f"seeds-request/{i}").write_text(json.dumps(request))
for i, text in enumerate(expressions):
    (build / f"seeds-expression/{i}").write_text(text)
