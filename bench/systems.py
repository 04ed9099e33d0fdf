"""Runs pisigma and its peers as whole processes, and measures them."""

import json
import os
import shutil
import signal
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Dict, List, Optional

TOOL = Path(__file__).resolve().parent.parent / "build" / "pisigma"


@dataclass
class Run:
    seconds: float
    megabytes: float
    output: str


@dataclass
class Peer:
    title: str
    command: List[str]
    script: str  # With TERM for the summand. It prints BEGIN before its answer.


MAXIMA = ["maxima", "--very-quiet"]
# Each is asked in the way that suits it best: Giac without limits, Maxima from 0.
PEERS = {
    "pari": Peer("PARI `sumformal`", ["gp", "-q", "-s", "2000000000"],
                 'print("BEGIN", sumformal(TERM));'),
    "giac": Peer("Giac `sum`", ["giac", "/dev/stdin"], '["BEGIN", sum(TERM, k)];'),
    "maxima": Peer("Maxima `nusum`", MAXIMA,
                   'display2d: false$ print("BEGIN", nusum(TERM, k, 0, n))$'),
    "zeilberger": Peer("Maxima `Zeilberger`", MAXIMA,
                       'display2d: false$ load(zeilberger)$ MAX_ORD: 9$ '
                       'print("BEGIN", Zeilberger(TERM, k, n))$'),
    "fricas": Peer("FriCAS `sum`", ["fricas", "-nosman"],
                   ')set message prompt none\n'
                   'output("BEGIN", sum(TERM, k = 1..n)::InputForm::OutputForm)\n)quit'),
    "sympy": Peer("SymPy `summation`", ["/usr/bin/python3"],
                  'import sys; sys.setrecursionlimit(10**5)\n'
                  'from sympy import *; k, n = symbols("k n")\n'
                  'print("BEGIN", summation(sympify("TERM"), (k, 1, n)))'),
}


def measure(command: List[str], script: str, patience: float) -> Optional[Run]:
    """Nothing if the time runs out. GNU time gives the peak memory of the largest process."""
    with tempfile.TemporaryDirectory() as folder:
        source, answer, memory = (Path(folder, name) for name in ("in", "out", "memory"))
        source.write_text(script + "\n")
        with source.open() as stdin, answer.open("w") as stdout:
            start = time.perf_counter()
            process = subprocess.Popen(["time", "-f", "%M", "-o", str(memory), *command],
                                       stdin=stdin, stdout=stdout, stderr=subprocess.DEVNULL,
                                       cwd=folder, start_new_session=True)
            signal.signal(signal.SIGALRM, lambda *_: os.killpg(process.pid, signal.SIGKILL))
            signal.setitimer(signal.ITIMER_REAL, patience)
            process.wait()
            seconds = time.perf_counter() - start
            signal.setitimer(signal.ITIMER_REAL, 0)
        if process.returncode == -signal.SIGKILL:
            return None
        return Run(seconds, int(memory.read_text().split()[-1]) / 1024, answer.read_text())


def pisigma(requests: List[Dict[str, Any]], patience: float, *flags: str) -> Optional[Run]:
    """The best of three runs, or one if it is long."""
    script = "\n".join(json.dumps({"format": "text", **request}) for request in requests)
    runs: List[Run] = []
    while len(runs) < 3 and sum(run.seconds for run in runs) < 10:
        run = measure([str(TOOL), "run", *flags], script, patience)
        if run is None:
            return None
        runs.append(run)
    return min(runs, key=lambda run: run.seconds)


def peer(name: str, summand: str, patience: float) -> Optional[Run]:
    """Less its start-up. Nothing if it is missing, too slow, or leaves the sum as it is."""
    system = PEERS[name]
    if not shutil.which(system.command[0]):
        return None
    idle = measure(system.command, system.script.replace("TERM", "k"), 60)
    if idle is None:
        return None
    run = measure(system.command, system.script.replace("TERM", summand), patience + idle.seconds)
    if run is None:
        return None
    _, begun, answer = run.output.rpartition("BEGIN")
    if not begun or "sum" in answer.lower() or "error" in answer.lower():
        return None
    return Run(run.seconds - idle.seconds, run.megabytes, answer)
