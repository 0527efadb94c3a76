"""Table 1, and what became of the runs that it does not count."""

from __future__ import annotations

from ..planner import Configuration
from ..problems import Problem
from ..results import OUTCOME_LABELS
from . import published
from .document import Best, Table, labels
from .study import Study

MOST_ERRORS_LISTED = 200


def _column(study: Study, problems: list[Problem], rows: list[Configuration]) -> list[str]:
    counts = [sum(len(study.results.solved(each, row)) for each in problems) for row in rows]
    cells: list[str] = []
    for configuration, count in zip(rows, counts):
        cell = str(count)
        if study.published.covers(problems, configuration):
            theirs = study.published.solved(problems, configuration)
            cell += f" ({round(theirs * study.manifest.seeds / published.SEEDS, 1):g})"
        cells.append(Best(cell) if count == max(counts) > 0 else cell)
    return [str(len(problems) * study.manifest.seeds), *cells]


def coverage_table(study: Study) -> Table:
    groups = [*study.results.families.values(), study.manifest.problems]
    caption = "Instances solved, an instance being a problem with a seed. The most are in bold."
    if any(study.published.covers(group, each) for group in groups for each in study.real):
        caption += (
            " In brackets is the paper's count on the same problems at its own limits, summed from"
            " its Tables 4 to 8 and scaled to this number of seeds."
        )
    header = ["Heuristic", "Algorithm", *study.results.families, "Total"]
    row_labels = [["Instances", ""], *map(labels, study.real)]
    columns = [_column(study, group, study.real) for group in groups]
    rows = [[*label, *cells] for label, *cells in zip(row_labels, *columns)]
    rows = rows if study.real else []
    return Table("table-1-coverage", "Table 1: Coverage", caption, header, 2, rows)


def outcome_table(study: Study) -> Table:
    header = ["Heuristic", "Algorithm", *map(str.capitalize, OUTCOME_LABELS.values())]
    table = Table("outcomes", "Outcomes", "How the runs of each configuration ended.", header, 2)
    for configuration in study.manifest.configurations:
        counts = study.results.counts(configuration)
        table.rows.append([*labels(configuration), *(str(counts[key]) for key in OUTCOME_LABELS)])
    return table


def error_table(study: Study) -> Table:
    caption = (
        "These runs count neither as solved nor as out of time or memory. "
        f"At most {MOST_ERRORS_LISTED} are shown; runs.csv has them all."
    )
    rows = [
        [error.run.problem.name, *labels(error.run.configuration), str(error.run.seed), error.cause]
        for error in study.results.errors[:MOST_ERRORS_LISTED]
    ]
    header = ["Problem", "Heuristic", "Algorithm", "Seed", "Cause"]
    return Table("errors", "Errors", caption, header, len(header), rows)
