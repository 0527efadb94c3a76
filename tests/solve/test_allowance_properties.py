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
from program import ALGORITHMS, HEURISTICS, SHORTCUTS, report, run, seeds
from random_tasks import solved_task

ROUNDING = 1e-8
MAX_PAIRS = 300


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


@pytest.mark.parametrize("seed", seeds(usual=12, thorough=120, sanitized=8))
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


def ask(arguments, pairs):
    lines = [json.dumps({"state": sorted(state), "left": float(left)}) for state, left in pairs]
    done = run("act", *arguments, input="\n".join(lines) + "\n")
    assert done.returncode == 0, done.stderr
    return dict(zip(pairs, map(json.loads, done.stdout.splitlines()), strict=True))


@pytest.mark.parametrize("seed", seeds(usual=12, thorough=60, sanitized=4))
def test_act_answers_for_whatever_is_left(seed, tmp_path):
    induction, path = induction_for(seed), tmp_path / "task.pddl"
    path.write_text(induction.task.pddl())
    pairs = random.Random(seed).sample(list(induction.graph), min(40, len(induction.graph)))
    check_run(induction, path, [])
    for options in (induction.options(), ["--policy", path.with_suffix(".json")],
                    [*induction.options(), "--step-limit", 1e-6]):
        for pair, answer in ask([path, *options], pairs).items():
            best = induction.values[pair]
            assert answer["lower_bound"] <= best + ROUNDING and "warning" not in answer
            assert answer["value"] is None or answer["value"] >= best - ROUNDING
            assert answer["action"] is None or answer["action"] in induction.graph[pair]
            if "--step-limit" not in options:
                assert answer["value"] == pytest.approx(best, abs=5e-3)


@pytest.mark.parametrize("seed", seeds(usual=12, thorough=60, sanitized=4))
def test_a_vast_amount_changes_nothing_but_where_little_is_left(seed, tmp_path):
    induction, path = induction_for(seed), tmp_path / "task.pddl"
    path.write_text(induction.task.pddl())
    policy, vast = path.with_suffix(".json"), [*induction.options()[:-1], 1e9]
    plain = report("solve", path, *induction.task.options())
    for options in ["--anytime"], []:
        result = report("solve", path, *vast, *options, "--policy", policy)
        assert result["value"] == pytest.approx(plain["value"], abs=5e-3)
        assert not json.loads(policy.read_text())["depends_on_left"]
        assert report("validate", path, "--policy", policy)["value"] == pytest.approx(
            result["value"], abs=ROUNDING)
    assert result["states"] <= 2 * plain["states"]

    bound = report("validate", path, "--policy", policy, *induction.options())["value"]
    assert bound == pytest.approx(induction.execute(json.loads(policy.read_text())), abs=ROUNDING)
    pairs = [(state, left) for state, _ in list(induction.start)[:1] if state in induction.states
             for left in (1e9, induction.amount, 1e9 - 1)]
    for options in vast, ["--policy", policy]:
        for pair, answer in ask([path, *options], pairs).items():
            best = induction.values.get(pair, induction.unlimited[pair[0]])
            assert answer["value"] == pytest.approx(best, abs=5e-3)
