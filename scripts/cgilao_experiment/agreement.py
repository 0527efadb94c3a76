"""Checks the answers to one problem against each other, and against the suite's."""

from __future__ import annotations

import math
import statistics
from collections import defaultdict
from dataclasses import dataclass

from .configuration import TERMS, option_value, question
from .manifest import Manifest
from .problems import Problem
from .result import Result
from .supervisor import ERROR, SOLVED


@dataclass(frozen=True)
class Claim:
    """That the optimum lies between the two."""

    result: Result
    low: float
    high: float
    is_exact: bool

    def __str__(self) -> str:
        if self.is_exact:
            return f"its value {self.low:.12g} disagrees"
        return f"its bounds {self.low:.12g} and {self.high:.12g} disagree"


def _claim(result: Result, options: list[str]) -> Claim:
    answer = result.answer
    reached, low, high = answer.value, answer.lower_bound, answer.value
    if answer.objective == "maxprob":
        reached = low = answer.goal_probability
        high = answer.goal_probability_bound
    elif answer.objective == "mcmp":  # its value and bound are for a penalty of its own choice
        reached, low, high = answer.action_cost, None, None
    if result.outcome == SOLVED and reached is not None and not option_value(options, "--gap"):
        return Claim(result, reached, reached, True)
    return Claim(result, -math.inf if low is None else low,
                 math.inf if high is None else high, False)


def _flag(claims: list[Claim], reference: float | None, tolerance: float) -> None:
    """Without a reference value the majority is believed, and without a majority nobody is."""
    exact = [claim for claim in claims if claim.is_exact]
    values = [claim.low for claim in exact]
    if reference is None and not values:
        return
    expected = statistics.median_low(values) if reference is None else reference
    wrong = [c for c in claims if not c.low - tolerance <= expected <= c.high + tolerance]
    against = f"the {'other runs' if reference is None else 'reference value'}, {expected:.12g}"
    if reference is None and 2 * sum(claim.is_exact for claim in wrong) >= len(exact):
        wrong, against = exact, f"other runs, which span {min(values):.12g} to {max(values):.12g}"
    for claim in wrong:
        claim.result.cause = f"{claim} with {against}"
        if claim.result.outcome == SOLVED:
            claim.result.outcome = ERROR


def flag_disagreements(problem: Problem, results: list[Result], manifest: Manifest) -> None:
    """Only runs that were asked the same are compared. The suite's value is an expected cost."""
    claims: dict[tuple[str, ...], list[Claim]] = defaultdict(list)
    for result in results:
        options = manifest.complete(result.run.configuration).options
        claims[tuple(question(options))].append(_claim(result, options))
    # Where the configurations differ in their costs, it is for the automatic ones.
    for asked, group in claims.items():
        is_cost = (not any(option_value(list(asked), name) for name in ("--objective", *TERMS))
                   and (not asked or len(claims) == 1))
        _flag(group, problem.value if is_cost else None, manifest.tolerance)
