"""Every algorithm with every heuristic against exhaustive value iteration, on random tasks.

CGILAO_SEEDS=FIRST:END tries other seeds.
"""
import itertools
import json
import os
import random
import tempfile
from pathlib import Path

import pytest

from program import ALGORITHMS, BUILD, HEURISTICS, SANITIZED, SHORTCUTS, THOROUGH, report, run
from random_tasks import solved_task

USUAL_SEEDS = "0:30" if SANITIZED else "0:300" if THOROUGH else "0:60"
SEEDS = range(*map(int, os.environ.get("CGILAO_SEEDS", USUAL_SEEDS).split(":")))
ROUNDING = 1e-8


def check_run(solution, path, options):
    policy = path.with_suffix(".json")
    result = report("solve", path, *solution.task.options(), *options, "--policy", policy)
    value, best = result["value"], solution.value
    assert result["lower_bound"] - ROUNDING <= best <= value + ROUNDING, (best, result)
    assert value - best <= (1e-6 if solution.task.cost_model == "zero" else 5e-3), (best, result)
    assert result["gap"] is None or value - result["lower_bound"] <= result["gap"], result
    if solution.task.cost_model == "zero":
        assert abs(result["goal_probability"] + value - 1) <= ROUNDING, result
    checked = report("validate", path, "--policy", policy)
    for field in ("value", "goal_probability"):
        assert abs(checked[field] - result[field]) <= ROUNDING, (checked, result)
    return result


def check_admissible(solution, path):
    task = solution.task
    table = run(path, task.cost_model, task.penalty, binary=BUILD / "tests" / "heuristic_table")
    assert table.returncode == 0, table.stderr
    rows = [json.loads(line) for line in table.stdout.splitlines()]
    assert len(rows) == len(solution.graph) * len(HEURISTICS), "the state spaces differ"
    # The planner's states leave out the atoms that never change.
    facts = {atom for row in rows for atom in row[2:]}
    values = {state & facts: value for state, value in solution.values.items()}
    for name, estimate, *atoms in rows:
        assert estimate <= values[frozenset(atoms)] + ROUNDING, (name, estimate, atoms)


def check_seed(seed, configurations):
    """Returns the shortcuts that were at work."""
    solution, rng, used = solved_task(seed), random.Random(seed), set()
    with tempfile.TemporaryDirectory() as folder:
        path, options = Path(folder) / "task.pddl", []
        path.write_text(solution.task.pddl())
        try:
            check_admissible(solution, path)
            for number, (algorithm, heuristic) in enumerate(configurations):
                mode = rng.choice([[], [], ["--as-published"],
                                   ["--without", ",".join(rng.sample(SHORTCUTS, 3))]])
                options = ["--alg", algorithm, "--h", heuristic, "--seed", rng.randrange(9), *mode]
                result = check_run(solution, path, options)
                used.update(result["shortcuts"].split(","))
                if number % 7 == 0:
                    executed = solution.execute(json.loads(path.with_suffix(".json").read_text()))
                    assert abs(executed - result["value"]) <= ROUNDING, (executed, result)
        except Exception as error:
            raise AssertionError(f"seed {seed}, {solution.task.options() + options}: {error!r}\n"
                                 f"{solution.task.pddl()}") from error
    return used


def test_every_shortcut_is_put_to_work():
    unused, seeds = set(SHORTCUTS), iter(range(300))
    while unused:
        unused -= check_seed(next(seeds), [("cg-ilao", "zero")] * 2)


@pytest.mark.parametrize("seed", SEEDS)
def test_every_configuration_matches_exhaustive_value_iteration(seed):
    check_seed(seed, itertools.product(ALGORITHMS, HEURISTICS))
