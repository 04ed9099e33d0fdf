"""Times pisigma beside its peers, checks its answers, and prints tables in Markdown."""

import argparse
import json
import os
import random
import shutil
import statistics
import subprocess
import tempfile
from decimal import Decimal
from pathlib import Path
from typing import Any, Callable, Dict, List, Optional, Tuple

import guessing
import infinite
import modular
import recurrences
import systems
import tail
import telescopers
from families import FAMILIES, Family, Problem
from plot import growth_plot
from systems import Peer, Run

PATIENCE = 180
PEER_PATIENCE = 20  # For an infinite sum.
DIGITS_PATIENCE = 60
CORPUS = Path(__file__).resolve().parent.parent / "tests" / "corpus"


def check(request: Dict[str, Any], response: Dict[str, Any]) -> None:
    """Compares the answer with the request at two values of n, modulo a prime."""
    if not response["ok"]:
        raise SystemExit(f"no answer: {response['error']}")
    points = [{"n": n, "t": 17, "a": 5, "b": 2, "c": 3, "d": 7, "x": 1} for n in (3, 8)]
    response = response.get("recurrence", response)
    if "coefficients" in response and "result" not in response:
        left, right = modular.read(request["expr"]), modular.read(response["rhs"])
        coefficients = [modular.read(c) for c in response["coefficients"]]
        for at in points:
            if right(at) != sum(c(at) * left({**at, "n": at["n"] + i})
                                for i, c in enumerate(coefficients)) % modular.PRIME:
                raise SystemExit(f"wrong recurrence for {request['expr'][:80]}")
        return
    if request["op"] == "tower":
        pairs = list(zip(request["exprs"], response["elements"]))
    else:
        pairs = [(request["expr"], response["result"])]
    for texts in pairs:
        left, right = map(modular.read, texts)
        if any(left(at) != right(at) for at in points):
            raise SystemExit(f"wrong answer for {texts[0][:80]}")


def solve(problem: Problem) -> Optional[Run]:
    run = systems.pisigma([problem.request], PATIENCE)
    if run:
        check(problem.request, json.loads(run.output))
    return run


def duration(seconds: float) -> str:
    return f"{seconds:.1f} s" if seconds >= 1 else f"{seconds * 1000:.0f} ms"


def cost(run: Optional[Run]) -> str:
    return f"{duration(run.seconds)} | {run.megabytes:.0f} MB" if run else "no answer | "


def heading(*columns: str) -> None:
    print("\n| " + " | ".join(columns) + " |\n|" + " --- |" * len(columns), flush=True)


def peers() -> None:
    heading("Family", "Size", "pisigma", "Memory", "Fastest peer", "Its time", "Memory", "Ratio")
    ratios = []
    for family in (family for family in FAMILIES if family.usual):
        problem = family.make(family.usual)
        ours = solve(problem)
        best: Optional[Tuple[str, Run]] = None
        for name in problem.peers:
            run = systems.peer(name, problem.summand, best[1].seconds if best else 30)
            if run and (not best or run.seconds < best[1].seconds):
                best = systems.PEERS[name].title, run
        row = f"| {family.name} | {family.usual} | {cost(ours)} |"
        if ours and best:
            ratios.append(best[1].seconds / ours.seconds)
            row += f" {best[0]} | {cost(best[1])} | {ratios[-1]:.0f} |"
        print(row, flush=True)
    if ratios:
        print(f"\nThe geometric mean of the ratios is {statistics.geometric_mean(ratios):.0f}.")


def sized(family: Family, size: int) -> Optional[Tuple[float, float]]:
    problem = family.make(size)
    run = solve(problem)
    text = len(json.dumps(problem.request)) + len(run.output) if run else 0
    print(f"| {family.name} | {size} | {text / 1000:,.1f} kB | {cost(run)} |", flush=True)
    return (text, run.seconds) if run else None


def growth(plot: Optional[Path]) -> None:
    heading("Family", "Size", "Request and answer", "Time", "Memory")
    series = {family.name: [point for size in family.growth if (point := sized(family, size))]
              for family in FAMILIES}
    if plot:
        plot.write_text(growth_plot({name: points for name, points in series.items()
                                     if points and points[0][0] >= 1000}))


def reach() -> None:
    heading("Family", "Size", "Request and answer", "Time", "Memory")
    for family in FAMILIES:
        for size in family.reach:
            sized(family, size)


def requests_in(path: Path) -> List[Dict[str, Any]]:
    """A line is a request, holds one under "request", or is an entry of the corpus."""
    entries = [json.loads(line) for line in path.read_text().splitlines()]
    keys = {"op", "var", "expr", "terms", "constraints", "weights", "strategy", "polygamma"}
    return [entry.get("request", entry) if "source" not in entry or "request" in entry else
            {**{key: entry[key] for key in keys & entry.keys()},
             **({"substitute": {"X[k]": entry["X"]}} if "X" in entry else {})}
            for entry in entries]


def requests(paths: List[Path]) -> None:
    heading("Requests", "Count", "Median", "Slowest", "Most memory")
    for path in paths:
        runs = [systems.pisigma([request], 60) or Run(60, 0, "") for request in requests_in(path)]
        times = [run.seconds for run in runs]
        print(f"| {path.stem} | {len(runs)} | {duration(statistics.median(times))} | "
              f"{duration(max(times))} | {max(run.megabytes for run in runs):.0f} MB |", flush=True)


def jobs() -> None:
    batch = [{"op": "reduce", "var": "n",
              "expr": f"sum((k+{i})*harmonic_sum({i % 3 + 1},-1,k)/(k+{i % 4}),k,1,n)"}
             for i in range(4000)]
    one, two = (systems.pisigma(batch, PATIENCE, "--jobs", count) for count in "12")
    if one and two:
        print(f"\nA batch of {len(batch)} sums takes {duration(one.seconds)}, and with `--jobs 2` "
              f"{duration(two.seconds)}: {one.seconds / two.seconds:.2f} times as fast.")


def ask_peer(peer: Peer, term: str, patience: float) -> Tuple[str, Optional[Run]]:
    """The answer, or why there is none. The run includes the start-up."""
    if not shutil.which(peer.command[0]):
        return "not installed", None
    run = systems.measure(peer.command, peer.script.replace("TERM", term), patience)
    if run is None:
        return f"over {patience} s", None
    _, begun, answer = run.output.rpartition("BEGIN")
    return (answer.strip(), run) if begun else (f"error, {duration(run.seconds)}", None)


def euler_sums() -> None:
    heading("Weight", "Summand", "pisigma", "Memory", *(peer.title for peer, _ in infinite.PEERS))
    for problem in infinite.EULER_SUMS:
        ours = systems.pisigma([{"op": "reduce", "expr": problem.text()}], PATIENCE)
        if ours and json.loads(ours.output).get("unclosed") != []:
            raise SystemExit(f"no closed form for {problem.text()}")
        term = problem.text().removeprefix("sum(").removesuffix(", k, 1, infinity)")
        row = f"| {problem.title} | `{term}` | {cost(ours)} |"
        for peer, notation in infinite.PEERS:
            answer, run = ask_peer(peer, problem.written(notation), PEER_PATIENCE)
            if run:
                answer = f"{'open' if 'sum' in answer.lower() else 'closed'}, "
                answer += duration(run.seconds)
            row += f" {answer} |"
        print(row, flush=True)


def digits() -> None:
    heading("Summand", "pisigma", "Memory", "PARI's method", "Its time", "Memory")
    for term, method, for_pari in infinite.DIGIT_SUMS:
        ours = systems.pisigma([{"op": "evaluate", "expr": f"sum({term}, k, 1, infinity)",
                                 "digits": infinite.DIGITS}], DIGITS_PATIENCE)
        answer, run = ask_peer(infinite.PARI, for_pari, DIGITS_PATIENCE)
        if ours and run:
            value = Decimal(json.loads(ours.output)["decimal"])
            if abs(value - Decimal(answer)) > value.scaleb(1 - infinite.DIGITS):
                raise SystemExit(f"the digits differ from PARI's for {term}")
        print(f"| `{term}` | {cost(ours)} | `{method}` | {cost(run)} |", flush=True)


def infinite_sums() -> None:
    euler_sums()
    digits()


def guess_once(values: List[str], threads: int) -> Tuple[Run, float]:
    """With its processor time."""
    request = {"op": "guess", "values": values, "start": 1, "basis": "harmonic", "format": "text",
               "threads": threads}
    before = os.times().children_user + os.times().children_system
    run = systems.measure([str(systems.TOOL), "run"], json.dumps(request), PATIENCE)
    if run is None:
        raise SystemExit(f"no guess from {len(values)} values")
    return run, os.times().children_user + os.times().children_system - before


def guesses() -> None:
    heading("Sums", "Values", "Their text", "Order", "Processor time", "Memory",
            "Gain from two threads", guessing.ORE_ALGEBRA.title)
    seed = int(os.environ.get("PISIGMA_BENCH_SEED", "0"))
    for size in guessing.SIZES:
        moment = guessing.moment(size, seed)
        (one, seconds), (two, _) = (guess_once(moment.values, threads) for threads in (1, 2))
        if one.output != two.output:
            raise SystemExit(f"two different answers for {moment.formula}")
        response = json.loads(one.output)
        check({"op": "reduce", "expr": moment.formula}, response)
        text = " ".join(moment.values)
        answer, run = ask_peer(guessing.ORE_ALGEBRA, text, PATIENCE)
        print(f"| {size} | {len(moment.values)} | {len(text) / 1e6:.2g} MB | "
              f"{len(response['coefficients']) - 1} | {duration(seconds)} | "
              f"{one.megabytes:.0f} MB | {one.seconds / two.seconds:.2f} | "
              f"{duration(float(answer.split()[1])) if run else answer} |", flush=True)


def on_threads(title: str, request: Dict[str, Any]) -> Optional[Run]:
    """Prints a row without its last cell."""
    one, two = (solve(Problem({"var": "n", **request, "threads": count})) for count in (1, 2))
    if not (one and two) or one.output != two.output:
        raise SystemExit(f"no answer, or two different ones, for {title}")
    print(f"| {title} | {len(two.output) / 1e6:.2g} MB | {duration(one.seconds)} | {cost(two)} |",
          end="")
    return two


def definite() -> None:
    heading("Sum", "Answer", "1 thread", "2 threads", "Memory", "Lead on the prototype")
    rng = random.Random()
    for row, shape in enumerate(telescopers.SHAPES, 1):
        expr = f"sum({telescopers.summand(shape, rng)}, k, 1, n)"
        run = on_threads(f"Row {row}", {"op": "recurrence", "expr": expr, "certificate": False})
        print(f" {shape.published / run.seconds:.0f} |" if run else " |", flush=True)
    for term, op in zip(telescopers.NAMED, ("recurrence", "recurrence", "reduce")):
        on_threads(f"`{term[:40]}`", {"op": op, "expr": f"sum({term}, k, 0, n)"})
        print(" |", flush=True)


def slow_tail() -> None:
    count, slow = 1000, 2
    first = random.randrange(10**9)
    times, stopped = [], 0
    for seed in range(first, first + count):
        request = json.dumps({"op": "reduce", "expr": tail.random_sum(seed), "var": "n"})
        run = systems.measure([str(systems.TOOL), "run"], request, 2 * slow)
        times.append(run.seconds if run else 2 * slow)
        stopped += bool(run and "max_terms" in run.output)
    print(f"\nOf {count} random sums, from seed {first} on, {sum(t > slow for t in times)} take "
          f"over {slow} s, and {stopped} stop at max_terms. The median is "
          f"{duration(statistics.median(times))}.")


def solving(seed: int) -> None:
    heading("Family", "Order", "Degree", "Equation", "One thread", "Memory", "Two", "Memory")
    for cells, runs in recurrences.rows(seed):
        print(f"| {cells} | {' | '.join(map(cost, runs))} |", flush=True)


def build() -> None:
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["cmake", "-S", CORPUS.parents[1], "-B", folder], check=True,
                       stdout=subprocess.DEVNULL)
        heading("Target", "Processor time", "Time on two cores")
        for target in ("pisigma_io", "pisigma-tool"):
            before = os.times()
            subprocess.run(["cmake", "--build", folder, "--parallel", "2", "--target", target],
                           check=True, stdout=subprocess.DEVNULL)
            spent = [later - earlier for later, earlier in zip(os.times(), before)]
            print(f"| {target} | {duration(sum(spent[:4]))} | {duration(spent[4])} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=["peers"],
                        help="peers (default), floor, growth, reach, requests, jobs, build, "
                             "infinite, guess, solving, definite, tail")
    parser.add_argument("--seed", type=int, default=0, help="for `solving`")
    parser.add_argument("--files", nargs="+", type=Path, default=sorted(CORPUS.glob("*.jsonl")),
                        help="for `requests`, in place of the corpus")
    parser.add_argument("--plot", type=Path, help="where `growth` draws its plot")
    args = parser.parse_args()
    parts: Dict[str, Callable[[], object]] = {
        "peers": peers, "growth": lambda: growth(args.plot), "reach": reach, "jobs": jobs,
        "requests": lambda: requests(args.files), "build": build, "infinite": infinite_sums,
        "definite": definite, "tail": slow_tail, "guess": guesses,
        "solving": lambda: solving(args.seed),
        "floor": lambda: subprocess.run([systems.TOOL.with_name("bench-floor")], check=True)}
    for part in args.parts:
        if part not in parts:
            parser.error(f"unknown part {part}")
        parts[part]()


if __name__ == "__main__":
    main()
