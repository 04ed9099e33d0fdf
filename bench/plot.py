"""Draws time against size on logarithmic axes, as SVG."""

import math
from typing import Dict, List, Tuple

COLOURS = ["#1b6ca8", "#d1495b", "#2e933c", "#edae49", "#6a4c93", "#00a6a6", "#8d5524", "#555"]


def growth_plot(series: Dict[str, List[Tuple[float, float]]]) -> str:
    """Each point is (bytes, seconds)."""
    def x(size: float) -> float:
        return round(70 + 90 * (math.log10(size) - 3), 1)

    def y(seconds: float) -> float:
        return round(330 - 60 * (math.log10(seconds) + 3), 1)

    parts = ['<svg xmlns="http://www.w3.org/2000/svg" width="780" height="380" '
             'font-family="sans-serif" font-size="12">',
             '<rect width="780" height="380" fill="white"/>',
             '<text x="295" y="370" text-anchor="middle">Size of request and answer</text>']
    for power, label in enumerate(["1 kB", "10 kB", "100 kB", "1 MB", "10 MB", "100 MB"], 3):
        parts.append(f'<path d="M{x(10**power)} 30V330" stroke="#ddd"/>'
                     f'<text x="{x(10**power)}" y="348" text-anchor="middle">{label}</text>')
    for power, label in enumerate(["1 ms", "10 ms", "100 ms", "1 s", "10 s", "100 s"], -3):
        parts.append(f'<path d="M70 {y(10**power)}H520" stroke="#ddd"/>'
                     f'<text x="62" y="{y(10**power) + 4}" text-anchor="end">{label}</text>')
    for i, (name, points) in enumerate(series.items()):
        colour = COLOURS[i % len(COLOURS)]
        path = " ".join(f"{x(size)},{y(seconds)}" for size, seconds in points)
        parts.append(f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="2"/>'
                     f'<text x="545" y="{45 + 20 * i}" fill="{colour}">{name}</text>')
    return "\n".join([*parts, "</svg>", ""])
