"""A progress bar with the time left. In a log file it is a line now and then."""

from __future__ import annotations

import statistics
import sys
import time
from collections import Counter, defaultdict

from .experiment import Run
from .record import Record

_BAR_WIDTH = 30
_SECONDS_BETWEEN_DRAWS = {True: 0.5, False: 30.0}  # by whether a terminal shows them


def duration(seconds: float) -> str:
    minutes, seconds = divmod(round(seconds), 60)
    hours, minutes = divmod(minutes, 60)
    return f"{hours}:{minutes:02}:{seconds:02}"


def bar(done: int, total: int) -> str:
    filled = _BAR_WIDTH * done // total
    return f"[{'#' * filled}{'.' * (_BAR_WIDTH - filled)}] {done}/{total}"


def _kind(run: Run) -> tuple[str, str]:
    """Runs of one kind differ only in their seed, and take about equally long."""
    return run.problem.name, run.configuration.name


class Progress:
    def __init__(self, missing: list[Run], earlier: list[Record], total: int, jobs: int) -> None:
        self._left = Counter(map(_kind, missing))
        self._total = total
        self._jobs = jobs
        self._seconds: dict[tuple[str, str], list[float]] = defaultdict(list)
        for record in earlier:
            self._seconds[record.problem, record.configuration].append(record.wall_seconds)
        self._on_terminal = sys.stderr.isatty()
        self._next_draw = 0.0

    def note_record(self, run: Run, seconds: float) -> None:
        self._left[_kind(run)] -= 1
        self._seconds[_kind(run)].append(seconds)

    def seconds_left(self) -> float | None:
        means = {kind: statistics.fmean(seconds) for kind, seconds in self._seconds.items()}
        if not means:
            return None
        typical = statistics.fmean(means.values())
        work = sum(means.get(kind, typical) * runs for kind, runs in self._left.items())
        return work / max(1, min(self._jobs, sum(self._left.values())))

    def _print(self, end: str) -> None:
        left = self.seconds_left()
        line = bar(self._total - sum(self._left.values()), self._total)
        line += f", about {duration(left)} left" if left else ""
        print(f"\r{line}\033[K" if self._on_terminal else line, end=end, file=sys.stderr)
        sys.stderr.flush()

    def draw(self) -> None:
        if time.monotonic() >= self._next_draw:
            self._next_draw = time.monotonic() + _SECONDS_BETWEEN_DRAWS[self._on_terminal]
            self._print("" if self._on_terminal else "\n")

    def close(self) -> None:
        self._print("\n")
