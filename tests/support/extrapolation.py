"""The limit of a sequence, from its values at high precision.

The sequence is sampled at the multiples of 12, where powers of -1, I and the third roots of unity
are constant. If the samples do not settle by themselves, they are fitted to a model of the tail:

    c^n * n^alpha * (c0 + c1/n + ...)               by Levin's u-transform, for any c and alpha
    the sum of c(i, j) * log(n)^j / n^(i or i/2)    by Richardson's method

No model is trusted. A limit is returned only if two fits, of different orders and on different
samples, agree to ACCURACY. So a wrong model gives `Unknown`, and no wrong digits.
"""

import decimal
import functools
import math
from decimal import Decimal

from mpmath import fdot, mpf

PERIOD = 12
ACCURACY = mpf(10) ** -24
DIGITS = 240  # To work with. The largest fits cancel more than half of them.
# How many samples are tried, and the highest power of log(n) that so many can fit.
STAGES = [(28, 1), (56, 3), (112, 7)]
SKIPPED = 3  # The first samples are too near to the poles of the summand.


class Unknown(Exception):
    """There may be a value, but it was not found."""


def levin(samples, last):
    order = last - SKIPPED - 1
    numerator = denominator = 0
    for j in range(order + 1):
        m = last - order + j
        step = samples[m] - samples[m - 1]
        if not step:
            return None
        weight = (-1) ** j * math.comb(order, j) * m ** (order - 2) / step
        numerator += weight * samples[m]
        denominator += weight
    return numerator / denominator if denominator else None


@functools.cache
def richardson_weights(last, first_power, step, logs):
    """Weights with sum 1 for the samples up to `last`, which annihilate each term of the model."""
    orders = (last - SKIPPED - 1) // (logs + 1)
    size = orders * (logs + 1) + 1
    with decimal.localcontext(decimal.Context(prec=DIGITS + 60)):
        nodes = [Decimal(m) / last for m in range(last - size + 1, last + 1)]
        pairs = [(node.sqrt(), node.ln()) for node in nodes]
        rows = [[root ** -int(2 * (first_power + i * step)) * (log ** j if j else 1)
                 for root, log in pairs] + [Decimal(0)]
                for i in range(orders) for j in range(logs + 1)] + [[Decimal(1)] * (size + 1)]
        for i in range(size):
            rows[i:] = sorted(rows[i:], key=lambda row: -abs(row[i]))
            for row in rows[i + 1:]:
                factor = row[i] / rows[i][i]
                row[i:] = [a - factor * b for a, b in zip(row[i:], rows[i][i:])]
        weights = []
        for i in reversed(range(size)):
            known = sum(a * w for a, w in zip(rows[i][i + 1:], weights))
            weights.insert(0, (rows[i][-1] - known) / rows[i][i])
    return [mpf(str(weight)) for weight in weights]


def richardson(samples, last, *model):
    weights = richardson_weights(last, *model)
    return fdot(weights, samples[last - len(weights) + 1:last + 1])


def fits(samples, most_logs):
    """Pairs of estimates by one model."""
    last = len(samples) - 1
    # Levin's transform also sums divergent series, so the samples must be seen to draw together.
    if abs(samples[last] - samples[last // 2]) < abs(samples[last // 2] - samples[last // 4]):
        yield levin(samples, last), levin(samples, last - 3)
    for first_power, step in (1, 1), (0.5, 1), (0.5, 0.5):
        for logs in range(most_logs + 1 if step == 1 else most_logs // 2 + 1):
            yield [richardson(samples, end, first_power, step, logs)
                   for end in (last, last - logs - 2)]


def limit(sequence):
    """To ACCURACY, relative to the limit or to 1. Call it with a precision of DIGITS or more."""
    def wavering(m):
        return abs(sequence(PERIOD * m + 1) - samples[m])

    samples = [None]
    for count, most_logs in STAGES:
        while len(samples) <= count:
            samples.append(sequence(PERIOD * len(samples)))
            if len(samples) > SKIPPED + 1:
                near = ACCURACY ** 2 * max(1, abs(samples[-1]))
                if abs(samples[-1] - samples[-2]) < near > wavering(len(samples) - 1):
                    return samples[-1]
        if wavering(count) >= wavering(count // 4) > 0:  # The samples would hide an oscillation.
            continue
        for one, other in fits(samples, most_logs):
            if None not in (one, other) and abs(one - other) < ACCURACY * max(1, abs(one)):
                return one
    raise Unknown("no model fits the tail")
