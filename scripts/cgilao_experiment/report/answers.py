"""What the runs found out about each problem, what they warned of, and what ran."""

from __future__ import annotations

import shlex
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable

from ..configuration import Configuration, question
from ..problems import Problem
from ..result import OUTCOME_LABELS, Result
from ..supervisor import ERROR, MEMORY_LIMIT, SOLVED, TIME_LIMIT
from .document import NOTHING, Table, amount, title_of
from .study import Study

MOST_WARNINGS_LISTED = 200


def _digits(value: float) -> str:
    """Seven, or all that stand before the point."""
    return f"{value:,.0f}" if 1e6 <= value < 1e15 else f"{value:,.7g}"


def _span(values: Iterable[float | None], show: Callable[[float], str]) -> str:
    known = [value for value in values if value is not None]
    return " to ".join(dict.fromkeys(show(end(known)) for end in (min, max))) if known else NOTHING


def _outcome(runs: list[Result]) -> str:
    counts = Counter({**OUTCOME_LABELS, ERROR: "error"}[run.outcome] for run in runs)
    return ", ".join(f"{n} {word}" if len(counts) > 1 else word for word, n in counts.items())


def _best_known(study: Study, problem: Problem, configuration: Configuration) -> list[float]:
    """The values of the policies that were found for the same question."""
    def asked(each: Configuration) -> list[str]:
        return question(study.manifest.complete(each).options)

    alike = [each for each in study.manifest.configurations if asked(each) == asked(configuration)]
    runs = [run for one in alike for run in study.results.of(problem, one) if run.outcome != ERROR]
    # Under maxprob a foreign planner's value is a chance, and ours that of failing.
    values = [run.answer.value for run in runs if run.answer.objective or not asked(configuration)]
    return [v for v in (*values, None if asked(configuration) else problem.value) if v is not None]


def _gap(run: Result, known: list[float]) -> float | None:
    answer = run.answer
    if run.outcome not in (TIME_LIMIT, MEMORY_LIMIT) or answer.objective == "mcmp":
        return None
    upper = min(known, default=answer.penalty) if answer.value is None else answer.value
    bound = answer.lower_bound
    return max(0, (upper - bound) / abs(upper)) if upper and bound is not None else None


def answer_table(study: Study) -> Table:
    caption = (
        "The expected cost of the policy, the proved bound on the optimum, and the peak memory, as "
        "a range where seeds differ. An unsolved run's gap is the share that its bound lacks of "
        "its own policy's value; without one, of the best value known, or else of the penalty."
    )
    header = ["Problem", *study.label_header, "Outcome"]
    figures = ["Value", "Lower bound", "Gap", "Goal probability", "MB"]
    table = Table("answers", "Answers", caption, header + figures, len(header))
    for problem in study.manifest.problems:
        for configuration in study.real or study.perturbed:
            runs = study.results.of(problem, configuration)
            answers = [run.answer for run in runs]
            is_open = any(run.outcome != SOLVED and run.record for run in runs)
            known = _best_known(study, problem, configuration) if is_open else []
            table.rows.append([
                problem.name, *study.labels(configuration), _outcome(runs),
                _span((answer.value for answer in answers), _digits),
                _span((answer.lower_bound for answer in answers), _digits),
                _span((_gap(run, known) for run in runs), lambda gap: f"{amount(100 * gap)}%"),
                _span((answer.goal_probability for answer in answers), _digits),
                _span((answer.peak_memory_mb for answer in answers), lambda mb: f"{mb:,.0f}"),
            ])
    return table


def warning_table(study: Study) -> Table:
    problems: dict[str, dict[str, None]] = defaultdict(dict)
    configurations: dict[str, dict[str, None]] = defaultdict(dict)
    for result in study.results.all:
        for warning in result.warnings:
            problems[warning][result.run.problem.name] = None
            configurations[warning][title_of(result.run.configuration)] = None

    def listed(names: dict[str, None], total: int) -> str:
        more = f" and {len(names) - 3} more" if len(names) > 3 else ""
        return "all" if len(names) == total > 1 else "; ".join(list(names)[:3]) + more

    manifest = study.manifest
    rows = [
        [listed(problems[warning], len(manifest.problems)),
         listed(configurations[warning], len(manifest.configurations)), warning]
        for warning in list(problems)[:MOST_WARNINGS_LISTED]
    ]
    caption = f"Each once. At most {MOST_WARNINGS_LISTED} are shown; runs.csv has them all."
    header = ["Problems", "Configurations", "Warning"]
    return Table("warnings", "Warnings", caption, header, len(header), rows)


def configuration_table(study: Study) -> Table:
    header = ["Name", "Planner", "SHA-256", "Options or command"]
    table = Table("configurations", "Configurations", "What ran under each name.", header, 4)
    for each in study.manifest.named:
        kind = f"cgilao {each.planner.version}" if each.planner else "foreign"
        words = " ".join(each.foreign.words) if each.foreign else shlex.join(each.options)
        table.rows.append([each.label, kind, each.programs[0].sha256[:12], words or NOTHING])
    return table
