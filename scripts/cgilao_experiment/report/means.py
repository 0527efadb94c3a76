"""Tables 4 to 8: each problem's means, a table for each family."""

from __future__ import annotations

from ..planner import Configuration
from ..problems import Problem
from . import published
from .document import NOTHING, Best, Table, amount, labels
from .intervals import Interval
from .study import Study

FIRST_NUMBER = 4
MEASURES = {"cpu_seconds": "CPU s", "q_values": "Q-values", "heuristic_calls": "Heuristic calls"}
_CAPTION = (
    "Means over the solved runs, with 95% intervals where there are two or more. Bold marks the "
    "highest coverage and, among those that have it, each interval that no other lies wholly below."
)


def _our_cells(study: Study, problem: Problem) -> dict[Configuration, list[str]]:
    solved = {each: study.results.solved(problem, each).values() for each in study.real}
    most = max(map(len, solved.values()))
    leaders = [each for each, runs in solved.items() if len(runs) == most > 0]
    cells: dict[Configuration, list[str]] = {}
    for each, runs in solved.items():
        coverage = f"{len(runs)}/{study.manifest.seeds}"
        cells[each] = [Best(coverage) if each in leaders else coverage]
    for measure in MEASURES:
        intervals = {
            each: Interval.of([getattr(run, measure) for run in runs])
            for each, runs in solved.items()
            if runs
        }
        for each, row in cells.items():
            text = str(intervals.get(each, NOTHING))
            is_best = each in leaders and all(
                intervals[other].high >= intervals[each].low for other in leaders
            )
            row.append(Best(text) if is_best else text)
    return cells


def _paper_cells(study: Study, problem: Problem, configuration: Configuration) -> list[str]:
    if means := study.published.means(problem, configuration):
        figures = (amount(getattr(means, measure)) for measure in MEASURES)
        return [f"{means.solved}/{published.SEEDS}", *figures]
    was_run = study.published.covers([problem], configuration)
    return [f"0/{published.SEEDS}" if was_run else NOTHING] + [NOTHING] * len(MEASURES)


def _family_table(study: Study, number: int, family: str) -> Table:
    problems = study.results.families[family]
    with_paper = any(study.published.covers([one], each) for one in problems for each in study.real)
    header = ["Problem", "Heuristic", "Algorithm"]
    for label in "Solved", *MEASURES.values():
        header += [label, f"{label}, paper"] if with_paper else [label]
    table = Table(f"table-{number}-means", f"Table {number}: {family}", _CAPTION, header, 3)
    for problem in problems:
        for configuration, cells in _our_cells(study, problem).items():
            if with_paper:
                pairs = zip(cells, _paper_cells(study, problem, configuration))
                cells = [cell for pair in pairs for cell in pair]
            table.rows.append([problem.name, *labels(configuration), *cells])
    return table


def family_tables(study: Study) -> list[Table]:
    families = enumerate(study.results.families if study.real else [], FIRST_NUMBER)
    return [_family_table(study, number, family) for number, family in families]
