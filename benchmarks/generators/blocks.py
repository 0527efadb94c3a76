"""Problems for Blocks World and Exploding Blocks World."""

from __future__ import annotations

import math
import random
from collections.abc import Sequence

from . import ppddl

# A stack lists block numbers from the bottom up. It starts with TABLE unless it is part of a goal
# that leaves open what it stands on.
TABLE = 0
Stack = Sequence[int]


def _supports(stack: Stack) -> list[str]:
    return [
        f"(on-table b{upper})" if lower == TABLE else f"(on b{upper} b{lower})"
        for lower, upper in zip(stack, stack[1:])
    ]


def _whole_state(towers: Sequence[Stack]) -> list[list[str]]:
    return [["(hand-free)"], *([*_supports(tower), f"(clear b{tower[-1]})"] for tower in towers)]


def _names(towers: Sequence[Stack]) -> list[str]:
    return [f"b{block}" for block in sorted(block for tower in towers for block in tower[1:])]


def _problem(
    name: str, domain: str, blocks: list[str], start: list[list[str]], goal: list[list[str]]
) -> str:
    sections = [
        ppddl.section("(:objects", [[*blocks, "- block"]]),
        ppddl.section("(:init", start),
        ppddl.section("(:goal (and", goal),
    ]
    comment = f"{len(blocks)} blocks. Each stack starts a line, and is listed from the bottom up."
    return ppddl.problem(comment, name, domain, sections)


def plain_problem(name: str, start: Sequence[Stack], goal: Sequence[Stack]) -> str:
    return _problem(name, "blocksworld", _names(start), _whole_state(start), _whole_state(goal))


def exploding_problem(name: str, start: Sequence[Stack], goal: Sequence[Stack]) -> str:
    blocks = _names(start)
    facts = _whole_state(start) + [
        [f"(armed {block})" for block in blocks],
        ["(table-intact)", *(f"(intact {block})" for block in blocks)],
    ]
    return _problem(name, "exploding-blocksworld", blocks, facts, list(map(_supports, goal)))


def _random_towers(blocks: int, generator: random.Random) -> list[Stack]:
    """Every arrangement is equally likely: the Lah numbers count those with so many towers."""
    counts = range(1, blocks + 1)
    # Logarithms, up to a shared constant, because the numbers themselves soon overflow a float.
    logs = [-math.lgamma(k) - math.lgamma(blocks - k + 1) - math.lgamma(k + 1) for k in counts]
    largest = max(logs)
    towers = generator.choices(counts, [math.exp(log - largest) for log in logs])[0]
    order = generator.sample(counts, blocks)
    cuts = [0, *sorted(generator.sample(range(1, blocks), towers - 1)), blocks]
    return [[TABLE, *order[low:high]] for low, high in zip(cuts, cuts[1:])]


def random_plain_problem(blocks: int, seed: int) -> str:
    generator = random.Random(seed)
    start, goal = _random_towers(blocks, generator), _random_towers(blocks, generator)
    return plain_problem(f"bw-random-{blocks}-{seed}", start, goal)


def random_exploding_problem(blocks: int, goals: int, seed: int) -> str:
    if goals > blocks:
        raise ValueError(f"the goal can place at most all {blocks} blocks")
    generator = random.Random(seed)
    start, target = _random_towers(blocks, generator), _random_towers(blocks, generator)
    supports = [pair for tower in target for pair in zip(tower, tower[1:])]
    goal = generator.sample(supports, goals)
    return exploding_problem(f"exbw-random-{blocks}-{goals}-{seed}", start, goal)
