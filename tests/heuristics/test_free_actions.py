"""h-roc where actions are free and the penalty dwarfs the costs."""
import pytest

from program import DATA, report

CAKE = (DATA / "inputs" / "cake-and-present.pddl").read_text()
GIVE = "(:action give"
SWAPS = """(:action shelve :precondition (wrapped) :effect (and (not (wrapped)) (shelved)))
           (:action fetch :precondition (shelved) :effect (and (not (shelved)) (wrapped)))"""
FREE_CYCLE = CAKE.replace("(:predicates", "(:predicates (shelved)").replace(GIVE, SWAPS + GIVE)


@pytest.mark.parametrize("task", [CAKE, FREE_CYCLE], ids=["chain", "cycle"])
@pytest.mark.parametrize("penalty", [1e3, 1e7, 1e9])
@pytest.mark.parametrize("options", [[], ["--lp", "glpk"], ["--as-published"]])
def test_ordinary_numbers_get_their_estimate(task, penalty, options, tmp_path):
    path = tmp_path / "task.pddl"
    path.write_text(task)
    result = report("solve", path, "--h", "roc", "--penalty", penalty, *options)
    assert result["warnings"] == []
    assert result["value"] == pytest.approx(1.9 + penalty / 10, rel=1e-12)
    assert 1 - 1e-7 <= result["initial_heuristic"] / result["value"] <= 1 + 1e-12
