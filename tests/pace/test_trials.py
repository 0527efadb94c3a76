"""When a reduction comes on. Work is counted, so the figures are the same on every machine."""
from program import ROOT, benchmark, report, run


def test_a_trial_that_promises_much_does_not_wait_for_funds(tmp_path):
    path = tmp_path / "problem.pddl"
    path.write_text(run("tireworld", 16, 32, binary=ROOT / "benchmarks/generate").stdout)
    result = report("solve", benchmark("tireworld", "domain")[0], path)
    assert "erase" in result["shortcuts"] and result["heuristic_calls"] < 100000
