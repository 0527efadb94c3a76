"""--min-goal-probability and --at-most, on tasks whose answers are known."""
import json
import os
import random
import re
import subprocess
import sys
from unittest import mock

import cgilao
from program import BINARY, DATA, ROOT, ProgramTest, benchmark, report, run, without_sanitizers

COURIER, HAUL = ROOT / "examples/courier.pddl", DATA / "inputs/fuel-and-time.pddl"
LOTTERY = DATA / "policies/v4-lottery.json"
CHANCE = "--min-goal-probability"

# Sweeping has too many cases to be split, and only the counter depends on the dirt.
SWEEP = """(define (domain sweep) (:predicates (dirty ?x) (idle) (built) (done))
  (:functions (total-cost) (dust))
  (:action rush :precondition (idle) :effect (and (not (idle)) (built) (increase (total-cost) 1)
    (forall (?x) (probabilistic 0.5 (dirty ?x)))))
  (:action take-care :precondition (idle)
    :effect (and (not (idle)) (probabilistic 0.8 (built)) (increase (total-cost) 5)))
  (:action sweep :precondition (built)
    :effect (and (done) (forall (?x) (when (dirty ?x) (increase (dust) 1))))))
(define (problem p) (:domain sweep) (:objects a b c d e f) (:init (idle)) (:goal (done))
  (:metric minimize (total-cost)))"""

# The vans are interchangeable but for their bounds, and their fuel is state as well.
VANS = """(define (domain vans) (:predicates (done)) (:functions (total-cost) (fuel ?van))
  (:action drive :parameters (?van) :precondition (< (fuel ?van) 4)
    :effect (and (increase (fuel ?van) 2) (increase (total-cost) 1) (probabilistic 0.5 (done)))))
(define (problem p) (:domain vans) (:objects a b) (:init (= (fuel a) 0) (= (fuel b) 0))
  (:goal (done)) (:metric minimize (total-cost)))"""

# Whoever starts to wait for a lift cannot drive any more.
WAIT = """(define (domain wait) (:predicates (waiting) (done)) (:functions (total-cost) (fuel))
  (:action drive :precondition (not (waiting))
    :effect (and (done) (increase (total-cost) 2) (increase (fuel) 10)))
  (:action wait :effect (and (waiting) (increase (total-cost) 0.1) (probabilistic 0.01 (done)))))
(define (problem p) (:domain wait) (:goal (done)) (:metric minimize (total-cost)))"""


class Bounds(ProgramTest):
    def assert_costs(self, value, path, *options):
        """Also as its saved policy is judged, and with what is saved."""
        policy = self.folder / "policy.json"
        solved = report("solve", path, *options, "--policy", policy)
        for result in solved, report("validate", path, "--policy", policy):
            self.assertAlmostEqual(result["value"], value, places=6)
        self.assertAlmostEqual(solved["lower_bound"], value, delta=5e-3)
        return solved, json.loads(policy.read_text())

    def test_the_manuals_example(self):
        manual = (ROOT / "docs/bounds.md").read_text()
        command, lines = re.search(r"\$ cgilao (.*)\n((?: {4}.*\n)+)", manual).groups()
        printed = run(*command.split(), cwd=ROOT).stdout
        for line in lines.splitlines():
            self.assertIn(line.strip(), printed)

    def test_only_a_real_lottery_is_of_version_4(self):
        for most, value, version in (4, 5, 4), (2, 6, 1), (10, 2, 1):
            solved, saved = self.assert_costs(value, HAUL, "--at-most", f"fuel={most}")
            self.assertEqual((solved["counters"], saved["version"]), ({"fuel": most}, version))

    def test_giving_up_is_free_unless_a_penalty_is_given(self):
        solved, _ = self.assert_costs(1, HAUL, CHANCE, 0.5)
        self.assertEqual((solved["penalty"], solved["goal_probability"]), (0, 0.5))
        self.assertEqual(report("solve", HAUL, CHANCE, 0)["value"], 0)
        self.assert_costs(1.5, HAUL, CHANCE, 0.5, "--penalty", 1)
        self.assert_costs(2, HAUL, CHANCE, 0.5, "--penalty", 9)

    def test_a_rise_that_depends_on_facts_which_nothing_else_reads(self):
        path = self.file(SWEEP)
        self.assert_costs(1 / 3 + 2 / 3 * 25, path, "--at-most", "dust=1", "--penalty", 100)
        self.assert_costs(2 / 3 * 0.2, path, "--at-most", "dust=1", "--objective", "maxprob")

    def test_counters_with_arguments(self):
        path = self.file(VANS)
        for bounds, chance in ((["(fuel a)=0"], 3 / 4), (["FUEL b=0"], 3 / 4), (["fuel=1"], 1 / 4),
                               (["(fuel a)=1", "(fuel b)=2", "(fuel b)=9"], 3 / 4)):
            self.assert_costs(1 - chance, path, "--objective", "maxprob",
                              *(f"--at-most={bound}" for bound in bounds))

    def test_a_budget_or_horizon_that_does_not_bind_costs_nothing(self):
        free = report("solve", COURIER, CHANCE, 0.95)
        for option in "--budget", "--horizon":
            solved, _ = self.assert_costs(free["value"], COURIER, CHANCE, 0.95, option, 10 ** 9)
            self.assertEqual(solved["states"], free["states"])

    def test_a_lottery_of_which_one_policy_may_pass_the_horizon(self):
        path = self.file(WAIT)
        _, saved = self.assert_costs(0.6 * (10 + 90 * 0.99 ** 200) + 0.4 * 2, path,
                                     "--horizon", 200, "--at-most", "fuel=4", "--penalty", 100)
        self.assertEqual([each["depends_on_left"] for each in saved["lottery"]], [True, False])
        simulated = report("simulate", path, "--policy", self.folder / "policy.json")
        self.assertAlmostEqual(simulated["goal_share"], 1 - 0.6 * 0.99 ** 200, delta=0.04)

    def test_infeasible_bounds_name_the_best_that_can_be_had(self):
        policy = self.folder / "policy.json"
        result = report("solve", HAUL, CHANCE, 0.9, "--at-most", "fuel=1", "--policy", policy,
                        code=11)
        self.assertEqual((result["status"], result["value"]), ("infeasible", None))
        self.assertIn("the best that can be had is 0.5", result["error"])
        self.assertFalse(policy.exists())

    def test_wrong_values_and_combinations(self):
        for options, word in [([CHANCE, 1.5], "0 to 1"), ([CHANCE, "nan"], "0 to 1"),
                              (["--at-most", "fuel"], "fuel=40"), (["--at-most=fuel=-1"], "'-1'"),
                              (["--at-most=fule=1"], "'fuel'"),
                              (["--at-most=fuel=1", "--budget=9"], "--budget"),
                              (["--at-most=fuel=1", "--compact-policy"], "--compact-policy"),
                              ([CHANCE, 1, "--discount=0.5"], "--discount"),
                              ([CHANCE, 1, "--objective=mcmp"], "mcmp")]:
            self.assert_refused(["solve", HAUL, *options], 2, word)
        self.assert_refused(["solve", self.file(VANS), "--at-most=(fuel c)=1"], 2, "object 'c'")
        self.assert_refused(["solve", DATA / "inputs/battery-counter.pddl", "--at-most=battery=1"],
                            34, "'battery' can fall", "'hop'")
        self.assert_refused(["solve", DATA / "inputs/one-off-bonus.pddl", "--objective=reward",
                             CHANCE, 0.5], 34, "gain reward")
        self.assert_refused(["act", HAUL, "--policy", LOTTERY], 34, "lottery", input="")

    @without_sanitizers
    def test_a_limit_returns_the_best_so_far_that_meets_the_bounds(self):
        files, policy = benchmark("exploding-blocksworld", "exbw-p09"), self.folder / "policy.json"
        cut_short = report("solve", *files, CHANCE, 0.648, "--anytime", "--memory-limit", "14M",
                           "--policy", policy, code=22)
        checked = report("validate", *files, "--policy", policy)
        self.assertAlmostEqual(checked["goal_probability"], 0.648)
        self.assertTrue(0 < cut_short["lower_bound"] < 26.156 <= checked["value"] + 1e-9)

    @without_sanitizers
    def test_a_limit_says_if_no_policy_so_far_meets_the_bounds(self):
        result = report("solve", *benchmark("exploding-blocksworld", "exbw-p11"), CHANCE, 0.9,
                        "--anytime", "--memory-limit", "8M", code=22)
        self.assertIn("none was found that meets the bounds", result["warnings"][-1])

    def test_the_stored_lottery_is_judged_simulated_and_drawn(self):
        dot = self.folder / "policy.dot"
        checked = report("validate", HAUL, "--policy", LOTTERY, "--dot", dot)
        self.assertEqual((checked["value"], checked["counters"]), (5, {"fuel": 4}))
        picture = subprocess.check_output(["dot", "-Tplain", dot], text=True)
        self.assertEqual(re.findall(r'edge lottery .*" (\S+)"', picture), ["0.75", "0.25"])
        self.assert_refused(["validate", HAUL, "--policy", LOTTERY, "--at-most=fuel=3"], 1,
                            "raises fuel by 4")
        simulated = report("simulate", HAUL, "--policy", LOTTERY, "--runs", 4000)
        self.assertAlmostEqual(simulated["mean_cost"], 5, delta=0.15)

    def test_damaged_lotteries(self):
        for old, new, words in [("0.75", "0.7", "add up to 0.95"),
                                ('"probability": 0.75,', "", '"probability"'),
                                ('"lottery"', '"raffle"', '"lottery"'),
                                ('"pruned"', '"lottery"', "inside a lottery")]:
            path = self.file(LOTTERY.read_text().replace(old, new), "policy.json")
            self.assert_refused(["validate", HAUL, "--policy", path], 33, words)

    @mock.patch.dict(os.environ, CGILAO=str(BINARY))
    def test_python_draws_a_policy_for_each_run(self):
        path, rng = self.folder / "policy.json", random.Random(0)
        self.assertEqual(cgilao.solve(HAUL, at_most={"fuel": 4}, policy=path).value, 5)
        with cgilao.Task(HAUL) as task:
            for policy in map(cgilao.Policy, (path, LOTTERY)):
                actions = [policy.start(task, rng).step(["(depot)"]) for _ in range(1000)]
                self.assertEqual(set(actions), {"(fast)", "(slow)"})
                self.assertAlmostEqual(actions.count("(fast)"), 250, delta=50)
        refused = cgilao.solve(HAUL, at_most=["fuel=1"], min_goal_probability=1)
        self.assertEqual((refused.status, refused.value), ("infeasible", None))

    def test_the_benchmark_and_the_picture(self):
        environment = {**os.environ, "CGILAO": str(BINARY)}
        done = run(*benchmark("exploding-blocksworld", "exbw-p01")[1:], "--rounds", 1,
                   binary=ROOT / "scripts/benchmark-bounds", env=environment)
        self.assertRegex(done.stdout, r"\| exbw-p01 \| 0\.72 \|( [\d.]+ \|){3}\n")
        picture = self.folder / "picture.png"
        done = run(ROOT / "scripts/plot-bounds", COURIER, picture, "--points", 3,
                   binary=sys.executable, env=environment)
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        self.assertEqual(picture.read_bytes()[1:4], b"PNG")
