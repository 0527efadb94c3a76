"""The problems that are kept in this folder."""

from __future__ import annotations

from . import blocks, printer_domain, printer_job, tireworld

# Start and goal of problems from IPPC 2008 and its generator. Commas separate the stacks, each
# listed from the bottom up, and T is the table.
BLOCKS_WORLD = {
    "bw-5-p01": ("T 1 4, T 2, T 5 3", "T 3 1 4 2 5"),
    "bw-8-24967": ("T 2 8 3, T 7 1 5 4 6", "T 2, T 3 6 1 5 8, T 4 7"),
    "bw-8-23171": ("T 1 5 7, T 2 6 3 8 4", "T 5 6 1 8, T 7 3 4 2"),
    "bw-8-25241": ("T 3 1 2, T 5, T 6 4, T 8 7", "T 4 2 5 1 3 6 7 8"),
    "bw-10-14262": ("T 4 10 9 5 8 3 1 2, T 6, T 7", "T 2, T 6 3 9 1, T 7, T 8 10 5 4"),
    "bw-10-19475": ("T 1 6 4 9, T 3 5 7, T 10 8 2", "T 2 4, T 3 10, T 7 6 5 1 9 8"),
    "bw-12-19848": ("T 2 3 11 9 12, T 5 4, T 6 10, T 8 7 1", "T 6 12 1 3 4 8, T 7 9 10 11 2 5"),
}
EXPLODING_BLOCKS_WORLD = {
    "exbw-p01": ("T 2 3, T 5 4 1", "T 4 2"),
    "exbw-p04": ("T 4 2 5 1 3 6", "T 3 6, T 4 5"),
    "exbw-p07": ("T 1, T 3 2, T 6 5, T 7, T 9 4 8", "T 1 6, T 2, T 9, 4 5 8 7"),
    "exbw-p08": ("T 8 1 9 6 5 4 2 7, T 10 3", "T 9, 4 6 1 3 7 8 5 10"),
    "exbw-p09": ("T 5 9, T 8, T 10 1 7 3 6 4, T 11 2", "T 1 11 10 8, T 7, 6 4 3 9 2"),
    "exbw-p10": ("T 2 8 11 5 3 10 12 9 6 7 1 4", "T 3 9 10, T 4, T 8 1 11, 2 6 7, 12 5"),
    "exbw-p11": ("T 1, T 7 5 4 12 2 9 10, T 8 13 3, T 11 6", "T 5, T 6 3 2, 1 4 12 9 11 10 8 7"),
}
TIREWORLD = ((1, 2), (2, 4), (3, 6), (4, 8), (5, 10), (6, 8), (6, 9), (10, 20))
# The inks of the first six jobs of IPC 2008.
PRINT_JOBS = ("b", "bc", "ccc", "bbcc", "bccbc", "cccbcc")


def _stacks(text: str) -> list[blocks.Stack]:
    return [
        [blocks.TABLE if word == "T" else int(word) for word in stack.split()]
        for stack in text.split(",")
    ]


def files() -> dict[str, str]:
    """The text of every generated file, by its path below benchmarks/."""
    texts = {}
    for folder, problems, write in (
        ("blocksworld", BLOCKS_WORLD, blocks.plain_problem),
        ("exploding-blocksworld", EXPLODING_BLOCKS_WORLD, blocks.exploding_problem),
    ):
        for name, (start, goal) in problems.items():
            texts[f"{folder}/{name}.pddl"] = write(name, _stacks(start), _stacks(goal))
    for size, distance in TIREWORLD:
        texts[f"tireworld/tw-{size}-{distance}.pddl"] = tireworld.problem(size, distance)
    for inks in PRINT_JOBS:
        texts[f"printer/s{len(inks)}.pddl"] = printer_job.problem(inks)
    for letter, repair in (("n", False), ("r", True)):
        for count in range(1, len(printer_domain.UNRELIABLE) + 1):
            texts[f"printer/domain-{letter}-c{count}.pddl"] = printer_domain.domain(repair, count)
    return texts
