#!/usr/bin/env python3
"""Checks that no folder includes a header of one above it, so that there is no cycle."""

import re
import sys
from pathlib import Path
from typing import Iterator, List

ROOT = Path(__file__).resolve().parent.parent
REDUCE = ["expression", "functions", "constants", "domain", "to_ring", "from_ring", "present",
          "check", "strategies", "asymptotics", "periods", "infinite", "operations"]
# From the bottom up.
LAYERS = ["ringcore", "telescoping", "extensions", *(f"reduce/{name}" for name in REDUCE), "io"]
INCLUDE = re.compile(r'^\s*#\s*include\s*"([^"]+)"', re.MULTILINE)


def layers_of(path: str) -> List[int]:
    return [height for height, layer in enumerate(LAYERS) if path.startswith(layer + "/")]


def faults(root: Path) -> Iterator[str]:
    for top in sorted({layer.split("/")[0] for layer in LAYERS}):
        for file in sorted((root / top).rglob("*.[ch]pp")):
            name = file.relative_to(root).as_posix()
            own = layers_of(name)
            if not own:
                yield f"{name} stands in no layer"
                continue
            for header in INCLUDE.findall(file.read_text(encoding="utf-8")):
                other = layers_of(header)
                if not header.startswith("pisigma/") and (not other or other > own):
                    yield f"{name} includes {header}, which is not below it"


def main() -> int:
    found = list(faults(Path(sys.argv[1]) if len(sys.argv) > 1 else ROOT))
    for fault in found:
        print(fault, file=sys.stderr)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
