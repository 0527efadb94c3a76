"""Chains of hundreds of rare steps, whose products no double holds, against closed forms."""
from fractions import Fraction

import pytest

from extreme_tasks import go
from model import Task
from program import ALGORITHMS, report

LADDERS = [(330, Fraction(1, 10)), (100, Fraction(1, 10 ** 20)), (40, Fraction(1, 10 ** 300))]
each_ladder = pytest.mark.parametrize("rungs, chance", LADDERS, ids=["0.1", "1e-20", "1e-300"])


def write(path, moves):
    """Each move is (start, cost, {end: chance}). A run begins at 0."""
    places = dict.fromkeys(at for start, _, ends in moves for at in [start, *ends])
    actions = [(f"move{n}", (), ("at", f"s{start}"),
                ("and", ("increase", ("total-cost",), cost),
                 ("probabilistic", *(part for end, p in ends.items()
                                     for part in (p, go(start, end))))))
               for n, (start, cost, ends) in enumerate(moves)]
    path.write_text(Task([f"s{at}" for at in places], [("at", "?s")], actions,
                         ("and", ("at", "s0")), ("at", "sgoal"), "metric", 1).pddl())
    return path


def ladder(rungs, chance, cost=0, foot=0):
    """A miss falls back to the foot."""
    return [(at, cost, {at + 1: chance, foot: 1 - chance}) for at in range(foot, rungs)]


def solve(path, *options):
    result = report("solve", path, "--time-limit", 60, *options)
    assert not [warning for warning in result["warnings"] if "further apart" in warning], result
    return result


@each_ladder
@pytest.mark.parametrize("options", [*(["--alg", name] for name in ALGORITHMS), ["--as-published"]],
                         ids=lambda options: options[-1])
def test_a_free_ladder_beats_a_gamble(rungs, chance, options, tmp_path):
    top = (rungs, 0, {"goal": Fraction(3, 4), "pit": Fraction(1, 4)})
    gamble = (0, 0, {"goal": Fraction(1, 2), "pit": Fraction(1, 2)})
    path = write(tmp_path / "task.pddl", [*ladder(rungs, chance), top, gamble])
    result = solve(path, "--objective", "maxprob", *options)
    assert result["goal_probability"] == pytest.approx(0.75, rel=1e-9)
    assert result["goal_probability_bound"] == pytest.approx(0.75, rel=1e-4)


@each_ladder
def test_two_ladders_race_by_the_quotient_of_their_chances(rungs, chance, tmp_path):
    other = [(f"b{at}", 0, {f"b{at + 1}": chance, 0: 1 - chance}) for at in range(1, rungs)]
    fork = (0, 0, {1: Fraction(1, 3), "b1": Fraction(2, 3)})
    path = write(tmp_path / "task.pddl",
                 [fork, *ladder(rungs, chance)[1:], *other, (rungs, 0, {"goal": 1})])
    result = solve(path, "--objective", "maxprob")
    assert result["goal_probability"] == pytest.approx(1 / 3, rel=1e-9)


@each_ladder
def test_a_ladder_with_a_cost_is_not_worth_the_climb(rungs, chance, tmp_path):
    path = write(tmp_path / "task.pddl", [*ladder(rungs, chance, 1), (rungs, 1, {"goal": 1})])
    result = solve(path, "--penalty", 1e15)
    assert result["value"] == pytest.approx(1e15, rel=1e-9)
    assert result["lower_bound"] == pytest.approx(1e15, rel=1e-9)


def test_hundreds_of_the_rarest_steps_lead_to_the_goal(tmp_path):
    moves = [*ladder(300, Fraction(1, 10 ** 300)), (300, 0, {"goal": 1})]
    result = solve(write(tmp_path / "task.pddl", moves), "--objective", "maxprob")
    assert result["goal_probability"] == pytest.approx(1, rel=1e-9) and result["value"] == 0


def test_a_cost_beyond_doubles_counts_by_its_chance(tmp_path):
    rare, chance, policy = Fraction(1, 10 ** 300), Fraction(1, 10), tmp_path / "policy.json"
    path = write(tmp_path / "task.pddl", [(0, 0, {1: rare, "goal": 1 - rare}),
                                          *ladder(321, chance, 1, foot=1), (321, 0, {"goal": 1})])
    solve(path, "--objective", "maxprob", "--h", "zero", "--policy", policy)
    cost = rare * sum(chance ** -n for n in range(1, 321))
    result = report("validate", path, "--policy", policy, "--cost", "metric")
    assert result["action_cost"] == pytest.approx(float(cost), rel=1e-9)


def test_a_rare_way_to_a_rare_goal_keeps_its_chance(tmp_path):
    wait, cross = Fraction(1, 10 ** 300), Fraction(1, 10 ** 150)
    path = write(tmp_path / "task.pddl",
                 [(0, 0, {1: wait, 0: 1 - wait}), (1, 0, {"goal": cross, "pit": 1 - cross})])
    result = solve(path, "--objective", "maxprob")
    assert result["goal_probability"] == pytest.approx(1e-150, rel=1e-9, abs=0)
