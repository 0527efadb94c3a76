"""--verbose, and the report's accounts."""
import json
import os
import re
import shlex

import pytest

from program import BINARY, OUT_OF_REACH, ROOT, benchmark, report, run

EXPLODING = benchmark("exploding-blocksworld", "exbw-p09")


def test_the_log_gives_decisions_and_bounds_and_changes_nothing():
    done, quiet = run("solve", *EXPLODING, "--verbose", "--json"), report("solve", *EXPLODING)
    lines = [line for line in done.stderr.splitlines() if "warning" not in line]
    assert all(re.fullmatch(r" *[\d.]+ s  [\w-]+: [ -~]+", line) for line in lines)
    for said in (r"erase: on: it merges \d+", "commit: off: there is nothing", "rests with",
                 r"search: .*lower bound [\d.]+, a policy"):
        assert re.search(said, done.stderr)
    logged = json.loads(done.stdout)
    assert 0 < sum(account.pop("time") for account in logged["accounts"]) <= 1
    assert all(0 <= account.pop("overdraft") < 1 for account in logged["accounts"])
    for field in ("accounts", "states", "q_values"):
        assert logged[field] == quiet[field]


def test_accounts_say_what_worked():
    accounts = {each["name"]: each for each in report("solve", *EXPLODING)["accounts"]}
    assert 0.3 < sum(each["work"] for each in accounts.values()) < 1
    assert accounts["erase"]["on"] and not accounts["doomed"]["on"]
    without = report("solve", *EXPLODING, "--without", "erase")["accounts"]
    assert "erase" not in {each["name"] for each in without}


@pytest.mark.parametrize("problem", [
    benchmark("exploding-blocksworld", "exbw-p10"),
    [*benchmark("exploding-blocksworld", "exbw-p08"), "--anytime"],
    [*benchmark("blocksworld", "bw-12-19848"), "--budget", 30, "--objective", "maxprob"]])
def test_no_step_takes_much_more_than_its_funds(problem):
    """Work is counted, so the figures are the same on every machine."""
    accounts = report("solve", *problem, "--verbose")["accounts"]
    assert {"dive", "zones", "patterns"} <= {each["name"] for each in accounts}
    assert 0 < max(each["overdraft"] for each in accounts) < 0.05


def test_an_estimate_that_a_limit_cuts_short_is_counted():
    """The first estimate of `pert` has to solve the whole task."""
    result = report("solve", *OUT_OF_REACH, "--h", "pert", "--time-limit", 1, code=23)
    assert result["heuristic_seconds"] > result["search_seconds"]


def test_the_benchmark_of_accounts():
    done = run(shlex.join(map(str, EXPLODING)), binary=ROOT / "scripts/benchmark-accounts",
               env={**os.environ, "CGILAO": str(BINARY)})
    assert re.search(r"\| `roc` \| 1 \|( [\d.]+ \|){2} [\d.]+% \|\n", done.stdout), done.stderr
