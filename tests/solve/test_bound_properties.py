"""--min-goal-probability and --at-most against the LP over all states, on random tasks."""
import json
import re

import pytest

from occupation import COUNTERS, Counted
from program import ALGORITHMS, HEURISTICS, SHORTCUTS, report, seeds

ROUNDING = 1e-6


def check_run(path, options, best, chance, at_most):
    policy = path.with_suffix(".json")
    result = report("solve", path, *options, "--policy", policy)
    assert result["lower_bound"] - ROUNDING <= best <= result["value"] + ROUNDING, options
    gap = 0.1 * best if "--gap" in options else 5e-3
    assert result["value"] - result["lower_bound"] <= gap + ROUNDING, options
    assert result["goal_probability"] >= chance - ROUNDING
    assert all(result["counters"][name] <= most + ROUNDING for name, most in at_most.items())
    checked, written = report("validate", path, "--policy", policy), json.loads(policy.read_text())
    for field in ("value", "goal_probability", "counters"):
        assert checked[field] == pytest.approx(result[field], abs=1e-8), (field, options)
    tickets = written.get("lottery", [])
    assert (written["version"] == 4) == (len(tickets) > 1)
    assert len(tickets) <= len(at_most) + 2
    return result, tickets or [{**written, "probability": 1}]


@pytest.mark.parametrize("seed", seeds(usual=10, thorough=60, sanitized=6))
def test_the_lottery_is_as_good_as_the_lp(seed, tmp_path):
    counted, path = Counted(seed), tmp_path / "task.pddl"
    rng, task = counted.rng, counted.task
    path.write_text(counted.pddl())
    _, usual = counted.optimum(task.penalty)
    for count in range(len(COUNTERS) + 1):
        at_most = {name: round(usual[name] * rng.choice([0, 0.5, 0.8, 0.95, 2]), 3)
                   for name in rng.sample(COUNTERS, count)}
        highest = 1 - counted.optimum(1, 0, at_most, counts_costs=False)[0]
        chance = rng.choice([round(highest * 0.6, 3), round(highest * 0.99, 3), 1,
                             *[None] * count])
        is_free = chance is not None and task.cost_model != "zero" and rng.random() < 0.6
        options = [*task.options()[:2 if is_free else None],
                   *["--min-goal-probability", chance] * (chance is not None),
                   *(f"--at-most={name}={most}" for name, most in at_most.items())]
        if chance and chance > highest + 1e-9:
            refusal = report("solve", path, *options, code=11)
            stated = float(re.search(r"can be had is (\S+)", refusal["error"])[1])
            assert refusal["status"] == "infeasible" and abs(stated - highest) <= 2 * ROUNDING
            assert highest - ROUNDING <= refusal["goal_probability_bound"] < chance
            continue
        best, _ = counted.optimum(0 if is_free else task.penalty, chance or 0, at_most)
        result, tickets = check_run(path, options, best, chance or 0, at_most)
        if not is_free:
            executed = sum(each["probability"] * counted.solution.execute(each) for each in tickets)
            assert abs(executed - result["value"]) <= ROUNDING
        mode = rng.choice([["--as-published"], ["--gap", "10%"], ["--anytime"],
                           ["--without", ",".join(rng.sample(SHORTCUTS, 3))],
                           ["--compact-policy"] * (not at_most)])
        check_run(path, [*options, "--alg", rng.choice(ALGORITHMS), "--h", rng.choice(HEURISTICS),
                         *mode], best, chance or 0, at_most)
