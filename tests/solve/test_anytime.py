"""Policies before the optimum: --anytime, and relative gaps."""
import json
import random
import resource
import signal
import subprocess
import time

import pytest

from program import (ALGORITHMS, BINARY, FERRY, OUT_OF_REACH, ProgramTest, report, run, seeds,
                     without_sanitizers)
from random_tasks import solved_task

ROUNDING = 1e-8


@pytest.mark.parametrize("seed", seeds(usual=40, thorough=80, sanitized=15))
def test_gaps_hold_against_exhaustive_value_iteration(seed, tmp_path):
    solution, rng = solved_task(seed), random.Random(seed)
    path, policy = tmp_path / "task.pddl", tmp_path / "policy.json"
    path.write_text(solution.task.pddl())
    for share in (0, 0.05, 1, 100):
        options = ["--gap", f"{100 * share}%"] if share else ["--anytime"]
        options += rng.choice([[], ["--as-published"], ["--compact-policy"], ["--h", "zero"]])
        result = report("solve", path, *solution.task.options(), *options, "--policy", policy,
                        "--alg", rng.choice(ALGORITHMS))
        value, bound = result["value"], result["lower_bound"]
        assert bound - ROUNDING <= solution.value <= value + ROUNDING, (solution.value, result)
        assert value <= ((1 + share) * bound + ROUNDING if share else solution.value + 5e-3), result
        saved = json.loads(policy.read_text())
        assert saved["version"] == 1 + ("--compact-policy" in options)
        assert abs(solution.execute(saved) - value) <= ROUNDING, result


class Anytime(ProgramTest):
    def setUp(self):
        super().setUp()
        self.policy = self.folder / "policy.json"

    def assert_saved(self, result):
        checked = report("validate", *OUT_OF_REACH, "--policy", self.policy)
        for field in ("value", "goal_probability"):
            self.assertAlmostEqual(checked[field], result[field])
        self.assertLessEqual(result["lower_bound"], result["value"])

    def test_a_relative_gap_ends_a_search_that_is_out_of_reach(self):
        result = report("solve", *OUT_OF_REACH, "--gap", "80%", "--policy", self.policy)
        self.assert_saved(result)
        self.assertEqual((result["gap"], result["relative_gap"]), (None, 0.8))
        self.assertLessEqual(result["value"], 1.8 * result["lower_bound"])
        self.assertGreater(result["goal_probability"], 0.9)
        # The first path takes long, and the improver must neither rest before it nor take over.
        work = {account["name"]: account["work"] for account in result["accounts"]}
        self.assertTrue(0.2 < work["improver"] < 0.5, work)

    def test_a_plain_gap_stays_absolute(self):
        result = report("solve", FERRY, "--gap", 2)
        self.assertEqual((result["gap"], result["relative_gap"]), (2, None))
        for gap in ("%", "-5%", "5%%", "5% "):
            self.assert_refused(["solve", FERRY, "--gap", gap], 2, "such as 5%")

    def test_a_time_limit_returns_a_policy(self):
        for options in ([], ["--objective", "mcmp"], ["--compact-policy"], ["--as-published"]):
            self.assert_saved(report("solve", *OUT_OF_REACH, *options, "--anytime",
                                     "--time-limit", 1, "--policy", self.policy, code=23))

    def test_a_limit_returns_the_policy_of_a_relative_gap(self):
        self.assert_saved(report("solve", *OUT_OF_REACH, "--gap", "1%", "--time-limit", 0.5,
                                 "--policy", self.policy, code=23))

    @without_sanitizers
    def test_a_hard_cpu_limit_returns_a_policy(self):
        self.assert_saved(report(
            "solve", *OUT_OF_REACH, "--anytime", "--policy", self.policy, code=23,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (2, 2))))

    @without_sanitizers
    def test_a_memory_limit_returns_a_policy(self):
        result = report("solve", *OUT_OF_REACH, "--anytime", "--memory-limit", "130M", "--policy",
                        self.policy, code=22)
        self.assert_saved(result)
        self.assertGreater(result["goal_probability"], 0.99)

    def test_signals_return_a_policy(self):
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            with subprocess.Popen([BINARY, "solve", *OUT_OF_REACH, "--anytime", "--json",
                                   "--policy", self.policy], stdout=subprocess.PIPE,
                                  preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)
                                  ) as process:
                time.sleep(2)
                process.send_signal(number)
                result = json.load(process.stdout)
            self.assertEqual((process.returncode, result["status"]), (128 + number, "interrupted"))
            self.assert_saved(result)

    def test_without_it_a_limit_says_that_no_policy_was_written(self):
        done = run("solve", *OUT_OF_REACH, "--time-limit", 0.2, "--policy", self.policy)
        self.assertRegex(done.stderr, "no policy was written.*--anytime")
        self.assertFalse(self.policy.exists())
