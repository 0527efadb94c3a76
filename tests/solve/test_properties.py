"""Every algorithm with every heuristic against exhaustive value iteration, on random tasks.

CGILAO_SEEDS=FIRST:END tries other seeds.
"""
import collections
import itertools
import json
import random
import tempfile
from pathlib import Path

import pytest

from program import ALGORITHMS, EXPANSION_RULES, HEURISTICS, SHORTCUTS, estimates, report, seeds
from random_tasks import KINDS, Errands, Gauges, Haulage, solved_task

ROUNDING = 1e-8
RARE = [1520]  # an untested fact holds only between forced actions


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
    """Returns the estimates."""
    rows = estimates(solution, path)
    for name, estimate, value in rows:
        assert estimate <= value + ROUNDING, (name, estimate, value)
    return rows


def check_seed(seed, configurations, kinds=KINDS):
    """Returns the shortcuts that were at work."""
    solution, rng, used = solved_task(seed, kinds), random.Random(seed), set()
    with tempfile.TemporaryDirectory() as folder:
        path, options = Path(folder) / "task.pddl", []
        path.write_text(solution.task.pddl())
        try:
            check_admissible(solution, path)
            for number, (algorithm, heuristic) in enumerate(configurations):
                mode = rng.choice([[], [], ["--as-published"],
                                   ["--without", ",".join(rng.sample(SHORTCUTS, 3))]])
                options = ["--alg", algorithm, "--h", heuristic, "--seed", rng.randrange(9), *mode]
                options += ["--expand", rng.choice(EXPANSION_RULES)] * (rng.random() < 0.6)
                options += ["--compact-policy"] * (rng.random() < 0.3)
                result = check_run(solution, path, options)
                used.update(result["shortcuts"].split(","))
                if number % 7 == 0:
                    executed = solution.execute(json.loads(path.with_suffix(".json").read_text()))
                    assert abs(executed - result["value"]) <= ROUNDING, (executed, result)
        except Exception as error:
            raise AssertionError(f"seed {seed}, {solution.task.options() + options}: {error!r}\n"
                                 f"{solution.task.pddl()}") from error
    return used


@pytest.mark.parametrize("seed", seeds(6, 30, 3))
def test_fused_actions_match_exhaustive_value_iteration(seed):
    check_seed(seed, [("cg-ilao", "auto"), ("lrtdp", "pdb"), ("ilao", "roc")], [Errands])


def test_parcels_that_are_delivered_at_once_match_exhaustive_value_iteration():
    configurations = [("cg-ilao", "auto"), ("lrtdp", "pdb"), ("ilao", "roc")]
    used = [check_seed(seed, configurations, [Haulage]) for seed in seeds(16, 80, 8)]
    assert any("deliver" in shortcuts for shortcuts in used)


def test_every_shortcut_is_put_to_work():
    unused, numbers = set(SHORTCUTS) - {"too-dear", "odds", "sure"}, iter(range(300))
    while unused:
        unused -= check_seed(next(numbers), [("cg-ilao", "zero"), ("cg-ilao", "roc")])


def test_risks_and_projections_on_any_facts_say_something_and_are_admissible(tmp_path):
    path, telling = tmp_path / "task.pddl", collections.Counter()
    for solution in map(solved_task, range(100)):
        path.write_text(solution.task.pddl())
        telling.update({name for name, estimate, _ in check_admissible(solution, path)
                        if 0 < estimate < solution.task.penalty * 0.99})
    assert telling["risk"] >= 10 and telling["random-patterns"] >= 30


@pytest.mark.parametrize("seed", sorted({*seeds(usual=50, thorough=140, sanitized=15), *RARE}))
def test_every_configuration_matches_exhaustive_value_iteration(seed):
    check_seed(seed, itertools.product(ALGORITHMS, HEURISTICS))


@pytest.mark.parametrize("seed", seeds(usual=15, thorough=150, sanitized=5))
def test_numeric_state_and_oneof_match_exhaustive_value_iteration(seed):
    check_seed(seed, zip(itertools.cycle(ALGORITHMS), HEURISTICS), [Gauges])
