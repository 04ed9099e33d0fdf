"""Evaluates the text syntax modulo a prime. It shares no code with the tool that it checks."""

import math
import re
from typing import Callable, Dict, List

PRIME = 2**61 - 1
TOKEN = re.compile(r"\d+|\w+|\S")
Point = Dict[str, int]
Value = Callable[[Point], int]


def signed(x: int) -> int:
    return x - PRIME if x > PRIME // 2 else x


def residue(digits: str) -> int:
    """In linear time, which int() is not."""
    result = 0
    for start in range(0, len(digits), 900):
        chunk = digits[start:start + 900]
        result = (result * pow(10, len(chunk), PRIME) + int(chunk)) % PRIME
    return result


def binomial(n: int, k: int) -> int:
    result = int(signed(k) >= 0)
    for i in range(signed(k)):
        result = result * (n - i) * pow(i + 1, -1, PRIME) % PRIME
    return result


def factorial(n: int) -> int:
    return math.factorial(signed(n)) % PRIME


def harmonic(n: int, order: int = 1) -> int:
    return sum(pow(k, -order, PRIME) for k in range(1, signed(n) + 1)) % PRIME


def harmonic_sum(*args: int) -> int:
    inner = [1] * (signed(args[-1]) + 1)
    for index in map(signed, reversed(args[:-1])):
        total = 0
        for k in range(1, len(inner)):
            total += (-1 if index < 0 else 1) ** k * pow(k, -abs(index), PRIME) * inner[k]
            inner[k] = total % PRIME
    return inner[-1]


FUNCTIONS: Dict[str, Callable[..., int]] = {
    "binomial": binomial, "harmonic": harmonic, "harmonic_sum": harmonic_sum,
    "factorial": factorial, "gamma": lambda n: factorial(n - 1)}


class Reader:
    """Turns text into a function of the point."""

    def __init__(self, text: str) -> None:
        self.tokens: List[str] = ["", *reversed(TOKEN.findall(text))]

    def take(self, *wanted: str) -> str:
        return self.tokens.pop() if self.tokens[-1] in wanted else ""

    def addition(self) -> Value:
        terms = [(1, self.term())]
        while sign := self.take("+", "-"):
            terms.append((1 if sign == "+" else -1, self.term()))
        return lambda at: sum(sign * term(at) for sign, term in terms) % PRIME

    def term(self) -> Value:
        factors = [(1, self.power())]
        while operator := self.take("*", "/"):
            factors.append((1 if operator == "*" else -1, self.power()))

        def value(at: Point) -> int:
            result = 1
            for exponent, factor in factors:
                result = result * pow(factor(at), exponent, PRIME) % PRIME
            return result
        return value

    def power(self) -> Value:
        if self.take("-"):
            negated = self.power()
            return lambda at: -negated(at) % PRIME
        base = self.atom()
        if not self.take("^"):
            return base
        exponent = self.power()
        return lambda at: pow(base(at), signed(exponent(at)), PRIME)

    def atom(self) -> Value:
        token = self.tokens.pop()
        if token == "(":
            inner = self.addition()
            self.tokens.pop()
            return inner
        if token.isdigit():
            number = residue(token)
            return lambda at: number
        if not self.take("("):
            return lambda at: at[token]
        args: List[Value] = [self.addition()]
        index = self.tokens[-2]
        while self.tokens.pop() == ",":
            args.append(self.addition())
        if token != "sum":
            return lambda at: FUNCTIONS[token](*(arg(at) for arg in args))
        return lambda at: sum(args[0]({**at, index: k})
                              for k in range(signed(args[2](at)), signed(args[3](at)) + 1)) % PRIME


def read(text: str) -> Value:
    return Reader(text).addition()
