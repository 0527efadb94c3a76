"""Reads the records of an experiment, and checks their values against each other."""

from __future__ import annotations

import statistics
from collections import Counter, defaultdict
from dataclasses import dataclass

from . import record, stored
from .errors import EXIT_OK, EXIT_RUNS_FAILED, EXIT_UNFINISHED, Refusal
from .experiment import Experiment, Run
from .planner import Configuration
from .problems import Problem
from .record import ERROR, MEMORY_LIMIT, SOLVED, TIME_LIMIT, Measurements, Record

MISSING = "missing"
OUTCOME_LABELS = {
    SOLVED: "solved",
    TIME_LIMIT: "out of time",
    MEMORY_LIMIT: "out of memory",
    ERROR: "errors",
    MISSING: "not run yet",
}


@dataclass
class Result:
    run: Run
    outcome: str
    cause: str = ""
    record: Record | None = None
    measured: Measurements | None = None


def _read(experiment: Experiment, run: Run) -> Result:
    try:
        found = stored.load(run.record_path, record.VERSION, Record)
    except FileNotFoundError:
        return Result(run, MISSING)
    except stored.Damaged as error:
        return Result(run, ERROR, str(error))
    expected = (experiment.fingerprint, run.problem.name, run.configuration.name, run.seed)
    if (found.experiment, found.problem, found.configuration, found.seed) != expected:
        raise Refusal(f"{run.record_path} is from another run or experiment; remove it")
    outcome, cause = record.judge(found, experiment.manifest.time_limit)
    measured = stored.decode(Measurements, found.result) if outcome == SOLVED else None
    return Result(run, outcome, cause, found, measured)


def _flag_disagreements(problem: Problem, results: list[Result], tolerance: float) -> None:
    """Without a reference value the majority is believed, and without a majority nobody is."""
    answers, reference = [], problem.value
    for result in results:
        if result.measured and result.measured.objective == "maxprob":
            answers.append((result, result.measured.goal_probability))
            reference = None
        elif result.measured:
            answers.append((result, result.measured.value))
    if not answers:
        return
    values = [value for _, value in answers]
    expected = statistics.median_low(values) if reference is None else reference
    wrong = [(result, value) for result, value in answers if abs(value - expected) > tolerance]
    against = f"the {'other runs' if reference is None else 'reference value'}, {expected:.12g}"
    if reference is None and 2 * len(wrong) >= len(answers):
        wrong, against = answers, f"other runs, which span {min(values):.12g} to {max(values):.12g}"
    for result, value in wrong:
        result.outcome, result.cause = ERROR, f"its value {value:.12g} disagrees with {against}"


class Results:
    def __init__(self, experiment: Experiment) -> None:
        self.manifest = experiment.manifest
        self.all = [_read(experiment, run) for run in experiment.runs()]
        self.families: dict[str, list[Problem]] = defaultdict(list)
        self._by_problem: dict[str, list[Result]] = defaultdict(list)
        for result in self.all:
            self._by_problem[result.run.problem.name].append(result)
        for problem in self.manifest.problems:
            self.families[problem.family].append(problem)
            _flag_disagreements(problem, self._by_problem[problem.name], self.manifest.tolerance)
        self.errors = [result for result in self.all if result.outcome == ERROR]

    def solved(self, problem: Problem, configuration: Configuration) -> dict[int, Measurements]:
        """By seed."""
        return {
            result.run.seed: result.measured
            for result in self._by_problem[problem.name]
            if result.outcome == SOLVED and result.measured
            and result.run.configuration == configuration
        }

    def counts(self, configuration: Configuration | None = None) -> Counter[str]:
        chosen = (each for each in self.all if configuration in (None, each.run.configuration))
        return Counter(result.outcome for result in chosen)

    def summary(self) -> str:
        counts = self.counts()
        parts = (f"{counts[outcome]} {label}" for outcome, label in OUTCOME_LABELS.items())
        return f"{len(self.all)} runs: {', '.join(parts)}"

    @property
    def exit_code(self) -> int:
        if self.errors:
            return EXIT_RUNS_FAILED
        return EXIT_UNFINISHED if self.counts()[MISSING] else EXIT_OK
