"""Every algorithm with every heuristic against exact fractions, at the ends of the number range.

CGILAO_SEEDS=FIRST:END tries other seeds.
"""
import dataclasses
import itertools
import random
from fractions import Fraction

import pytest

from exact import ExactSolution
from extreme_tasks import Vanishing, extreme_task
from program import ALGORITHMS, HEURISTICS, estimates, report, seeds

ROUNDING = Fraction(1, 10 ** 9)
LEAST = Fraction(1, 10 ** 305)  # a report is in doubles, which lose their digits below this
HARD_SEEDS = [1028, 1233, 3690, 12781, 23042, 27151, 29338]  # kinds that few seeds hit
HARD_MCMP_SEEDS = [27805]  # the forced actions cost less than the penalty's last digit
CONFIGURATIONS = list(itertools.product(ALGORITHMS, HEURISTICS))


def solve(path, *options):
    result = report("solve", path, *options, "--time-limit", 20)
    assert not [warning for warning in result["warnings"] if "further apart" in warning], result
    return result


def check_answer(solution, result):
    best, value = solution.value, Fraction(result["value"])
    assert result["lower_bound"] <= best * (1 + ROUNDING) + LEAST, (float(best), result)
    assert best <= value * (1 + ROUNDING) + LEAST, (float(best), result)
    assert value - best <= max(2 * ROUNDING * best, min(5e-3, best / 1000), LEAST), (
        float(best), result)
    if solution.task.cost_model == "zero":
        chance, found = 1 - best, Fraction(result["goal_probability"])
        assert abs(found - chance) <= chance / 20000 + LEAST, (float(chance), result)
        assert result["goal_probability_bound"] >= chance * (1 - ROUNDING) - LEAST, (
            float(chance), result)
        if not 0 < chance < LEAST:
            assert (chance == 0) == any("cannot be reached" in text for text in result["warnings"])


def check_task(seed, solution, path):
    path.write_text(solution.task.pddl())
    for name, estimate, value in estimates(solution, path):
        assert estimate <= value * (1 + ROUNDING) + LEAST, (name, estimate, float(value))
    for n in range(3):
        algorithm, heuristic = CONFIGURATIONS[(3 * seed + n) * 11 % len(CONFIGURATIONS)]
        mode = random.Random(seed + n).choice([[], [], ["--lp", "glpk"], ["--without", "eager"]])
        options = ["--alg", algorithm, "--h", heuristic, *solution.task.options(), *mode]
        print(*options)
        check_answer(solution, solve(path, *options))


@pytest.mark.parametrize("seed", [*seeds(usual=140, thorough=300, sanitized=25), *HARD_SEEDS])
def test_answers_and_estimates_match_exact_fractions(seed, tmp_path):
    check_task(seed, extreme_task(seed), tmp_path / "task.pddl")


@pytest.mark.parametrize("seed", seeds(usual=60, thorough=200, sanitized=15))
def test_they_match_where_chances_vanish(seed, tmp_path):
    check_task(seed, extreme_task(seed, Vanishing), tmp_path / "task.pddl")


@pytest.mark.parametrize("seed", [*seeds(usual=50, thorough=120, sanitized=10), *HARD_MCMP_SEEDS])
def test_mcmp_is_the_optimum_under_an_immense_penalty(seed, tmp_path):
    task = dataclasses.replace(extreme_task(seed).task, cost_model="metric",
                               penalty=Fraction(10) ** 400)
    solution, path = ExactSolution(task), tmp_path / "task.pddl"
    path.write_text(task.pddl())
    risk = solution.chance_of_giving_up()
    cost = solution.value - risk * task.penalty
    result = report("solve", path, "--objective", "mcmp", "--cost", "metric", "--time-limit", 20)
    if any("further apart" in text or "highest penalty" in text for text in result["warnings"]):
        assert result["goal_probability_bound"] >= (1 - risk) * (1 - ROUNDING)
        return
    assert abs(result["goal_probability"] - (1 - risk)) <= 3 * ROUNDING * (1 - risk), result
    # It may be cheaper, by taking a risk that is within rounding of the least.
    assert result["action_cost"] <= cost * (1 + 1e-3), (float(cost), result)


def test_states_that_an_estimate_holds_high_make_no_others_creep(tmp_path):
    task, path = extreme_task(29338).task, tmp_path / "task.pddl"
    path.write_text(task.pddl())
    assert solve(path, "--alg", "ftvi", "--h", "pert", *task.options())["q_values"] < 1000
