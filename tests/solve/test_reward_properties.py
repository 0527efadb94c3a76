"""Discounts, gains and problems without a goal against value iteration, on random tasks."""
import json
import random

import pytest

from program import ALGORITHMS, HEURISTICS, SHORTCUTS, report, run, seeds
from rewards import random_problem

ROUNDING, GAP = 1e-7, 5e-3


def check_run(problem, path, options):
    policy = path.with_suffix(".json")
    result = report("solve", path, *problem.options(), *options, "--policy", policy)
    assert result["lower_bound"] - ROUNDING <= problem.value <= result["value"] + ROUNDING, options
    if "--gap" not in options:
        assert result["value"] - result["lower_bound"] <= GAP, options
    if problem.reward is not None:
        assert abs(result["expected_reward"] + result["value"] - problem.reward) <= ROUNDING
    checked = report("simulate", path, "--policy", policy, "--runs", 200)
    assert not [warning for warning in checked["warnings"] if "states a value" in warning]
    for field in ("value", "goal_probability", "discount", "horizon"):
        assert checked[field] == pytest.approx(result[field], abs=ROUNDING), (field, options)
    spread = checked["interval_high"] - checked["interval_low"]
    error = abs(checked["mean_cost"] - result["value"])
    assert error <= 2 * spread + 1 + (result["penalty"] or 0) / 20
    return policy


def check_answers(problem, path, options):
    """The answers are optimal, and so is following them."""
    questions = "".join(
        json.dumps({"state": sorted(state), **({} if left is None else {"left": left})}) + "\n"
        for state, left in problem.graph)
    done = run("act", path, *problem.options(), *options, input=questions)
    assert done.returncode == 0, done.stderr
    answers = dict(zip(problem.graph, map(json.loads, done.stdout.splitlines())))
    assert len(answers) == len(problem.graph)
    for place, answer in answers.items():
        best = problem.values[place]
        assert answer["lower_bound"] - ROUNDING <= best <= answer["value"] + ROUNDING, answer
        assert problem.worth(place, answer["action"], problem.values) <= best + GAP, answer
        assert answer["action"] or problem.has_goal


@pytest.mark.parametrize("seed", seeds(usual=25, thorough=150, sanitized=10))
def test_values_policies_and_answers(seed, tmp_path):
    (kind, problem), rng, path = random_problem(seed), random.Random(seed), tmp_path / "task.pddl"
    path.write_text(problem.pddl())
    if kind == "gains":  # which need not be seen to be bounded
        done = run("solve", path, *problem.options())
        if problem.value is None or done.returncode:
            assert done.returncode == 34 and "can gain reward" in done.stderr
            return
    check_run(problem, path, ["--gap", "50%"])
    for algorithm in ALGORITHMS:
        mode = rng.choice([[], ["--compact-policy"], ["--as-published", "--gap", GAP],
                           ["--without", ",".join(rng.sample(SHORTCUTS, 3))]])
        check_run(problem, path, ["--alg", algorithm, "--h", rng.choice(HEURISTICS), *mode])
    policy = check_run(problem, path, [])
    check_answers(problem, path, rng.choice([[], ["--policy", policy]]))
