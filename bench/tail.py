"""Random single and double sums, for the share of requests that take long."""

import random
from typing import List


def linear_form(rng: random.Random, indices: List[str]) -> str:
    """It has the innermost index most often, and the parameters a and m least."""
    chances = {"n": 0.35, "a": 0.12, "m": 0.12, **{index: 0.4 for index in indices},
               indices[-1]: 0.8}
    names = [name for name, chance in chances.items() if rng.random() < chance] or indices[-1:]
    terms = [rng.choice(["+", "+", "+", "+", "-", "+2*"]) + name for name in names]
    return ("".join(terms) + rng.choice(["", "", "", "+1", "+2", "+3", "-1"])).removeprefix("+")


def factor(rng: random.Random, indices: List[str]) -> str:
    first, second = linear_form(rng, indices), linear_form(rng, indices)
    simple = rng.choice([*indices, *indices, "m", "n"])
    return rng.choice([
        f"*binomial({first},{second})", f"*binomial({first},{simple})",
        f"*binomial({rng.choice(['n', 'a', 'm'])},{indices[-1]})", f"*factorial({first})",
        f"/factorial({first})", f"*harmonic({first})", f"*harmonic({indices[-1]},2)",
        f"*fibonacci({first})", f"/({first})"])


def random_sum(seed: int) -> str:
    """Three in ten are double sums."""
    rng = random.Random(seed)
    indices = ["k", "j"] if rng.random() < 0.3 else ["k"]
    text = ("1" + "".join(factor(rng, indices) for _ in range(rng.randint(1, 3))))
    text = text.removeprefix("1*")
    for index, outer in reversed(list(zip(indices, ["n", "k"]))):
        high = rng.choice(["{}", "{}", "{}", "{}-1", "{}+1", "2*{}"]).format(outer)
        text = f"sum({text},{index},{rng.choice([0, 0, 1, 1, 2])},{high})"
    return text
