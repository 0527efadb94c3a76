"""Means with 95% confidence intervals, by Student's t."""

from __future__ import annotations

import functools
import math
import statistics
from collections.abc import Sequence
from dataclasses import dataclass

from .document import amount

CONFIDENCE = 0.95


def _mass_within(t: float, freedom: int) -> float:
    """P(|T| < t), by the finite series 26.7.3 and 26.7.4 of Abramowitz and Stegun."""
    angle = math.atan(t / math.sqrt(freedom))
    is_odd = freedom % 2
    total, term = 0.0, math.cos(angle) ** is_odd
    for power in range(is_odd, freedom - 1, 2):
        total += term
        term *= math.cos(angle) ** 2 * (power + 1) / (power + 2)
    total *= math.sin(angle)
    return (angle + total) * 2 / math.pi if is_odd else total


@functools.lru_cache(maxsize=None)
def critical_t(freedom: int) -> float:
    low, high = 0.0, 100.0
    while high - low > 1e-9:
        middle = (low + high) / 2
        low, high = (middle, high) if _mass_within(middle, freedom) < CONFIDENCE else (low, middle)
    return high


@dataclass(frozen=True)
class Interval:
    mean: float
    radius: float | None  # one sample gives none

    @staticmethod
    def of(samples: Sequence[float]) -> Interval:
        if len(samples) == 1:
            return Interval(samples[0], None)
        error = statistics.stdev(samples) / math.sqrt(len(samples))
        return Interval(statistics.fmean(samples), critical_t(len(samples) - 1) * error)

    @property
    def low(self) -> float:
        return self.mean - (self.radius or 0)

    @property
    def high(self) -> float:
        return self.mean + (self.radius or 0)

    def __str__(self) -> str:
        return amount(self.mean) + ("" if self.radius is None else f" ± {amount(self.radius)}")
