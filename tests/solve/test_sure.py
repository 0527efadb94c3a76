"""MaxProb ends as soon as the improver has a policy that cannot fail."""
import json

import pytest

from program import ROOT, benchmark, report, run

BLOCKS = benchmark("blocksworld", "bw-12-19848")
MAXPROB = ["--objective", "maxprob"]
PLAIN = ["--alg", "vi", "--h", "zero", "--as-published", "--gap", 1e-7]


def generated(folder, family, *arguments):
    path = folder / "problem.pddl"
    path.write_text(run(family, *arguments, binary=ROOT / "benchmarks/generate").stdout)
    return [benchmark(family, "domain")[0], path]


def has_run_the_improver(result):
    return any(account["name"] == "improver" for account in result["accounts"])


@pytest.mark.parametrize("options", [[], ["--alg", "lrtdp"], ["--alg", "vi", "--h", "zero"]])
def test_a_sure_policy_is_saved_and_acted_on(options, tmp_path):
    policy = ["--policy", tmp_path / "policy.json"]
    result = report("solve", *BLOCKS, *MAXPROB, *policy, *options)
    assert "sure" in result["shortcuts"].split(",")
    assert result["value"] == result["lower_bound"] == 0
    assert report("validate", *BLOCKS, *policy)["goal_probability"] == pytest.approx(1)
    saved = json.loads(policy[1].read_text())
    question = {"state": [saved["atoms"][atom] for atom in saved["rules"][0]["state"]]}
    answer = json.loads(run("act", *BLOCKS, *MAXPROB, *policy, input=json.dumps(question)).stdout)
    assert answer["status"] == "optimal" and answer["action"] == saved["rules"][0]["action"]


def test_mcmp_goes_on_to_the_cheapest_sure_policy():
    cheapest, result = report("solve", *BLOCKS), report("solve", *BLOCKS, "--objective", "mcmp")
    assert "sure" in result["shortcuts"].split(",")
    assert result["value"] == pytest.approx(cheapest["value"], abs=1e-3)


def test_it_matches_exhaustive_value_iteration(tmp_path):
    verdicts = set()
    for seed in range(4):
        files = generated(tmp_path, "exploding-blocksworld", 5, 3, "--seed", seed)
        best = report("solve", *files, *MAXPROB, *PLAIN)
        result = report("solve", *files, *MAXPROB, "--alg", "vi", "--h", "zero",
                        "--without", "erase,relevance")
        assert result["goal_probability"] == pytest.approx(best["goal_probability"], abs=1e-4)
        if has_run_the_improver(result):
            verdicts.add("sure" in result["shortcuts"].split(","))
    assert verdicts == {True, False}


def test_it_can_be_switched_off(tmp_path):
    files = generated(tmp_path, "exploding-blocksworld", 5, 3)
    default, without = (report("solve", *files, *MAXPROB, "--alg", "vi", "--h", "zero", *more)
                        for more in ([], ["--without", "sure"]))
    assert has_run_the_improver(default) and not has_run_the_improver(without)


def test_a_limit_returns_no_policy_unless_it_was_asked_to(tmp_path):
    path = tmp_path / "policy.json"
    files = generated(tmp_path, "exploding-blocksworld", 20, 20)
    result = report("solve", *files, *MAXPROB, "--h", "zero", "--time-limit", 1, "--policy", path,
                    code=23)
    assert result["value"] is None and not path.exists()
