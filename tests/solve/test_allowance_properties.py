"""--budget and --horizon against backward induction, on random tasks.

CGILAO_SEEDS=FIRST:END tries other seeds.
"""
import dataclasses
import functools
import json
import random

import pytest

from induction import Induction
from model import Solution
from program import ALGORITHMS, HEURISTICS, SHORTCUTS, report, seeds
from random_tasks import solved_task

ROUNDING = 1e-8
MAX_PAIRS = 600


@functools.cache
def induction_for(seed):
    """Mostly of an amount that binds, and leaves a chance."""
    rng, solution = random.Random(seed), solved_task(seed)
    if seed % 2:
        solution = Solution(dataclasses.replace(solution.task, cost_model="zero", penalty=1))
    model = solution.task.cost_model
    spending = rng.choice([None, *(["metric", "metric", "metric-plus-one"] if model == "zero"
                                   else [model, model])])
    amounts = [1, 2, 3, 4, 6, 8, 12] if not spending else [0, 0.5, 1.3, 2, 3.75, 5, 8, 12, 16.5, 25]
    found, skips = None, rng.randrange(3)
    for amount in amounts:
        try:
            found = Induction(solution, amount, spending, found and MAX_PAIRS)
        except OverflowError:
            break
        skips -= found.value < solution.task.penalty
        if skips < 0:
            break
    return found


def check_run(induction, path, options):
    policy, best = path.with_suffix(".json"), induction.value
    result = report("solve", path, *induction.options(), *options, "--policy", policy)
    value = result["value"]
    assert result["lower_bound"] - ROUNDING <= best <= value + ROUNDING, (best, result)
    assert value - best <= (1e-6 if induction.task.cost_model == "zero" else 5e-3), (best, result)
    checked = report("validate", path, "--policy", policy)
    for field in ("value", "goal_probability", "budget", "horizon"):
        assert checked[field] == pytest.approx(result[field], abs=ROUNDING), (checked, result)
    return result


@pytest.mark.parametrize("seed", seeds(usual=22, thorough=200, sanitized=12))
def test_an_allowance_matches_backward_induction(seed, tmp_path):
    induction, rng, path = induction_for(seed), random.Random(seed), tmp_path / "task.pddl"
    path.write_text(induction.task.pddl())
    result = check_run(induction, path, ["--compact-policy"] * (seed % 3 == 0))
    executed = induction.execute(json.loads(path.with_suffix(".json").read_text()))
    assert executed == pytest.approx(result["value"], abs=ROUNDING)
    check_run(induction, path, ["--anytime"])
    for algorithm in ALGORITHMS:
        mode = rng.choice([[], ["--as-published"],
                           ["--without", ",".join(rng.sample(SHORTCUTS, 3))]])
        check_run(induction, path, ["--alg", algorithm, "--h", rng.choice(HEURISTICS),
                                    "--seed", rng.randrange(9), *mode])


@pytest.mark.parametrize("shortcut, other", [("too-dear", "odds"), ("odds", "too-dear")])
def test_each_bound_spares_states_on_its_own(shortcut, other, tmp_path):
    path, spared = tmp_path / "task.pddl", 0
    for induction in map(induction_for, range(12)):
        path.write_text(induction.task.pddl())
        alone, neither = (check_run(induction, path, ["--h", "zero", "--without", names])["states"]
                          for names in (other, f"{other},{shortcut}"))
        spared += alone < neither
    assert spared >= 5
